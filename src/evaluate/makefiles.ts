// One run of make, up to the point where it would start on its goals.
import { MOST_RESTARTS } from "../../templates/typescript/build/makefiles.ts";
import { BUILT_IN_RULES } from "../../templates/typescript/text/built-ins.ts";
import { noOptions, readArguments, readMakeflags, type Options } from "../../templates/typescript/text/options.ts";
import { refuse, stop } from "../../templates/typescript/text/stop.ts";
import { parsePosition, type Position } from "../syntax/position.ts";
import { parseRecipeLine } from "../syntax/recipe-line.ts";
import { Asked } from "./asked.ts";
import { NOWHERE, type Evaluator, type Observer } from "./evaluator.ts";
import { lazyText, mayRun } from "./expand.ts";
import { findInclude, readMakefile, readText } from "./reader.ts";
import { RecordingHost, type Lens, type Voice } from "./recording-host.ts";
import { writtenSteps } from "./rules.ts";

export interface Listener extends Observer {
  /** What make would print on standard output. */
  output: (text: string) => void;
  warning: (message: string, at: Position) => void;
  /** The file descriptor for what the recipes that remake includes print. */
  recipeOutput?: number;
  /** The goals will be made too, so flags such as -n count. */
  builds?: boolean;
  /** No command runs at all, and no file is written. */
  runsNothing?: boolean;
  /** Included files are not remade. */
  runsNoRecipe?: boolean;
  /** Called before a recipe that remakes an include. */
  beforeRecipe?: () => void;
  /** Returning true goes on without an include that is missing and has no rule. */
  missing?: (name: string, at: Position) => boolean;
  lens?: Lens;
}

const BUILT_IN_POSITION: Position = { file: "<builtin>", line: 0 };

/** Reads the makefiles and remakes their includes. The result is the state of the evaluator. */
export async function evaluateMakefiles(evaluator: Evaluator, listener: Listener): Promise<void> {
  evaluator.observer = listener;
  evaluator.readText = (text) => readText(evaluator, text);
  if (listener.runsNothing) evaluator.commands = "skip";
  else if (evaluator.invocation.noShell) evaluator.commands = "refuse";
  for (let restarts = 0; ; restarts++) {
    startEngine(evaluator, listener);
    readAll(evaluator, restarts);
    if (evaluator.commands === "skip" || listener.runsNoRecipe) return;
    if (!(await remake(evaluator, listener, restarts))) return;
    if (restarts === MOST_RESTARTS) stop("the included files are remade without end");
    evaluator.engine.leftovers.removeIntermediates();
    listener.restarted?.();
  }
}

function optionsOf({ place, invocation }: Evaluator, { builds }: Listener): Options {
  const options = noOptions();
  readMakeflags(options, place.environment.GNUMAKEFLAGS);
  readMakeflags(options, place.environment.MAKEFLAGS);
  // A sub-makefile has these both from its caller's MAKEFLAGS and from the conversion.
  for (const list of ["includeDirs", "evals"] as const)
    options[list].push(...invocation[list].filter((one) => !options[list].includes(one)));
  readArguments(options, [...invocation.flags, "--", ...invocation.assignments, ...invocation.goals]);
  if (builds) return options;
  const isTracedByUser = options.trace && !place.environment.MAKELEVEL;
  if (isTracedByUser) refuse("--trace in MAKEFLAGS asks for the makefile's lines, which an output does not have");
  // A conversion started by a recipe must not take on that make's -n.
  return { ...options, dryRun: false, question: false, touch: false, alwaysMake: false };
}

function startEngine(evaluator: Evaluator, listener: Listener): void {
  const voice: Voice = {
    output: listener.output,
    warning: ({ message, at }) => listener.warning(message, at === undefined ? evaluator.at : parsePosition(at)),
    recipeOutput: listener.recipeOutput ?? 2,
    beforeOutput: () => evaluator.place.progress?.clear(),
  };
  evaluator.asked = new Asked();
  const host = new RecordingHost(evaluator.place.signals, { voice, asked: evaluator.asked, lens: listener.lens });
  const name = listener.builds ? "make" : "mk2ts";
  evaluator.restart({ ...evaluator.place, host, name, options: optionsOf(evaluator, listener) });
  const { engine, parts } = evaluator;
  engine.variables.compile = (source) => lazyText(evaluator, source);
  for (const [heading, recipe] of BUILT_IN_RULES) {
    const lines = recipe.split("\n").map((line) => parseRecipeLine(line, BUILT_IN_POSITION));
    parts.builtInRule(heading, writtenSteps(evaluator, lines));
  }
}

function describeReading({ engine, at }: Evaluator): string {
  return at.file ? `Reading makefile ${engine.makefiles.all.length}: ${at.file}` : "Reading makefiles";
}

function readAll(evaluator: Evaluator, restarts: number): void {
  const { engine, invocation } = evaluator;
  const { variables, files } = engine;
  evaluator.place.progress?.begin(() => describeReading(evaluator));
  engine.beginReading({ restarts });
  variables.asked = evaluator.asked.variables;
  for (const text of engine.run.options.evals) {
    evaluator.at = { file: "--eval", line: 0 };
    readText(evaluator, text);
  }
  evaluator.at = NOWHERE;
  const fromEnvironment = files.names(variables.get("MAKEFILES"));
  for (const name of fromEnvironment) readMakefile(evaluator, findInclude(evaluator, name), { optional: true });
  if (fromEnvironment.length > 0) variables.set(".DEFAULT_GOAL", "");
  for (const name of invocation.makefiles) readMakefile(evaluator, name);
  evaluator.reading = false;
  engine.finishReading();
  evaluator.jobs = engine.run.options.namesJobs ? engine.run.options.jobs : undefined;
  engine.run.options.jobs = 1;
}

async function remake(evaluator: Evaluator, listener: Listener, restarts: number): Promise<boolean> {
  const { makefiles, files } = evaluator.engine;
  const isLacking = ({ name, optional }: { name: string; optional?: boolean }): boolean =>
    !optional && !files.exists(name);
  const missing = makefiles.all.filter(isLacking);
  for (const entry of missing) entry.optional = !!entry.at && !!listener.missing?.(entry.name, parsePosition(entry.at));
  evaluator.beforeRecipe = (target) => {
    listener.beforeRecipe?.();
    mayRun(evaluator, `The recipe for '${target}'`);
  };
  try {
    return await makefiles.remake({ restarts });
  } catch (stopped) {
    const cause = missing.findLast(isLacking);
    if (cause) evaluator.at = parsePosition(cause.at ?? "");
    throw stopped;
  } finally {
    evaluator.beforeRecipe = undefined;
    await evaluator.place.signals.release();
  }
}
