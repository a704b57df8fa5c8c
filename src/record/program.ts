// Records the Program of makefiles that were just evaluated.
import type { Settings } from "../../templates/typescript/host.ts";
import { targets } from "../../templates/typescript/rules.ts";
import type { Invocation } from "../evaluate/session.ts";
import { loadSource, sources } from "../evaluate/sources.ts";
import { Flow } from "../ir/flow.ts";
import { dropUnusedFunctions, placeFunctions } from "../ir/passes/functions.ts";
import { settableVariables } from "../ir/passes/inputs.ts";
import { keptLines } from "../ir/passes/kept-lines.ts";
import { settleTemplates } from "../ir/passes/templates.ts";
import {
  dropEmptyStatements,
  dropSources,
  inlineConstants,
  localiseLoops,
  markMultilineCommands,
  mergePhony,
} from "../ir/passes/tidy.ts";
import type { Program, Statement } from "../ir/program.ts";
import { perform } from "../ir/values.ts";
import { splitLines } from "../syntax/source.ts";
import { builtInsFor } from "./built-ins.ts";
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
}

export function createRecorder(trace: Trace, policy: IncludePolicy): Recorder {
  return new Recorder(trace, policy, { readLines, recordEval });
}

export function recordProgram(invocation: Invocation, trace: Trace, policy: IncludePolicy): Recording {
  const recorder = createRecorder(trace, policy);
  const top: Scope = { at: { file: "--eval", line: 0 }, bound: NOTHING_BOUND, place: "names" };
  const recorded: Statement[] = [];
  recorder.mode.oneShell = !!targets.get(".ONESHELL")?.declarations.length;
  for (const text of invocation.evals) readLines(recorder, splitLines(text), top, recorded);
  for (const [index, name] of invocation.makefiles.entries()) {
    if (index > 0) recorded.push({ kind: "gap" }, perform("inlined", name));
    recordFile(recorder, name, top, recorded);
  }
  recorder.finishDeferred();

  const body = finishStatements(recorder, recorded);
  const builtIns = builtInsFor(recorder, body);
  dropSources([...builtIns, ...body]);
  const flow = new Flow(body);
  markMultilineCommands(body, flow);

  const textsOf = (names: string[]): [string, string][] =>
    names.map((name) => [name, (sources.get(name) ?? loadSource(name))?.text ?? ""]);
  const filesOf = (wanted: IncludeKind): [string, string][] =>
    textsOf([...recorder.includes].filter(([, kind]) => kind === wanted).map(([name]) => name));
  const isRemade = (name: string): boolean => !!targets.get(name)?.recipe && targets.get(name)?.needs.length !== 0;
  const remade = invocation.makefiles.filter(isRemade);
  const orNothing = (entries: [string, string][]): Record<string, string> | undefined =>
    entries.length > 0 ? Object.fromEntries(entries) : undefined;
  const args = [...invocation.flags, ...invocation.assignments];
  const settings: Settings = {
    makefile: invocation.makefiles.join(" "),
    args: args.length > 0 ? args : undefined,
    includeDirs: invocation.includeDirs.length > 0 ? invocation.includeDirs : undefined,
    inputs: settableVariables(body).join(" ") || undefined,
    inlined: orNothing([...textsOf(remade), ...filesOf("inlined")]),
    generated: orNothing(filesOf("generated")),
    keptLines: keptLines(body, flow, new Map([...textsOf(invocation.makefiles), ...filesOf("inlined")])),
  };
  return {
    program: { builtIns, body, settings, remakesItself: remade.length > 0, isLarge: targets.size > LARGE },
    includes: recorder.includes,
  };
}

export function finishStatements(recorder: Recorder, recorded: Statement[]): Statement[] {
  const placed = placeFunctions(recorded, recorder.functions);
  settleTemplates(placed);
  const body = dropUnusedFunctions(placed);
  for (const pass of [dropSources, localiseLoops, mergePhony, inlineConstants, dropEmptyStatements]) pass(body);
  return body;
}
