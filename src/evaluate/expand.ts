// Expands expressions exactly as make does.
import { compare, sameNumber } from "../../templates/typescript/parts/templates/numbers.ts";
import { firstword, substitute } from "../../templates/typescript/text/functions.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { trim, words } from "../../templates/typescript/text/words.ts";
import type { Text, Variable } from "../../templates/typescript/variables/variables.ts";
import { argumentsByCall, ARITY, parseExpression, type Expression, type FunctionCall } from "../syntax/expression.ts";
import { describe, type Position } from "../syntax/position.ts";
import type { Evaluator, LazyText } from "./evaluator.ts";
import { applyEffect, isAboutVariable, PURE_FUNCTIONS } from "./functions.ts";
import { checkDepth, checkLength } from "./limits.ts";

export function expand(evaluator: Evaluator, expression: Expression): string {
  if (typeof expression === "string") return expression;
  switch (expression.kind) {
    case "sequence": {
      let result = "";
      for (let i = 0; i < expression.parts.length; i++) result += expand(evaluator, expression.parts[i] ?? "");
      return checkLength(result);
    }
    case "reference":
      return expandReference(evaluator, expand(evaluator, expression.name));
    case "call":
      return expandCall(evaluator, expression);
    case "invalid":
      return stop(expression.message);
  }
}

/** A value that is parsed on its first use and expanded on each. */
export function lazyText(evaluator: Evaluator, source: string, at?: Position): Text {
  if (!source.includes("$")) return source;
  let parsed: Expression | undefined;
  const expression = (): Expression => (parsed ??= parseExpression(source));
  const text = (() => expand(evaluator, expression())) as LazyText;
  text.source = source;
  text.expression = expression;
  text.at = at;
  return text;
}

function expandReference(evaluator: Evaluator, reference: string): string {
  evaluator.vague?.requireExact(reference);
  const colon = reference.indexOf(":");
  const equals = colon < 0 ? -1 : reference.indexOf("=", colon);
  if (equals < 0) return expandVariable(evaluator, reference);
  const text = expandVariable(evaluator, reference.slice(0, colon));
  evaluator.vague?.requireExact(text);
  return substitute(text, reference.slice(colon + 1, equals), reference.slice(equals + 1));
}

export function expandVariable(evaluator: Evaluator, name: string): string {
  const { variables } = evaluator.engine;
  const { automatic, locals } = variables;
  evaluator.observer.read?.(name);
  if (automatic.target && name.length === 1 && !(locals.size > 0 && locals.has(name))) {
    if (name === "@") return automatic.target;
    if (name === "<") return automatic.input;
    if (name === "^") return automatic.inputs;
  }
  // As `$(^F)`, which would work on the marks as if they were names.
  if (evaluator.vague && /^[<^+?|][DF]$/.test(name)) evaluator.vague.requireExact(variables.get(name.charAt(0)));
  const variable = variables.find(name);
  if (!variable) return variables.get(name);
  const [first] = variable.parts;
  if (variable.parts.length === 1 && typeof first === "string" && !variable.inherits) return first;
  enter(evaluator, { kind: "variable", name }, variable);
  const result = variables.valueOf(name, variable);
  evaluator.trail.pop();
  return result;
}

function enter(evaluator: Evaluator, { kind, name }: { kind: "variable" | "call"; name: string }, of: Variable): void {
  const text = of.parts.find((part) => typeof part !== "string") as LazyText | undefined;
  if (text?.at && !evaluator.template && text.source.includes("\n")) evaluator.template = { name, at: text.at };
  evaluator.trail.push({ kind, name, at: text?.at });
  checkDepth(evaluator.trail.length);
}

function expandAll(evaluator: Evaluator, args: Expression[]): string[] {
  return args.map((arg) => expand(evaluator, arg));
}

function expandCall(evaluator: Evaluator, node: FunctionCall): string {
  const { args } = node;
  switch (node.name) {
    case "if":
      return expand(evaluator, args[expandCondition(evaluator, args[0] ?? "") ? 1 : 2] ?? "");
    case "and":
    case "or":
      return expandLogic(evaluator, node);
    case "foreach":
      return expandLoop(evaluator, args);
    case "call":
      return callByName(evaluator, expandAll(evaluator, args));
    case "let":
    case "intcmp":
      return expandChoice(evaluator, node);
    case "eval":
      return evaluate(evaluator, node);
    default:
      return applyFunction(evaluator, node.name, expandAll(evaluator, args));
  }
}

function expandCondition(evaluator: Evaluator, expression: Expression): string {
  const text = expand(evaluator, expression);
  evaluator.vague?.requireKnownEmptiness(text);
  return text;
}

