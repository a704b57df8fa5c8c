// Recipes that read the makefile as data, as help targets do, need its lines once it is deleted.
import paths from "node:path";
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import { readingOf } from "../../mentions/served.ts";
import { ShellText } from "../../mentions/shell-text.ts";
import type { Flow } from "../flow.ts";
import { FILES, LINE_BEFORE, lineFilter, UNKNOWN } from "../line-filters.ts";
import type { CommandUse } from "../outside-uses.ts";
import type { Statement, Value } from "../program.ts";
import { isApply, outline, partsOf } from "../values.ts";
import { childrenOf, someValue } from "../walk.ts";
import { liveHelp, type KeptLine } from "./help-lines.ts";

const SEARCHES = /\b([ef]?grep|rg|[gmn]?awk|g?sed|perl|python[\d.]*|ruby)\b/;
const READS =
  /\b(cat|head|tail|wc|cut|sort|tr|node|cp|install|tar|zip|md5(sum)?|sha\d*sum|cksum|diff|cmp|test)\b|<|^\s*\.?\.?\/\S+|\[ -[ef]/;

/** A command that reads makefiles. */
interface Reader {
  files: string[];
  /** Picks the lines that can matter to it. */
  pick: (lines: KeptLine[]) => KeptLine[];
  /** It finds them through MAKEFILE_LIST alone, and so reads only what was included. */
  isByList: boolean;
  /** It may run before all tasks are declared. */
  isEarly: boolean;
}

function naming(names: string[]): RegExp {
  const alternatives = names.map((name) => name.replace(/\W/g, "\\$&")).join("|");
  return new RegExp(`(^|[\\s<"']|^/|\\./)(${alternatives})($|[\\s"';|)])`);
}

function readsAutomatic(value: Value, names: string): boolean {
  const isOne = (one: Value): boolean =>
    typeof one !== "string" && one.kind === "variable" && one.name !== "" && names.includes(outline(one.name));
  return someValue(value, isOne);
}

class Readers {
  readonly all: Reader[] = [];
  private readonly flow: Flow;
  private readonly files: string[];
  private readonly readsList: (value: Value) => boolean;
  private readonly namesAny: (value: Value) => boolean;
  private readonly searches: (value: Value) => boolean;
  private readonly reads: (value: Value) => boolean;

  constructor(flow: Flow, files: string[]) {
    this.flow = flow;
    this.files = files;
    this.readsList = flow.search(
      (value) => typeof value !== "string" && value.kind === "variable" && value.name === "MAKEFILE_LIST",
      (value) => (isApply(value, "dir", "dirname", "shell") ? [] : childrenOf(value)),
    );
    this.namesAny = flow.text(naming(files));
    this.searches = flow.text(SEARCHES);
    this.reads = flow.text(READS);
  }

  examine(use: CommandUse, folder: string): void {
    const own = new Set(this.files.map((name) => paths.resolve(folder, name)));
    const texts = use.texts.filter((text) => this.files.some((name) => text.includes(paths.basename(name))));
    const read = new Set(texts.flatMap((text) => [...readingOf(new ShellText(text), use, { folder, own }).files]));
    if (read.size === 0) return;
    this.all.push({
      files: this.files.filter((name) => read.has(paths.resolve(folder, name))),
      pick: this.pickerFor(use.value),
      isByList: this.readsList(use.value) && !this.namesAny(use.value),
      isEarly: use.isEarly,
    });
  }

  private pickerFor(command: Value): Reader["pick"] {
    const name = naming(this.files);
    const isFile = (word: string): boolean => !/\s/.test(word) && (word.includes(FILES) || name.test(word));
    const parts = partsOf(command).map((part) => this.textOf(part));
    const filter = lineFilter(parts.join(""), isFile);
    if (!filter) return (lines) => lines;
    // What a range of letters holds beyond ASCII depends on the locale.
    const matches = (line: KeptLine | undefined): boolean =>
      !!line && (/#.*\P{ASCII}|\P{ASCII}.*#/u.test(line.text) || filter.some((one) => one.test(line.text)));
    const looksBack = filter.includes(LINE_BEFORE);
    return (lines) => lines.filter((line, index) => matches(line) || (looksBack && matches(lines[index + 1])));
  }

  private textOf(part: Value): string {
    if (typeof part === "string") return part;
    const [only, second] = part.kind === "variable" ? this.flow.assignments(part.name) : [];
    const program = only && !second && typeof only.value === "string" && /^[efgmn]?(grep|awk|sed)$/.test(only.value);
    if (program) return String(only.value);
    const holdsCode = this.searches(part) || this.reads(part);
    if (readsAutomatic(part, "<^+?") || this.readsList(part) || this.namesAny(part)) return holdsCode ? "`" : FILES;
    return UNKNOWN;
  }
}

function linesFor(readers: Reader[], text: string): KeptLine[] {
  const written = text.replace(/\n$/, "").split("\n");
  const lines = written.map((line, index) => ({ text: line, number: index + 1 }));
  const picked = new Set(readers.flatMap(({ pick }) => pick(lines)));
  return lines.filter((line) => picked.has(line));
}

/** The lines to keep of each makefile that some command reads. */
export function keptLines(
  body: Statement[],
  { flow, commands, folder }: { flow: Flow; commands: CommandUse[]; folder: string },
  makefiles: Map<string, string>,
): Pick<Settings, "keptLines" | "helpLine" | "notInHelp"> {
  const finder = new Readers(flow, [...makefiles.keys()]);
  for (const use of commands) finder.examine(use, folder);
  const readers = finder.all;
  const kept = new Map<string, KeptLine[]>();
  for (const [name, text] of makefiles) {
    const own = readers.filter(({ files }) => files.includes(name));
    if (own.length > 0) kept.set(name, linesFor(own, text));
  }
  if (kept.size === 0) return {};
  const readsOnlyIncluded = readers.every(({ isByList }) => isByList);
  const live = readers.some(({ isEarly }) => isEarly) ? undefined : liveHelp(body, kept, { readsOnlyIncluded });
  return (
    live ?? { keptLines: Object.fromEntries([...kept].map(([name, lines]) => [name, lines.map(({ text }) => text)])) }
  );
}
