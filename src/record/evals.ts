// `$(eval)` as statements. Each way of compiling it is tried in turn, the most readable first.
import { SYNTAX } from "../../templates/typescript/parts/templates/assumptions.ts";
import { trim } from "../../templates/typescript/text/words.ts";
import { refusal } from "../diagnostics/diagnostic.ts";
import { siteOf } from "../evaluate/expand.ts";
import type { Case, FunctionDeclaration, Statement, Value } from "../ir/program.ts";
import { apply, isApply, local, outline, shapeOf, variable } from "../ir/values.ts";
import { statementsOf } from "../ir/walk.ts";
import type { Expression, FunctionCall } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { splitLines } from "../syntax/source.ts";
import { assigns, bodyOf, mayHold, nameIn, reaches } from "./contents.ts";
import { isData } from "./data.ts";
import { CannotStage, hasHoles, withoutHoles } from "./holes.ts";
import type { Definition } from "./knowledge.ts";
import { lower, lowerText } from "./lower.ts";
import { NOTHING_BOUND, type Recorder, type Scope } from "./recorder.ts";
import { callFrame, Stage, type Frame } from "./stage.ts";

/** A template is compiled anew for each `$(eval)` of it. Far beyond this, neither that nor the runner would be of use. */
const MOST_TEMPLATE_LINES = 250_000;

function tooManyTemplates({ at }: Scope): Error {
  return refusal(
    `the templates of $(eval) come to more than ${MOST_TEMPLATE_LINES} lines, which is too much for a runner`,
    at,
    "Convert to build.ninja, which keeps the makefile.",
  );
}

export function recordEval(recorder: Recorder, call: FunctionCall, outer: Scope): Statement[] {
  const scope: Scope = { at: outer.at, bound: outer.bound, place: "command", site: siteOf(call, outer.at) };
  const text = call.args[0] ?? "";
  const ways = [
    () => asFunctionCall(recorder, text, scope, false),
    () => inPlace(recorder, text, scope, false),
    () => asFunctionCall(recorder, text, scope, true),
    () => inPlace(recorder, text, scope, true),
  ];
  for (const way of recorder.trace.irregularSites.has(scope.site ?? "") ? [] : ways) {
    try {
      return recorder.attempt(way);
    } catch (problem) {
      if (!(problem instanceof CannotStage)) throw problem;
    }
  }
  return [{ kind: "invoke", name: asSeen(recorder, scope).name, args: [lower(recorder, text, scope)] }];
}

function inPlace(recorder: Recorder, text: Expression, scope: Scope, reexpand: boolean): Statement[] {
  const out: Statement[] = [];
  const stage = new Stage(recorder, scope, reexpand);
  const key = `${scope.site} in place`;
  if (recorder.openTemplates.has(key) || recorder.openTemplates.size > 20) throw new CannotStage();
  whileOpen(recorder, key, undefined, () => compile(recorder, stage, text, stage.frameFor(out), scope, out));
  return out;
}

function whileOpen(
  recorder: Recorder,
  key: string,
  declaration: FunctionDeclaration | undefined,
  work: () => void,
): void {
  recorder.openTemplates.set(key, declaration);
  try {
    work();
  } finally {
    recorder.openTemplates.delete(key);
  }
}

/** Expands to text with holes, reads that, and makes sure that the texts seen at conversion fit it. */
function compile(
  recorder: Recorder,
  stage: Stage,
  text: Expression,
  frame: Frame,
  scope: Scope,
  out: Statement[],
): void {
  const drafts: string[] = [];
  stage.expand(text, frame, { text: "", out, reusable: new Map() }, (draft) => {
    const lines = splitLines(draft.text);
    const onlyHoles =
      hasHoles(draft.text) &&
      /^\s*(export\s*)?$/.test(withoutHoles(draft.text)) &&
      !recorder.holes.in(draft.text).some((hole) => hole.loop);
    if (onlyHoles) throw new CannotStage();
    drafts.push(draft.text);
    recorder.templateLines += lines.length;
    if (recorder.templateLines > MOST_TEMPLATE_LINES) throw tooManyTemplates(scope);
    recorder.passes.readLines(recorder, lines, scope, draft.out);
  });
  const seen = [...(recorder.trace.texts.get(scope.site ?? "") ?? [])];
  const fitters = drafts.map((draft) => fitter(recorder, draft));
  if (!seen.every((one) => fitters.some((fits) => fits(one))) || changesItsOwnInput(recorder, stage.late, out, seen))
    throw new CannotStage();
  stage.addChecks();
}

