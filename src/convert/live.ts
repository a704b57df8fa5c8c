// Converts a makefile, and those that it hands to make, to live runners.
import { runnerFor } from "../../templates/typescript/command-line/other-runners.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { Mk2tsError, usageError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { moveTo } from "../evaluate/place.ts";
import { withoutPlaces } from "../ir/passes/places.ts";
import { callsMake } from "../ir/sub-makes.ts";
import { isApply } from "../ir/values.ts";
import { statementsOf } from "../ir/walk.ts";
import { lintMakefiles } from "../lint/index.ts";
import { includePolicy } from "../record/include-policy.ts";
import { createRecorder, recordProgram, type Recording } from "../record/program.ts";
import { Trace } from "../record/trace.ts";
import { describe } from "../syntax/position.ts";
import { asMk2tsError } from "./diagnose.ts";
import { convertedMakefiles, reportOn, reportOnDeleting, unusedChoices, type Converted } from "./live-report.ts";
import { Modules, type Includer, type Sharing } from "./modules.ts";
import type { RepositoryOptions } from "./options.ts";
import type { Console, OutputFile, Product, ReportSection } from "./result.ts";
import { adviceOnRunner, emitRunner, type RunnerFormat, type RunnerTarget } from "./runners.ts";
import { findSubMakefiles, type SubMakefile } from "./sub-makefiles.ts";
import { evaluateTolerantly } from "./tolerant.ts";

export interface LiveOrder {
  target: RunnerTarget;
  format: RunnerFormat;
  options: RepositoryOptions;
  console: Console;
}

/** `kept` are the assignments that the runner takes as typed on each run. */
async function record(evaluator: Evaluator, kept: string[], { options, console }: LiveOrder): Promise<Recording> {
  const { data = [], inline = [] } = options;
  const trace = new Trace(evaluator);
  const guard = await evaluateTolerantly(evaluator, { watcher: trace.observer, data, console });
  for (const finding of lintMakefiles(evaluator)) console.warning(finding);
  const recording = recordProgram(createRecorder(evaluator, trace, includePolicy(evaluator, { data, inline })), kept);
  const { body } = recording.program;
  const alwaysStops = body.some(
    (one) => (one.kind === "do" || (one.kind === "assign" && one.eager)) && isApply(one.value, "error"),
  );
  if (guard && alwaysStops) throw new Mk2tsError(guard);
  if (guard) {
    const message = `with today's inputs, make and the output stop here: ${guard.message}`;
    console.warning({ severity: "warning", message, at: guard.at });
  }
  evaluator.at = { file: evaluator.invocation.makefiles[0] ?? "", line: 0 };
  const mayDeclare = (["rule", "include", "evaluate"] as const).some((kind) => statementsOf(body, kind).length > 0);
  if (!mayDeclare && !evaluator.engine.variables.isSet(".DEFAULT_GOAL")) stop("No targets");
  return recording;
}

function relativeTo(warning: Diagnostic, folder: string): Diagnostic {
  const { at } = warning;
  if (!at || !folder || paths.isAbsolute(at.file)) return warning;
  return { ...warning, at: { ...at, file: paths.join(folder, at.file) } };
}

/** The runners of one conversion: that of the top makefile, and one for each sub-makefile that is found. */
class Runners {
  readonly converted: Converted[] = [];
  /** The sub-makefiles that do not convert, and why. */
  readonly skipped: string[] = [];
  /** By full path. It grows while it is gone through. */
  private readonly found = new Map<string, SubMakefile>();
  private readonly planned: (Includer & { origin: Pick<Evaluator, "place" | "invocation"> })[] = [];
  private readonly top: Evaluator;
  private readonly order: LiveOrder;

  constructor(top: Evaluator, order: LiveOrder) {
    this.top = top;
    this.order = order;
  }

  async convertAll(): Promise<void> {
    const { place, invocation } = this.top;
    const own = paths.resolve(place.folder, invocation.makefiles[0] ?? "");
    await this.convert(this.top, { path: this.order.target.path, kept: invocation.assignments, environment: {} });
    for (const [makefile, sub] of this.foundAndFurther()) {
      try {
        if (makefile !== own) await this.convertSub(makefile, sub);
      } catch (problem) {
        if (!(problem instanceof Mk2tsError)) throw problem;
        const { at, message } = problem.diagnostic;
        this.skipped.push(`${paths.relative(".", makefile)}: ${at ? `${describe(at)}: ` : ""}${message}`);
      }
    }
  }

