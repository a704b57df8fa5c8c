// A stage's script: which call it serves, and how to run it. templates/ninja/library/lookup.sh loads it.
import { DEFAULT_SUFFIXES } from "../../../templates/typescript/text/built-ins.ts";
import type { Environment, Graph } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import { environmentLines, isShellName } from "./environment.ts";
import type { Repetitions } from "./repetitions.ts";
import { withProgram } from "./shell-exports.ts";
import { allOf, commandLine, inPieces, shellFunction } from "./shell-code.ts";

/** A shell gives these values of its own, so it cannot tell whether they came from the environment. */
const SET_BY_SHELLS =
  /^(_[a-z_]*|BASH\w*|COLUMNS|E?UID|GROUPS|HOST(NAME|TYPE)|IFS|LINE(NO|S)|MACHTYPE|MK2TS_\w+|OLDPWD|OPT\w\w\w|OSTYPE|PPID|PS\d|RANDOM|SECONDS|SHELL(OPTS)?|SHLVL)$/;

export interface Phase {
  name: string;
  /** It has work on each run. */
  isRestless: boolean;
  /** The programs whose output its calls get in their environment. */
  shellExports: string[][];
}

/** What the script needs of the stage's check. */
export interface Check {
  effects: Repetitions["effects"];
  hasSettings: boolean;
  /** What the cached commands name, if there are any. */
  cache: { paths: string[]; programs: string[] } | undefined;
  dependencies: { hasBuiltInRules: boolean } | undefined;
  /** Commands that must all succeed: for the links that the conversion asked about, and for those that it made. */
  linkTests: string[];
  ownLinkTests: string[];
}

export interface StageScript {
  /** The call's folder, as it was given and without links. */
  folder: { given: string; real: string };
  /** The call, as `find_stage` spells it. The top Ninja file has none. */
  identity?: string | undefined;
  environment: Environment;
  /** Only for the top Ninja file: the goals of the conversion, and whether it cannot make them itself. */
  top?: { goals: string[]; isStaged: boolean } | undefined;
  kept: Environment;
  check: Check;
  messages: Graph["messages"];
  /** The phases that remake makefiles, and the makefiles. */
  remaking: { phases: Phase[]; makefiles: string[] };
  /** Without any, the call goes to make with `makeArguments`. */
  phases: Phase[];
  makeArguments: string[];
  jobs: number | undefined;
  keepsGoing: boolean;
  hasTasks: boolean;
  hasSeveralGoals: boolean;
}

/** These differ from one command to the next. */
const FLEETING = /^(_|OLDPWD|SHLVL|MK2TS_\w+)$/;
/** The top Ninja file does not take on the flags of a make that starts it. */
const FROM_MAKE = /^(GNUMAKEFLAGS|MAKE[A-Z_]*|MFLAGS)$/;

/** Whether a stage can depend on the variable of that name in its environment. */
export function canTellCallsApart(name: string): boolean {
  return isShellName(name) && !FLEETING.test(name);
}

function presentIn(environment: Environment): [string, string][] {
  const entries = Object.entries(environment).filter(([name]) => canTellCallsApart(name));
  return entries.filter((entry): entry is [string, string] => entry[1] !== null);
}

function absenceTest(environment: Environment, { except }: { except?: RegExp } = {}): string {
  const absent = Object.keys(environment).filter((name) => environment[name] === null && isShellName(name));
  const tested = absent.filter((name) => !SET_BY_SHELLS.test(name) && !except?.test(name));
  return `[ -z "${tested.map((name) => `\${${name}+1}`).join("")}" ]`;
}

function settingsTests({ hasSettings }: Check): string[] {
  return hasSettings ? ["lacks_new_settings"] : [];
}

function callTests(identity: string, { environment, check }: StageScript): string[] {
  const sameValues = presentIn(environment).map(
    ([name, value]) => `[ "\${${name}+=}\${${name}-}" = ${shellWord(`=${value}`)} ]`,
  );
  return [`[ "$_call" = ${shellWord(identity)} ]`, absenceTest(environment), ...sameValues, ...settingsTests(check)];
}

