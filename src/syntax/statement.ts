// One logical line as a statement. Whether a line is a recipe depends on what was read before, so readers decide that.
import { trim, trimStart } from "../../templates/typescript/text/words.ts";
import { parseAssignment, type Assignment, type Define, type Undefine } from "./assignment.ts";
import { parseTest, type Test } from "./conditional.ts";
import { parseExpression, type Expression } from "./expression.ts";
import { parseRuleLine, type RuleLine } from "./rule-line.ts";
import { findUnescaped } from "./scan.ts";
import { joinContinuations, type Line } from "./source.ts";

export type Conditional =
  | { kind: "if"; test: Test }
  | { kind: "else"; test?: Test; extraText: boolean }
  | { kind: "endif"; extraText: boolean };

export type Directive =
  | { kind: "export"; exported: boolean; names: Expression }
  | { kind: "vpath"; value: Expression }
  | { kind: "include"; optional: boolean; names: Expression }
  | { kind: "load" };

export type Statement = { kind: "blank" } | Assignment | Define | Undefine | Conditional | Directive | RuleLine;

const KEYWORD = /^(else|endif|export|unexport|vpath|-?include|sinclude|-?load)(?:[ \t-\r]+|$)/;

/** A line's text before its comment, and the comment from its `#`. */
export function splitComment(line: string): [string, string] {
  if (!line.includes("#")) return [line, ""];
  const { text, index } = findUnescaped(line, "#$");
  return index < 0 ? [text, ""] : [text.slice(0, index), text.slice(index)];
}

export function parseStatement(raw: string, posix = false): Statement {
  const text = trimStart(splitComment(joinContinuations(raw, posix))[0]);
  if (text === "") return { kind: "blank" };
  const assignment = parseAssignment(text);
  if (assignment) return assignment;
  const test = parseTest(text);
  if (test) return { kind: "if", test };
  const [opening, keyword] = KEYWORD.exec(text) ?? [];
  if (!opening || !keyword) return parseRuleLine(raw, posix);
  const rest = text.slice(opening.length);
  if (keyword === "endif") return { kind: "endif", extraText: rest !== "" };
  if (keyword === "else") {
    const next = parseTest(rest);
    return {
      kind: "else",
      test: next?.kind === "invalid" ? undefined : next,
      extraText: rest !== "" && (!next || next.kind === "invalid"),
    };
  }
  if (keyword === "vpath") return { kind: "vpath", value: parseExpression(rest) };
  if (keyword.endsWith("export"))
    return { kind: "export", exported: keyword === "export", names: parseExpression(rest) };
  if (keyword.endsWith("load")) return { kind: "load" };
  return { kind: "include", optional: keyword !== "include", names: parseExpression(rest) };
}

export interface DefineBody {
  value: string;
  /** The index of the `endef` line. */
  end: number;
  extraText: boolean;
}

/** Reads the lines after the `define` at `start`; undefined if it is never closed. */
export function readDefineBody(
  lines: Line[],
  start: number,
  recipePrefix: string,
  posix: boolean,
): DefineBody | undefined {
  const body: string[] = [];
  let extraText = false;
  for (let end = start + 1, depth = 1; end < lines.length; end++) {
    const text = joinContinuations(lines[end]?.text ?? "", posix);
    const [, keyword, rest = ""] =
      (text[0] !== recipePrefix && /^[ \t-\r]*(define|endef)(?:[ \t](.*))?$/s.exec(text)) || [];
    if (keyword === "define") depth++;
    else if (keyword) {
      extraText ||= trim(splitComment(rest)[0]) !== "";
      if (--depth === 0) return { value: body.join("\n"), end, extraText };
    }
    body.push(text);
  }
  return undefined;
}

/** The index of the line that ends a `define` in an arm that is not taken; make counts no nesting there. */
export function skipDefine(lines: Line[], start: number): number {
  const end = lines.findIndex(({ text }, index) => index > start && /^[ \t-\r]*endef[ \t-\r]*(#|$)/.test(text));
  return end < 0 ? lines.length : end;
}