function count(text: string, mark: string): number {
  let found = 0;
  for (let at = text.indexOf(mark); at >= 0; at = text.indexOf(mark, at + 1)) found++;
  return found;
}

/** Makes a test of whether a text could be the draft with its holes filled by plain values. */
function fitter(recorder: Recorder, draft: string): (text: string) => boolean {
  if (recorder.holes.in(draft).some((hole) => hole.loop)) return () => true;
  const lines = draft.split("\n").map((line) => {
    const holes = recorder.holes.in(line);
    const forbids = (mark: string): boolean =>
      holes.every(({ places }) => [...places].some((place) => place === "blank" || SYNTAX[place].test(mark)));
    const blank = holes.length > 0 && holes.every(({ places }) => places.has("blank"));
    const written = withoutHoles(line);
    return {
      blank,
      written,
      counts: [..."$#:;=,()"].filter(forbids).map((mark): [string, number] => [mark, count(written, mark)]),
    };
  });
  return (text) => {
    const actual = text.split("\n");
    const fits = ({ blank, written, counts }: (typeof lines)[number], line = ""): boolean =>
      blank ? trim(line) === trim(written) : counts.every(([mark, expected]) => count(line, mark) === expected);
    return actual.length === lines.length && lines.every((line, index) => fits(line, actual[index]));
  };
}

/**
 * make expands all turns of a loop before it reads any, which a compiled loop only matches if no turn sets what a later
 * one reads. Where a computed name could be such a variable and was not at conversion, that becomes an assumption.
 */
function changesItsOwnInput(recorder: Recorder, late: Expression[], out: Statement[], seen: string[]): boolean {
  const read = new Set<string>();
  const shapes: string[] = [];
  const note = (node: Expression): boolean => {
    const name = typeof node === "string" || node.kind !== "reference" ? "1" : nameIn(node);
    if (name === undefined && typeof node !== "string" && node.kind === "reference")
      shapes.push(writtenPart(node.name));
    else if (name && !/^\d+$/.test(name)) read.add(name);
    return false;
  };
  for (const expression of late) reaches(recorder, expression, note);
  if (late.some((expression) => assigns(recorder, expression))) return true;
  const overlaps = (one: string, other: string): boolean => {
    const [start = "", ...rest] = one.split("\0");
    const [otherStart = "", ...otherRest] = other.split("\0");
    const end = rest.at(-1) ?? start;
    const otherEnd = otherRest.at(-1) ?? otherStart;
    return (
      (start.startsWith(otherStart) || otherStart.startsWith(start)) &&
      (end.endsWith(otherEnd) || otherEnd.endsWith(end))
    );
  };
  return (late.length === 0 ? [] : statementsOf(out, "assign")).some((assign) => {
    if (assign.owners !== undefined) return false;
    const written = outline(isApply(assign.name, "trim") ? (assign.name.args[0] ?? "") : assign.name);
    const risks = [...read].filter((name) => shapeOf(assign.name).test(name) && overlaps(written, name));
    const happens = (name: string): boolean =>
      typeof assign.name === "string" ||
      seen.some((text) => new RegExp(`^\\s*${RegExp.escape(name)}\\s*[:+?!]*=`, "m").test(text));
    if (risks.some(happens) || shapes.some((shape) => overlaps(written, shape))) return true;
    if (risks.length > 0) assign.name = apply("otherThan", assign.name, risks.join(" "), assign.at);
    return false;
  });
}

function writtenPart(name: Expression): string {
  return typeof name === "string"
    ? withoutHoles(name, "\0")
    : name.kind === "sequence"
      ? name.parts.map(writtenPart).join("")
      : "\0";
}

