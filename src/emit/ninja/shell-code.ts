// Pieces of the shell code that a stage's scripts are made of.
import { shellWord } from "../shell/quoting.ts";

/** A command line has its limits. */
const MOST_ARGUMENTS = 500;

export function commandLine(command: string, args: string[]): string {
  return [command, ...args.map(shellWord)].join(" ");
}

export function inPieces(command: string, args: string[]): string[] {
  const lines: string[] = [];
  for (let start = 0; start < args.length; start += MOST_ARGUMENTS)
    lines.push(commandLine(command, args.slice(start, start + MOST_ARGUMENTS)));
  return lines;
}

export function shellFunction(name: string, lines: string[]): string {
  const body = lines.length > 0 ? lines : [":"];
  return `${name}() {\n${body.map((line) => `  ${line}\n`).join("")}}\n`;
}

/** A function that fails with the first command that does. */
export function allOf(name: string, commands: string[]): string {
  return shellFunction(
    name,
    commands.map((command) => `${command} || return 1`),
  );
}

/** Sets a variable to a list with one item a line. */
export function listAssignment(name: string, items: Iterable<string>): string {
  return `${name}='${[...items].join("\n").replaceAll("'", "'\\''")}'\n`;
}

/** A test of a variable. With null it must not be set. */
export function hasValue(name: string, value: string | null): string {
  return `[ "\${${name}+=}\${${name}-}" = ${shellWord(value === null ? "" : `=${value}`)} ]`;
}
