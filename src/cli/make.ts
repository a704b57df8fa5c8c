// Does what make does, for the calls that no stage can serve, on a machine that has no make.
import { Stop } from "../../templates/typescript/text/stop.ts";
import { asMk2tsError } from "../convert/diagnose.ts";
import { evaluatorFor, optionsOfMake } from "../convert/make-call.ts";
import { evaluateMakefiles, type Listener } from "../evaluate/makefiles.ts";
import type { Place } from "../evaluate/place.ts";
import type { Terminal } from "./terminal.ts";

export async function makeCommand(args: string[], place: Place, terminal: Terminal): Promise<number> {
  const evaluator = evaluatorFor(optionsOfMake(args), place);
  const listener: Listener = {
    builds: true,
    recipeOutput: 1,
    output: (text) => terminal.write(1, `${text}\n`),
    warning: (message, at) => terminal.showDiagnostic({ severity: "warning", message, at }),
  };
  try {
    await evaluateMakefiles(evaluator, listener);
    return await evaluator.engine.makeGoals();
  } catch (problem) {
    await evaluator.engine.scheduler.stop();
    if (problem instanceof Stop && !problem.message) return problem.status;
    throw asMk2tsError(evaluator, problem);
  } finally {
    evaluator.engine.leftovers.removeIntermediates();
    await place.signals.release();
  }
}
