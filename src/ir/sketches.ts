// The texts that a value may have, as far as the makefile shows them. What only a run can tell stands as UNKNOWN.
import paths from "node:path";
import { dirname, mapWords, substitute, TEXT_FUNCTIONS } from "../../templates/typescript/text/functions.ts";
import { words } from "../../templates/typescript/text/words.ts";
import { refusal } from "../diagnostics/diagnostic.ts";
import { parsePosition } from "../syntax/position.ts";
import type { Flow } from "./flow.ts";
import { UNKNOWN } from "./line-filters.ts";
import type { Apply, Assign, Each, Value } from "./program.ts";
import { isShapeless } from "./values.ts";
import { childrenOf } from "./walk.ts";

/** Automatic variables, arguments and loop variables, each with the texts that it may have. */
export type Frame = ReadonlyMap<string, string[]>;

export interface SketchSetting {
  flow: Flow;
  /** Variables that make sets, such as CURDIR. */
  given: ReadonlyMap<string, string>;
  /** The value that a simply expanded variable has now. */
  currentValue: (name: string) => string | undefined;
  glob: (pattern: string) => string[];
  /** Hears of each call that starts a command or looks at the disk. */
  onEffect: (call: Apply, texts: string[]) => void;
}

const MOST_TEXTS = 48;
/** In characters, for one value. */
const MOST_WORK = 5_000_000;
const WORK_OF_A_STEP = 200;
/** In steps, for all the values that were too much work. Each may lead through the whole Program. */
const MOST_SEARCHED = 3_000_000;
const LONGEST_TEXT = 8000;
const NOTABLE = /akefile|\bmake\b|\.(mk|mak|inc|sh|py)\b/;
const SET_BY_A_FRAME = /^(\d+|[@<^+?*|%]|MAKEFILE_LIST)$/;
const EFFECTS = new Set(["shell", "shellLines", "wildcard", "realpath", "file"]);

const { addprefix, addsuffix, basename, dir, filter, filterOut, firstword, lastword, notdir, patsubst, subst } =
  TEXT_FUNCTIONS;

function unknownWords(text: string): string[] {
  return words(text).filter((word) => word.includes(UNKNOWN));
}

function withoutDots(names: string): string {
  return mapWords(names, (name) => (name.includes(UNKNOWN) ? name : paths.normalize(name).replace(/(?<=.)\/$/, "")));
}

/** A word that is not known may fit the pattern too. */
function replaced(result: string, replacement: string, text: string): string {
  return unknownWords(text).length > 0 ? `${result} ${replacement.replace("%", UNKNOWN)}` : result;
}

/** Each keeps at least the words that the real function could give. */
const FUNCTIONS: Record<string, (...args: string[]) => string> = {
  addprefix,
  addsuffix,
  basename,
  dir,
  dirname,
  filterOut,
  notdir,
  subst,
  abspath: withoutDots,
  realpath: withoutDots,
  filter: (patterns, text) =>
    patterns.includes(UNKNOWN) ? text : [filter(patterns, text), ...unknownWords(text)].join(" "),
  firstword: (text) => (firstword(text).includes(UNKNOWN) ? text : firstword(text)),
  lastword: (text) => (text.includes(UNKNOWN) ? text : lastword(text)),
  patsubst: (from, to, text) => replaced(patsubst(from, to, text), to, text),
  substitute: (text, from, to) => replaced(substitute(text, from, to), to.includes("%") ? to : `%${to}`, text),
  findstring: (part) => part,
  word: (_position, text) => text,
  wordlist: (_first, _last, text) => text,
  shell: (command) => (/^dirname [^\s|;&]+$/.test(command) ? dirname(command.slice("dirname ".length)) : UNKNOWN),
};
const KEEP_FIRST_ARGUMENT = new Set("sort strip trim trimStart trimEnd plain otherThan onlyName reexpand".split(" "));
const GIVE_NOTHING = new Set(["info", "warning", "error", "refuse"]);

function limited(texts: string[]): string[] {
  const distinct = [...new Set(texts)].map((text) =>
    text.length > LONGEST_TEXT
      ? [UNKNOWN, ...new Set(words(text).filter((word) => NOTABLE.test(word)))].join(" ")
      : text,
  );
  if (distinct.length <= MOST_TEXTS) return distinct;
  const notable = distinct.filter((text) => NOTABLE.test(text));
  return [...new Set([...notable, ...distinct])].slice(0, MOST_TEXTS);
}

