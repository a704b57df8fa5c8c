import { locateMakefiles } from "../convert/options.ts";
import { SILENT } from "../convert/result.ts";
import { evaluateTolerantly } from "../convert/tolerant.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { moveTo, type Place } from "../evaluate/place.ts";
import { lintMakefiles } from "../lint/index.ts";
import { withMakefile, type Arguments } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

export async function lintCommand(args: Arguments, place: Place, terminal: Terminal): Promise<number> {
  const { folder, invocation } = locateMakefiles(withMakefile(args));
  const evaluator = new Evaluator(moveTo(place, folder), invocation);
  await evaluateTolerantly(evaluator, { watcher: { runsNoRecipe: true }, console: SILENT });
  const findings = lintMakefiles(evaluator);
  if (args.flags.json) {
    const entries = findings.map(({ id, at, message, hint }) => ({ id, ...at, message, hint }));
    terminal.write(1, `${JSON.stringify(entries, undefined, 2)}\n`);
  } else {
    for (const finding of findings) terminal.showDiagnostic(finding, 1);
  }
  return findings.length > 0 ? 1 : 0;
}
