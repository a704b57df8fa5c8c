// Tells from the text of makefiles whether a word may be one of their goals.
import { escaped } from "./places.ts";

const RULE = /^(?!\t)((?:\$\([^)\n]*\)|[^\n#=:])+):(?!:?=)/gm;
const REFERENCE = /\$+(\([^()]*\)|\{[^{}]*\}|.)/g;

/** The makefile of Sphinx hands any goal on, and these are the ones that it knows. */
const OF_SPHINX = `html dirhtml singlehtml htmlhelp epub latex latexpdf text man texinfo info gettext json changes xml
linkcheck doctest coverage spelling clean`.split(/\s+/);

export class Goals {
  private readonly words: Set<string>;
  private readonly patterns: RegExp[];
  /** It has a rule for any name. */
  readonly takesAny: boolean;

  constructor(whole: string) {
    const text = whole.replace(/\\\r?\n/g, " ");
    const targets = [...text.matchAll(RULE)].flatMap(([, names = ""]) =>
      names.replace(REFERENCE, "%").trim().split(/\s+/),
    );
    // A name in a list or a call may become a target through a variable.
    const listed = text.replace(/^\t.*|#.*/gm, "").split(/[\s,:()=]+/);
    this.words = new Set([...targets, ...listed, ...(/sphinx.* -M /i.test(text) ? OF_SPHINX : [])]);
    this.patterns = targets
      .filter((name) => name.includes("%") && /\w/.test(name))
      .map((name) => new RegExp(`^${escaped(name).replace(/%+/g, ".*")}$`));
    this.takesAny = /^(%|\.DEFAULT) *::?(?!.*=)/m.test(text);
  }

  has(goal: string): boolean {
    return this.words.has(goal) || this.patterns.some((pattern) => pattern.test(goal));
  }
}