/** `$(eval $(call template,…))` and `$(eval $(template))` become a call of a function. */
function asFunctionCall(recorder: Recorder, text: Expression, scope: Scope, reexpand: boolean): Statement[] {
  const isCall = typeof text !== "string" && text.kind === "call" && text.name === "call";
  const name = typeof text !== "string" && (isCall || text.kind === "reference") ? nameIn(text) : undefined;
  if (
    name === undefined ||
    scope.bound.has(name) ||
    (typeof text !== "string" && text.kind === "reference" && text.name !== name)
  )
    throw new CannotStage();
  const written = isCall ? text.args.slice(1) : [];
  if (!reexpand && written.some((arg) => mayHold(recorder, arg, /[$\n]/))) throw new CannotStage();
  const args = written.map((arg) => lower(recorder, arg, scope));
  const hints = written.map((arg, index) => parameterHint(arg) ?? `arg${index + 1}`);
  const out: Statement[] = [];
  const stage = new Stage(recorder, scope);
  const invoke = (definition: Definition, target: Statement[]): void => {
    const declaration = declareTemplate(
      recorder,
      name,
      definition,
      isCall ? { hints, args } : undefined,
      scope,
      reexpand,
    );
    target.push({ kind: "invoke", name: declaration.name, args });
  };
  const found = stage.inline(
    name,
    { bound: new Map(), at: scope.at },
    { text: "", out, reusable: new Map() },
    (definition, draft) => invoke(definition, draft.out),
    () => {},
  );
  if (!found) throw new CannotStage();
  return out;
}

function parameterHint(arg: Expression): string | undefined {
  const name = typeof arg !== "string" && arg.kind === "reference" ? nameIn(arg) : undefined;
  return name && /^[A-Za-z_]/.test(name) ? name : undefined;
}

function declareTemplate(
  recorder: Recorder,
  name: string,
  definition: Definition,
  call: { hints: string[]; args: Value[] } | undefined,
  outer: Scope,
  reexpand: boolean,
): FunctionDeclaration {
  const key = `${name} ${describe(definition.at)} ${call?.hints.length}`;
  const running = recorder.openTemplates.get(key);
  if (running) return running;
  const parameters = (call?.hints ?? []).map((hint) => recorder.fresh(hint));
  const declaration: FunctionDeclaration = {
    kind: "function",
    name: recorder.fresh(name),
    parameters,
    body: [],
    template: name,
  };
  const scope = { ...outer, bound: NOTHING_BOUND };
  const stage = new Stage(recorder, { ...scope, at: definition.at }, reexpand);
  const marks = parameters.map((parameter) => stage.localHole(parameter, declaration.body, false));
  const outside: Frame = { bound: new Map(), at: definition.at };
  const frame = call ? callFrame(outside, name, marks, bodyOf(definition)) : outside;
  whileOpen(recorder, key, declaration, () =>
    compile(recorder, stage, bodyOf(definition), frame, scope, declaration.body),
  );
  const breaks = (arg: Value, index: number): boolean =>
    typeof arg === "string" &&
    recorder.holes
      .in(marks[index] ?? "")
      .some(({ places }) => [...places].some((place) => (place === "blank" ? trim(arg) : SYNTAX[place].test(arg))));
  if (call?.args.some(breaks)) throw new CannotStage();
  recorder.functions.push(declaration);
  return declaration;
}

/** The last resort: a function that knows the texts seen at conversion, and reads any other as data. */
function asSeen(recorder: Recorder, outer: Scope): FunctionDeclaration {
  const site = outer.site ?? "";
  const known = recorder.siteFunctions.get(site);
  if (known) return known;
  const parameter = recorder.fresh("text");
  const cases: Case[] = [];
  const body: Statement[] = [{ kind: "evaluate", text: local(parameter), cases, at: describe(outer.at) }];
  const declaration: FunctionDeclaration = {
    kind: "function",
    name: recorder.fresh(`eval at line ${outer.at.line}`),
    parameters: [parameter],
    body,
  };
  recorder.siteFunctions.set(site, declaration);
  recorder.functions.push(declaration);
  const seen = [...(recorder.trace.texts.get(site) ?? [])].filter((text) => !isData(splitLines(text)));
  // The folder of the conversion must not be written into the output.
  const here = recorder.holes.mark({ value: variable("CURDIR"), places: new Set(), word: true });
  const { folder } = recorder.evaluator.place;
  for (const text of seen.map((one) => (folder === "/" ? one : one.replaceAll(folder, here)))) {
    const statements: Statement[] = [];
    recorder.knowledge.maybe(() =>
      recorder.passes.readLines(recorder, splitLines(text), { ...outer, bound: NOTHING_BOUND }, statements),
    );
    cases.push({ key: lowerText(recorder, text), body: statements });
  }
  return declaration;
}
