// Which recipes can be written as they would be typed, in either language.
import type { Command } from "../ir/program.ts";
import { concat, outline } from "../ir/values.ts";

const ENDS_A_LINE = /(?<!\\)(\\\\)*\n/;
const JOINS_NEXT_LINE = /(?<!\\)(\\\\)*\\$/;

export function marksOf({ prefix, keepsIndentation }: Command): string {
  return keepsIndentation ? prefix : prefix.replace(/\s/g, "");
}

/** The command with its `@`, `-` and `+` before it. */
export function withPrefix(command: Command): Command["value"] {
  return concat(marksOf(command), command.value);
}

/** Whether it is one typed line, with its continuations, of which only the written prefix covers all. */
export function isOneTypedLine({ value }: Command): boolean {
  const text = outline(value);
  return !/^[-@+\s]/.test(text) && !ENDS_A_LINE.test(text) && !JOINS_NEXT_LINE.test(text);
}
