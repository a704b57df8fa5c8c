// Tells from the text of makefiles whether a word may be one of their goals.
import { escaped } from "./places.ts";

const RULE = /^(?!\t)((?:\$\([^)\n]*\)|[^\n#=:])+):(?!:?=)/gm;
const REFERENCE = /\$+(\([^()]*\)|\{[^{}]*\}|.)/g;

export class Goals {
  private readonly words: Set<string>;
  private readonly patterns: RegExp[];
  /** It has a rule for any name, as the makefile of Sphinx does. */
  readonly takesAny: boolean;

  constructor(whole: string) {
    const text = whole.replace(/\\\r?\n/g, " ");
    const targets = [...text.matchAll(RULE)].flatMap(([, names = ""]) =>
      names.replace(REFERENCE, "%").trim().split(/\s+/),
    );
    // A name in a list or a call may become a target through a variable.
    const listed = text.replace(/^\t.*|#.*/gm, "").split(/[\s,:()=]+/);
    this.words = new Set([...targets, ...listed]);
    this.patterns = targets
      .filter((name) => name.includes("%") && /\w/.test(name))
      .map((name) => new RegExp(`^${escaped(name).replace(/%+/g, ".*")}$`));
    this.takesAny = /^(%|\.DEFAULT) *::?(?!.*=)/m.test(text);
  }

  has(goal: string): boolean {
    return this.words.has(goal) || this.patterns.some((pattern) => pattern.test(goal));
  }
}
