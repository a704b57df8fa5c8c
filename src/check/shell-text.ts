// What shell text is seen to do to files. No text shows all of it, so this can only add to what a check guards.
import { pathsIn } from "./places.ts";

const WRITES_LAST_OPERAND = /^(cp|mv|install|ln|rsync)$/;
const WRITES_EVERY_OPERAND = /^(rm|rmdir|mv|mkdir|touch|tee|strip|chmod|truncate)$/;
const WRITTEN_AFTER = /(?:>\|?\s*|\s-o\s+|\sof=)["']?([^\s"';&|<>()]+)/g;

export function withoutComments(text: string): string {
  return text.replace(/^\s*#.*/gm, "");
}

function simpleCommands(text: string): string[] {
  return withoutComments(text)
    .replaceAll("\\\n", " ")
    .split(/[;&|\n(]/)
    .map((command) => command.replace(/^\s*((then|do|else|sudo|\{)\s+)*/, ""));
}

function writtenOperands(command: string): string[] {
  const words = command.replace(/\d?[<>].*|["')]/g, "").match(/\S+/g) ?? [];
  const program = words[0]?.replace(/.*\//, "") ?? "";
  const operands = words.slice(1).filter((word) => !word.startsWith("-"));
  if (WRITES_EVERY_OPERAND.test(program)) return operands;
  return WRITES_LAST_OPERAND.test(program) ? operands.slice(-1) : [];
}

/** The files that it writes, as they are spelled. Of a pattern, it is the folder. */
export function writtenIn(text: string): string[] {
  const redirected = [...withoutComments(text).matchAll(WRITTEN_AFTER)].map(([, file = ""]) => file);
  const words = [...redirected, ...simpleCommands(text).flatMap(writtenOperands)];
  const spelled = words.map((word) => (/^(~|\$\{?HOME)/.test(word) ? (pathsIn(word)[0] ?? "") : word));
  return spelled.filter((word) => !/[$`]/.test(word)).flatMap((word) => word.replace(/[^/]*[*?[].*/, "") || []);
}

/** The full paths that it hands to programs, apart from those that are only printed or are a compiler's to read. */
export function namedIn(text: string): string[] {
  const commands = simpleCommands(text).filter((command) => !/^(echo|printf)\s/.test(command));
  return commands.flatMap((command) => pathsIn(command.replace(/(^|\s)-(I|L|D|isystem)\s*\S+/g, " ")));
}
