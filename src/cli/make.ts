// Does what make does, for the sub-makes of a build.ninja on a machine that has no make.
import { flags, isStop, paths } from "../../templates/typescript/host.ts";
import { removeIntermediates } from "../../templates/typescript/intermediates.ts";
import { running } from "../../templates/typescript/jobs.ts";
import { makeGoals } from "../../templates/typescript/main.ts";
import { readArguments, valuesOf, type Request } from "../../templates/typescript/options.ts";
import { releaseSignals } from "../../templates/typescript/signals.ts";
import { asMk2tsError } from "../convert/diagnose.ts";
import { locateMakefiles } from "../convert/options.ts";
import { evaluateMakefiles } from "../evaluate/session.ts";
import { showDiagnostic, write } from "./terminal.ts";

export async function makeCommand(args: string[]): Promise<number> {
  const request: Request = { goals: [], assignments: [], values: [] };
  try {
    readArguments(args, request);
    const given = [...flags].map((flag) => (flag.length > 1 ? `--${flag}` : `-${flag}`));
    const { folder, invocation } = locateMakefiles({
      directory: paths.resolve(...valuesOf(request, "C")),
      files: valuesOf(request, "f"),
      variables: request.assignments,
      goals: request.goals,
    });
    process.chdir(folder);
    await evaluateMakefiles(
      { ...invocation, flags: given },
      {
        builds: true,
        recipeOutput: 1,
        output: (text) => write(1, `${text}\n`),
        warning: (message, at) => showDiagnostic({ severity: "warning", message, at }),
      },
    );
    await makeGoals(request.goals);
    return Number(process.exitCode ?? 0);
  } catch (problem) {
    await Promise.all(running);
    if (isStop(problem) && !problem.message) return problem.status;
    throw asMk2tsError(problem);
  } finally {
    removeIntermediates();
    await releaseSignals();
  }
}
