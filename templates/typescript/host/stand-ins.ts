import { paths } from "./system.ts";

/** How to find the makefiles that other runners stand for. Paths are absolute. */
export interface OtherRunners {
  /** The names that makefiles could have had, going by the runners among the entries of their folder. */
  namesBehind(entries: string[]): string[];
  runnerOf(makefile: string): string | undefined;
}

export const NAME_OF_MAKEFILE = /(akefile[^/]*|\.mk|\.mak|\.make)$/;

/** Files that count even when they are deleted, each with the file whose time it takes. */
export class StandIns {
  others: OtherRunners | undefined;
  /** Where those that were links led, by full path. */
  readonly realPlaces = new Map<string, string>();
  private readonly byPath = new Map<string, string>();
  private readonly names = new Set<string>();
  /** For each folder, those files and the folders that lead to them. */
  private readonly entries = new Map<string, string[]>();
  private readonly resolve: (name: string) => string;

  constructor(resolve: (name: string) => string) {
    this.resolve = resolve;
  }

  add(name: string, standIn: string): void {
    const file = this.resolve(name);
    this.byPath.set(file, standIn);
    this.names.add(paths.basename(file));
    for (let path = file; path !== "/"; path = paths.dirname(path)) {
      const entries = this.entries.get(paths.dirname(path));
      if (entries) {
        entries.push(paths.basename(path));
        break;
      }
      this.entries.set(paths.dirname(path), [paths.basename(path)]);
    }
  }

  of(name: string): string | undefined {
    const entry = name.slice(name.lastIndexOf("/") + 1);
    const own = this.names.has(entry) ? this.byPath.get(this.resolve(name)) : undefined;
    return own ?? (NAME_OF_MAKEFILE.test(entry) ? this.others?.runnerOf(this.resolve(name)) : undefined);
  }

  entriesIn(folder: string): string[] {
    return this.entries.get(this.resolve(folder)) ?? [];
  }

  /** git removes a folder with its last file. */
  holdsOne(folder: string): boolean {
    return this.entries.has(this.resolve(folder));
  }
}
