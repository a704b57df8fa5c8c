import { globPattern } from "../text/globs.ts";
import { endingOf } from "../text/words.ts";

/** A pattern of file names, as it was written and as a test. */
export interface Glob {
  text: string;
  matcher: RegExp;
}

export function globOf(text: string): Glob {
  return { text, matcher: globPattern(text) };
}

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

  matching({ matcher }: Glob): string[] {
    return [...this.entries].filter((entry) => matcher.test(entry));
  }

  /** `ending` starts with its dot. */
  hasEnding(ending: string): boolean {
    this.endings ??= new Set([...this.entries].map(endingOf));
    return this.endings.has(ending);
  }
}
