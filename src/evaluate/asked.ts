// All that an evaluation asked of the machine, with the answers that it got. Paths are absolute.
import { Listing, type Glob } from "../../templates/typescript/host/listing.ts";

/** A listing that notes what was asked of it. */
export class AskedListing extends Listing {
  readonly names = new Set<string>();
  readonly patterns = new Set<string>();
  /** Where an ending is there, the names that matter are asked for next. */
  readonly absentEndings = new Set<string>();
  /** Entries that are on the disk, but were kept from the evaluation. */
  readonly hidden: string[];
  private readonly isNoting: () => boolean;

  constructor(entries: string[], { hidden, isNoting }: { hidden: string[]; isNoting: () => boolean }) {
    super(hidden.length > 0 ? entries.filter((entry) => !hidden.includes(entry)) : entries);
    this.hidden = hidden;
    this.isNoting = isNoting;
  }

  override has(name: string): boolean {
    if (this.isNoting()) this.names.add(name);
    return super.has(name);
  }

  override matching(glob: Glob): string[] {
    if (this.isNoting()) this.patterns.add(glob.text);
    return super.matching(glob);
  }

  override hasEnding(ending: string): boolean {
    const isThere = super.hasEnding(ending);
    if (!isThere) this.absentEndings.add(ending);
    return isThere;
  }
}

/** What a program printed, and how it ended. */
export interface Answer {
  status: number;
  output: Buffer;
}

export interface Execution extends Answer {
  argv: string[];
  seconds: number;
}

export type Effect = Execution | { path: string; bytes: Buffer; append: boolean };

export type Presence = "file" | "folder" | "missing";

export class Asked {
  readonly statted = new Map<string, Presence>();
  readonly listed = new Map<string, AskedListing>();
  readonly links = new Map<string, boolean>();
  readonly realPaths = new Map<string, string>();
  readonly read = new Map<string, Buffer>();
  /** The programs that were run for their output and the files that were written, in their order. */
  readonly effects: Effect[] = [];
  /** The names of the variables that were looked up, and of those that were given a text without references. */
  readonly variables = new Set<string>();
  readonly assigned = new Set<string>();
  /** A recipe may look up variables by names that only its run can tell. */
  usesAnyVariable = false;
  /** The times that were looked at inside `withTimes`. */
  readonly times = new Map<string, number>();
  notesTimes = false;
  notesListings = true;

  /** For work whose questions of folders are followed in another way. */
  withoutListings<T>(work: () => T): T {
    this.notesListings = false;
    try {
      return work();
    } finally {
      this.notesListings = true;
    }
  }

  /** For work whose result depends on which file is newer. */
  withTimes<T>(work: () => T): T {
    this.notesTimes = true;
    try {
      return work();
    } finally {
      this.notesTimes = false;
    }
  }

  /** For the expansion of a recipe, whose effects are not repeated by a reading of the makefiles. */
  withoutEffects<T>(work: () => T): T {
    const { length } = this.effects;
    try {
      return work();
    } finally {
      this.effects.length = length;
    }
  }
}
