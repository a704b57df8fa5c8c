// Tests of what the converter took for granted when it turned a template into code.
// A `line` is a place in the makefile, which only runners of the first format name.
import { refuse, stop } from "../../text/stop.ts";
import { trim } from "../../text/words.ts";
import type { Text } from "../../variables/variables.ts";

/** What would change the meaning of a makefile's text, by where a template puts a value. */
export const SYNTAX = {
  command: /[$\n]|\\$/,
  references: /\n|\\$/,
  value: /[$\n#]|\\$/,
  argument: /[$\n,(){}]|\\$/,
  names: /[$\n#:;=]|\\$/,
  word: /[$\n#:;=]|(?<=\S)\s(?=\s*\S)|\\$/,
};

export const ASSUMPTIONS = {
  /** A value that a template puts into a makefile's text, where it must not be read as syntax. */
  plain(value: string, place: keyof typeof SYNTAX, line?: string): string {
    const found = SYNTAX[place].exec(value)?.[0];
    if (found)
      refuse(
        `${line ?? "A statement"} puts '${value}' into a template, where make would read ${JSON.stringify(found)} as syntax`,
      );
    return value;
  },
  /** The value of a template that became a function, and has no text left. */
  compiled(name: string): Text {
    return () => refuse(`The template '${name}' became code, and its text is gone`);
  },
  /** A line that is only there for its effects. Any text it leaves would be a statement of its own. */
  expectBlank(text: string, line?: string): void {
    if (text.includes(":") || trim(text).startsWith(";"))
      refuse(`${line ?? "A line"} expands to '${text}', which was not there at conversion`);
    if (trim(text)) stop("missing separator");
  },
  /** Stops unless a value is what it was at conversion. */
  assume(value: string, expected: string, what: string): void {
    if (value !== expected) refuse(`${what} was '${expected}' at conversion and is '${value}' now`);
  },
  /** The name that a computed `ifdef` tests. */
  onlyName(text: string): string {
    return /[ \t-\r][^ \t-\r]/.test(text) ? stop("invalid syntax in conditional") : trim(text);
  },
  /** Prerequisites for a second expansion, where a `%` that came from a value would have stood for the stem. */
  withoutStem(needs: string): string {
    if (needs.includes("%")) refuse(`The prerequisites '${needs}' hold a pattern that was not there at conversion`);
    return needs;
  },
  /** The name that one turn of a loop assigns, which must not be one that later turns read. */
  otherThan(name: string, read: string, line?: string): string {
    if (read.split(" ").includes(name)) refuse(`${line ?? "A loop"} sets '${name}', which the same $(eval) reads`);
    return name;
  },
};
