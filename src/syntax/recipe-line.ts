import { parseExpression, type Expression } from "./expression.ts";
import type { Position } from "./position.ts";
import { backslashesBefore, trimBlanksEnd } from "./source.ts";
import { skipReference } from "./scan.ts";

export interface RecipeLine {
  /** The `@`, `-` and `+` that are written before it, which cover every command that it expands to. */
  prefix: string;
  /** It mentions `$(MAKE)`, and so runs even under -n. */
  recursive: boolean;
  value: Expression;
  source: string;
  at: Position;
}

/** Reads a recipe line that has lost its leading tab. */
export function parseRecipeLine(raw: string, at: Position, recipePrefix = "\t"): RecipeLine {
  const source = raw.includes("\n") ? joinInsideReferences(raw.replaceAll(`\n${recipePrefix}`, "\n")) : raw;
  const prefix = /^[-@+ \t]*/.exec(source)?.[0] ?? "";
  const recursive = source.includes("$(MAKE)") || source.includes("${MAKE}");
  return { prefix, recursive, value: parseExpression(source.slice(prefix.length)), source, at };
}

/** The shell gets a recipe's continuations, except those inside brackets after a `$`. */
function joinInsideReferences(text: string): string {
  let result = "";
  let from = 0;
  for (let dollar = text.indexOf("$"); dollar >= 0; dollar = text.indexOf("$", from)) {
    const end = /[({]/.test(text.charAt(dollar + 1)) ? skipReference(text, dollar) : dollar + 1;
    const pieces = text.slice(dollar, end).split("\n");
    const joined = pieces.reduce((before, next) =>
      backslashesBefore(before, before.length) % 2 === 1
        ? `${trimBlanksEnd(before.slice(0, -1))} ${next.replace(/^[ \t]+/, "")}`
        : `${before}\n${next}`,
    );
    result += text.slice(from, dollar) + joined;
    from = end;
  }
  return result + text.slice(from);
}
