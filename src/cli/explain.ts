import { locateMakefiles } from "../convert/options.ts";
import { evaluateTolerantly } from "../convert/tolerant.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { moveTo, type Place } from "../evaluate/place.ts";
import { History } from "../explain/history.ts";
import { explain } from "../explain/index.ts";
import type { Arguments } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

export async function explainCommand(args: Arguments, place: Place, terminal: Terminal): Promise<number> {
  const { operands, options, flags } = args;
  const { folder, invocation } = locateMakefiles(options);
  const evaluator = new Evaluator(moveTo(place, folder), invocation);
  const history = new History(evaluator);
  const watcher = { ...history.observer, runsNoRecipe: true };
  const console = terminal.console(2, { showsLints: false });
  const guard = await evaluateTolerantly(evaluator, { watcher, console });
  if (guard)
    terminal.showDiagnostic({ ...guard, severity: "warning", message: `make would stop here: ${guard.message}` });
  terminal.write(1, explain(evaluator, history, { names: operands, evals: flags.evals }));
  return 0;
}
