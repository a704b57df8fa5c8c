import type { ReportSection } from "../convert/result.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { Languages } from "../emit/runner-language.ts";
import { shown } from "../paths.ts";
import { applyChanges } from "../upgrade/apply.ts";
import { planUpgrade, type Change } from "../upgrade/plan.ts";
import type { Arguments } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

function describe({ path, summary }: Change): string {
  return `${shown(path)}: ${summary}`;
}

function describeObstacle({ path, obstacle }: Change): string {
  return `${shown(path)}: ${obstacle}`;
}

function reportOfDue(changes: Change[]): ReportSection[] {
  const free = changes.filter(({ obstacle }) => !obstacle);
  const blocked = changes.filter(({ obstacle }) => obstacle);
  return [
    { title: "Due", lines: free.map(describe) },
    { title: "Due, and needs --force", lines: blocked.map(describeObstacle) },
  ];
}

function reportOfDone(changes: Change[]): ReportSection[] {
  const backups = changes.flatMap(({ backup }) => (backup ? [shown(backup)] : []));
  return [
    { title: "Upgraded", lines: changes.map(describe) },
    { title: "Kept as it was, in case its support code was edited too", lines: backups },
  ];
}

export async function upgradeCommand({ operands, options, flags }: Arguments, terminal: Terminal): Promise<number> {
  const languages = new Languages({ warn: (message) => terminal.showDiagnostic({ severity: "warning", message }) });
  const wanted = { files: operands, withParts: flags.with, fullRuntime: !!options.fullRuntime };
  const changes = await planUpgrade(wanted, languages);
  if (changes.length === 0) {
    if (!flags.quiet) terminal.write(2, "Nothing to upgrade.\n");
    return 0;
  }
  if (flags.check) {
    if (!flags.quiet) terminal.showReport(reportOfDue(changes), { verbose: true });
    return 1;
  }
  const blocked = changes.filter(({ obstacle }) => obstacle);
  if (blocked.length > 0 && !options.force)
    throw usageError(
      blocked.map(describeObstacle).join("; "),
      "Nothing was written. Move what you want to keep into a runner's own code, then pass --force.",
    );
  applyChanges(changes);
  if (!flags.quiet) terminal.showReport(reportOfDone(changes), { verbose: true });
  return 0;
}