/** Lists of arguments in which each text of each argument stands at least once. */
function combinations(args: string[][]): string[][] {
  const length = Math.max(1, ...args.map((texts) => texts.length));
  return Array.from({ length }, (_, index) => args.map((texts) => texts[index % texts.length] ?? ""));
}

function joined(parts: string[][], separator = ""): string[] {
  return limited(combinations(parts).map((texts) => texts.join(separator)));
}

class TooMuchWork extends Error {}

function tooEntangled(): Error {
  return refusal(
    "too many values depend on too many others to tell what a runner's commands do",
    undefined,
    "Convert to build.ninja, which keeps the makefile.",
  );
}

export class Sketches {
  private readonly setting: SketchSetting;
  private readonly known = new Map<string, string[]>();
  private readonly knownInFrame = new WeakMap<Frame, Map<string, string[]>>();
  private readonly framesOfFiles = new Map<string, Frame>();
  private readonly open = new Set<string>();
  private work = 0;
  private searched = 0;
  /** How often a frame has been asked. A result that needed none holds everywhere. */
  private frameReads = 0;

  constructor(setting: SketchSetting) {
    this.setting = setting;
  }

  of(value: Value, frame: Frame = new Map()): string[] {
    this.work = 0;
    try {
      return this.sketch(value, frame);
    } catch (problem) {
      if (!(problem instanceof TooMuchWork)) throw problem;
      this.open.clear();
      return [this.allWordsIn(value)];
    }
  }

