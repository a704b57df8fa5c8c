// Brings a list of files, such as a path filter or a COPY line, in step with the makefiles that go.
import picomatch from "picomatch";
import { paths } from "../../templates/typescript/host/system.ts";
import { isInside } from "../paths.ts";
import type { Edit } from "./excerpt.ts";
import type { Entry, FileList } from "./sightings.ts";
import type { Succession } from "./succession.ts";

/** What may stand before a path: a negation, and a sign that it starts at the top. */
const LEAD = /^!?(\.?\/)?/;

class ListEditor {
  private readonly list: FileList;
  private readonly succession: Succession;
  private readonly going: Set<string>;
  /** The patterns that the list has so far. */
  private readonly patterns: string[];

  constructor(list: FileList, succession: Succession, going: Set<string>) {
    this.list = list;
    this.succession = succession;
    this.going = going;
    this.patterns = list.entries.map(({ pattern }) => pattern);
  }

  private isForAnyFolder(pattern: string): boolean {
    return pattern.replace(LEAD, "").startsWith("**/") || (!!this.list.isForAnyDepth && !pattern.includes("/"));
  }

  private matcher(pattern: string): (path: string) => boolean {
    const anyFolder = this.isForAnyFolder(pattern) ? "**" : "";
    const whole = paths.join(this.list.base, anyFolder, pattern.replace(LEAD, "")).replace(/\/$/, "");
    const fits = picomatch(whole, { dot: true });
    return (path) => fits(path) || isInside(whole, path);
  }

  /** `isBroad`: the entry is for other files too, such as a folder's, and should not take in a shared runtime. */
  private heirsFor(makefile: string, { isBroad }: { isBroad: boolean }): string[] {
    const { base, takesOnlyNeighbours, separator } = this.list;
    const heirs = this.succession.heirsOf(makefile);
    if (separator === undefined) return heirs.slice(0, 1);
    const hasRunner = this.succession.makefiles.get(makefile)?.runner !== undefined;
    const isBeside = (path: string): boolean => paths.dirname(path) === paths.dirname(makefile);
    return heirs.filter((path) =>
      takesOnlyNeighbours || (isBroad && hasRunner) ? isBeside(path) : isInside(base, path),
    );
  }

  /** The pattern for a file, in the manner of another one. */
  private patternFor(path: string, model: string): string {
    const lead = LEAD.exec(model)?.[0] ?? "";
    if (!this.isForAnyFolder(model)) return lead + paths.relative(this.list.base, path);
    return lead + (model.includes("**/") ? "**/" : "") + paths.basename(path);
  }

  /** The patterns that take an entry's place, which may be among them. */
  private successorsOf({ pattern }: Entry): string[] {
    const { makefiles, repository } = this.succession;
    const fits = this.matcher(pattern);
    const named = [...makefiles.keys()].filter(fits);
    if (named.length === 0) return [pattern];
    const left = repository.files.filter((path) => fits(path) && !this.going.has(path));
    if (left.length > 0 && this.list.separator === undefined) return [pattern];
    const isBroad = left.some((path) => !makefiles.has(path)) || pattern.startsWith("!");
    const heirs = named.flatMap((path) => this.heirsFor(path, { isBroad }));
    const successors = left.length > 0 || heirs.some(fits) ? [pattern] : [];
    for (const heir of heirs) {
      const alike = this.patterns.filter((other) => other.startsWith("!") === pattern.startsWith("!"));
      if (alike.some((other) => this.matcher(other)(heir))) continue;
      const added = this.patternFor(heir, pattern);
      this.patterns.push(added);
      successors.push(added);
    }
    return successors;
  }

  edits(text: string): Edit[] {
    const { entries, separator, alsoEdit } = this.list;
    const changes = entries.map((entry) => ({ entry, names: this.successorsOf(entry) }));
    const edits: Edit[] = [];
    for (const [index, { entry, names }] of changes.entries()) {
      const { start, end, quote, pattern } = entry;
      const previous = entries[index - 1];
      const next = entries[index + 1];
      const isFirstLeft = changes.slice(0, index).every((change) => change.names.length === 0);
      if (names.length > 0 && names.join() !== pattern) {
        edits.push({ start, end, text: names.map((name) => quote + name + quote).join(separator) });
      } else if (names.length === 0) {
        const gap = isFirstLeft ? { start, end: next?.start ?? start } : { start: previous?.end ?? end, end };
        // An entry that names nothing does less harm than the loss of a comment.
        if (!text.slice(gap.start, gap.end).includes("#")) edits.push({ ...gap, text: "" });
      }
    }
    const names = changes.flatMap((change) => change.names);
    if (names.length === 0) return this.list.whole ? [{ ...this.list.whole, text: "" }] : [];
    return edits.length > 0 ? [...edits, ...(alsoEdit?.(names) ?? [])] : [];
  }
}

/** `going` are the makefiles that are deleted. */
export function editsOfList(
  list: FileList,
  { text, succession, going }: { text: string; succession: Succession; going: Set<string> },
): Edit[] {
  return new ListEditor(list, succession, going).edits(text);
}
