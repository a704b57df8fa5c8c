import { globPattern } from "../text/globs.ts";
import { endingOf } from "../text/words.ts";

/** The entries of a folder, and the questions that a run asks of them. */
export class Listing {
  readonly entries: Set<string>;
  private endings: Set<string> | undefined;

  constructor(entries: string[]) {
    this.entries = new Set(entries);
  }

  has(name: string): boolean {
    return this.entries.has(name);
  }

  matching(pattern: string): string[] {
    const matcher = globPattern(pattern);
    return [...this.entries].filter((entry) => matcher.test(entry));
  }

  /** `ending` starts with its dot. */
  hasEnding(ending: string): boolean {
    this.endings ??= new Set([...this.entries].map(endingOf));
    return this.endings.has(ending);
  }
}
