// Values as lists, for printing one item after the other.
import type { Value } from "../ir/program.ts";
import { concat, partsOf, piecesOf } from "../ir/values.ts";

/** A value as the lines on which it was written. `breaks` says how many words followed each line's end. */
export function writtenLinesOf(value: Value, breaks: number[] = []): Value[] {
  if (breaks.length === 0) return [value];
  const pieces = piecesOf(value);
  let wordsLeft = pieces.filter((piece) => piece !== "").length;
  const lines: Value[] = [];
  for (const [index, piece] of pieces.entries()) {
    const startsLine = index === 0 || (piece !== "" && pieces[index - 1] !== "" && breaks.includes(wordsLeft));
    lines.push(startsLine ? piece : concat(lines.pop() ?? "", " ", piece));
    if (piece !== "") wordsLeft--;
  }
  return lines;
}

/** The prerequisites before and after a written `|`. */
export function splitOrderOnly(needs: Value): [Value, Value?] {
  const parts = partsOf(needs);
  const index = parts.findIndex((part) => typeof part === "string" && part.includes("|"));
  const [, before = "", after] = /^(.*?) ?\| ?(.*)$/s.exec(String(parts[index] ?? "")) ?? [];
  return after === undefined
    ? [needs]
    : [concat(...parts.slice(0, index), before), concat(after, ...parts.slice(index + 1))];
}

/** Beyond this, a list is no longer read name by name. */
const MOST_NAMES = 40;

export function namesOf(list: Value): Value[] {
  const names = piecesOf(list).filter((name) => name !== "");
  return names.length > MOST_NAMES ? [list] : names;
}
