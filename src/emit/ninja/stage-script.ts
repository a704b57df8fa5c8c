// A stage's script: what it was converted from, and how to run it. templates/ninja/library/stages.sh loads it.
import type { Environment, Graph } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import { environmentLines, isShellName } from "./environment.ts";
import { inPieces, type Inputs } from "./inputs.ts";

/** A shell gives these values of its own, so it cannot tell whether they came from the environment. */
const SET_BY_SHELLS =
  /^(_[a-z_]*|BASH\w*|COLUMNS|E?UID|GROUPS|HOST(NAME|TYPE)|IFS|LINE(NO|S)|MACHTYPE|MK2TS_\w+|OLDPWD|OPT\w\w\w|OSTYPE|PPID|PS\d|RANDOM|SECONDS|SHELL(OPTS)?|SHLVL)$/;

export interface StageScript {
  /** The call's folder, as it was given and without links. */
  folder: { given: string; real: string };
  /** What tells this stage from others. The top Ninja file has none. */
  identity?: { call: string; environment: Environment } | undefined;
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

function identityTests({ call, environment }: NonNullable<StageScript["identity"]>): string[] {
  const tested = Object.entries(environment).filter(([name]) => isShellName(name));
  const absent = tested.filter(([name, value]) => value === null && !SET_BY_SHELLS.test(name));
  const present = tested.filter(([name, value]) => value !== null && !/^(_|OLDPWD|SHLVL|MK2TS_\w+)$/.test(name));
  return [
    `[ "$_call" = ${shellWord(call)} ]`,
    `[ -z "${absent.map(([name]) => `\${${name}+1}`).join("")}" ]`,
    ...present.map(([name, value]) => `[ "\${${name}+=}\${${name}-}" = ${shellWord(`=${value}`)} ]`),
  ];
}

function settings({ top, inputs, remaking, phases, jobs, keepsGoing }: StageScript): string {
  const values = {
    _own_goals: top?.goals.map((goal) => `${goal}\n`).join(""),
    _is_staged: top?.isStaged ? "1" : "",
    _has_effects: inputs.effects.length > 0 ? "1" : "",
    _remade: remaking.phases.join(" "),
    _phases: phases.join(" "),
    // To Ninja, -j0 means no limit.
    _own_jobs: jobs === Infinity ? "0" : jobs?.toString(),
    _keeps_going: keepsGoing ? "1" : "",
  };
  return Object.entries(values)
    .flatMap(([name, value]) => (value ? `${name}=${shellWord(value)}\n` : []))
    .join("");
}

export function stageScriptText(script: StageScript): string {
  const { folder, identity, kept, inputs, messages, remaking, phases, makeArguments } = script;
  const says = messages.map(
    ({ stream, text }) => `printf '%s\\n' ${shellWord(text)}${stream === "stderr" ? " >&2" : ""}`,
  );
  const newerTests = inPieces("has_one_since_start", remaking.makefiles).map((test) => `${test} && return`);
  const toMake = [
    'cd "${_origin-.}" || exit',
    "keep_environment",
    ["run_make", ...makeArguments.map(shellWord)].join(" "),
  ];
  const sections = [
    settings(script),
    identity && allOf("fits_call", identityTests(identity)),
    shellFunction("enter_folder", inPieces("go_to", [folder.given, folder.real])),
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
