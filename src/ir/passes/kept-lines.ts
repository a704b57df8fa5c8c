// Recipes that read the makefile as data, as help targets do, need its lines once it is deleted.
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import type { Flow } from "../flow.ts";
import { FILES, LINE_BEFORE, lineFilter, UNKNOWN } from "../line-filters.ts";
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

function linesFor(readers: Reader[], text: string): KeptLine[] {
  const written = text.replace(/\n$/, "").split("\n");
  const lines = written.map((line, index) => ({ text: line, number: index + 1 }));
  const picked = new Set(readers.flatMap(({ pick }) => pick(lines)));
  return lines.filter((line) => picked.has(line));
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
