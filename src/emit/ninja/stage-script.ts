// A stage's script: what it was converted from, and how to run it. templates/ninja/library/stages.sh loads it.
import type { Environment, Graph } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import { environmentLines, isShellName } from "./environment.ts";
import { commandLine, inPieces, type Inputs } from "./inputs.ts";

/** A shell gives these values of its own, so it cannot tell whether they came from the environment. */
const SET_BY_SHELLS =
  /^(_[a-z_]*|BASH\w*|COLUMNS|E?UID|GROUPS|HOST(NAME|TYPE)|IFS|LINE(NO|S)|MACHTYPE|MK2TS_\w+|OLDPWD|OPT\w\w\w|OSTYPE|PPID|PS\d|RANDOM|SECONDS|SHELL(OPTS)?|SHLVL)$/;

export interface StageScript {
  /** The call's folder, as it was given and without links. */
  folder: { given: string; real: string };
  /** The call, as `run_stage` spells it. The top Ninja file has none. */
  identity?: string | undefined;
  environment: Environment;
  /** Only for the top Ninja file: the goals of the conversion, and whether it cannot make them itself. */
  top?: { goals: string[]; isStaged: boolean } | undefined;
  kept: Environment;
  inputs: Inputs;
  messages: Graph["messages"];
  /** The phases that remake makefiles, and the makefiles. */
  remaking: { phases: string[]; makefiles: string[] };
  /** Without any, the call goes to make with `makeArguments`. */
  phases: string[];
  makeArguments: string[];
  jobs: number | undefined;
  keepsGoing: boolean;
  hasTasks: boolean;
  hasSeveralGoals: boolean;
}

function shellFunction(name: string, lines: string[]): string {
  const body = lines.length > 0 ? lines : [":"];
  return `${name}() {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
}

function allOf(name: string, commands: string[]): string {
  return shellFunction(
    name,
    commands.map((command) => `${command} || return 1`),
  );
}

/** These differ from one command to the next. */
const FLEETING = /^(_|OLDPWD|SHLVL|MK2TS_\w+)$/;
/** The top Ninja file does not take on the flags of a make that starts it. */
const FROM_MAKE = /^(GNUMAKEFLAGS|MAKE[A-Z_]*|MFLAGS)$/;

function presentIn(environment: Environment): [string, string][] {
  const entries = Object.entries(environment).filter(([name]) => isShellName(name) && !FLEETING.test(name));
  return entries.filter((entry): entry is [string, string] => entry[1] !== null);
}

function absenceTest(environment: Environment, { except }: { except?: RegExp } = {}): string {
  const absent = Object.keys(environment).filter((name) => environment[name] === null && isShellName(name));
  const tested = absent.filter((name) => !SET_BY_SHELLS.test(name) && !except?.test(name));
  return `[ -z "${tested.map((name) => `\${${name}+1}`).join("")}" ]`;
}

function callTests(identity: string, environment: Environment): string[] {
  const sameValues = presentIn(environment).map(
    ([name, value]) => `[ "\${${name}+=}\${${name}-}" = ${shellWord(`=${value}`)} ]`,
  );
  return [`[ "$_call" = ${shellWord(identity)} ]`, absenceTest(environment), ...sameValues];
}

/** A variable that the conversion lacked makes a run another call. One that it had keeps its value, and says so. */
function topFunctions({ environment, kept }: StageScript): string[] {
  const notes = presentIn(kept)
    .filter(([name]) => name !== "PATH")
    .map(([name, value]) => `[ -z "\${${name}+1}" ] || [ "$${name}" = ${shellWord(value)} ] || say_kept ${name}`);
  return [
    shellFunction("fits_environment", [absenceTest(environment, { except: FROM_MAKE })]),
    shellFunction("say_what_is_kept", notes),
  ];
}

function settings(script: StageScript): string {
  const { top, inputs, remaking, phases, jobs, keepsGoing, hasTasks, hasSeveralGoals } = script;
  const values = {
    _own_goals: top?.goals.map((goal) => `${goal}\n`).join(""),
    _is_staged: top?.isStaged ? "1" : "",
    _has_effects: inputs.effects.length > 0 ? "1" : "",
    _remade: remaking.phases.join(" "),
    _phases: phases.join(" "),
    // To Ninja, -j0 means no limit.
    _own_jobs: jobs === Infinity ? "0" : jobs?.toString(),
    _keeps_going: keepsGoing ? "1" : "",
    _has_tasks: hasTasks ? "1" : "",
    _has_several_goals: hasSeveralGoals ? "1" : "",
  };
  return Object.entries(values)
    .flatMap(([name, value]) => (value ? `${name}=${shellWord(value)}\n` : []))
    .join("");
}

export function stageScriptText(script: StageScript): string {
  const { folder, identity, environment, kept, inputs, messages, remaking, phases, makeArguments } = script;
  const says = messages.map(
    ({ stream, text }) => `printf '%s\\n' ${shellWord(text)}${stream === "stderr" ? " >&2" : ""}`,
  );
  const newerTests = inPieces("has_one_since_start", remaking.makefiles).map((test) => `${test} && return`);
  const toMake = ['cd "${_origin-.}" || exit', "keep_environment", commandLine("run_make", makeArguments)];
  const sections = [
    settings(script),
    ...(identity === undefined ? topFunctions(script) : [allOf("fits_call", callTests(identity, environment))]),
    shellFunction("enter_folder", [commandLine("go_to", [folder.given, folder.real])]),
    shellFunction("keep_environment", environmentLines(kept)),
    shellFunction("snapshot", inputs.snapshot),
    allOf("tests_hold", inputs.tests),
    inputs.effects.length > 0 && allOf("repeat_effects", inputs.effects),
    remaking.phases.length > 0 && shellFunction("has_newer_makefile", newerTests),
    says.length > 0 && shellFunction("say_messages", says),
    phases.length === 0 && shellFunction("hand_to_make", toMake),
  ];
  return sections.filter(Boolean).join("\n");
}
