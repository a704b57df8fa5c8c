// Expands as much of a recipe as can be known before it runs, and keeps the rest as code.
import { isStop } from "../../templates/typescript/host.ts";
import { trim, words } from "../../templates/typescript/text.ts";
import { find, frame, globals, nested, type Variable } from "../../templates/typescript/variables.ts";
import { context, recover, type LazyText } from "../evaluate/context.ts";
import { expand, expandVariable } from "../evaluate/expand.ts";
import { prefixOf } from "../evaluate/rules.ts";
import { collectReads, Flow, Names } from "../ir/flow.ts";
import type { DeferredRecipe } from "../ir/graph.ts";
import { markMultilineCommands } from "../ir/passes/tidy.ts";
import type { Assign, Command, Statement } from "../ir/program.ts";
import { rewriteBlock, walk, walkBlocks } from "../ir/walk.ts";
import { keyOf } from "../record/include-policy.ts";
import type { Definition } from "../record/knowledge.ts";
import { lower } from "../record/lower.ts";
import { createRecorder, finishStatements } from "../record/program.ts";
import { NOTHING_BOUND, type Scope } from "../record/recorder.ts";
import { Trace } from "../record/trace.ts";
import { walkExpression, type Expression, type FunctionCall } from "../syntax/expression.ts";
import type { RecipeLine } from "../syntax/recipe-line.ts";
import { sharedVariables } from "./shared-variables.ts";

/** Thrown by expansion on meeting something that only the recipe's run can know or do. */
export const MUST_WAIT = new Error("must wait for the recipe's run");

/** The variables whose value is not known now: `$?`, those that recipes set, and those of loops that must wait. */
export const unknown = new Set<string>();

const MOST_INLINED = 12;
const MOST_UNROLLED = 100;

/** The result of `work`, or undefined if it must wait or fails. */
export function ifKnown<T>(work: () => T): T | undefined {
  const [locals, { callee, args }] = [new Map(frame.locals), frame];
  try {
    return work();
  } catch (problem) {
    if (problem !== MUST_WAIT && !isStop(problem)) throw problem;
    recover();
    Object.assign(frame, { locals, callee, args });
    return undefined;
  }
}

function whileUnknown<T>(names: string[], work: () => T): T {
  const added = names.filter((name) => !unknown.has(name) && unknown.add(name));
  const result = work();
  for (const name of added) unknown.delete(name);
  return result;
}

/** A variable's text, with what a target's `+=` adds to. */
function textOf(name: string, variable: Variable): { source: string; expression: Expression } {
  const outer = variable.inherits
    ? find(name, nested.scopes.findIndex((scope) => scope.get(name) === variable) + 1)
    : undefined;
  const own = variable.parts.map((part) =>
    typeof part === "string"
      ? { source: part.replaceAll("$", "$$$$"), expression: part }
      : { source: part.source ?? "", expression: (part as LazyText).expression() },
  );
  const all = [...(outer?.parts.length ? [textOf(name, outer)] : []), ...own];
  return {
    source: all.map(({ source }) => source).join(" "),
    expression: {
      kind: "sequence",
      parts: all.flatMap(({ expression }, index) => (index > 0 ? [" ", expression] : [expression])),
    },
  };
}

function hasEval(expression: Expression): boolean {
  let found = false;
  walkExpression(
    expression,
    (node) => (found ||= typeof node !== "string" && node.kind === "call" && node.name === "eval"),
  );
  return found;
}

function simplify(expression: Expression, depth: number): Expression {
  if (typeof expression === "string" || expression.kind === "invalid") return expression;
  const known = ifKnown(() => expand(expression));
  if (known !== undefined) return known;
  if (expression.kind === "sequence")
    return { ...expression, parts: expression.parts.map((part) => simplify(part, depth)) };
  if (expression.kind === "call") return simplifyCall(expression, depth);
  const name = simplify(expression.name, depth);
  const variable = typeof name === "string" && !unknown.has(name) && depth < MOST_INLINED ? find(name) : undefined;
  return variable && typeof name === "string"
    ? simplify(textOf(name, variable).expression, depth + 1)
    : { ...expression, name };
}

function simplifyCall(call: FunctionCall, depth: number): Expression {
  const [first = "", second = "", third = ""] = call.args;
  const head = simplify(first, depth);
  if (call.name === "if" && typeof head === "string") return simplify(head ? second : third, depth);
  if ((call.name === "foreach" || call.name === "let") && typeof head === "string") {
    const list = simplify(second, depth);
    const unrolled =
      call.name === "foreach" &&
      typeof list === "string" &&
      words(list).length <= MOST_UNROLLED &&
      !unknown.has(trim(head))
        ? unroll(trim(head), list, third, depth)
        : undefined;
    return unrolled && !hasEval(unrolled)
      ? unrolled
      : { ...call, args: [head, list, whileUnknown(words(head), () => simplify(third, depth))] };
  }
  const args = [head, ...call.args.slice(1).map((arg) => simplify(arg, depth))];
  const texts = args.filter((arg) => typeof arg === "string");
  const name = trim(texts[0] ?? "");
  const variable =
    call.name === "call" && texts.length === args.length && depth < MOST_INLINED && !unknown.has(name)
      ? find(name)
      : undefined;
  if (!variable) return { ...call, args };
  const outer = { callee: frame.callee, args: frame.args };
  Object.assign(frame, { callee: name, args: [...texts.slice(1), ...outer.args.slice(texts.length - 1).fill("")] });
  const inlined = simplify(textOf(name, variable).expression, depth + 1);
  Object.assign(frame, outer);
  return inlined;
}

