import type { Files } from "../host/files.ts";
import { BUILT_IN_RULES } from "../text/built-ins.ts";
import { folderOf } from "../text/words.ts";
import type { Targets } from "./targets.ts";

const VERSION_CONTROL = /^(RCS|SCCS)$|^s\.|,v$/;

function endingOf(name: string): string {
  const dot = name.lastIndexOf(".");
  return dot > name.lastIndexOf("/") ? name.slice(dot) : "";
}

/**
 * Most files are sources that no rule can make, and trying all of make's built-in rules on each is what takes make
 * its time. Those rules only swap a file's ending, so a look at the endings that are there rules most of them out.
 */
export class BuiltInSources {
  private readonly files: Files;
  private readonly targets: Targets;
  private readonly suffixes: Set<string>;
  private readonly byEnding = new Map<string, string[]>();
  /** The endings in each folder, and among the names in rules. "RCS" stands for all marks of version control. */
  private readonly inFolder = new Map<string, Set<string>>();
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

  private endingsIn(folder: string): Set<string> {
    let endings = this.inFolder.get(folder);
    if (!endings) {
      const entries = [...this.files.listing(folder)];
      endings = new Set(entries.map(endingOf));
      if (entries.some((entry) => VERSION_CONTROL.test(entry))) endings.add("RCS");
      this.inFolder.set(folder, endings);
    }
    return endings;
  }

  /** Whether RCS or SCCS may keep a file of this one's folder. */
  mayBeCheckedOut(name: string): boolean {
    return this.mentioned.has("RCS") || this.endingsIn(folderOf(name)).has("RCS");
  }

  /** A file from which built-in rules could make this one. */
  sourceOf(name: string): string | undefined {
    const folder = folderOf(name);
    const suffix = this.suffixOf(name);
    const present = this.endingsIn(folder);
    const candidates = this.endingsFor(suffix)
      .filter((ending) => present.has(ending) || this.mentioned.has(ending))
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
