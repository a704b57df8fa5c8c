// A call of make, from its own arguments.
import { paths } from "../../templates/typescript/host/system.ts";
import { inheritedFlags, noOptions, readArguments, type Options } from "../../templates/typescript/text/options.ts";
import { Stop } from "../../templates/typescript/text/stop.ts";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import type { Place } from "../evaluate/place.ts";
import { locateMakefiles } from "./options.ts";

export function optionsOfMake(args: string[]): Options {
  const options = noOptions();
  try {
    readArguments(options, args);
  } catch (problem) {
    if (!(problem instanceof Stop)) throw problem;
    throw new Mk2tsError({ severity: problem.status === 3 ? "refusal" : "error", message: problem.message });
  }
  return options;
}

export function evaluatorFor(options: Options, place: Place): Evaluator {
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
    ...(options.namesJobs ? [`-j${options.jobs === Infinity ? "" : options.jobs}`] : []),
    ...options.oldFiles.map((name) => `--old-file=${name}`),
    ...options.newFiles.map((name) => `--new-file=${name}`),
  ];
  return new Evaluator({ ...place, folder }, { ...invocation, flags });
}
