// A command that is written as a list of words, as in `CMD ["make", "test"]`.
import type { Excerpt } from "../excerpt.ts";
import { MAKE, SHELL } from "../shell/programs.ts";
import { readShell } from "../shell/reader.ts";
import type { Argument, HostFile, Setting } from "../sightings.ts";

function argumentOf(word: Excerpt): Argument {
  return { ...word.span, values: [word.text], isLiteral: true };
}

/** `joiner` is what ends one word and starts the next. */
export function readArgumentList(
  file: HostFile,
  words: Excerpt[],
  { setting, joiner }: { setting: Setting; joiner: string },
): void {
  const [program, ...args] = words;
  if (!program) return;
  if (MAKE.test(program.text)) {
    file.calls.push({ ...setting, program: argumentOf(program), args: args.map(argumentOf), joiner });
    return;
  }
  const how = SHELL.test(program.text) ? {} : { doubt: `it is started by ${program.text}`, isHearsay: true };
  for (const word of args) readShell(file, word, { ...setting, ...how });
}