  /** The written words that can reach a value, as the arguments of an unknown program. */
  private allWordsIn(value: Value): string {
    const found = new Set([UNKNOWN]);
    const collect = (part: Value): boolean => {
      this.searched++;
      const text = typeof part === "string" ? part : "";
      const given = typeof part !== "string" && part.kind === "variable" && this.setting.given.get(String(part.name));
      for (const word of (given || text).match(/[\w./*-]+/g) ?? []) found.add(word);
      return false;
    };
    this.setting.flow.evaluation(collect)(value);
    if (this.searched > MOST_SEARCHED) throw tooEntangled();
    return [...found].join(" ");
  }

  private sketch(value: Value, frame: Frame): string[] {
    if (typeof value === "string") return [value];
    const texts = this.computed(value, frame);
    for (const text of texts) this.work += WORK_OF_A_STEP + text.length;
    if (this.work > MOST_WORK) throw new TooMuchWork();
    return texts;
  }

  private computed(value: Exclude<Value, string>, frame: Frame): string[] {
    const children = (): string[][] => childrenOf(value).map((child) => this.sketch(child, frame));
    switch (value.kind) {
      case "concat":
        return joined(children());
      case "variable":
        return this.named(value.name, frame);
      case "local":
        return this.local(value.name, frame);
      case "apply":
        return this.applied(value, frame);
      case "choice":
        return limited(children().slice(-2).flat());
      case "each":
        return this.each(value, frame);
      case "and":
      case "let":
        return children().at(-1) ?? [""];
      case "or":
        return limited(children().flat());
      case "effect":
        return [""];
    }
  }

  private fromFrame(name: string, frame: Frame): string[] | undefined {
    if (frame.has(name) || SET_BY_A_FRAME.test(name)) this.frameReads++;
    return frame.get(name);
  }

  private remembered(key: string, frame: Frame, work: () => string[]): string[] {
    const inFrame = this.knownInFrame.get(frame) ?? new Map<string, string[]>();
    this.knownInFrame.set(frame, inFrame);
    if (inFrame.has(key)) this.frameReads++;
    const known = inFrame.get(key) ?? this.known.get(key);
    if (known || this.open.has(key)) return known ?? [UNKNOWN];
    const readsBefore = this.frameReads;
    this.open.add(key);
    const texts = work();
    this.open.delete(key);
    (this.frameReads === readsBefore ? this.known : inFrame).set(key, texts);
    return texts;
  }

  private local(name: string, frame: Frame): string[] {
    const { flow } = this.setting;
    const passed = (): string[] => {
      const texts = flow.passedTo(name).flatMap((value) => this.sketch(value, frame));
      return limited(flow.isLoop(name) ? texts.flatMap(words) : texts);
    };
    const texts = this.fromFrame(name, frame) ?? this.remembered(`local ${name}`, frame, passed);
    return texts.length > 0 ? texts : [UNKNOWN];
  }

  private named(name: Value, frame: Frame): string[] {
    const names = this.sketch(name, frame).map((text) => text.trim());
    return limited(names.flatMap((one) => this.fromFrame(one, frame) ?? this.variable(one, frame)));
  }

  private variable(name: string, frame: Frame): string[] {
    const { flow, given, currentValue } = this.setting;
    const fromMake = given.get(name);
    if (fromMake !== undefined) return [fromMake];
    if (SET_BY_A_FRAME.test(name) || name.replaceAll(UNKNOWN, "") === "") return [UNKNOWN];
    return this.remembered(`variable ${name}`, frame, () => {
      const all = flow.assignmentsLike(name.split(UNKNOWN));
      const written = all.filter((assign) => typeof assign.name === "string");
      const current = written.length <= 1 ? currentValue(name) : undefined;
      if (current !== undefined && written.length === 0) return limited([current]);
      const texts = this.assigned(written.length > 0 ? written : all.filter((one) => !isShapeless(one.name)), frame);
      if (current === undefined) return texts;
      return limited(texts.length === 1 ? [current] : [current, ...texts]);
    });
  }

  /** What it assigns. With `:=`, MAKEFILE_LIST ends at its own file. */
  ofAssignment(assign: Assign): string[] {
    return this.of(assign.value, this.frameOf(assign, new Map()));
  }

  private frameOf({ operator, at }: Assign, outer: Frame): Frame {
    if (operator !== ":=") return outer;
    const { file } = parsePosition(at);
    const frame = this.framesOfFiles.get(file) ?? this.frameOfFile(file);
    this.framesOfFiles.set(file, frame);
    return frame;
  }

  private frameOfFile(file: string): Frame {
    const list = ` ${this.setting.given.get("MAKEFILE_LIST")} `;
    const start = list.indexOf(` ${file} `);
    return new Map(start < 0 ? [] : [["MAKEFILE_LIST", [list.slice(1, start + 1) + file]]]);
  }

  private assigned(assignments: readonly Assign[], frame: Frame): string[] {
    const textsOf = (assign: Assign): string[] => {
      const readsBefore = this.frameReads;
      const texts = this.sketch(assign.value, this.frameOf(assign, frame));
      if (assign.operator === ":=") this.frameReads = readsBefore;
      return texts;
    };
    const starts = assignments.filter(({ operator }) => operator !== "+=").flatMap(textsOf);
    const additions = assignments.filter(({ operator }) => operator === "+=").map(textsOf);
    return joined([starts.length > 0 ? limited(starts) : [UNKNOWN], ...additions], " ");
  }

  private each({ local, variable, list, body }: Each, frame: Frame): string[] {
    const items = limited(this.sketch(list, frame).flatMap(words));
    const inner = new Map(frame).set(local, items.length > 0 ? items : [UNKNOWN]);
    if (typeof variable === "string") inner.set(variable, inner.get(local) ?? []);
    return limited([this.sketch(body, inner).join(" ")]);
  }

  private applied(call: Apply, frame: Frame): string[] {
    const { name } = call;
    const args = call.args.map((arg) => this.sketch(arg, frame));
    const [first = [""], ...others] = args;
    if (EFFECTS.has(name)) this.setting.onEffect(call, first);
    if (name === "call" || name === "value") return this.called(first, others, frame);
    if (name === "wildcard") return limited(first.map((patterns) => this.matching(patterns)));
    if (KEEP_FIRST_ARGUMENT.has(name)) return first;
    if (GIVE_NOTHING.has(name)) return [""];
    const known = FUNCTIONS[name];
    return known ? limited(combinations(args).map((texts) => known(...texts))) : [UNKNOWN];
  }

  /** A plain name may be there in another run. */
  private matching(patterns: string): string {
    const isSearched = (pattern: string): boolean => /[*?[]/.test(pattern) && !pattern.includes(UNKNOWN);
    return mapWords(patterns, (pattern) =>
      isSearched(pattern) ? this.setting.glob(pattern).join(" ") || UNKNOWN : pattern,
    );
  }

  private called(names: string[], args: string[][], outer: Frame): string[] {
    const frame = new Map([...outer].filter(([name]) => !/^\d+$/.test(name)));
    for (const [index, texts] of args.entries()) frame.set(String(index + 1), texts);
    return limited(names.flatMap((name) => this.variable(name.trim(), frame)));
  }
}
