import { Repository } from "../calls/repository.ts";
import { isRunner } from "../convert/options.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { diffOf } from "../migrate/diff.ts";
import { planMigration, requireCleanTree, writeMigration, type Progress } from "../migrate/index.ts";
import { reportOnChanges, reportOnDifferences, reportOnLooseEnds } from "../migrate/report.ts";
import type { Arguments } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

const CLEAR_LINE = "\r\x1b[K";

/** On a terminal, one line tells which task is being tried. */
function progressOn(terminal: Terminal, { quiet }: { quiet: boolean }): Progress & { end(): void } {
  const isLive = !quiet && process.getBuiltinModule("node:tty").isatty(2);
  const show = (text: string): void => {
    if (isLive) terminal.write(2, CLEAR_LINE + text.slice(0, 79));
  };
  return {
    chose: (text) => terminal.write(2, quiet ? "" : `Output: ${text}\n`),
    tries: (task) => show(`Dry run of ${task}`),
    end: () => show(""),
  };
}

export async function migrateCommand({ operands, options, flags }: Arguments, terminal: Terminal): Promise<number> {
  const { format, force } = options;
  if (operands.length > 0)
    throw usageError(`'${operands[0]}' is one word too many`, "migrate takes the makefiles under the current folder.");
  if (format !== undefined && !isRunner(format)) throw usageError(`migrate writes ts, js or sh, not '${format}'`);
  const repository = new Repository(process.cwd());
  if (flags.write) requireCleanTree(repository);
  const progress = progressOn(terminal, flags);
  const migration = await planMigration(repository, { ...flags, format, progress }).finally(progress.end);
  const { plan, dryRuns } = migration;
  const different = dryRuns.results.filter(({ difference }) => difference);
  const isStopped = different.length > 0 && !force;
  const isWritten = flags.write && !isStopped;
  // The report reads the makefiles, so it comes before they go.
  const changes = flags.quiet ? [] : reportOnChanges(migration, { isWritten });
  const looseEnds = reportOnLooseEnds(migration);
  if (isWritten) writeMigration(migration);
  if (!flags.write)
    for (const change of [...plan.changed, ...plan.created]) terminal.write(1, diffOf(change, repository.root));
  terminal.showReport([...changes, ...looseEnds], flags);
  terminal.write(2, reportOnDifferences(dryRuns));
  if (isStopped) {
    terminal.write(2, "Nothing was changed. With --force, a migration goes on in spite of the differences.\n");
    return different.every(({ verdict }) => verdict === "refused") ? 3 : 1;
  }
  const last = isWritten ? "Nothing was staged or committed." : "Nothing was changed. Pass --write to do this.";
  if (!flags.quiet) terminal.write(2, `${last}\n`);
  return 0;
}
