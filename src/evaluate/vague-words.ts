// Expands text in which marks stand for lists of file names that only a later run can tell. A result without marks
// holds for all such lists.
import { filter, filterOut, strip } from "../../templates/typescript/text/functions.ts";
import { words } from "../../templates/typescript/text/words.ts";

/** One or more of a target's prerequisites. */
export const SOME = "\ufdd0";
/** Any number of files that are there and that no rule makes, the same ones wherever it stands. */
export const SOURCES = "\ufdd1";
/** Any text, or none. */
export const UNSURE = "\ufdd2";

const MARK = /[\ufdd0-\ufdd2]/;
const MARK_IN_WORD = /[^ \t-\r][\ufdd0-\ufdd2]|[\ufdd0-\ufdd2][^ \t-\r]/;
const SURELY_SOMETHING = /[^ \t-\r\ufdd1\ufdd2]/;

/** Thrown by expansion on meeting something that only the recipe's run can know or do. */
export const MUST_WAIT = new Error("must wait for the recipe's run");

export function isVague(text: string): boolean {
  return MARK.test(text);
}

export interface Knowledge {
  /** The prerequisites that SOME is taken from. SOURCES may be among them. */
  files: string[];
  /** Whether a name is a task or has a recipe. */
  isMade: (name: string) => boolean;
  /** The result of `$(wildcard)`, if the state of the prerequisites settles it. */
  wildcard: (names: string[]) => string | undefined;
  /** The result of `$(shell)`, if that can be had before the recipe runs. */
  shell: (command: string) => string | undefined;
}

export class VagueWords {
  private readonly knowledge: Knowledge;

  constructor(knowledge: Knowledge) {
    this.knowledge = knowledge;
  }

  /** For text that decides what is expanded next. */
  requireExact(text: string): void {
    if (isVague(text)) throw MUST_WAIT;
  }

  requireKnownEmptiness(text: string): void {
    if (isVague(text) && !SURELY_SOMETHING.test(text)) throw MUST_WAIT;
  }

  /** Undefined where the function itself gives the result. */
  apply(name: string, args: string[], { isPure }: { isPure: boolean }): string | undefined {
    const [first = "", second = ""] = args;
    if (name === "wildcard" && !/[*?[]/.test(first)) return this.knowledge.wildcard(words(first)) ?? UNSURE;
    if (!args.some(isVague)) return name === "shell" ? this.knowledge.shell(first) : undefined;
    if (!isPure) throw MUST_WAIT;
    if (name === "strip") return strip(first);
    if (args.some((text) => MARK_IN_WORD.test(text))) return UNSURE;
    if (name === "filter-out" && this.losesAllSources(first, second)) return "";
    if ((name !== "filter" && name !== "filter-out") || isVague(first)) return UNSURE;
    const marks = words(second).filter(isVague);
    if (marks.some((mark) => this.mayMatch(first, mark))) return UNSURE;
    return name === "filter" ? filter(first, second) : filterOut(first, second);
  }

  private losesAllSources(patterns: string, text: string): boolean {
    const hasOtherMarks = text.includes(SOME) || text.includes(UNSURE);
    return !hasOtherMarks && filterOut(patterns, text) === "";
  }

  private mayMatch(patterns: string, mark: string): boolean {
    const { files, isMade } = this.knowledge;
    if (mark === SOURCES) return !words(patterns).every((word) => !word.includes("%") && isMade(word));
    if (mark === UNSURE) return true;
    const matchesSource = files.includes(SOURCES) && this.mayMatch(patterns, SOURCES);
    return matchesSource || filter(patterns, files.join(" ")) !== "";
  }
}
