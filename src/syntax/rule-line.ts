// `targets : prerequisites ; command`. Expansion can bring further colons, so only the written ones are found here.
import { parseAssignment, type Assignment } from "./assignment.ts";
import { parseExpression, type Expression } from "./expression.ts";
import { findUnescaped, splitWords } from "./scan.ts";
import { joinContinuations } from "./source.ts";

export interface RuleLine {
  kind: "rule";
  /** The line without its command and comment. */
  text: string;
  /** The words before the written colon, which make expands one by one. */
  head: { value: Expression; end: number }[];
  /** Undefined if no colon is written. */
  tail?: RuleTail;
  command?: string;
}

export interface RuleTail {
  doubleColon: boolean;
  /** What follows the colons. */
  text: string;
  assignment?: Assignment;
  needs: Expression;
}

export function parseRuleLine(raw: string, posix: boolean): RuleLine {
  const cut = findUnescaped(raw, ";#$");
  const command = cut.text[cut.index] === ";" ? cut.text.slice(cut.index + 1) : undefined;
  const text = joinContinuations(cut.index < 0 ? cut.text : cut.text.slice(0, cut.index), posix);
  const colon = findUnescaped(text, ":$", false).index;
  const head = splitWords(colon < 0 ? text : text.slice(0, colon)).map(({ word, end }) => ({
    value: parseExpression(word),
    end,
  }));
  return {
    kind: "rule",
    text,
    head,
    tail: colon < 0 ? undefined : parseRuleTail("", text.slice(colon + 1), command),
    command,
  };
}

/** Reads what follows the first colon: a part that is expanded already, and one that is not. */
export function parseRuleTail(expanded: string, written: string, command: string | undefined): RuleTail {
  const doubleColon = (expanded + written).startsWith(":");
  const [done, rest] = !doubleColon
    ? [expanded, written]
    : expanded
      ? [expanded.slice(1), written]
      : ["", written.slice(1)];
  const text = done + rest;
  const parsed = parseAssignment(text);
  if (parsed?.kind === "assignment") {
    const value = command === undefined ? parsed.value : `${parsed.value};${joinContinuations(command)}`;
    return { doubleColon, text, assignment: { ...parsed, value }, needs: "" };
  }
  return { doubleColon, text, needs: parseExpression(done.replaceAll("$", "$$$$") + findUnescaped(rest, "=").text) };
}

/** In a pattern rule's second expansion, the variable that stands for `%`: the stem without the target's folder. */
export const STEM_VARIABLE = "%stem";

/** Prerequisites for their second expansion: the stem stands for `%`, and `inFolder` marks the words that had one. */
export function forSecondExpansion(
  written: string,
  kind?: "pattern" | "static",
): { text: string; inFolder: boolean }[] {
  const needs = written.replace(/\$[({][^)}]*/g, (reference) => reference.replaceAll("\\:", ":"));
  if (kind !== "pattern") return [{ text: kind ? needs.replaceAll("%", "$$*") : needs, inFolder: false }];
  return splitWords(needs).map(({ word }) => ({
    text: word.replace("%", `$$(${STEM_VARIABLE})`),
    inFolder: word.includes("%"),
  }));
}
