// Text with `$` references, as a tree.
import { stop } from "../../text/stop.ts";
import { trim } from "../../text/words.ts";

export type Expression = string | Sequence | Reference | FunctionCall | Invalid;

export interface Sequence {
  kind: "sequence";
  parts: Expression[];
}

/** `$(name)`. The name may end in `:from=to`, which only shows for certain once it is expanded. */
export interface Reference {
  kind: "reference";
  name: Expression;
  /** Written without brackets, as in `$@`. */
  bare?: boolean;
}

export interface FunctionCall {
  kind: "call";
  name: string;
  args: Expression[];
  source: string;
}

/** A mistake that make reports only if the text is expanded. */
export interface Invalid {
  kind: "invalid";
  message: string;
}

const ONE_ARGUMENT =
  "abspath basename dir error eval firstword flavor guile info lastword notdir origin realpath shell sort strip suffix value warning wildcard words";

/** The least and the most arguments of each function. The last one takes any further commas as text. */
export const ARITY = new Map<string, [number, number]>([
  ...ONE_ARGUMENT.split(" ").map((name): [string, [number, number]] => [name, [0, 1]]),
  ...["addprefix", "addsuffix", "filter", "filter-out", "findstring", "join", "word"].map(
    (name): [string, [number, number]] => [name, [2, 2]],
  ),
  ...["subst", "patsubst", "wordlist", "foreach", "let"].map((name): [string, [number, number]] => [name, [3, 3]]),
  ...["call", "and", "or"].map((name): [string, [number, number]] => [name, [1, Infinity]]),
  ["if", [2, 3]],
  ["file", [1, 2]],
  ["intcmp", [2, 5]],
]);

const CALLED_NAME = /([a-z-]+)(?:[ \t-\r]+|$)/y;

/** The index of the bracket that closes the one at `open`, counting only brackets of its kind; -1 if none does. */
export function closingBracket(text: string, open: number): number {
  const opener = text.charCodeAt(open);
  const closer = opener === 40 ? 41 : 125;
  for (let i = open + 1, depth = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code === opener) depth++;
    else if (code === closer && depth-- === 0) return i;
  }
  return -1;
}

export function parseExpression(text: string): Expression {
  let dollar = text.indexOf("$");
  if (dollar < 0) return text;
  const parts: Expression[] = [];
  let literal = "";
  let from = 0;
  for (; dollar >= 0; dollar = text.indexOf("$", from)) {
    literal += text.slice(from, dollar);
    const next = text[dollar + 1] ?? "$";
    from = dollar + 2;
    if (next === "$") {
      literal += "$";
      continue;
    }
    if (literal) parts.push(literal);
    literal = "";
    if (next === "(" || next === "{") from = parseBracketed(text, dollar + 1, parts);
    else parts.push({ kind: "reference", name: next, bare: true });
  }
  literal += text.slice(from);
  if (literal) parts.push(literal);
  return parts.length === 1 ? (parts[0] ?? "") : { kind: "sequence", parts };
}

/** Adds the reference or call that opens at `open` to `parts`, and returns the index after it. */
function parseBracketed(text: string, open: number, parts: Expression[]): number {
  const closer = text[open] === "(" ? ")" : "}";
  CALLED_NAME.lastIndex = open + 1;
  const name = CALLED_NAME.exec(text)?.[1] ?? "";
  const argumentsStart = CALLED_NAME.lastIndex;
  const balanced = closingBracket(text, open);
  if (ARITY.has(name)) {
    if (balanced >= 0) parts.push(parseCall(name, text.slice(argumentsStart, balanced), text.charAt(open)));
    else parts.push({ kind: "invalid", message: `unterminated call to function '${name}': missing '${closer}'` });
    return balanced < 0 ? text.length : balanced + 1;
  }
  const first = text.indexOf(closer, open);
  if (first < 0) {
    parts.push({ kind: "invalid", message: "unterminated variable reference" });
    return text.length;
  }
  const plainName = text.slice(open + 1, first);
  const computed = plainName.includes("$");
  parts.push({
    kind: "reference",
    name: computed && balanced >= 0 ? parseExpression(text.slice(open + 1, balanced)) : plainName,
  });
  if (!computed) return first + 1;
  return balanced < 0 ? text.length : balanced + 1;
}

function parseCall(name: string, source: string, opener: string): Expression {
  const [least, most] = ARITY.get(name) ?? [0, 1];
  const texts: string[] = [];
  let start = 0;
  for (let i = 0; i < source.length && texts.length < most - 1; i++) {
    if (source[i] === opener) i = closingBracket(source, i);
    else if (source[i] === ",") {
      texts.push(source.slice(start, i));
      start = i + 1;
    }
  }
  texts.push(source.slice(start));
  if (texts.length < least) return { kind: "invalid", message: tooFewArguments(name, texts.length) };
  return { kind: "call", name, args: parseArguments(name, texts), source };
}

/** Conditions lose their outer whitespace before they are expanded. */
export function parseArguments(name: string, texts: string[]): Expression[] {
  const isCondition = (index: number): boolean => name === "and" || name === "or" || (name === "if" && index === 0);
  return texts.map((text, index) => parseExpression(isCondition(index) ? trim(text) : text));
}

export function tooFewArguments(name: string, count: number): string {
  return `insufficient number of arguments (${count}) to function '${name}'`;
}

/** `$(call)` on one of make's own functions: those that expand their arguments themselves do so a second time. */
export function argumentsByCall(name: string, args: string[]): Expression[] {
  const [least, most] = ARITY.get(name) ?? [0, 1];
  if (args.length < least) stop(tooFewArguments(name, args.length));
  const given = args.slice(0, most);
  return ["if", "and", "or", "foreach", "let", "intcmp"].includes(name) ? parseArguments(name, given) : given;
}
