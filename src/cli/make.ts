// Does what make does, for the sub-makes of a build.ninja on a machine that has no make.
import { paths } from "../../templates/typescript/host/system.ts";
import { inheritedFlags, noOptions, readArguments } from "../../templates/typescript/text/options.ts";
import { Stop } from "../../templates/typescript/text/stop.ts";
import { asMk2tsError } from "../convert/diagnose.ts";
import { locateMakefiles } from "../convert/options.ts";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { evaluateMakefiles, type Listener } from "../evaluate/makefiles.ts";
import type { Place } from "../evaluate/place.ts";
import type { Terminal } from "./terminal.ts";

function evaluatorFor(args: string[], place: Place): Evaluator {
  const options = noOptions();
  try {
    readArguments(options, args);
  } catch (problem) {
    if (!(problem instanceof Stop)) throw problem;
    throw new Mk2tsError({ severity: problem.status === 3 ? "refusal" : "error", message: problem.message });
  }
  const { folder, invocation } = locateMakefiles({
    directory: paths.resolve(place.folder, ...options.directories),
    files: options.makefiles,
    variables: options.assignments,
    goals: options.goals,
    includeDirs: options.includeDirs,
    evals: options.evals,
  });
  const flags = [
    ...inheritedFlags(options),
    ...options.oldFiles.map((name) => `--old-file=${name}`),
    ...options.newFiles.map((name) => `--new-file=${name}`),
  ];
  return new Evaluator({ ...place, folder }, { ...invocation, flags });
}

export async function makeCommand(args: string[], place: Place, terminal: Terminal): Promise<number> {
  const evaluator = evaluatorFor(args, place);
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
