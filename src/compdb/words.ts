// Expands the words of a shell command, as far as that needs no program to run.
import { entriesOf, statOf } from "../../templates/typescript/host/node-host.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import { globPattern } from "../../templates/typescript/text/globs.ts";
import { parseShell, type Part, type Statement, type Word } from "../calls/shell/syntax.ts";

/** Stands for text that only a run can tell. No real argument can hold it. */
export const UNKNOWN = "\0";

export function isKnown(text: string): boolean {
  return !text.includes(UNKNOWN);
}

/** What an expansion asks of its shell. */
export interface WordSource {
  folder: string;
  parameters: string[];
  valueOf(name: string): string | undefined;
  outputOf(body: Statement[]): string;
}

interface Field {
  text: string;
  /** The same text as a pattern, in which what was quoted is escaped. */
  pattern: string;
}

const PARAMETER = /^(\w+|[@*])(?:(:?[-+?]|%%?|##?)(.*))?$/s;

function escaped(text: string): string {
  return text.replace(/[\\*?[\]]/g, "\\$&");
}

/** Whether all of a text fits a pattern, as in `case`. */
export function fits(text: string, pattern: string): boolean {
  // A dot at the start is nothing special here.
  return globPattern(`x${pattern}`).test(`x${text}`);
}

function trimmed(value: string, operator: string, pattern: string): string {
  const lengths = Array.from({ length: value.length + 1 }, (_, length) => length);
  if (operator.length === 2) lengths.reverse();
  for (const length of lengths) {
    const cut = value.length - length;
    if (operator[0] === "#" && fits(value.slice(0, length), pattern)) return value.slice(length);
    if (operator[0] === "%" && fits(value.slice(cut), pattern)) return value.slice(0, cut);
  }
  return value;
}

/** The words of a text that the parser has left whole. */
export function wordsIn(text: string): Word[] {
  return parseShell(`: ${text}`).flatMap((statement) => (statement.kind === "command" ? statement.words.slice(1) : []));
}

function parameterValue(text: string, source: WordSource): string {
  const [, name, operator, operand = ""] = PARAMETER.exec(text) ?? [];
  if (name === undefined) return UNKNOWN;
  const value = /^[@*]$/.test(name) ? source.parameters.join(" ") : source.valueOf(name);
  if (!operator || operator.endsWith("?") || !isKnown(value ?? "")) return value ?? "";
  const words = wordsIn(operand.replace(/^#/, "\\#"));
  if (/^[%#]/.test(operator)) {
    const pattern = words.map((word) => patternOf(word, source)).join(" ");
    return isKnown(pattern) ? trimmed(value ?? "", operator, pattern) : UNKNOWN;
  }
  const isSet = operator.startsWith(":") ? !!value : value !== undefined;
  const takesOperand = operator.endsWith("+") ? isSet : !isSet;
  return takesOperand ? words.map((word) => textOf(word, source)).join(" ") : (value ?? "");
}

function valueOfPart(part: Part, source: WordSource): string {
  if (part.kind === "text") return part.text;
  return part.kind === "variable" ? parameterValue(part.text, source) : source.outputOf(part.body);
}

/** A word that is not split, as in an assignment. */
export function textOf({ parts }: Word, source: WordSource): string {
  return parts.map((part) => valueOfPart(part, source)).join("");
}

export function patternOf({ parts }: Word, source: WordSource): string {
  return parts.map((part) => (part.isQuoted ? escaped(valueOfPart(part, source)) : valueOfPart(part, source))).join("");
}

function piecesOf(part: Part, source: WordSource): string[] {
  if (part.kind === "variable" && part.text === "@" && part.isQuoted) return source.parameters;
  const value = valueOfPart(part, source);
  return part.isQuoted || part.kind === "text" ? [value] : value.split(/[ \t\n]+/);
}

function hasWildcard(pattern: string): boolean {
  return /[*?]|\[.+\]/.test(pattern.replace(/\\./gs, ""));
}

function globbed({ text, pattern }: Field, folder: string): string[] {
  if (!hasWildcard(pattern) || !isKnown(text + folder)) return [text];
  let found = [""];
  for (const [, segment = "", slash] of pattern.matchAll(/(?!$)([^/]*)(\/*)/g)) {
    const isWanted = (name: string): boolean => globPattern(segment).test(name);
    const namesIn = (start: string): string[] =>
      hasWildcard(segment)
        ? entriesOf(paths.resolve(folder, start)).filter(isWanted)
        : [segment.replace(/\\(.)/gs, "$1")];
    found = found.flatMap((start) => namesIn(start).map((name) => start + name + slash));
  }
  const present = found.filter((path) => statOf(path.startsWith("/") ? path : `${folder}/${path}`));
  return present.length > 0 ? present.sort() : [text];
}

/** The arguments that a word becomes. */
export function fieldsOf({ parts }: Word, source: WordSource): string[] {
  const fields: Field[] = [];
  let current: Field | undefined;
  for (const part of parts) {
    for (const [index, piece] of piecesOf(part, source).entries()) {
      if (index > 0) current = undefined;
      if (!piece && !part.isQuoted) continue;
      if (!current) {
        current = { text: "", pattern: "" };
        fields.push(current);
      }
      current.text += piece;
      current.pattern += part.isQuoted ? escaped(piece) : piece;
    }
  }
  return fields.flatMap((field) => globbed(field, source.folder));
}
