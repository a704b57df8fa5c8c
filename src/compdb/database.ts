// The entries of a compilation database, and what is lacking from them.
import { paths } from "../../templates/typescript/host/system.ts";
import { stampWithBlanks } from "../emit/stamp.ts";
import type { Entry } from "./compiles.ts";

export function sourceOf({ directory, file }: Entry): string {
  return paths.resolve(directory, file);
}

export class Database {
  /** By the absolute path of the source. */
  readonly entries = new Map<string, Entry>();
  /** The sources that lack a word, by that word as it was written. */
  readonly lacking = new Map<string, string[]>();
  /** The sources whose compile depends on a condition that only a run can tell. */
  readonly undecided = new Set<string>();
  /** Why sources may be missing. */
  readonly gaps = new Set<string>();

  /** Returns false if the source has an entry already. `unknown` has the words that were left out of this one. */
  add(entry: Entry, unknown: string[] = []): boolean {
    const source = sourceOf(entry);
    if (this.entries.has(source)) return false;
    this.entries.set(source, entry);
    for (const word of unknown) this.lacking.getOrInsert(word, []).push(source);
    return true;
  }

  /** `target` is an absolute path. */
  noteGap(target: string, why: string): void {
    this.gaps.add(`'${paths.relative(".", target)}' ${why}`);
  }

  text(): string {
    const sources = [...this.entries.keys()].sort();
    const lines = sources.map((source) => `\n  ${JSON.stringify(this.entries.get(source))}`);
    // A byte that is not UTF-8 must be written as itself, and not as an escape.
    const json = `[${lines.join(",")}\n]`.replace(/\\\\|\\u(dc[89a-f][\da-f])/g, (piece, code) =>
      code ? String.fromCharCode(parseInt(code, 16)) : piece,
    );
    return stampWithBlanks(json);
  }
}