/** A variable that the conversion lacked makes a run another call. One that it had keeps its value, and says so. */
function topFunctions({ environment, kept, check }: StageScript): string[] {
  const notes = presentIn(kept)
    .filter(([name]) => name !== "PATH")
    .map(([name, value]) => `[ -z "\${${name}+1}" ] || [ "$${name}" = ${shellWord(value)} ] || say_kept ${name}`);
  return [
    allOf("fits_environment", [absenceTest(environment, { except: FROM_MAKE }), ...settingsTests(check)]),
    shellFunction("say_what_is_kept", notes),
  ];
}

function namesOf(phases: Phase[]): string {
  return phases.map(({ name }) => name).join(" ");
}

function flag(isSet: unknown): string {
  return isSet ? "1" : "";
}

function settings(script: StageScript): string {
  const { top, check, messages, remaking, phases, jobs, keepsGoing, hasTasks, hasSeveralGoals } = script;
  const restless = [...remaking.phases, ...phases].filter(({ isRestless }) => isRestless);
  const hasShellExports = phases.some(({ shellExports }) => shellExports.length > 0);
  const values = {
    _own_goals: top?.goals.map((goal) => `${goal}\n`).join(""),
    _is_staged: flag(top?.isStaged),
    _effects: check.effects,
    _is_cached: flag(check.cache),
    _named: check.cache?.paths.join("\n"),
    _programs: check.cache?.programs.join(" "),
    _has_dependencies: flag(check.dependencies),
    _built_in_suffixes: check.dependencies?.hasBuiltInRules ? DEFAULT_SUFFIXES : "",
    _remade: namesOf(remaking.phases),
    _phases: namesOf(phases),
    _restless_phases: namesOf(restless),
    _has_shell_exports: flag(hasShellExports),
    // One record may then stand for all of it, and for a silent one that may be its caller's record.
    _can_rest: flag(!check.effects && restless.length === 0 && !hasShellExports),
    _is_silent: flag(messages.length + check.linkTests.length === 0),
    // To Ninja, -j0 means no limit.
    _own_jobs: jobs === Infinity ? "0" : jobs?.toString(),
    _keeps_going: flag(keepsGoing),
    _has_tasks: flag(hasTasks),
    _has_several_goals: flag(hasSeveralGoals),
  };
  return Object.entries(values)
    .flatMap(([name, value]) => (value ? `${name}=${shellWord(value)}\n` : []))
    .join("");
}

function exportLines(phases: Phase[]): string[] {
  return phases.flatMap(({ name, shellExports }) =>
    shellExports.map(
      (argv) => `[ "$1" != ${name} ] || { (keep_environment && ${withProgram("exec", argv)}); echo "$?"; }`,
    ),
  );
}

export function stageScriptText(script: StageScript): string {
  const { folder, identity, kept, check, messages, remaking, phases, makeArguments } = script;
  const says = messages.map(
    ({ stream, text }) => `printf '%s\\n' ${shellWord(text)}${stream === "stderr" ? " >&2" : ""}`,
  );
  const exports = exportLines(phases);
  const newerTests = inPieces("has_one_since_start", remaking.makefiles).map((test) => `${test} && return`);
  const toMake = ['cd "${_origin-.}" || exit', "keep_environment", commandLine("run_make", makeArguments)];
  const sections = [
    settings(script),
    ...(identity === undefined ? topFunctions(script) : [allOf("fits_call", callTests(identity, script))]),
    shellFunction("enter_folder", [commandLine("go_to", [folder.given, folder.real])]),
    shellFunction("keep_environment", environmentLines(kept)),
    check.linkTests.length > 0 && allOf("links_hold", check.linkTests),
    check.ownLinkTests.length > 0 && allOf("own_links_hold", check.ownLinkTests),
    remaking.phases.length > 0 && shellFunction("has_newer_makefile", newerTests),
    says.length > 0 && shellFunction("say_messages", says),
    exports.length > 0 && shellFunction("print_shell_exports", exports),
    phases.length === 0 && shellFunction("hand_to_make", toMake),
  ];
  return sections.filter(Boolean).join("\n");
}
