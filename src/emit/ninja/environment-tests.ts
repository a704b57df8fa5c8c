// Shell commands that tell whether a run's environment is one that a stage was converted for.
import type { Environment } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import { isShellName } from "./environment.ts";
import { commandLine, hasValue } from "./shell-code.ts";

export interface SeenEnvironment {
  /** The variables that could have changed the conversion, with the values that it saw. */
  environment: Environment;
  /** Those that have the same value in every run. */
  kept: Environment;
  /** All names in the environment, if the makefile has listed its variables. */
  listedNames: string[] | undefined;
}

/** These differ from one command to the next. */
const FLEETING = /^(_|OLDPWD|SHLVL|MK2TS_\w+)$/;
/** The top Ninja file does not take on the flags of a make that starts it. */
const FROM_MAKE = /^(GNUMAKEFLAGS|MAKE(FLAGS|LEVEL|OVERRIDES|_RESTARTS|_TERMOUT|_TERMERR)|MFLAGS)$/;
/** A shell or our scripts may set these for themselves. A name too many costs at most a process. */
const MAY_BE_THE_SHELLS =
  /^(_\w*|(BASH|KSH|ZSH)\w*|COLUMNS|E?UID|GROUPS|HOST(NAME|TYPE)?|IFS|LINE(NO|S)|MACHTYPE|OPT\w\w\w|OSTYPE|PPID|PS\d|RANDOM|SECONDS|SHELLOPTS)$/;
/** Shells, awk and Node add these to their own environments. */
const ADDED_ON_THE_WAY = /^(PWD|AWK(LIB)?PATH|__CF_\w+)$/;

/** Whether a stage can depend on the variable of that name in its environment. */
export function canTellCallsApart(name: string): boolean {
  return isShellName(name) && !FLEETING.test(name);
}

function presentIn(environment: Environment): [string, string][] {
  const entries = Object.entries(environment).filter(([name]) => canTellCallsApart(name));
  return entries.filter((entry): entry is [string, string] => entry[1] !== null);
}

/** make does not take SHELL from there. */
function absentIn(environment: Environment): string[] {
  return Object.keys(environment).filter(
    (name) => environment[name] === null && canTellCallsApart(name) && name !== "SHELL",
  );
}

function areUnset(names: string[]): string {
  return `[ -z "${names.map((name) => `\${${name}+1}`).join("")}" ]`;
}

function absenceTests(names: string[]): string[] {
  const { plain = [], unsure } = Object.groupBy(names, (name) => (MAY_BE_THE_SHELLS.test(name) ? "unsure" : "plain"));
  if (!unsure) return [areUnset(plain)];
  return [areUnset(plain), `{ ${areUnset(unsure)} || ${commandLine("exports_none_of", unsure)}; }`];
}

function listTests({ listedNames, kept }: SeenEnvironment): string[] {
  if (!listedNames) return [];
  const patterns = [FLEETING, FROM_MAKE, ADDED_ON_THE_WAY].map(({ source }) => source.replaceAll("\\w", "."));
  const ignored = [...patterns, ...presentIn(kept).map(([name]) => `^${name}$`)].join("|");
  const isIgnored = new RegExp(ignored);
  const names = listedNames.filter((name) => isShellName(name) && !isIgnored.test(name));
  return [commandLine("exports_exactly", [ignored, ...names])];
}

export function testsOfStage(seen: SeenEnvironment): string[] {
  const sameValues = presentIn(seen.environment).map(([name, value]) => hasValue(name, value));
  return [...absenceTests(absentIn(seen.environment)), ...sameValues, ...listTests(seen)];
}

/** A variable that the conversion lacked makes a run another call. */
export function testsOfTop(seen: SeenEnvironment): string[] {
  const absent = absentIn(seen.environment).filter((name) => !FROM_MAKE.test(name));
  return [...absenceTests(absent), ...listTests(seen)];
}

/** A variable that the top makefile found keeps its value, and a run in which it differs says so. */
export function notesOnKept(kept: Environment): string[] {
  return presentIn(kept)
    .filter(([name]) => name !== "PATH")
    .map(([name, value]) => `[ -z "\${${name}+1}" ] || [ "$${name}" = ${shellWord(value)} ] || say_kept ${name}`);
}
