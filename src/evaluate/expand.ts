// Expands expressions exactly as make does.
import { shell } from "../../templates/typescript/commands.ts";
import { stop } from "../../templates/typescript/host.ts";
import { call, withWords } from "../../templates/typescript/reflection.ts";
import { abspath, compare, firstword, sameNumber, substitute, trim, words } from "../../templates/typescript/text.ts";
import { auto, find, frame, get, valueOf, type Text, type Variable } from "../../templates/typescript/variables.ts";
import {
  ARITY,
  parseArguments,
  parseExpression,
  tooFewArguments,
  type Expression,
  type FunctionCall,
} from "../syntax/expression.ts";
import { describe, type Position } from "../syntax/position.ts";
import { context, writtenAt, type LazyText } from "./context.ts";
import { EFFECT_FUNCTIONS, PURE_FUNCTIONS, VARIABLE_FUNCTIONS } from "./functions.ts";
import { checkDepth, checkLength } from "./limits.ts";

export function expand(expression: Expression): string {
  if (typeof expression === "string") return expression;
  switch (expression.kind) {
    case "sequence": {
      let result = "";
      for (let i = 0; i < expression.parts.length; i++) result += expand(expression.parts[i] ?? "");
      return checkLength(result);
    }
    case "reference":
      return expandReference(expand(expression.name));
    case "call":
      return expandCall(expression);
    case "invalid":
      return stop(expression.message);
  }
}

/** A value that is parsed on its first use and expanded on each. */
export function lazyText(source: string, at?: Position): Text {
  if (!source.includes("$")) return source;
  let parsed: Expression | undefined;
  const text = (() => expand((parsed ??= parseExpression(source)))) as LazyText;
  text.source = source;
  text.expression = (): Expression => (parsed ??= parseExpression(source));
  text.at = at;
  return text;
}

function expandReference(reference: string): string {
  const colon = reference.indexOf(":");
  const equals = colon < 0 ? -1 : reference.indexOf("=", colon);
  if (equals < 0) return expandVariable(reference);
  return substitute(
    expandVariable(reference.slice(0, colon)),
    reference.slice(colon + 1, equals),
    reference.slice(equals + 1),
  );
}

export function expandVariable(name: string): string {
  context.observer.read?.(name);
  if (auto.target && name.length === 1 && !(frame.locals.size > 0 && frame.locals.has(name))) {
    const automatic = name === "@" ? auto.target : name === "<" ? auto.input : name === "^" ? auto.inputs : undefined;
    if (automatic !== undefined) return automatic;
  }
  const variable = find(name);
  if (!variable) return get(name);
  if (variable.parts.length === 1 && typeof variable.parts[0] === "string" && !variable.inherits)
    return variable.parts[0];
  enter("variable", name, variable);
  const result = valueOf(name, variable);
  context.trail.pop();
  return result;
}

function enter(kind: "variable" | "call", name: string, variable: Variable): void {
  const text = variable.parts.find((part) => typeof part !== "string") as LazyText | undefined;
  if (text?.at && !context.template && text.source.includes("\n")) context.template = { name, at: text.at };
  checkDepth(context.trail.push({ kind, name, at: text?.at }));
}

function expandCall(node: FunctionCall): string {
  const { args } = node;
  switch (node.name) {
    case "if":
      return expand(args[expand(args[0] ?? "") ? 1 : 2] ?? "");
    case "and":
    case "or":
      return expandLogic(node);
    case "foreach":
      return expandLoop(args);
    case "call":
      return callVariable(args.map(expand));
    case "let":
    case "intcmp":
      return expandChoice(node);
    case "eval":
      return evaluate(node);
    default:
      return applyFunction(node.name, args.map(expand));
  }
}

function expandLogic({ name, args }: FunctionCall): string {
  let result = "";
  for (const arg of args) if (((result = expand(arg)) === "") === (name === "and")) break;
  return result;
}

