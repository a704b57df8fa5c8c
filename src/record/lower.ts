// Expressions to values.
import { firstword, substitute } from "../../templates/typescript/text/functions.ts";
import { Stop } from "../../templates/typescript/text/stop.ts";
import { trim } from "../../templates/typescript/text/words.ts";
import { PURE_FUNCTIONS } from "../evaluate/functions.ts";
import type { Statement, Test, Value } from "../ir/program.ts";
import { apply, choice, concat, isApply, local, nonEmpty, outcome, partsOf, perform, variable } from "../ir/values.ts";
import {
  ARITY,
  parseArguments,
  parseExpression,
  tooFewArguments,
  type Expression,
  type FunctionCall,
} from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { CannotStage, hasHoles, type Hole, type Place } from "./holes.ts";
import { NOTHING_BOUND, type Recorder, type Scope } from "./recorder.ts";

const RUNTIME_NAMES = new Map([
  ["filter-out", "filterOut"],
  ["words", "wordCount"],
]);

export function lower(recorder: Recorder, expression: Expression, scope: Scope): Value {
  if (typeof expression === "string") return lowerText(recorder, expression, scope.place);
  switch (expression.kind) {
    case "sequence":
      return concat(...expression.parts.map((part) => lower(recorder, part, scope)));
    case "invalid":
      return apply("error", expression.message);
    case "reference":
      return lowerReference(lower(recorder, expression.name, inArgument(recorder, expression.name, scope)), scope);
    case "call":
      return lowerCall(recorder, expression, scope);
  }
}

export function lowerText(recorder: Recorder, text: string, place?: Place): Value {
  if (!hasHoles(text)) return text;
  const fill = (hole: Hole): Value => {
    if (hole.loop) throw new CannotStage();
    if (place) hole.places.add(hole.reexpanded ? "references" : place);
    return hole.reexpanded ? apply("reexpand", hole.value) : hole.value;
  };
  return concat(...recorder.holes.split(text).map((piece) => (typeof piece === "string" ? piece : fill(piece))));
}

/** Inside brackets a hole must suit both the brackets and the line that they are in. */
function inArgument(recorder: Recorder, expression: Expression, scope: Scope): Scope {
  for (const piece of piecesOf(expression)) if (typeof piece === "string") lowerText(recorder, piece, "argument");
  return scope.place === "names" || scope.place === "blank" || scope.place === "word"
    ? { ...scope, place: "value" }
    : scope;
}

function piecesOf(expression: Expression): Expression[] {
  return typeof expression !== "string" && expression.kind === "sequence" ? expression.parts : [expression];
}

/** Lowers text whose outer whitespace make drops while parsing, which for a hole must wait for the run. */
export function lowerTrimmed(
  recorder: Recorder,
  expression: Expression,
  scope: Scope,
  ends: "start" | "end" | "both",
): Value {
  const pieces = piecesOf(expression);
  const loose = (piece: Expression | undefined, at: number): boolean => {
    const edge = typeof piece === "string" ? recorder.holes.split(piece).at(at) : undefined;
    return typeof edge === "object" && !edge.word;
  };
  const start = ends !== "end" && loose(pieces[0], 0);
  const end = ends !== "start" && loose(pieces.at(-1), -1);
  const values = pieces.map((piece) => lower(recorder, piece, scope));
  if (start && end && values.length === 1) return apply("trim", values[0] ?? "");
  if (start) values[0] = apply("trimStart", values[0] ?? "");
  if (end) values.push(apply("trimEnd", values.pop() ?? ""));
  return concat(...values);
}

/** Splits a value at the first written `mark`. */
export function splitAt(value: Value, mark: RegExp): [Value, Value] | undefined {
  const parts = partsOf(value);
  const index = parts.findIndex((part) => typeof part === "string" && mark.test(part));
  const text = parts[index];
  if (typeof text !== "string") return undefined;
  const cut = text.search(mark);
  return [concat(...parts.slice(0, index), text.slice(0, cut)), concat(text.slice(cut + 1), ...parts.slice(index + 1))];
}

function lowerReference(reference: Value, scope: Scope): Value {
  const [name, change] = splitAt(reference, /:/) ?? [];
  const [from, to] = (change !== undefined && splitAt(change, /=/)) || [];
  if (name === undefined || from === undefined || to === undefined) return read(reference, scope);
  const text = read(name, scope);
  return [text, from, to].every((part) => typeof part === "string")
    ? substitute(text as string, from as string, to as string)
    : apply("substitute", text, from, to);
}

function read(name: Value, scope: Scope): Value {
  if (typeof name !== "string") return variable(name);
  const part = /^[@<^+?*%]([DF])$/.exec(name)?.[1];
  return (
    scope.bound.get(name) ??
    (part ? apply(part === "D" ? "dirname" : "notdir", read(name.charAt(0), scope)) : variable(name))
  );
}

export function toTest(condition: Value): Test {
  const name = isApply(condition, "value") ? condition.args[0] : undefined;
  return name === undefined ? nonEmpty(condition) : { kind: "set", negated: false, name };
}

