// One run of make, up to the point where it would start on its goals.
import { inheritedEnvironment } from "../../templates/typescript/environment.ts";
import { listing, MISSING, modified, names } from "../../templates/typescript/files.ts";
import { flags, hooks, session, stop } from "../../templates/typescript/host.ts";
import { included, remakeIncluded } from "../../templates/typescript/includes.ts";
import { removeIntermediates } from "../../templates/typescript/intermediates.ts";
import { progress } from "../../templates/typescript/jobs.ts";
import { readArguments, readMakeflags, type Request } from "../../templates/typescript/options.ts";
import { builtInRule } from "../../templates/typescript/patterns.ts";
import { reset } from "../../templates/typescript/reset.ts";
import { releaseSignals } from "../../templates/typescript/signals.ts";
import { defineInitialVariables, finishReading } from "../../templates/typescript/startup.ts";
import { assign, builtIn, get, globals } from "../../templates/typescript/variables.ts";
import { parsePosition, type Position } from "../syntax/position.ts";
import { parseRecipeLine } from "../syntax/recipe-line.ts";
import { BUILT_IN_RULES, BUILT_IN_VARIABLES, OWN_VARIABLES } from "./built-ins.ts";
import { context, recover, type Observer } from "./context.ts";
import { lazyText, mayRun } from "./expand.ts";
import { MAX_RESTARTS } from "./limits.ts";
import { findInclude, readMakefile, readText } from "./reader.ts";
import { writtenSteps } from "./rules.ts";
import { searchFilter } from "./search-filter.ts";
import { sources } from "./sources.ts";

/** How make would have been called, in the current folder and environment. */
export interface Invocation {
  makefiles: string[];
  assignments: string[];
  goals: string[];
  /** Such as `-r`, `-R` and `-e`. */
  flags: string[];
  includeDirs: string[];
  evals: string[];
  noShell: boolean;
}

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
}

export const BUILT_IN_POSITION: Position = { file: "<builtin>", line: 0 };

export function builtInRecipe(recipe: string): ReturnType<typeof parseRecipeLine>[] {
  return recipe.split("\n").map((line) => parseRecipeLine(line, BUILT_IN_POSITION));
}

/** Reads the makefiles and remakes their includes. The result is the state of the runtime. */
export async function evaluateMakefiles(invocation: Invocation, listener: Listener): Promise<void> {
  connect(invocation, listener);
  for (let restarts = 0; ; restarts++) {
    readOnce(invocation, restarts, !!listener.builds);
    if (context.commands === "skip" || listener.runsNoRecipe || !(await remake(listener, restarts))) return;
    if (restarts === MAX_RESTARTS) stop("the included files are remade without end");
    removeIntermediates();
    listener.restarted?.();
  }
}

function connect(invocation: Invocation, listener: Listener): void {
  Object.assign(session, {
    name: listener.builds ? "make" : "mk2ts",
    jobs: 1,
    level: Number(process.env.MAKELEVEL) || 0,
  });
  session.settings = { makefile: invocation.makefiles.join(" "), includeDirs: invocation.includeDirs };
  for (const name of Object.keys(inheritedEnvironment)) delete inheritedEnvironment[name];
  Object.assign(inheritedEnvironment, process.env);
  Object.assign(context, {
    observer: listener,
    commands: listener.replay || listener.runsNothing ? "skip" : invocation.noShell ? "refuse" : "run",
    readText,
  });
  hooks.compile = lazyText;
  hooks.output = listener.output;
  hooks.stdout = listener.recipeOutput ?? 2;
  hooks.warn = (message) => listener.warning(message, context.at);
  hooks.warnAt = (at, message) => listener.warning(message, parsePosition(at ?? ""));
  hooks.beforeRecipe = (name) => {
    listener.beforeRecipe?.();
    mayRun(`The recipe for '${name}'`);
  };
  sources.clear();
  for (const [heading, recipe] of BUILT_IN_RULES) builtInRule(heading, writtenSteps(builtInRecipe(recipe)));
}

function readOnce(invocation: Invocation, restarts: number, builds: boolean): void {
  recover();
  reset();
  flags.clear();
  Object.assign(progress, { stopping: false, serial: false });
  Object.assign(context, {
    at: { file: "", line: 0 },
    posix: false,
    secondExpansion: false,
    reading: true,
    site: undefined,
  });
  const request: Request = { goals: [], assignments: [], values: [] };
  for (const text of [process.env.GNUMAKEFLAGS, process.env.MAKEFLAGS]) readMakeflags(text ?? "", request);
  readArguments([...invocation.flags, "--", ...invocation.assignments, ...invocation.goals], request);
  // A conversion started by a recipe must not take on that make's -n or -j.
  for (const flag of builds ? "" : "nqtB") flags.delete(flag);
  listing("");
  for (const [name, text] of OWN_VARIABLES)
    assign(name, name === "MAKE" ? "=" : ":=", lazyText(text), { origin: "default" });
  if (flags.has("r")) assign("SUFFIXES", ":=", "", { origin: "default" });
  for (const [name, text] of BUILT_IN_VARIABLES) builtIn(name, lazyText(text));
  defineInitialVariables(request);
  assign(".INCLUDE_DIRS", ":=", [...invocation.includeDirs, get(".INCLUDE_DIRS")].join(" "), { origin: "default" });
  assign("MAKEFILE_LIST", ":=", "");
  if (restarts > 0) assign("MAKE_RESTARTS", ":=", String(restarts), { origin: "default" });
  for (const text of invocation.evals) {
    context.at = { file: "--eval", line: 0 };
    readText(text);
  }
  context.at = { file: "", line: 0 };
  for (const name of names(get("MAKEFILES"))) readMakefile(findInclude(name), true);
  if (get("MAKEFILES")) globals.delete(".DEFAULT_GOAL");
  for (const name of invocation.makefiles) readMakefile(name);
  context.reading = false;
  finishReading();
  hooks.mayMatch = searchFilter();
  session.jobs = 1;
}

async function remake(listener: Listener, restarts: number): Promise<boolean> {
  const missing = included.filter(({ name, optional }) => !optional && modified(name) === MISSING);
  for (const entry of missing) entry.optional = !!entry.at && listener.missing?.(entry.name, parsePosition(entry.at));
  try {
    return await remakeIncluded([], restarts);
  } catch (stopped) {
    const cause = missing.findLast(({ name, optional }) => !optional && modified(name) === MISSING);
    if (cause)
      listener.warning(`${cause.name}: No such file or directory`, (context.at = parsePosition(cause.at ?? "")));
    throw stopped;
  } finally {
    await releaseSignals();
  }
}