function expandLoop([variable = "", list = "", body = ""]: Expression[]): string {
  const name = firstword(expand(variable));
  const items = words(expand(list));
  const outer = frame.locals.get(name);
  let result = "";
  for (let i = 0; i < items.length; i++) {
    frame.locals.set(name, items[i] ?? "");
    result = checkLength(i === 0 ? expand(body) : `${result} ${expand(body)}`);
  }
  if (outer === undefined) frame.locals.delete(name);
  else frame.locals.set(name, outer);
  return result;
}

function expandChoice({ name, args: [first = "", second = "", ...arms] }: FunctionCall): string {
  const [left, right] = [expand(first), expand(second)];
  if (name === "let") return withWords(left, right, () => expand(arms[0] ?? ""));
  if (arms.length === 0) return sameNumber(left, right);
  const [less = "", equal = "", greater = equal] = arms;
  return expand([less, equal, greater]["<=>".indexOf(compare(left, right))] ?? "");
}

function callVariable(args: string[]): string {
  const name = trim(args.shift() ?? "");
  if (ARITY.has(name)) return callFunction(name, args);
  context.observer.read?.(name);
  const variable = find(name);
  if (!variable) return name && get(name);
  enter("call", name, variable);
  const result = call(name, ...args);
  context.trail.pop();
  return result;
}

/** `$(call)` on one of make's own functions: those that expand their arguments themselves do so a second time. */
function callFunction(name: string, args: string[]): string {
  const [least, most] = ARITY.get(name) ?? [0, 1];
  if (args.length < least) stop(tooFewArguments(name, args.length));
  if (args.length === 0) return "";
  const given = args.slice(0, most);
  const again = ["if", "and", "or", "foreach", "let", "intcmp"].includes(name);
  return expandCall({ kind: "call", name, args: again ? parseArguments(name, given) : given, source: given.join(",") });
}

/** Identifies an `$(eval)` across evaluation and recording. */
export function siteOf(node: FunctionCall, at: Position): string {
  return `${describe(at)}:${node.source}`;
}

function evaluate(node: FunctionCall): string {
  context.observer.effect?.("eval");
  const [site, outerSite] = [siteOf(node, writtenAt()), context.site];
  context.template = undefined;
  const text = expand(node.args[0] ?? "");
  context.observer.evaluated?.(site, text);
  checkDepth(context.trail.push({ kind: "eval", text, at: context.at, template: context.template, line: 0 }));
  context.site = site;
  context.readText(text);
  context.site = outerSite;
  context.trail.pop();
  return "";
}

function applyFunction(name: string, args: string[]): string {
  const [first = ""] = args;
  const pure = PURE_FUNCTIONS.get(name);
  if (pure) return checkLength(pure(...args));
  if (name === "abspath") return abspath(first);
  const reflective = VARIABLE_FUNCTIONS.get(name);
  if (reflective) {
    context.observer.read?.(first);
    return reflective(first);
  }
  if (name === "shell") return runShell(first);
  context.observer.effect?.(name, first);
  if (name === "error" && context.observer.error?.(first)) return "";
  if (name === "file" && first.startsWith(">") && !mayRun(`$(file ${first})`)) return "";
  const result = (EFFECT_FUNCTIONS.get(name) ?? stop(`the '${name}' function is not supported`, 3))(...args);
  context.observer.result?.(name, first, result);
  return result;
}

export function mayRun(what: string): boolean {
  if (context.commands === "refuse") stop(`${what} is needed to go on, and --no-shell forbids it`, 3);
  return context.commands === "run";
}

export function runShell(command: string, keepNewlines = false): string {
  context.observer.effect?.("shell");
  const { replay } = context.observer;
  if (!replay && !mayRun(`$(shell ${command})`)) return "";
  const result = replay?.(command) ?? shell(command, keepNewlines);
  context.observer.result?.(keepNewlines ? "!=" : "shell", command, result);
  return result;
}
