// Lets programs read copies of deleted makefiles. No argument is changed in the text, where it might be printed.
import { paths } from "../../host/system.ts";
import { quoted } from "../../text/shell-words.ts";
import { simpleCommandsIn, type SimpleCommand } from "./commands.ts";

/** Programs that turn files into text. */
export const TEXT_FILTER =
  /^([ef]?grep|rg|[gmn]?awk|g?sed|perl|cat|head|tail|wc|cut|sort|nl|cksum|md5|md5sum|sha\d*sum|diff|cmp)$/;

/** These take a name as text, or are no programs. */
const READS_NOTHING =
  /^(echo|printf|dirname|basename|make|git|find|rm|for|case|set|export|local|eval|exec|command|\[\[|:)$/;

/**
 * Starts a program with the copies in place of their makefiles, and takes their folder out of what it prints.
 * A program that changes a copy fails. Each copy has its makefile's full path, under "files" beside this script.
 */
export const READING_SCRIPT = String.raw`copies=$(dirname "$0")/files
here=$copies/.$(pwd -P)/
reads_copy=''
for word; do
  shift
  case $word in /*) copy=$copies$word ;; *) copy=$here$word ;; esac
  if [ -f "$copy" ]; then word=$copy reads_copy=1; fi
  set -- "$@" "$word"
done
[ -n "$reads_copy" ] || exec "$@"
checksums() { find "$copies" -type f -exec cksum {} +; }
before=$(checksums)
"$@" >"$0.$$"
status=$?
if [ "$(checksums)" != "$before" ]; then
  printf '%s changed a deleted makefile, so the change is lost\n' "$1" >&2
  status=3
fi
as_pattern() { printf '%s\n' "$1" | sed 's|[][\/.*^$]|\\&|g'; }
LC_ALL=C sed "s/$(as_pattern "$here")//g; s/$(as_pattern "$copies")//g" "$0.$$"
exit $status
`;

export interface Copies {
  /** The path of that script. */
  script: string;
  /** Whether a word ends in the name of a file that has a copy. */
  mayBeOne(word: string): boolean;
  copyOf(word: string): string | undefined;
}

function mayRead({ words: [program, ...args] }: SimpleCommand, copies: Copies): boolean {
  if (!program || READS_NOTHING.test(program.text)) return false;
  const isFilter = TEXT_FILTER.test(paths.basename(program.text));
  return args.some(({ text }) => copies.mayBeOne(text) || (isFilter && text.includes("$")));
}

/** The text with the script before each program that may read a makefile, and with copies after `<`. */
export function readingCopies(text: string, copies: Copies): string {
  const changes: { start: number; end: number; text: string }[] = [];
  for (const command of simpleCommandsIn(text)) {
    const start = command.words[0]?.start ?? 0;
    if (mayRead(command, copies)) changes.push({ start, end: start, text: `/bin/sh ${quoted(copies.script)} ` });
    for (const input of command.inputs) {
      const copy = copies.copyOf(input.text);
      if (copy) changes.push({ ...input, text: quoted(copy) });
    }
  }
  let changed = text;
  for (const change of changes.sort((one, other) => other.start - one.start))
    changed = changed.slice(0, change.start) + change.text + changed.slice(change.end);
  return changed;
}
