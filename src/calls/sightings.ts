// What the readers of files find, before it is known what becomes of any makefile.
import { paths } from "../../templates/typescript/host/system.ts";
import { upwardFrom } from "../paths.ts";
import type { Edit, Span } from "./excerpt.ts";
import { AS_CHECKED_OUT, inCheckout, everyPlaceOf, type Mount } from "./places.ts";
import type { Repository } from "./repository.ts";

/** A word of a command, by its place in the file. */
export interface Argument extends Span {
  /** What it may come to. */
  values: string[];
  /** It is spelled out, with nothing to expand. */
  isLiteral: boolean;
}

/** A CI job or an image. */
export interface Machine {
  name: string;
  /** The versions of Node that it is given. */
  nodes: string[];
  /** The position in the file from which it has them. */
  nodeFrom?: number;
}

/** Where commands start, and how much is known of that. */
export interface Setting {
  /** The folders that it may be, as the commands see them. */
  folders: string[];
  /** Nothing says where they start, so `folders` are the likely places. */
  isGuessed?: boolean;
  mounts: Mount[];
  /** The folder that an image is taken to be built from. The command that builds it may name another. */
  likelyContext?: string;
  /** People read the commands, and no program runs them. */
  isProse?: boolean;
  /** Why no call here can be rewritten. */
  doubt?: string;
  /** It may be no command at all, unless its goals are a makefile's. */
  isHearsay?: boolean;
  machine?: Machine;
  variables?: Map<string, string[]>;
}

export interface Call extends Setting {
  program: Span;
  args: Argument[];
  /** What stands between two words, where they are the items of a list. */
  joiner?: string;
}

/** A command that is given the name of what may be a makefile. */
export interface Reading extends Span {
  /** From the top of the repository, with stars and unknown pieces. */
  patterns: string[];
}

/** An item of a list of files. The span takes in its quotes. */
export interface Entry extends Span {
  pattern: string;
  quote: string;
}

/** Files that are watched, copied, shipped or owned. What takes a makefile's place belongs there too. */
export interface FileList {
  /** The folder that the entries start from. */
  base: string;
  entries: Entry[];
  /** What to put before a further entry. Without it there is room for one file only. */
  separator?: string;
  /** Only the files beside a makefile may stand for it. Others serve further makefiles, or need another line. */
  takesOnlyNeighbours?: boolean;
  /** A name without a slash holds for every folder, as in .gitignore. */
  isForAnyDepth?: boolean;
  /** What to remove if no entry is left. */
  whole?: Span;
  /** A further change that goes with that of the entries, given their new names. */
  alsoEdit?: (names: string[]) => Edit[];
}

/** A file that may call make or name a makefile, and what was found in it. */
export class HostFile {
  readonly repository: Repository;
  readonly path: string;
  readonly text: string;
  readonly calls: Call[] = [];
  readonly readings: Reading[] = [];
  readonly lists: FileList[] = [];
  /** The names of the makefiles that are looked for, beside the usual ones. */
  private readonly names: string[];

  constructor(repository: Repository, path: string, names: string[]) {
    this.repository = repository;
    this.path = path;
    this.text = repository.read(path);
    this.names = names;
  }

  get folder(): string {
    return paths.dirname(this.path);
  }

  get lineEnd(): string {
    return this.text.includes("\r\n") ? "\r\n" : "\n";
  }

  mayNameMakefile(text: string): boolean {
    return /akefile|\.(mk|mak|make)\b/.test(text) || this.names.some((name) => text.includes(name));
  }

  /** Notes a tool that calls make by itself, if the text shows it. */
  noteTool(sign: RegExp, { name, folder }: { name: string; folder: string }): void {
    const found = sign.exec(this.text);
    if (!found) return;
    const program = { start: found.index, end: found.index + found[0].length };
    this.calls.push({ ...this.startingIn(folder), program, args: [], doubt: `${name} calls make` });
  }

  /** Notes that a command is given these paths, as it sees them. */
  noteReading(span: Span, { paths: seen, mounts }: { paths: string[]; mounts: Mount[] }): void {
    this.readings.push({ ...span, patterns: seen.flatMap((path) => everyPlaceOf(path, mounts)) });
  }

  startingIn(folder: string): Setting {
    return { folders: [inCheckout(folder)], mounts: AS_CHECKED_OUT };
  }

  /** For a file that does not say where its commands start: beside it, or in a folder above. */
  startingNearby(): Setting {
    return { folders: upwardFrom(this.folder).map(inCheckout), mounts: AS_CHECKED_OUT, isGuessed: true };
  }

  lineOf(position: number): number {
    return this.text.slice(0, position).split("\n").length;
  }

  startOfLine(position: number): number {
    return this.text.slice(0, position).lastIndexOf("\n") + 1;
  }

  /** Each line with its position, and without its end. */
  lines(): (Span & { text: string })[] {
    return [...this.text.matchAll(/^.*$/gm)]
      .filter(({ index }) => this.text[index - 1] !== "\r" || this.text[index] !== "\n")
      .map(({ 0: text, index }) => ({ start: index, end: index + text.length, text }));
  }
}
