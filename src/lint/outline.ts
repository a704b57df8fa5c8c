// A makefile as lints see it: both arms of every conditional, and nothing expanded.
import type { Position } from "../syntax/position.ts";
import { parseRecipeLine, type RecipeLine } from "../syntax/recipe-line.ts";
import type { Line } from "../syntax/source.ts";
import { parseStatement, readDefineBody, type Statement } from "../syntax/statement.ts";

export interface Finding {
  id: string;
  at: Position;
  message: string;
  hint: string;
  mark?: string;
}

/** Gives a variable's text as the makefile had it. */
export type TextOf = (name: string) => string;

export interface WrittenStatement {
  statement: Statement;
  text: string;
  at: Position;
}

/** A `define`, with its lines as they are written. */
export interface Definition {
  name: string;
  lines: { text: string; at: Position }[];
}

export interface Outline {
  statements: WrittenStatement[];
  recipes: RecipeLine[][];
  definitions: Definition[];
}

export function addToOutline(outline: Outline, file: string, lines: Line[]): void {
  let recipe: RecipeLine[] | undefined;
  /** The recipe that was open at each enclosing conditional. */
  const outer: (RecipeLine[] | undefined)[] = [];
  for (let index = 0; index < lines.length; index++) {
    const { text, number } = lines[index] as Line;
    const at = { file, line: number };
    if (text[0] === "\t" && recipe) {
      recipe.push(parseRecipeLine(text.slice(1), at));
      continue;
    }
    const statement = parseStatement(text);
    if (statement.kind === "blank") continue;
    outline.statements.push({ statement, text, at });
    if (statement.kind === "if") outer.push(recipe);
    else if (statement.kind === "else" || statement.kind === "endif") {
      // After an arm that began or ended a rule, what a tab means depends on the run, and no lint can be sure.
      const before = statement.kind === "endif" ? outer.pop() : outer.at(-1);
      recipe = statement.kind === "else" || recipe === before ? before : undefined;
    } else recipe = statement.kind === "rule" && statement.tail && !statement.tail.assignment ? [] : undefined;
    if (statement.kind === "rule" && recipe) {
      outline.recipes.push(recipe);
      if (statement.command !== undefined) recipe.push(parseRecipeLine(statement.command, at));
    }
    const end = statement.kind === "define" ? readDefineBody(lines, index, "\t", false)?.end : undefined;
    if (statement.kind !== "define" || end === undefined) continue;
    const body = lines.slice(index + 1, end).map((line) => ({ text: line.text, at: { file, line: line.number } }));
    if (typeof statement.name === "string") outline.definitions.push({ name: statement.name, lines: body });
    index = end;
  }
}
