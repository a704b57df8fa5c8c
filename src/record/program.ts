// Records the Program of makefiles that were just evaluated.
import type { Settings } from "../../templates/typescript/command-line/settings.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { Flow } from "../ir/flow.ts";
import { outsideUses, type OutsideUses } from "../ir/outside-uses.ts";
import { describeFromCommands, moveDescriptions } from "../ir/passes/descriptions.ts";
import { dropUnusedFunctions, placeFunctions } from "../ir/passes/functions.ts";
import { inputsWithoutDefault } from "../ir/passes/inputs.ts";
import { keptLines } from "../ir/passes/kept-lines.ts";
import { mergeDescribingRules, mergePhony } from "../ir/passes/tasks.ts";
import { settleTemplates } from "../ir/passes/templates.ts";
import {
  dropEmptyStatements,
  dropSources,
  inlineConstants,
  localiseLoops,
  markMultilineCommands,
} from "../ir/passes/tidy.ts";
import type { Program, Statement } from "../ir/program.ts";
import { perform } from "../ir/values.ts";
import { splitLines } from "../syntax/source.ts";
import { recordEval } from "./evals.ts";
import { recordFile } from "./includes.ts";
import { readLines } from "./lines.ts";
import { NOTHING_BOUND, Recorder, type IncludeKind, type IncludePolicy, type Scope } from "./recorder.ts";
import type { Trace } from "./trace.ts";

const LARGE = 200;

export interface Recording {
  program: Program;
  /** Which way each included file went. */
  includes: Map<string, IncludeKind>;
  uses: OutsideUses;
  /** Those of all makefiles that were read. */
  texts: string[];
}

export function createRecorder(evaluator: Evaluator, trace: Trace, policy: IncludePolicy): Recorder {
  return new Recorder(evaluator, trace, policy, { readLines, recordEval });
}

/** Whether one of make's own rules could make a file that the makefile names. */
function mayUseBuiltInRules({ engine: { run, rules, targets } }: Evaluator): boolean {
  if (run.options.noBuiltInRules) return false;
  const hasOwnRecipe = ({ declarations }: Target): boolean => declarations.some(({ recipe }) => recipe.length > 0);
  const sources = rules.builtInSources();
  return [...targets.byName.values()].some((one) => !one.phony && !hasOwnRecipe(one) && sources.sourceOf(one.name));
}

function findUses(
  { engine, place }: Evaluator,
  { body, flow, makefiles }: { body: Statement[]; flow: Flow; makefiles: string[] },
): OutsideUses {
  const given = new Map([
    ["MAKE", "make"],
    ["MAKE_COMMAND", "make"],
    ["SHELL", "sh"],
    ["CURDIR", place.folder],
    ["PWD", place.folder],
    ["MAKEFILE_LIST", makefiles.join(" ")],
  ]);
  const currentValue = (name: string): string | undefined => {
    const [value, more] = engine.variables.globals.get(name)?.parts ?? [];
    return typeof value === "string" && more === undefined ? value : undefined;
  };
  return outsideUses(body, { flow, given, currentValue, glob: (pattern) => engine.files.glob(pattern) });
}

/** `kept` are the assignments of the command line that the runner keeps. */
export function recordProgram(recorder: Recorder, kept: string[]): Recording {
  const { evaluator } = recorder;
  const { invocation, sources } = evaluator;
  const targets = evaluator.engine.targets.byName;
  const top: Scope = { at: { file: "--eval", line: 0 }, bound: NOTHING_BOUND, place: "names" };
  const recorded: Statement[] = [];
  const { progress } = evaluator.place;
  progress?.begin(() => `Converting ${recorder.openFiles.at(-1) ?? invocation.makefiles.join(" ")}`);
  recorder.mode.oneShell = !!targets.get(".ONESHELL")?.declarations.length;
  for (const text of invocation.evals) readLines(recorder, splitLines(text), top, recorded);
  for (const [index, name] of invocation.makefiles.entries()) {
    if (index > 0) recorded.push({ kind: "gap" }, perform("inlined", name));
    recordFile(recorder, name, top, recorded);
  }
  recorder.finishDeferred();

  progress?.announce(`Analysing ${invocation.makefiles.join(" ")}`);
  const body = finishStatements(recorder, recorded);
  describeFromCommands(body);
  const flow = new Flow(body);
  markMultilineCommands(body, flow);

  const textsOf = (names: string[]): [string, string][] =>
    names.map((name) => [name, (sources.byName.get(name) ?? sources.load(name))?.text ?? ""]);
  const filesOf = (wanted: IncludeKind): [string, string][] =>
    textsOf([...recorder.includes].filter(([, kind]) => kind === wanted).map(([name]) => name));
  const isRemade = (name: string): boolean => !!targets.get(name)?.recipe && targets.get(name)?.needs.length !== 0;
  const remade = invocation.makefiles.filter(isRemade);
  const orNothing = (entries: [string, string][]): Record<string, string> | undefined =>
    entries.length > 0 ? Object.fromEntries(entries) : undefined;
  const args = [...invocation.flags, ...kept];
  const converted = new Map([...textsOf(invocation.makefiles), ...filesOf("inlined")]);
  const uses = findUses(evaluator, { body, flow, makefiles: [...converted.keys()] });
  const settings: Settings = {
    makefile: invocation.makefiles.join(" "),
    args: args.length > 0 ? args : undefined,
    includeDirs: invocation.includeDirs.length > 0 ? invocation.includeDirs : undefined,
    inputs: inputsWithoutDefault(body).join(" ") || undefined,
    inlined: orNothing([...textsOf(remade), ...filesOf("inlined")]),
    generated: orNothing(filesOf("generated")),
    ...keptLines(body, { flow, commands: uses.commands, folder: evaluator.place.folder }, converted),
  };
  return {
    program: {
      body,
      settings,
      remakesItself: remade.length > 0,
      usesPatterns: evaluator.parts.patternRules.hasOwn() || mayUseBuiltInRules(evaluator),
      isLarge: targets.size > LARGE,
    },
    includes: recorder.includes,
    uses,
    texts: [...sources.byName.values()].map(({ text }) => text),
  };
}

export function finishStatements(recorder: Recorder, recorded: Statement[]): Statement[] {
  const placed = placeFunctions(recorded, recorder.functions);
  settleTemplates(placed);
  const body = dropUnusedFunctions(placed);
  for (const pass of [
    dropSources,
    localiseLoops,
    moveDescriptions,
    mergePhony,
    mergeDescribingRules,
    inlineConstants,
    dropEmptyStatements,
  ])
    pass(body);
  return body;
}
