// What a dependency file may hold. templates/ninja/sources.awk reads the same.
import type { Line } from "../syntax/source.ts";

const NAME = String.raw`[^\0- "#$%&'()*:;=?[\\\]|~]+`;
const ITEM = String.raw`${NAME}|\$\(${NAME}\)|\$\(wildcard ${NAME}\)`;
const ITEMS = new RegExp(String.raw`(?:^|[ \t]+)(?:${ITEM})(?=[ \t]|$)`, "g");
const ASSIGNMENT = new RegExp(String.raw`^(${NAME}) :=(.*)$`, "s");

export const PLAIN_NAME = new RegExp(`^${NAME}$`);

export interface DependencySyntax {
  /** The variables that only this file uses. */
  ownVariables: string[];
  /** The assignments to other variables, which must stay as they are. */
  fixedLines: string[];
  /** The names that it tests with `$(wildcard)`. */
  wildcards: string[];
}

function isList(text: string, ownVariables: string[]): boolean {
  const line = text.replaceAll("\\\n", " ");
  const references = [...line.matchAll(/\$\(([^ )]*)\)/g)];
  return references.every(([, name = ""]) => ownVariables.includes(name)) && /^[ \t]*$/.test(line.replace(ITEMS, ""));
}

function isRule(text: string, ownVariables: string[]): boolean {
  const sides = text.split(":", 3);
  return sides.length === 2 && !text.startsWith("\t") && sides.every((side) => isList(side, ownVariables));
}

/** Undefined unless the lines are only comments, lists of names, and rules without a recipe. */
export function dependencySyntaxOf(lines: Line[], isOwn: (variable: string) => boolean): DependencySyntax | undefined {
  const ownVariables: string[] = [];
  const fixedLines: string[] = [];
  for (const { text } of lines) {
    if (/^ *(#|$)/.test(text)) continue;
    const [, name, value = ""] = ASSIGNMENT.exec(text) ?? [];
    if (name === undefined) {
      if (!isRule(text, ownVariables)) return undefined;
    } else if (isOwn(name) && isList(value, ownVariables)) {
      ownVariables.push(name);
    } else {
      // Its value could come from one of the file's own variables.
      if (/[\n\r]/.test(text) || ownVariables.length > 0) return undefined;
      fixedLines.push(text);
    }
  }
  const lists = lines.map(({ text }) => text).filter((text) => !fixedLines.includes(text) && !/^ *#/.test(text));
  return { ownVariables, fixedLines, wildcards: lists.flatMap((text) => text.match(/(?<=\$\(wildcard )[^)]+/g) ?? []) };
}
