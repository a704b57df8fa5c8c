import { readData } from "./data-files.ts";
import { refuse, stop } from "./host.ts";
import { trim } from "./text.ts";
import { find, lazy, type Text } from "./variables.ts";

/** What would change the meaning of a makefile's text, by where a template puts a value. */
export const SYNTAX = {
  command: /[$\n]|\\$/,
  references: /\n|\\$/,
  value: /[$\n#]|\\$/,
  argument: /[$\n,(){}]|\\$/,
  names: /[$\n#:;=]|\\$/,
  word: /[$\n#:;=]|(?<=\S)\s(?=\s*\S)|\\$/,
};

/** A value that a template puts into a makefile's text, where it must not be read as syntax. */
export function plain(value: string, place: keyof typeof SYNTAX, at: string): string {
  const found = SYNTAX[place].exec(value)?.[0];
  return found
    ? refuse(`${at} puts '${value}' into a template, where make would read ${JSON.stringify(found)} as syntax`)
    : value;
}

/** The value of a template that became a function, and has no text left. */
export function compiled(name: string): Text {
  return () => refuse(`The template '${name}' became code, and its text is gone`);
}

/** Where the template's present definition was made. */
export function definedAt(name: string): string {
  return find(name)?.template ?? "";
}

/** A line that is only there for its effects. Any text it leaves would be a statement of its own. */
export function expectBlank(text: string, at: string): void {
  if (!trim(text)) return;
  if (text.includes(":") || trim(text)[0] === ";")
    refuse(`${at} expands to '${text}', which was not there at conversion`);
  stop("missing separator");
}

/** Text that is read as a makefile. The texts that were seen at conversion are code; any other must be data. */
export function evaluate(text: string, at: string, known: [string, () => void][] = []): void {
  const statements = known.find(([seen]) => seen === text)?.[1];
  if (statements) statements();
  else readData(text, `the text at ${at}, ${JSON.stringify(text.slice(0, 200))},`);
}

/** Stops unless a value is what it was at conversion. */
export function assume(value: string, expected: string, what: string): void {
  if (value !== expected) refuse(`${what} was '${expected}' at conversion and is '${value}' now`);
}

/** The name that a computed `ifdef` tests. */
export function onlyName(text: string): string {
  return /[ \t-\r][^ \t-\r]/.test(text) ? stop("invalid syntax in conditional") : trim(text);
}

/** Prerequisites for a second expansion, where a `%` that came from a value would have stood for the stem. */
export function withoutStem(needs: string): string {
  return needs.includes("%")
    ? refuse(`The prerequisites '${needs}' hold a pattern that was not there at conversion`)
    : needs;
}

/** Declares that a template became a function, so that giving it another text is refused. */
export function template(name: string, at: string): void {
  lazy(name, compiled(name), { template: at });
}

/** The name that one turn of a loop assigns, which must not be one that later turns read. */
export function otherThan(name: string, read: string, at: string): string {
  return read.split(" ").includes(name) ? refuse(`${at} sets '${name}', which the same $(eval) reads`) : name;
}
