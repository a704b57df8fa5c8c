// The lines that a run printed, less what make's versions and the outputs each say in their own words.
import { NINJA_STATUS } from "./workplace.ts";

export interface Wording {
  /** What make's `$(MAKE)` expands to. */
  makeCommand: string;
  /** Lines that only make prints on each run. */
  skippedLines: Set<string>;
}

const OWN_MESSAGE = /^(g?make|ninja|[\w.-]+\.(m?[tj]s|sh))(\[\d+\])?: |^(\S+:\d+|<builtin>): /;

const REMARKS = [
  /^\*\*\* (\[|Waiting|Deleting)/,
  /^(Entering|Leaving) directory/,
  /^Nothing to be done/,
  /^'.*' is (up to date|unknown)/,
  /^Target '.*' not remade/,
  /^recipe for target '.*' failed/,
  /^\[.*\(ignored\)$/,
  /^warning: (overriding|ignoring|undefined|jobserver|-j\w* forced|pattern recipe did not update)/,
  /^[Ee]xtraneous text/,
  /^(warning: )?[Cc]ircular/,
  /given more than once/,
  /^[Ww]arning: +(File|Clock)/,
];

/** Other versions' words, and those of 4.3 for the same thing. */
const VARIANTS: [RegExp, string][] = [
  [/`([^`']*)'/g, "'$1'"],
  [/: Command not found$/, ": No such file or directory"],
  [/^execvp: /, ""],
  [/\bcommands commence\b/, "recipe commences"],
];

/** The flag by which make is kept from echoing, as it shows in MAKEFLAGS. */
export const NO_ECHO = "--eval=.SILENT:";

function inCommonWords(message: string): string {
  return VARIANTS.reduce((text, [variant, common]) => text.replace(variant, common), message);
}

export function linesOf(text: string, { makeCommand, skippedLines }: Wording): string[] {
  const unflagged = text.replaceAll(makeCommand, "make").replaceAll(` ${NO_ECHO}`, "");
  const lines = unflagged.split("\n").map((line) => line.split(NINJA_STATUS)[0] || line);
  return lines.flatMap((line) => {
    const bare = line.replace(OWN_MESSAGE, "");
    if (skippedLines.has(bare) || line.startsWith("ninja: ")) return [];
    const message = bare === line ? line : inCommonWords(bare);
    if (bare !== line && REMARKS.some((remark) => remark.test(message))) return [];
    return message.replace(/^(\/bin\/\w*sh|[^\s:]*\.sh): (line )?\d+: /, "");
  });
}
