// Which mentions of its own makefiles a runner serves, from the lines that it keeps.
import paths from "node:path";
import type { SimpleCommand } from "../../templates/typescript/parts/help/commands.ts";
import type { CommandUse } from "../ir/outside-uses.ts";
import { mentionsIn, programOf, type Mention } from "./in-commands.ts";
import type { ShellText } from "./shell-text.ts";

const NAME_OF_HELP = /help|usage|list|targets/i;
const INTERPRETER = /^(python[\d.]*|ruby|node|php)$/;

export interface Reading {
  /** The runner's makefiles that it reads, by full path. */
  files: Set<string>;
  /** The mentions that still need the real file. */
  unserved: Mention[];
}

function hasInlineCode(command: SimpleCommand): boolean {
  return INTERPRETER.test(programOf(command)) && command.words.some(({ text }) => /^-\w*[cer]$/.test(text));
}

/** A copy has another path, which only a program's output is cleaned of. */
function usesPathItself({ words }: SimpleCommand): boolean {
  return words.some(({ text }) => /(\(|[=!]= *)FILENAME\b|\bFILENAME *[=!~]/.test(text));
}

/** `own` are the runner's makefiles, by full path. */
export function readingOf(
  shell: ShellText,
  use: CommandUse,
  { folder, own }: { folder: string; own: Set<string> },
): Reading {
  const isHelp = use.targets.some((name) => NAME_OF_HELP.test(name));
  const files = new Set<string>();
  const others: Mention[] = [];
  for (const mention of mentionsIn(shell, { folder, isCaptured: use.isCaptured })) {
    const file = paths.resolve(folder, mention.name);
    const isRead =
      mention.use === "filtered" || (mention.use === "passed" && (isHelp || hasInlineCode(mention.command)));
    if (isRead && own.has(file)) files.add(file);
    if (!isRead || !own.has(file) || usesPathItself(mention.command)) others.push(mention);
  }
  // A later filter may take the file's name off the lines, as `sed 's/^Makefile://'` does.
  const isAboutLines = ({ use: how }: Mention): boolean => how === "matched" && files.size > 0;
  return { files, unserved: others.filter((mention) => !isAboutLines(mention)) };
}
