// `[modifiers] name operator value`, and the openers of `define` and `undefine`.
import { trim, trimStart } from "../../templates/typescript/text/words.ts";
import { parseExpression, type Expression } from "./expression.ts";
import { skipReference } from "./scan.ts";

export type Operator = "=" | ":=" | ":::=" | "+=" | "?=" | "!=";

export interface Qualifiers {
  export?: boolean;
  override?: boolean;
  private?: boolean;
}

export interface Assignment {
  kind: "assignment";
  name: Expression;
  operator: Operator;
  value: string;
  qualifiers: Qualifiers;
}

export interface Define {
  kind: "define";
  name: Expression;
  operator: Operator;
  qualifiers: Qualifiers;
  extraText: boolean;
}

export interface Undefine {
  kind: "undefine";
  name: Expression;
  qualifiers: Qualifiers;
}

const OPERATOR = /[ \t-\r]*(:{1,3}=|[+?!]?=)[ \t-\r]*/y;

function splitDefinition(text: string): { name: string; operator: Operator; value: string } | undefined {
  if (!text.includes("=")) return undefined;
  for (let i = 0; i < text.length; i = text[i] === "$" ? skipReference(text, i) : i + 1) {
    if (!" \t:+?!=#".includes(text.charAt(i))) continue;
    OPERATOR.lastIndex = i;
    const written = OPERATOR.exec(text)?.[1];
    const operator = (written === "::=" ? ":=" : written) as Operator | undefined;
    if (operator) return { name: text.slice(0, i), operator, value: text.slice(OPERATOR.lastIndex) };
    if (" \t:#".includes(text.charAt(i))) return undefined;
  }
  return undefined;
}

export function parseAssignment(line: string): Assignment | Define | Undefine | undefined {
  const qualifiers: Qualifiers = {};
  for (let text = trimStart(line); ;) {
    const definition = splitDefinition(text);
    if (definition)
      return {
        kind: "assignment",
        name: parseExpression(definition.name),
        operator: definition.operator,
        value: definition.value,
        qualifiers,
      };
    const [keyword, word] = /^(export|override|private|define|undefine)(?:[ \t-\r]+|$)/.exec(text) ?? [];
    if (!keyword) return undefined;
    text = text.slice(keyword.length);
    if (word === "undefine") return { kind: "undefine", name: parseExpression(trim(text)), qualifiers };
    if (word === "define") {
      const { name, operator, value } = splitDefinition(text) ?? { name: trim(text), operator: "=", value: "" };
      return { kind: "define", name: parseExpression(name), operator, qualifiers, extraText: value !== "" };
    }
    qualifiers[word as keyof Qualifiers] = true;
  }
}
