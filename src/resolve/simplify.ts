// Expands as much of an expression as can be known before its recipe runs.
import { Stop } from "../../templates/typescript/text/stop.ts";
import { trim, words } from "../../templates/typescript/text/words.ts";
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import type { Evaluator, LazyText } from "../evaluate/evaluator.ts";
import { expand } from "../evaluate/expand.ts";
import { MUST_WAIT } from "../evaluate/vague-words.ts";
import { walkExpression, type Expression, type FunctionCall } from "../syntax/expression.ts";

export const MOST_INLINED = 12;
const MOST_UNROLLED = 100;

/** The result of `work`, or undefined if it must wait or fails. */
export function ifKnown<T>(evaluator: Evaluator, work: () => T): T | undefined {
  const { variables } = evaluator.engine;
  const before = { locals: new Map(variables.locals), callee: variables.callee, args: variables.args };
  try {
    return work();
  } catch (problem) {
    if (problem !== MUST_WAIT && !(problem instanceof Stop)) throw problem;
    evaluator.recover();
    Object.assign(variables, before);
    return undefined;
  }
}

/** `$(?F)` is as unknown as `$?`. */
export function isUnknown({ unknown }: Evaluator, name: string): boolean {
  if (unknown.has(name)) return true;
  return name.length === 2 && /^[@<^+?*][DF]$/.test(name) && unknown.has(name.charAt(0));
}

export function whileUnknown<T>({ unknown }: Evaluator, names: string[], work: () => T): T {
  const added = names.filter((name) => !unknown.has(name));
  for (const name of added) unknown.add(name);
  const result = work();
  for (const name of added) unknown.delete(name);
  return result;
}

/** A variable's text, with what a target's `+=` adds to. */
export function textOf(
  evaluator: Evaluator,
  name: string,
  variable: Variable,
): { source: string; expression: Expression } {
  const outer = evaluator.engine.variables.inheritedBy(name, variable);
  const own = variable.parts.map((part) =>
    typeof part === "string"
      ? { source: part.replaceAll("$", "$$$$"), expression: part }
      : { source: part.source ?? "", expression: (part as LazyText).expression() },
  );
  const all = outer?.parts.length ? [textOf(evaluator, name, outer), ...own] : own;
  const parts = all.flatMap(({ expression }, index) => (index > 0 ? [" ", expression] : [expression]));
  return { source: all.map(({ source }) => source).join(" "), expression: { kind: "sequence", parts } };
}

function hasEval(expression: Expression): boolean {
  let found = false;
  walkExpression(expression, (node) => {
    found ||= typeof node !== "string" && node.kind === "call" && node.name === "eval";
  });
  return found;
}

/** The variable of that name, if its text may stand in its place. */
function inlinable(evaluator: Evaluator, name: string, depth: number): Variable | undefined {
  return isUnknown(evaluator, name) || depth >= MOST_INLINED ? undefined : evaluator.engine.variables.find(name);
}

/** `depth` counts the variables whose text was put in on the way here. */
export function simplify(evaluator: Evaluator, expression: Expression, depth: number): Expression {
  if (typeof expression === "string" || expression.kind === "invalid") return expression;
  const known = ifKnown(evaluator, () => expand(evaluator, expression));
  if (known !== undefined) return known;
  if (expression.kind === "sequence")
    return { ...expression, parts: expression.parts.map((part) => simplify(evaluator, part, depth)) };
  if (expression.kind === "call") return simplifyCall(evaluator, expression, depth);
  const name = simplify(evaluator, expression.name, depth);
  const variable = typeof name === "string" && inlinable(evaluator, name, depth);
  if (!variable) return { ...expression, name };
  return simplify(evaluator, textOf(evaluator, name, variable).expression, depth + 1);
}

function simplifyCall(evaluator: Evaluator, call: FunctionCall, depth: number): Expression {
  const [first = "", second = "", third = ""] = call.args;
  const head = simplify(evaluator, first, depth);
  if (call.name === "if" && typeof head === "string") return simplify(evaluator, head ? second : third, depth);
  if ((call.name === "foreach" || call.name === "let") && typeof head === "string") {
    const list = simplify(evaluator, second, depth);
    const body = (): Expression => simplify(evaluator, third, depth);
    const unrolled = call.name === "foreach" && typeof list === "string" && unroll(evaluator, trim(head), list, body);
    if (unrolled && !hasEval(unrolled)) return unrolled;
    return { ...call, args: [head, list, whileUnknown(evaluator, words(head), body)] };
  }
  const args = [head, ...call.args.slice(1).map((arg) => simplify(evaluator, arg, depth))];
  const texts = args.filter((arg) => typeof arg === "string");
  const name = trim(texts[0] ?? "");
  const variable = call.name === "call" && texts.length === args.length && inlinable(evaluator, name, depth);
  if (!variable) return { ...call, args };
  const { variables } = evaluator.engine;
  const outer = { callee: variables.callee, args: variables.args };
  variables.callee = name;
  variables.args = [...texts.slice(1), ...outer.args.slice(texts.length - 1).fill("")];
  const inlined = simplify(evaluator, textOf(evaluator, name, variable).expression, depth + 1);
  Object.assign(variables, outer);
  return inlined;
}

function unroll(evaluator: Evaluator, name: string, list: string, body: () => Expression): Expression | undefined {
  if (words(list).length > MOST_UNROLLED || evaluator.unknown.has(name)) return undefined;
  // The loop must stay, to show that such a value depends on it.
  if ([...evaluator.computedOnce.values()].some(({ names }) => names.includes(name))) return undefined;
  const { variables } = evaluator.engine;
  const outer = new Map(variables.locals);
  const turns = words(list).flatMap((word, index) => {
    variables.locals.set(name, word);
    return [index > 0 ? " " : "", body()];
  });
  variables.locals = outer;
  return { kind: "sequence", parts: turns };
}
