// Searching makefile text past escapes and references.
import { closingBracket } from "../../templates/typescript/parts/includes/expression.ts";
import { backslashesBefore } from "./source.ts";

/** The index just past the reference whose `$` is at `dollar`. */
export function skipReference(text: string, dollar: number): number {
  if (text[dollar + 1] !== "(" && text[dollar + 1] !== "{") return dollar + 2;
  const close = closingBracket(text, dollar + 1);
  return close < 0 ? text.length : close + 1;
}

export interface Found {
  /** The text, less the backslashes that escaped something before `index`. */
  text: string;
  index: number;
}

const SEARCHERS = new Map<string, RegExp>();

function searcherFor(stops: string): RegExp {
  const searcher = SEARCHERS.get(stops) ?? new RegExp(`[${stops}]`, "g");
  SEARCHERS.set(stops, searcher);
  searcher.lastIndex = 0;
  return searcher;
}

/** Finds the first of `stops` that no backslash escapes. With `$` among them, references are passed over. */
export function findUnescaped(source: string, stops: string, unescape = true): Found {
  const searcher = searcherFor(stops);
  let text = source;
  while (searcher.test(text)) {
    let index = searcher.lastIndex - 1;
    if (text[index] === "$") {
      searcher.lastIndex = skipReference(text, index);
      continue;
    }
    const slashes = backslashesBefore(text, index);
    if (slashes > 0 && unescape) {
      const dropped = Math.ceil(slashes / 2);
      text = text.slice(0, index - dropped) + text.slice(index);
      index -= dropped;
    }
    if (slashes % 2 === 0) return { text, index };
    searcher.lastIndex = index + 1;
  }
  return { text, index: -1 };
}

/** Splits at blanks outside references, and says where each word ends. */
export function splitWords(text: string): { word: string; end: number }[] {
  const found: { word: string; end: number }[] = [];
  const isBlank = (index: number): boolean => text[index] === " " || text[index] === "\t";
  for (let i = 0; i < text.length;) {
    const start = i;
    while (i < text.length && !isBlank(i)) i = text[i] === "$" ? skipReference(text, i) : i + 1;
    if (i > start) found.push({ word: text.slice(start, i), end: i });
    else i++;
  }
  return found;
}