function unroll(name: string, list: string, body: Expression, depth: number): Expression {
  const outer = new Map(frame.locals);
  const turns = words(list).flatMap((word, index) => {
    frame.locals.set(name, word);
    return [index > 0 ? " " : "", simplify(body, depth)];
  });
  frame.locals = outer;
  return { kind: "sequence", parts: turns };
}

/** Call it inside the target's scope. `exported` are the variables whose value in the environment must wait too. */
export function deferRecipe(lines: RecipeLine[], exported: string[], oneShell: boolean): DeferredRecipe {
  const simplified = compileRecipe(lines, exported, oneShell, true);
  // If it sets variables whose names are worked out, no value that is known now is sure to hold.
  return simplified.sets?.includes("*") ? compileRecipe(lines, exported, oneShell, false) : simplified;
}

function compileRecipe(lines: RecipeLine[], exported: string[], oneShell: boolean, folds: boolean): DeferredRecipe {
  const recorder = createRecorder(new Trace(), { classify: () => "data", keyOf });
  const definitions = new Map<string, Definition | undefined>();
  const scope: Scope = { at: lines[0]?.at ?? context.at, bound: NOTHING_BOUND, place: "command" };
  recorder.knowledge.initial = (name) => {
    const variable = find(name);
    if (!definitions.has(name))
      definitions.set(
        name,
        variable && { text: textOf(name, variable).source, lazy: true, at: scope.at, inexact: unknown.has(name) },
      );
    return definitions.get(name);
  };
  const recipe = lines.map((line): Command => ({
    prefix: prefixOf(line, lines, oneShell),
    value: lower(recorder, folds ? simplify(line.value, 0) : line.value, { ...scope, at: line.at }),
  }));
  const steps: Statement = { kind: "steps", recipe };
  const [variables, reads, done] = [[] as Assign[], new Names(), new Set<string>()];
  for (const name of exported) reads.add(name);
  for (let count = -1; count !== done.size;) {
    count = done.size;
    recorder.finishDeferred();
    const code = [steps, ...variables, ...recorder.functions];
    const loops = Array.from({ length: 10 }, (_, index) => String(index));
    walk(code, collectReads(reads, true));
    walk(code, {
      statement: (one) => void (one.kind === "for" && typeof one.variable === "string" && loops.push(one.variable)),
      value: (one) =>
        void (
          typeof one !== "string" &&
          (one.kind === "each" || one.kind === "let") &&
          loops.push(...words(String(one.kind === "each" ? one.variable : one.names)))
        ),
    });
    const visible =
      reads.shapeless || reads.shapes.size > 0
        ? [...nested.scopes, globals].flatMap((one) => [...one.keys()])
        : reads.written;
    for (const name of [...visible].filter((one) => reads.mayHave(one) && !done.has(one) && done.add(one))) {
      const variable = find(name);
      if (
        !variable ||
        variable.origin === "automatic" ||
        name === ".VARIABLES" ||
        (variable.origin === "environment" && !reads.written.has(name))
      )
        continue;
      const mayFold = folds && !unknown.has(name);
      const known = mayFold ? whileUnknown(loops, () => ifKnown(() => expandVariable(name))) : undefined;
      const { source, expression } = textOf(name, variable);
      const value =
        known ??
        lower(recorder, folds ? whileUnknown(loops, () => simplify(expression, MOST_INLINED)) : expression, scope);
      const override = variable.origin === "command line" || variable.origin === "override";
      variables.push({
        kind: "assign",
        name,
        operator: variable.lazy ? "=" : ":=",
        value,
        eager: typeof value === "string" && (value !== "" || source === ""),
        source: variable.lazy ? source : undefined,
        override: override || undefined,
        export: exported.includes(name) || undefined,
        at: "",
      });
    }
  }
  const all = [...variables, steps, ...recorder.functions];
  walkBlocks(all, (block) => rewriteBlock(block, (statement) => (statement.kind === "relies" ? [] : statement)));
  const body = finishStatements(recorder, [...variables, steps]);
  markMultilineCommands(body, new Flow(body));
  return {
    setup: body.filter((statement) => statement !== steps),
    recipe,
    ...sharedVariables(body, variables, reads, unknown),
  };
}