  /** A further makefile comes only once no converted one has turned out to call or include it. */
  private *foundAndFurther(): Generator<[string, SubMakefile]> {
    yield* this.found;
    for (const { folder, makefile } of this.order.options.further ?? []) {
      const fullName = paths.resolve(folder, makefile);
      const isIncluded = this.converted.some((one) => one.includes.has(paths.relative(one.folder, fullName)));
      if (isIncluded || this.found.has(fullName)) continue;
      const done = new Set(this.found.keys());
      this.found.set(fullName, { folder, makefile, assignments: [], environment: {} });
      for (const entry of this.found) if (!done.has(entry[0])) yield entry;
    }
  }

  private convertSub(fullName: string, { folder, makefile, assignments, environment }: SubMakefile): Promise<void> {
    const path = runnerFor(fullName, this.order.target.path);
    if (this.planned.some(({ output }) => output === path))
      throw usageError(`its output would be ${paths.basename(path)} too`);
    const invocation = { ...this.top.invocation, makefiles: [makefile], assignments, goals: [], evals: [] };
    const evaluator = new Evaluator(moveTo(this.top.place, folder, environment), invocation);
    return this.convert(evaluator, { path, kept: [], environment });
  }

  private async convert(
    evaluator: Evaluator,
    { path, kept, environment }: { path: string; kept: string[]; environment: SubMakefile["environment"] },
  ): Promise<void> {
    const { place, invocation } = evaluator;
    const { options, console } = this.order;
    const fromTop = paths.relative(this.top.place.folder, place.folder);
    const named: Console = { ...console, warning: (warning) => console.warning(relativeTo(warning, fromTop)) };
    const recording = await record(evaluator, kept, { ...this.order, console: named }).catch((problem) => {
      throw asMk2tsError(evaluator, problem);
    });
    const { program, includes } = recording;
    const followsCalls = options.output !== undefined && callsMake(program);
    for (const sub of followsCalls ? findSubMakefiles(evaluator, program, this.top.place.folder) : []) {
      const isInlined = sub.folder === place.folder && includes.get(sub.makefile) === "inlined";
      const fullName = paths.resolve(sub.folder, sub.makefile);
      if (!isInlined && !this.found.has(fullName))
        this.found.set(fullName, { ...sub, environment: { ...environment, ...sub.environment } });
    }
    const origin = { place, invocation: { ...invocation, assignments: kept } };
    this.planned.push({ program: withoutPlaces(program), origin, folder: place.folder, output: path });
    this.converted.push({ ...recording, folder: place.folder, output: path });
  }

  /** The runners, the top one first, and then the modules that they share. */
  async emit(): Promise<Sharing> {
    const { target, options } = this.order;
    const modules =
      target.runtime && options.output !== undefined ? new Modules(this.planned, target, target.runtime) : undefined;
    await modules?.share();
    const files: OutputFile[] = [];
    for (const { program, origin, output } of this.planned)
      files.push(await emitRunner(program, origin, { ...target, path: output }));
    return { files: [...files, ...(modules?.files ?? [])], lines: modules?.lines ?? [] };
  }
}

/** What can only be said of runners that are written. */
async function reportOnWritten(
  { converted }: Runners,
  files: OutputFile[],
  top: Evaluator,
  { target, format }: LiveOrder,
) {
  const { folder } = top.place;
  const { noShell } = top.invocation;
  const makefiles = convertedMakefiles(converted, folder, noShell);
  const { findMakeUsers } = await import("./make-users.ts");
  return findMakeUsers(folder, { makefiles, files, runtime: target.runtime, format, asksGit: !noShell });
}

export async function convertLive(top: Evaluator, order: LiveOrder): Promise<Product> {
  const runners = new Runners(top, order);
  await runners.convertAll();
  const { converted, skipped } = runners;
  const { files, lines: shared } = await runners.emit();
  const written = order.options.output === undefined ? undefined : await reportOnWritten(runners, files, top, order);
  const leavesSubMakes = !written && converted.some(({ program }) => callsMake(program));
  const report: ReportSection[] = [
    ...reportOn(converted),
    { title: "Shared by runners", lines: shared },
    ...reportOnDeleting(written?.makefiles ?? []),
    ...adviceOnRunner(order.format, top.invocation),
    { title: "Sub-makes", lines: leavesSubMakes ? ["they are converted only with -o"] : [] },
    { title: "Named by --data or --inline, but not included", lines: unusedChoices(converted, order.options) },
    { title: "Left to make, since they do not convert", lines: skipped },
    ...(written?.report ?? []),
  ];
  return { files, report, makefiles: written?.makefiles };
}
