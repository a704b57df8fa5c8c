// Recipes that read the makefile as data, as help targets do, need its lines once it is deleted.
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import type { Flow } from "../flow.ts";
import { FILES, lineFilter, UNKNOWN } from "../line-filters.ts";
import type { Statement, Value } from "../program.ts";
import { isApply, outline, partsOf, piecesOf } from "../values.ts";
import { childrenOf, recipeOf, someValue, walk, walkValue } from "../walk.ts";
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

/** Without recipes and the bodies of `define`, apart from their comments. */
function headings(lines: KeptLine[]): KeptLine[] {
  let inDefine = false;
  let continued = false;
  return lines.map((line) => {
    const { text } = line;
    inDefine &&= !/^\s*endef\b/.test(text);
    const dropped: boolean = inDefine || continued || text.startsWith("\t");
    continued = dropped && text.endsWith("\\");
    inDefine ||= /^\s*((override|export)\s+)*define\b/.test(text);
    return !dropped || text.includes("#") ? line : { ...line, text: "\t" };
  });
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

/** The prerequisites that reach a command. */
function inputsOf(command: Value, prerequisites: Value): Value {
  if (readsAutomatic(command, "^+?")) return prerequisites;
  return readsAutomatic(command, "<") ? (piecesOf(prerequisites)[0] ?? "") : "";
}

class Readers {
  readonly all: Reader[] = [];
  private readonly flow: Flow;
  private readonly files: string[];
  private readonly readsList: (value: Value) => boolean;
  private readonly namesAny: (value: Value) => boolean;
  private readonly searches: (value: Value) => boolean;
  private readonly reads: (value: Value) => boolean;
  private readonly looksForHeadings: (value: Value) => boolean;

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
    this.looksForHeadings = flow.text(/#|\^\S*:|PHONY/);
  }

  examine(command: Value, { prerequisites, isEarly }: { prerequisites: Value; isEarly: boolean }): void {
    const sources = [command, inputsOf(command, prerequisites)];
    const usesList = sources.some(this.readsList);
    const namesOne = sources.some(this.namesAny);
    if (!(usesList || namesOne) || !(this.searches(command) || this.reads(command))) return;
    const files = this.files.filter((name) => usesList || sources.some(this.flow.text(naming([name]))));
    this.all.push({ files, pick: this.pickerFor(command), isByList: !namesOne, isEarly });
  }

  private pickerFor(command: Value): Reader["pick"] {
    const name = naming(this.files);
    const isFile = (word: string): boolean => !/\s/.test(word) && (word.includes(FILES) || name.test(word));
    const parts = partsOf(command).map((part) => this.textOf(part));
    const filter = lineFilter(parts.join(""), isFile);
    // What a range of letters holds beyond ASCII depends on the locale.
    const matters = ({ text }: KeptLine): boolean =>
      /#.*\P{ASCII}|\P{ASCII}.*#/u.test(text) || !!filter?.some((one) => one.test(text));
    if (filter) return (lines) => lines.filter(matters);
    return this.searches(command) && this.looksForHeadings(command) ? headings : (lines) => lines;
  }

  private textOf(part: Value): string {
    if (typeof part === "string") return part;
    const holdsCode = this.searches(part) || this.reads(part);
    if (readsAutomatic(part, "<^+?") || this.readsList(part) || this.namesAny(part)) return holdsCode ? "`" : FILES;
    return UNKNOWN;
  }
}

function findReaders(body: Statement[], flow: Flow, files: string[]): Reader[] {
  const readers = new Readers(flow, files);
  const inRecipes = new Set<Value>();
  walk(body, {
    statement(statement) {
      for (const { value } of recipeOf(statement)) {
        readers.examine(value, { prerequisites: statement.kind === "rule" ? statement.needs : "", isEarly: false });
        walkValue(value, { value: (part) => !!inRecipes.add(part) });
      }
    },
    value(value) {
      if (isApply(value, "shell", "shellLines"))
        readers.examine(value.args[0] ?? "", { prerequisites: "", isEarly: !inRecipes.has(value) });
    },
  });
  return readers.all;
}

/** A line that one reader shortens stays whole if another needs it so. */
function linesFor(readers: Reader[], text: string): KeptLine[] {
  const written = text.replace(/\n$/, "").split("\n");
  const lines = written.map((line, index) => ({ text: line, number: index + 1 }));
  const picked = readers.flatMap(({ pick }) => pick(lines));
  const whole = new Set(picked);
  const numbers = new Set(picked.map(({ number }) => number));
  const kept = lines
    .filter(({ number }) => numbers.has(number))
    .map((line) => (whole.has(line) ? line : { ...line, text: "\t" }));
  return kept.filter((line, index) => whole.has(line) || kept[index - 1]?.text !== "\t");
}

/** The lines to keep of each makefile that some command reads. */
export function keptLines(
  body: Statement[],
  flow: Flow,
  makefiles: Map<string, string>,
): Pick<Settings, "keptLines" | "helpLine" | "notInHelp"> {
  const readers = findReaders(body, flow, [...makefiles.keys()]);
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
