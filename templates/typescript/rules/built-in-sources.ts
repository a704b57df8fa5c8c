import type { Files } from "../host/files.ts";
import { globOf } from "../host/listing.ts";
import { BUILT_IN_RULES } from "../text/built-ins.ts";
import { endingOf, folderOf } from "../text/words.ts";
import type { Targets } from "./targets.ts";

/** What RCS and SCCS keep in a folder. */
const VERSION_CONTROL = ["RCS", "SCCS", "s.*", "*,v", ".*,v"].map(globOf);

/**
 * Most files are sources that no rule can make, and trying all of make's built-in rules on each is what takes make
 * its time. Those rules only swap a file's ending, so a look at the endings that are there rules most of them out.
 */
export class BuiltInSources {
  private readonly files: Files;
  private readonly targets: Targets;
  private readonly suffixes: Set<string>;
  private readonly byEnding = new Map<string, string[]>();
  private readonly underVersionControl = new Map<string, boolean>();
  /** The endings among the names in rules. "RCS" stands for all marks of version control. */
  private readonly mentioned = new Set<string>();

  constructor(files: Files, targets: Targets, suffixes: string[]) {
    this.files = files;
    this.targets = targets;
    this.suffixes = new Set(suffixes);
    for (const name of targets.byName.keys()) {
      this.mentioned.add(endingOf(name));
      if (/RCS|SCCS|,v$|(^|\/)s\./.test(name)) this.mentioned.add("RCS");
    }
  }

  /** A name's ending, if that is a known suffix. */
  suffixOf(name: string): string {
    const ending = endingOf(name);
    return this.suffixes.has(ending) ? ending : "";
  }

  /** The endings from which chains of built-in rules lead to a suffix. */
  endingsFor(suffix: string): string[] {
    const known = this.byEnding.get(suffix);
    if (known) return known;
    const found = new Set([suffix]);
    for (const to of found) {
      const sources = [...this.suffixes].filter((from) => BUILT_IN_RULES.has(from + to));
      for (const from of sources) found.add(from);
    }
    const endings = [...found].slice(1);
    this.byEnding.set(suffix, endings);
    return endings;
  }

  /** Whether RCS or SCCS may keep a file of this one's folder. */
  mayBeCheckedOut(name: string): boolean {
    const folder = folderOf(name);
    let isKept = this.underVersionControl.get(folder);
    if (isKept === undefined) {
      const listing = this.files.listing(folder);
      isKept = this.mentioned.has("RCS") || VERSION_CONTROL.some((glob) => listing.matching(glob).length > 0);
      this.underVersionControl.set(folder, isKept);
    }
    return isKept;
  }

  /** A file from which built-in rules could make this one. */
  sourceOf(name: string): string | undefined {
    const folder = folderOf(name);
    const suffix = this.suffixOf(name);
    const listing = this.files.listing(folder);
    const candidates = this.endingsFor(suffix)
      .filter((ending) => this.mentioned.has(ending) || listing.hasEnding(ending))
      .map((ending) => name.slice(0, name.length - suffix.length) + ending);
    if (name.endsWith(".out")) candidates.push(name.slice(0, -".out".length));
    if (this.mayBeCheckedOut(name)) {
      const own = name.slice(folder.length);
      const kept = [`${own},v`, `RCS/${own},v`, `RCS/${own}`, `s.${own}`, `SCCS/s.${own}`];
      candidates.push(...kept.map((file) => folder + file));
    }
    return candidates.find((file) => file && (this.targets.byName.has(file) || this.files.isListed(file)));
  }
}