function lowerCall(recorder: Recorder, call: FunctionCall, scope: Scope): Value {
  if (call.name === "eval")
    return { kind: "effect", body: recorder.knowledge.maybe(() => recorder.passes.recordEval(recorder, call, scope)) };
  const most = ARITY.get(call.name)?.[1] ?? 1;
  const argument = (index: number, bound = scope.bound): Value => {
    const expression = call.args[index] ?? "";
    const inner = { ...inArgument(recorder, index < most - 1 ? expression : "", scope), bound };
    const condition = call.name === "and" || call.name === "or" || (call.name === "if" && index === 0);
    return condition || index === 0
      ? lowerTrimmed(recorder, expression, inner, condition ? "both" : "start")
      : lower(recorder, expression, inner);
  };
  switch (call.name) {
    case "if": {
      const test = toTest(argument(0));
      const known = outcome(test);
      return known === undefined ? choice(test, argument(1), argument(2)) : argument(known ? 1 : 2);
    }
    case "and":
    case "or":
      return logic(
        call.name,
        call.args.map((_, index) => argument(index)),
      );
    case "foreach": {
      const written = argument(0);
      const name = typeof written === "string" ? firstword(written) : apply("firstword", written);
      const item = recorder.fresh(typeof name === "string" ? name : "item");
      const list = argument(1);
      const bound = typeof name === "string" ? new Map(scope.bound).set(name, local(item)) : NOTHING_BOUND;
      return { kind: "each", local: item, variable: name, list, body: argument(2, bound) };
    }
    case "let":
      return { kind: "let", names: argument(0), list: argument(1), body: argument(2, NOTHING_BOUND) };
    case "intcmp": {
      if (call.args.length === 2) return apply("sameNumber", argument(0), argument(1));
      const order = recorder.fresh("order");
      const is = (sign: string): Test => ({ kind: "equal", negated: false, left: local(order), right: sign });
      const list = apply("compare", argument(0), argument(1));
      return {
        kind: "each",
        local: order,
        list,
        body: choice(
          is("<"),
          argument(2),
          call.args.length === 5 ? choice(is("="), argument(3), argument(4)) : argument(3),
        ),
      };
    }
    case "call":
      return lowerVariableCall(
        recorder,
        call.args.map((_, index) => argument(index)),
        scope,
      );
    default:
      return applyFunction(
        call.name,
        call.args.map((_, index) => argument(index)),
        scope,
      );
  }
}

function logic(kind: "and" | "or", all: Value[]): Value {
  const decisive = all.findIndex((arg) => typeof arg === "string" && (arg === "") === (kind === "and"));
  const args = all
    .slice(0, decisive < 0 ? undefined : decisive + 1)
    .filter((arg, index, kept) => typeof arg !== "string" || index === kept.length - 1);
  return args.length === 1 ? (args[0] ?? "") : { kind, args };
}

function lowerVariableCall(recorder: Recorder, [written = "", ...args]: Value[], scope: Scope): Value {
  const name = typeof written === "string" ? trim(written) : written;
  const arity = typeof name === "string" && ARITY.get(name);
  if (!arity) return apply("call", name, ...args);
  if (args.length < arity[0]) return apply("error", tooFewArguments(name, args.length));
  if (args.length === 0) return "";
  if (name === "call") return lowerVariableCall(recorder, args, scope);
  if (!["if", "and", "or", "foreach", "let", "intcmp", "eval"].includes(name))
    return applyFunction(name, args.slice(0, arity[1]), scope);
  // These expand their arguments a second time.
  const texts = args.slice(0, arity[1]).map((arg) =>
    partsOf(arg)
      .map((part) =>
        typeof part === "string"
          ? part
          : recorder.holes.mark({ value: part, places: new Set(), reexpanded: name !== "eval" }),
      )
      .join(""),
  );
  return lowerCall(
    recorder,
    { kind: "call", name, args: name === "eval" ? texts : parseArguments(name, texts), source: texts.join(",") },
    scope,
  );
}

export function applyFunction(name: string, args: Value[], scope: Scope): Value {
  if (name === "guile") return apply("refuse", `${describe(scope.at)} uses $(guile), which is not supported`);
  const pure = PURE_FUNCTIONS.get(name);
  if (!pure || args.some((arg) => typeof arg !== "string")) return apply(RUNTIME_NAMES.get(name) ?? name, ...args);
  try {
    return pure(...(args as string[]));
  } catch (problem) {
    if (problem instanceof Stop) return apply("error", problem.message);
    throw problem;
  }
}

/** Lowers text that is expanded later. `store` may be called after the whole makefile is recorded. */
export function lowerLater(
  recorder: Recorder,
  text: string,
  scope: Scope,
  store: (lowerNow: (expression?: Expression) => Value) => void,
): void {
  const later = { ...scope, bound: NOTHING_BOUND };
  const work = (): void =>
    store((expression = parseExpression(text)) =>
      scope.place === "value" ? lowerTrimmed(recorder, expression, later, "start") : lower(recorder, expression, later),
    );
  if (!/\$[({](call\s+)?eval\b/.test(text)) return work();
  lowerText(recorder, text, scope.place);
  recorder.deferred.push(work);
}

/** A value that stands alone on a line, as statements. */
export function toStatements(value: Value, scope: Scope): Statement[] {
  if (typeof value === "string") return trim(value) ? [perform("error", "missing separator")] : [];
  switch (value.kind) {
    case "effect":
      return value.body;
    case "concat":
      if (value.parts.some((part) => typeof part === "string" && trim(part))) break;
      return value.parts.flatMap((part) => toStatements(part, scope));
    case "choice":
      return [{ kind: "if", test: value.test, yes: toStatements(value.yes, scope), no: toStatements(value.no, scope) }];
    case "each":
      return [
        {
          kind: "for",
          local: value.local,
          variable: value.variable,
          list: value.list,
          body: toStatements(value.body, scope),
        },
      ];
    case "apply":
      if (["info", "warning", "error", "refuse"].includes(value.name)) return [{ kind: "do", value }];
  }
  return [perform("expectBlank", value, describe(scope.at))];
}
