// A stage's script: which call it serves, and how to run it. templates/ninja/library/lookup.sh loads it.
import { DEFAULT_SUFFIXES } from "../../../templates/typescript/text/built-ins.ts";
import type { Graph } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import { notesOnKept, testsOfStage, testsOfTop, type SeenEnvironment } from "./environment-tests.ts";
import { environmentLines } from "./environment.ts";
import type { Repetitions } from "./repetitions.ts";
import { withProgram } from "./shell-exports.ts";
import { allOf, commandLine, inPieces, shellFunction } from "./shell-code.ts";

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

export interface StageScript extends SeenEnvironment {
  /** The call's folder, as it was given and without links. */
  folder: { given: string; real: string };
  /** The call, as `find_stage` spells it. The top Ninja file has none. */
  identity?: string | undefined;
  /** Only for the top Ninja file: the goals of the conversion, and whether it cannot make them itself. */
  top?: { goals: string[]; isStaged: boolean } | undefined;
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

function settingsTests({ hasSettings }: Check): string[] {
  return hasSettings ? ["lacks_new_settings"] : [];
}

function callFunction(identity: string, script: StageScript): string {
  const isSameCall = `[ "$_call" = ${shellWord(identity)} ]`;
  return allOf("fits_call", [isSameCall, ...testsOfStage(script), ...settingsTests(script.check)]);
}

function topFunctions(script: StageScript): string[] {
  return [
    allOf("fits_environment", [...testsOfTop(script), ...settingsTests(script.check)]),
    shellFunction("say_what_is_kept", notesOnKept(script.kept)),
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
    ...(identity === undefined ? topFunctions(script) : [callFunction(identity, script)]),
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
