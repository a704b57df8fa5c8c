import { inOrder, timeOf, update } from "./build.ts";
import { enterFolder, handOver, runInstead } from "./dispatch.ts";
import { inheritedEnvironment } from "./environment.ts";
import { uses } from "./features.ts";
import { listing, MISSING, names, rememberMakefiles } from "./files.ts";
import { checkFrozen } from "./frozen.ts";
import { flags, paths, refuse, say, script, session, stop, type Settings } from "./host.ts";
import { checkInlined, included, remakeIncluded } from "./includes.ts";
import { removeIntermediates } from "./intermediates.ts";
import { joinJobServer } from "./job-slots.ts";
import { isSilent, progress, running } from "./jobs.ts";
import { printHelp, printList } from "./listing.ts";
import { readArguments, readMakeflags, valuesOf, type Request } from "./options.ts";
import { reset } from "./reset.ts";
import { marked, target } from "./rules.ts";
import { releaseSignals, signalsHandled } from "./signals.ts";
import { defineInitialVariables, finishReading } from "./startup.ts";
import { assign, get, isSet } from "./variables.ts";
import { locate } from "./vpath.ts";
import { residents } from "./resident-shells.ts";

async function makeGoal(name: string): Promise<boolean> {
  const [goal, before] = [uses.vpath ? locate(target(name)) : target(name), progress.commands];
  if (
    uses.frozen &&
    session.settings.frozen?.hadPatterns &&
    goal.declarations.length === 0 &&
    timeOf(goal) === MISSING
  ) {
    refuse(`This runner is frozen, and a pattern may make '${name}': it needs --goal`);
  }
  const [made, idle] = [await update(goal), progress.commands === before && !isSilent() && !flags.has("q")];
  if (!made && goal.needs.length > 0) say(`Target '${name}' not remade because of errors.`);
  if (made && idle)
    say(goal.phony || !goal.recipe ? `Nothing to be done for '${name}'.` : `'${goal.path}' is up to date.`, 1);
  return made;
}

export function makeGoals(
  given: string[],
  goals = given.length > 0 ? given : names(get(".DEFAULT_GOAL")),
): Promise<boolean> {
  if (given.length === 0 && goals.length !== 1)
    stop(goals.length > 0 ? ".DEFAULT_GOAL contains more than one target" : "No targets");
  return inOrder(goals, (goal) => makeGoal(goal.replace(/^(\.\/+)+(?=.)/, "")));
}

/** The main makefile's name as this call spells it. */
function ownMakefile(request: Request): string {
  const [given] = valuesOf(request, "f");
  return names(given && paths.resolve(given) !== script ? given : session.settings.makefile)[0] ?? "";
}

/** make counts its restarts in its own environment, and hides the count from recipes. */
function takeRestarts(): number {
  const count = Number(process.env.MAKE_RESTARTS) || 0;
  for (const variables of [process.env, inheritedEnvironment]) delete variables.MAKE_RESTARTS;
  return count;
}

function read(declare: () => void, request: Request, restarts: number): void {
  if (uses.globs || uses.patterns) listing("");
  defineInitialVariables(request);
  if (uses.makefileList) assign("MAKEFILE_LIST", ":=", ownMakefile(request));
  if (uses.includes) included.push({ name: ownMakefile(request) });
  if (uses.includes && restarts > 0) assign("MAKE_RESTARTS", ":=", String(restarts), { origin: "default" });
  if (isSet("MAKEFILES")) refuse("MAKEFILES names makefiles that were not converted");
  declare();
  finishReading();
  for (const name of restarts > 0 ? [] : valuesOf(request, "W")) target(name).time = Infinity;
  if (uses.serial && marked(".NOTPARALLEL")) progress.serial = true;
}

/** Runs the declarations again for as long as that remakes an included file. */
async function settleIncludes(declare: () => void, request: Request, home: string, earlier: number): Promise<void> {
  for (let restarts = earlier + 1; await remakeIncluded(request.goals, restarts - 1); restarts++) {
    if (restarts > 100) refuse("The included files are remade without end");
    if (uses.intermediates) removeIntermediates();
    if (uses.changedMakefiles) checkInlined(home);
    reset();
    read(declare, request, restarts);
  }
}

/** A function that calls itself can go deeper than Node's own stack, which can only be set at its start. */
async function runOnWideStack(): Promise<void> {
  const argv = [process.execPath, ...process.execArgv, "--stack-size=7600", ...process.argv.slice(1)];
  process.exitCode = await runInstead(argv);
}

/** A large graph lives to the end, so a growing young heap only costs page faults. A later Node may lack the flag. */
function keepYoungHeapSmall(): void {
  if (parseInt(process.versions.node) <= 24)
    process.getBuiltinModule("node:v8").setFlagsFromString("--semi-space-growth-factor=1");
}

async function work(declare: () => void, { args = [], folder = "." }: Settings): Promise<void> {
  const [request, home, start]: [Request, string, string] = [
    { goals: [], assignments: [], values: [] },
    paths.resolve(script, "..", folder),
    process.cwd(),
  ];
  for (const text of [process.env.GNUMAKEFLAGS, process.env.MAKEFLAGS])
    readMakeflags(text ?? "", { ...request, values: [] });
  request.assignments.unshift(...args.filter((arg) => arg[0] !== "-"));
  readArguments([...args.filter((arg) => arg[0] === "-"), ...process.argv.slice(2)], request);
  if (flags.has("h")) return printHelp();
  if (uses.recursion && !process.execArgv.includes("--stack-size=7600")) return runOnWideStack();
  if (!enterFolder(request, home)) return handOver(valuesOf(request, "f"), start);
  joinJobServer({ hasOwnLimit: valuesOf(request, "j").length > 0 });
  if (uses.frozen) checkFrozen(request, request.assignments.splice(0));
  if (uses.goneMakefiles) rememberMakefiles(home);
  if (uses.changedMakefiles) checkInlined(home);
  if (flags.has("no-print-directory")) flags.delete("w");
  else if (!flags.has("s") && (session.level > 0 || valuesOf(request, "C").length > 0)) flags.add("w");
  if (flags.has("w")) say(`Entering directory '${(session.entered = process.cwd())}'`, 1);
  if (uses.manyJobs) keepYoungHeapSmall();
  const restarts = uses.includes ? takeRestarts() : 0;
  read(declare, request, restarts);
  if (flags.has("list")) return printList();
  if (uses.includes) await settleIncludes(declare, request, home, restarts);
  await makeGoals(request.goals);
}

async function giveUp({ name, message, status = 2 }: Error & { status?: number }): Promise<void> {
  progress.stopping = true;
  process.exitCode = status;
  await signalsHandled();
  const advice = name === "ReferenceError" ? "; mk2ts --full-runtime writes all support code" : "";
  if (message && !progress.signal) say(`*** ${message}${advice}.  Stop.`);
  await Promise.all(running);
}

export async function main(declare: () => void, settings: Settings): Promise<void> {
  session.settings = settings;
  session.level = Number(process.env.MAKELEVEL) || 0;
  await work(declare, settings).catch(giveUp);
  if (uses.intermediates) removeIntermediates();
  if (uses.manyJobs) for (const shell of residents.idle) shell.stdin?.end();
  await releaseSignals();
  if (session.entered) say(`Leaving directory '${session.entered}'`, 1);
}