function expandLogic(evaluator: Evaluator, { name, args }: FunctionCall): string {
  let result = "";
  for (const arg of args) {
    result = expandCondition(evaluator, arg);
    const decides = name === "and" ? result === "" : result !== "";
    if (decides) break;
  }
  return result;
}

function expandLoop(evaluator: Evaluator, [variable = "", list = "", body = ""]: Expression[]): string {
  const { variables } = evaluator.engine;
  const name = firstword(expand(evaluator, variable));
  const text = expand(evaluator, list);
  evaluator.vague?.requireExact(name + text);
  const items = words(text);
  const outer = variables.locals.get(name);
  let result = "";
  for (let i = 0; i < items.length; i++) {
    variables.locals.set(name, items[i] ?? "");
    const turn = expand(evaluator, body);
    result = checkLength(i === 0 ? turn : `${result} ${turn}`);
  }
  if (outer === undefined) variables.locals.delete(name);
  else variables.locals.set(name, outer);
  return result;
}

function expandChoice(evaluator: Evaluator, { name, args: [first = "", second = "", ...arms] }: FunctionCall): string {
  const left = expand(evaluator, first);
  const right = expand(evaluator, second);
  evaluator.vague?.requireExact(left + right);
  if (name === "let") return evaluator.parts.withWords(left, right, () => expand(evaluator, arms[0] ?? ""));
  if (arms.length === 0) return sameNumber(left, right);
  const [less = "", equal = "", greater = equal] = arms;
  return expand(evaluator, [less, equal, greater]["<=>".indexOf(compare(left, right))] ?? "");
}

function callByName(evaluator: Evaluator, args: string[]): string {
  const { engine } = evaluator;
  const name = trim(args.shift() ?? "");
  evaluator.vague?.requireExact(name);
  if (ARITY.has(name)) return callFunction(evaluator, name, args);
  evaluator.observer.read?.(name);
  const variable = engine.variables.find(name);
  if (!variable) return name && engine.variables.get(name);
  enter(evaluator, { kind: "call", name }, variable);
  const result = engine.variables.call(name, variable, args);
  evaluator.trail.pop();
  return result;
}

function callFunction(evaluator: Evaluator, name: string, given: string[]): string {
  const args = argumentsByCall(name, given);
  const source = given.slice(0, args.length).join(",");
  return args.length === 0 ? "" : expandCall(evaluator, { kind: "call", name, args, source });
}

/** Identifies an `$(eval)` across evaluation and recording. */
export function siteOf(node: FunctionCall, at: Position): string {
  return `${describe(at)}:${node.source}`;
}

function evaluate(evaluator: Evaluator, node: FunctionCall): string {
  evaluator.observer.effect?.("eval");
  const site = siteOf(node, evaluator.writtenAt());
  const outerSite = evaluator.site;
  evaluator.template = undefined;
  const text = expand(evaluator, node.args[0] ?? "");
  evaluator.observer.evaluated?.(site, text);
  evaluator.trail.push({ kind: "eval", text, at: evaluator.at, template: evaluator.template, line: 0 });
  checkDepth(evaluator.trail.length);
  evaluator.site = site;
  evaluator.readText(text);
  evaluator.site = outerSite;
  evaluator.trail.pop();
  return "";
}

function applyFunction(evaluator: Evaluator, name: string, args: string[]): string {
  const { observer } = evaluator;
  const [first = ""] = args;
  const pure = PURE_FUNCTIONS.get(name);
  const vagueResult = evaluator.vague?.apply(name, args, { isPure: !!pure });
  if (vagueResult !== undefined) return vagueResult;
  if (pure) return checkLength(pure(...args));
  if (name === "abspath") return evaluator.engine.files.abspath(first);
  if (isAboutVariable(name)) {
    observer.read?.(first);
    return evaluator.parts[name](first);
  }
  if (name === "shell") return runShell(evaluator, first);
  observer.effect?.(name, first);
  if (name === "error" && observer.error?.(first)) return "";
  if (name === "file" && first.startsWith(">") && !mayRun(evaluator, `$(file ${first})`)) return "";
  const result = applyEffect(evaluator, name, args);
  observer.result?.(name, first, result);
  return result;
}

export function mayRun({ commands }: Evaluator, what: string): boolean {
  if (commands === "refuse") stop(`${what} is needed to go on, and --no-shell forbids it`, 3);
  return commands === "run";
}

export function runShell(evaluator: Evaluator, command: string, { keepNewlines = false } = {}): string {
  const { observer } = evaluator;
  observer.effect?.("shell");
  if (!mayRun(evaluator, `$(shell ${command})`)) return "";
  const result = evaluator.engine.shell.capture(command, { keepNewlines });
  observer.result?.(keepNewlines ? "!=" : "shell", command, result);
  return result;
}
