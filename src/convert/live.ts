// Converts a makefile, and those that it hands to make, to live runners.
import { runnerFor } from "../../templates/typescript/dispatch.ts";
import { paths, stop } from "../../templates/typescript/host.ts";
import { isSet } from "../../templates/typescript/variables.ts";
import { Mk2tsError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { context } from "../evaluate/context.ts";
import { type Invocation } from "../evaluate/session.ts";
import { featuresOf } from "../ir/features.ts";
import { isApply } from "../ir/values.ts";
import { statementsOf } from "../ir/walk.ts";
import { lintMakefiles } from "../lint/index.ts";
import { includePolicy } from "../record/include-policy.ts";
import { recordProgram, type Recording } from "../record/program.ts";
import { Trace } from "../record/trace.ts";
import { describe } from "../syntax/position.ts";
import { asMk2tsError } from "./diagnose.ts";
import { reportOn, reportOnDeleting, unusedChoices, type Converted } from "./live-report.ts";
import { findMakeUsers } from "./make-users.ts";
import type { ConvertOptions } from "./options.ts";
import { inPlace } from "./place.ts";
import type { Console, Conversion, OutputFile } from "./result.ts";
import { adviceOnRunner, emitRunner, runnerCommand, type RunnerFormat } from "./runners.ts";
import { findSubMakefiles, type SubMakefile } from "./sub-makefiles.ts";
import { evaluateTolerantly } from "./tolerant.ts";

async function record(
  invocation: Invocation,
  defaults: string[],
  options: ConvertOptions,
  console: Console,
): Promise<Recording> {
  const { data = [], inline = [] } = options;
  const trace = new Trace();
  const guard = await evaluateTolerantly(invocation, trace.observer, data, console);
  for (const finding of lintMakefiles()) console.warning(finding);
  const recording = recordProgram(
    { ...invocation, assignments: defaults },
    trace,
    includePolicy({ data, inline, noShell: invocation.noShell }),
  );
  const { body } = recording.program;
  const alwaysStops = body.some(
    (one) => (one.kind === "do" || (one.kind === "assign" && one.eager)) && isApply(one.value, "error"),
  );
  if (guard && alwaysStops) throw new Mk2tsError(guard);
  if (guard)
    console.warning({
      severity: "warning",
      message: `with today's inputs, make and the output stop here: ${guard.message}`,
      at: guard.at,
    });
  context.at = { file: invocation.makefiles[0] ?? "", line: 0 };
  if (
    (["rule", "include", "evaluate"] as const).every((kind) => statementsOf(body, kind).length === 0) &&
    !isSet(".DEFAULT_GOAL")
  )
    stop("No targets");
  return recording;
}

export async function convertLive(
  folder: string,
  invocation: Invocation,
  output: string,
  format: RunnerFormat,
  options: ConvertOptions,
  console: Console,
): Promise<Omit<Conversion, "warnings">> {
  const [converted, files, skipped] = [[] as Converted[], [] as OutputFile[], [] as string[]];
  const first: SubMakefile = {
    folder,
    makefile: invocation.makefiles[0] ?? "",
    assignments: invocation.assignments,
    environment: {},
  };
  const queue = new Map([[paths.resolve(folder, first.makefile), first]]);
  const start = process.cwd();
  for (const [path, next] of queue) {
    const own =
      next === first
        ? invocation
        : { ...invocation, makefiles: [next.makefile], assignments: next.assignments, goals: [], evals: [] };
    const target = next === first ? output : runnerFor(path, output);
    const named: Console = {
      ...console,
      warning: (warning) => console.warning(relativeTo(warning, paths.relative(folder, next.folder))),
    };
    try {
      if (files.some((file) => file.path === target))
        throw new Mk2tsError({ severity: "error", message: `its output would be ${paths.basename(target)} too` });
      await inPlace(next.folder, next.environment, async () => {
        const recording = await record(own, next === first ? own.assignments : [], options, named).catch((problem) =>
          Promise.reject(asMk2tsError(problem)),
        );
        const subs =
          options.output !== undefined && featuresOf(recording.program).subMakes
            ? findSubMakefiles(recording.program, folder)
            : [];
        const isInlined = ({ folder: where, makefile }: SubMakefile): boolean =>
          where === next.folder && recording.includes.get(makefile) === "inlined";
        for (const sub of subs.filter((one) => !isInlined(one)))
          if (!queue.has(paths.resolve(sub.folder, sub.makefile)))
            queue.set(paths.resolve(sub.folder, sub.makefile), {
              ...sub,
              environment: { ...next.environment, ...sub.environment },
            });
        files.push(
          await emitRunner(
            { ...recording.program, fullRuntime: options.fullRuntime },
            { ...own, assignments: next === first ? own.assignments : [] },
            { path: target, format, runtime: options.runtime },
          ),
        );
        converted.push({ ...recording, folder: next.folder, output: target });
      });
    } catch (problem) {
      if (next === first || !(problem instanceof Mk2tsError)) throw problem;
      const { at, message } = problem.diagnostic;
      skipped.push(`${paths.relative(start, path)}: ${at ? `${describe(at)}: ` : ""}${message}`);
    }
  }
  const users =
    options.output === undefined
      ? []
      : findMakeUsers(folder, runnerCommand(paths.relative(folder, output), format), [
          ...files.map(({ path }) => path),
          options.runtime ?? "",
        ]);
  return {
    files,
    report: [
      ...reportOn(converted),
      ...(options.output === undefined ? [] : reportOnDeleting(converted, folder, invocation.noShell)),
      ...adviceOnRunner(format, invocation),
      {
        title: "Sub-makes",
        lines:
          options.output === undefined && converted.some(({ program }) => featuresOf(program).subMakes)
            ? ["they are converted only with -o"]
            : [],
      },
      { title: "Named by --data or --inline, but not included", lines: unusedChoices(converted, options) },
      { title: "Left to make, since they do not convert", lines: skipped },
      { title: "Still calls make", lines: users },
    ],
  };
}

function relativeTo(warning: Diagnostic, folder: string): Diagnostic {
  return warning.at && folder
    ? {
        ...warning,
        at: {
          ...warning.at,
          file: paths.isAbsolute(warning.at.file) ? warning.at.file : paths.join(folder, warning.at.file),
        },
      }
    : warning;
}
