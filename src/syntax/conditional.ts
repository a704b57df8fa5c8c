// The tests of `ifeq`, `ifneq`, `ifdef` and `ifndef`.
import { trimStart } from "../../templates/typescript/text/words.ts";
import { closingBracket, parseExpression, type Expression } from "./expression.ts";
import { trimBlanksEnd } from "./source.ts";

export type Test =
  | { kind: "equal"; directive: string; negated: boolean; left: Expression; right: Expression; extraText: boolean }
  | { kind: "defined"; negated: boolean; name: Expression }
  | { kind: "invalid" };

/** Reads a test with its directive; undefined if the text starts with none. */
export function parseTest(text: string): Test | undefined {
  const [opening, directive = ""] = /^(ifn?eq|ifn?def)(?:[ \t-\r]+|$)/.exec(text) ?? [];
  if (!opening) return undefined;
  const rest = text.slice(opening.length);
  const negated = directive.startsWith("ifn");
  if (directive.endsWith("def")) return { kind: "defined", negated, name: parseExpression(rest) };
  const [left, right, extra] = (rest[0] === "(" ? splitBracketed(rest) : splitQuoted(rest)) ?? [];
  if (left === undefined || right === undefined) return { kind: "invalid" };
  return {
    kind: "equal",
    directive,
    negated,
    left: parseExpression(left),
    right: parseExpression(right),
    extraText: trimStart(extra ?? "") !== "",
  };
}

function splitBracketed(text: string): string[] | undefined {
  let comma = 1;
  for (let depth = 0; comma < text.length && !(text[comma] === "," && depth <= 0); comma++) {
    depth += Number(text[comma] === "(") - Number(text[comma] === ")");
  }
  const second = `(${trimStart(text.slice(comma + 1))}`;
  const close = closingBracket(second, 0);
  return close < 0 ? undefined : [trimBlanksEnd(text.slice(1, comma)), second.slice(1, close), second.slice(close + 1)];
}

function splitQuoted(text: string): string[] | undefined {
  const parts = /^("[^"]*"|'[^']*')[ \t-\r]*("[^"]*"|'[^']*')(.*)$/s.exec(text)?.slice(1);
  return parts?.map((part, index) => (index < 2 ? part.slice(1, -1) : part));
}
