// Brings a list of files, such as a path filter or a COPY line, in step with the makefiles that go.
import picomatch from "picomatch";
import { paths } from "../../templates/typescript/host/system.ts";
import type { Edit } from "./excerpt.ts";
import { isWithin } from "./places.ts";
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

  private matcher(pattern: string): (path: string) => boolean {
    const whole = paths.join(this.list.base, pattern.replace(LEAD, "")).replace(/\/$/, "");
    const fits = picomatch(whole, { dot: true });
    return (path) => fits(path) || isWithin(whole, path);
  }

  private heirsFor(makefile: string): string[] {
    const { base, isFlat, separator } = this.list;
    const heirs = this.succession.heirsOf(makefile);
    if (separator === undefined) return heirs.slice(0, 1);
    return heirs.filter((path) => (isFlat ? paths.dirname(path) === paths.dirname(makefile) : isWithin(base, path)));
  }

  /** The patterns that take an entry's place, which may be among them. */
  private successorsOf({ pattern }: Entry): string[] {
    const { makefiles, repository } = this.succession;
    const fits = this.matcher(pattern);
    const named = [...makefiles.keys()].filter(fits);
    if (named.length === 0) return [pattern];
    const isGlob = /[*?[{]/.test(pattern);
    const isStillOfUse = (): boolean => repository.files.some((path) => fits(path) && !this.going.has(path));
    const successors = isStillOfUse() ? [pattern] : [];
    if (successors.length > 0 && this.list.separator === undefined) return successors;
    const lead = LEAD.exec(pattern)?.[0] ?? "";
    const isForAnyFolder = isGlob && pattern.replace(LEAD, "").startsWith("**/") && this.list.separator !== undefined;
    for (const heir of named.flatMap((path) => this.heirsFor(path))) {
      const isListed = (other: string): boolean =>
        other.startsWith("!") === lead.startsWith("!") && this.matcher(other)(heir);
      if (fits(heir) && !successors.includes(pattern)) successors.unshift(pattern);
      if (this.patterns.some(isListed)) continue;
      const added = lead + (isForAnyFolder ? `**/${paths.basename(heir)}` : paths.relative(this.list.base, heir));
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
