// Works a migration out in copies of the repository, and writes it.
import { fs, orNothing, paths } from "../../templates/typescript/host/system.ts";
import { askGit, Repository } from "../calls/repository.ts";
import { findReference } from "../check/reference.ts";
import { defaultMakefile } from "../convert/options.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { RunnerFormat } from "../emit/runner-language.ts";
import { applyChanges } from "../upgrade/apply.ts";
import { convertRepository, type Task } from "./conversion.ts";
import { compareDryRuns, type DryRuns } from "./dry-runs.ts";
import { formatFor } from "./format.ts";
import { chooseStarts } from "./makefiles.ts";
import { planChanges, type Plan } from "./plan.ts";
import { Stage } from "./stage.ts";

export interface Progress {
  /** Hears of the choice of a format. */
  chose: (text: string) => void;
  /** Hears of each task before its dry run. */
  tries: (task: string) => void;
}

export interface MigrateOptions {
  format?: RunnerFormat;
  shim: boolean;
  sandbox: boolean;
  progress: Progress;
}

export interface Migration {
  task: Task;
  plan: Plan;
  dryRuns: DryRuns;
}

export function requireCleanTree({ root, hasGit }: Repository): void {
  const status = hasGit ? askGit(root, ["status", "--porcelain", "--untracked-files=normal"]) : undefined;
  if (status === undefined)
    throw usageError("--write needs a git repository", "git is the way to undo a migration. Commit the files first.");
  const [first, ...others] = status.split("\n").filter(Boolean);
  if (first)
    throw usageError(
      `--write needs a clean git tree, and ${first.slice(3)}${others.length > 0 ? ` and ${others.length} more are` : " is"} not committed`,
      "Commit or stash your changes, so that git can undo the migration alone.",
    );
}

function nothingToMigrate(repository: Repository, scope: string): Error {
  const name = defaultMakefile(paths.join(repository.root, scope));
  if (name && !repository.has(paths.join(scope, name)))
    return usageError(`git ignores ${name}, so it is taken for a generated file`, "mk2ts -o converts it all the same.");
  return usageError(
    "there is no makefile to migrate here",
    "Shims, examples, tests' data and vendored makefiles do not count.",
  );
}

/** Changes nothing. It takes in the makefiles under the current folder, and the calls of the whole repository. */
export async function planMigration(repository: Repository, options: MigrateOptions): Promise<Migration> {
  const scope = repository.relative(process.cwd());
  const starts = await chooseStarts(repository, scope);
  if (starts.length === 0) throw nothingToMigrate(repository, scope);

  const { format, reason } = options.format ? { format: options.format, reason: "" } : formatFor(repository);
  if (reason) options.progress.chose(`tasks.${format}, since ${reason}`);
  const reference = findReference();
  const task = { repository, scope, starts, format };
  return Stage.during({ root: repository.root, starts, sandbox: options.sandbox }, async (stage) => {
    const plan = await planChanges(await convertRepository(stage, task), task, options);
    const dryRuns = await compareDryRuns(plan, { stage, reference, onTrial: options.progress.tries });
    return { task, plan, dryRuns };
  });
}

export function writeMigration({ task, plan }: Migration): void {
  // The dry runs may have taken a while.
  requireCleanTree(task.repository);
  applyChanges([...plan.created, ...plan.changed]);
  for (const { path } of plan.changed.filter(({ text }) => text === undefined)) removeIfEmpty(paths.dirname(path));
}

/** As git would at the next checkout. */
function removeIfEmpty(folder: string): void {
  if (folder === process.cwd() || orNothing(() => fs.readdirSync(folder))?.length !== 0) return;
  orNothing(() => fs.rmdirSync(folder));
  if (!fs.existsSync(folder)) removeIfEmpty(paths.dirname(folder));
}
