// All that a Program hands to the shell or asks of the disk, as sketches.
import { firstword } from "../../templates/typescript/text/functions.ts";
import { words } from "../../templates/typescript/text/words.ts";
import type { Rule, Statement, Value } from "./program.ts";
import { Sketches, type Frame, type SketchSetting } from "./sketches.ts";
import { recipeOf, statementsOf, valuesOf, walk, walkValue } from "./walk.ts";

export interface CommandUse {
  value: Value;
  texts: string[];
  /** The file and line of its rule or assignment. */
  at: string;
  /** The targets that it makes. None for a `$(shell)`. */
  targets: string[];
  isCaptured: boolean;
  /** It stands outside all recipes, and so may run before all tasks are declared. */
  isEarly: boolean;
  /** Its rule has no prerequisites, so it runs only for a target that is missing. */
  onlyIfMissing: boolean;
}

export interface NameUse {
  /** File names and patterns. */
  names: string[];
  at: string;
  /** They go to `$(realpath)`, which finds its way through a deleted folder. */
  areResolved?: boolean;
}

export interface OutsideUses {
  commands: CommandUse[];
  /** What rules, `$(wildcard)` and `$(realpath)` name. */
  lookedFor: NameUse[];
  /** What `$(file)` reads or writes. */
  opened: NameUse[];
  /** The texts of a variable, which a command may have in its environment. */
  textsOf: (name: string) => string[];
  exported: string[];
}

function exportedNames(body: Statement[]): string[] {
  const assigned = statementsOf(body, "assign").flatMap((one) => (one.export ? one.name : []));
  const listed = statementsOf(body, "export").flatMap(({ exported, names }) => (exported ? (names ?? []) : []));
  return [...assigned, ...listed].flatMap((names) => (typeof names === "string" ? words(names) : []));
}

class UseFinder {
  readonly commands: CommandUse[] = [];
  readonly lookedFor: NameUse[] = [];
  readonly opened: NameUse[] = [];
  readonly sketches: Sketches;
  private readonly inRecipes = new Set<Value>();
  /** The prerequisites that rules without a recipe give to each target. */
  private readonly addedNeeds = new Map<string, string[]>();
  private readonly seenCommands = new Set<string>();
  private at = "";
  private frame: Frame = new Map();

  constructor(setting: Omit<SketchSetting, "onEffect">) {
    this.sketches = new Sketches({
      ...setting,
      onEffect: ({ name, args: [value = ""] }, texts) => {
        if (name.startsWith("shell")) this.noteShellCall(value, texts);
        else if (name === "file")
          this.opened.push({ names: texts.map((text) => text.replace(/^[<>\s]+/, "")), at: this.at });
        else this.lookedFor.push({ names: texts.flatMap(words), at: this.at, areResolved: name === "realpath" });
      },
    });
  }

  find(body: Statement[]): void {
    walk(body, { statement: (statement) => this.prepare(statement) });
    walk(body, { statement: (statement) => this.examine(statement) });
  }

  private wordsOf(value: Value): string[] {
    return [...new Set(this.sketches.of(value).flatMap(words))];
  }

  private prepare(statement: Statement): void {
    if ("at" in statement) this.at = statement.at;
    const note = (part: Value): void => {
      this.inRecipes.add(part);
    };
    for (const { value } of recipeOf(statement)) walkValue(value, { value: note });
    if (statement.kind === "assign") this.sketches.ofAssignment(statement);
    if (statement.kind !== "rule" || statement.recipe) return;
    const needs = this.sketches.of(statement.needs);
    for (const target of this.wordsOf(statement.targets)) this.addedNeeds.getOrInsert(target, []).push(...needs);
  }

  private examine(statement: Statement): void {
    if ("at" in statement) this.at = statement.at;
    if (statement.kind === "rule") this.beginRule(statement);
    else if (statement.kind !== "steps" && statement.kind !== "assign")
      for (const value of valuesOf(statement)) this.sketches.of(value);
    const targets = this.frame.get("@") ?? [];
    const onlyIfMissing = !!this.frame.get("^")?.every((needs) => needs.trim() === "");
    for (const { value } of recipeOf(statement)) {
      const texts = this.sketches.of(value, this.frame);
      this.commands.push({ value, texts, at: this.at, targets, isCaptured: false, isEarly: false, onlyIfMissing });
    }
  }

  private beginRule(rule: Rule): void {
    const targets = this.wordsOf(rule.targets);
    const added = [...new Set(targets.flatMap((target) => this.addedNeeds.get(target) ?? []))];
    const withoutOrderOnly = (needs: string): string => needs.replace(/\|.*/s, "");
    const own = this.sketches.of(rule.needs);
    const needs = own.map((text) => [text, ...added].map(withoutOrderOnly).join(" "));
    this.lookedFor.push({ names: [...targets, ...own.flatMap(words)], at: this.at });
    this.frame = new Map([
      ["@", targets.length > 0 ? targets : [""]],
      ["<", needs.map(firstword)],
      ["^", needs],
      ["+", needs],
      ["?", needs],
    ]);
  }

  private noteShellCall(value: Value, all: string[]): void {
    const texts = all.filter((text) => !this.seenCommands.has(`${this.at} ${text}`));
    for (const text of texts) this.seenCommands.add(`${this.at} ${text}`);
    const isEarly = !this.inRecipes.has(value);
    if (texts.length > 0)
      this.commands.push({ value, texts, at: this.at, targets: [], isCaptured: true, isEarly, onlyIfMissing: false });
  }
}

export function outsideUses(body: Statement[], setting: Omit<SketchSetting, "onEffect">): OutsideUses {
  const finder = new UseFinder(setting);
  finder.find(body);
  const { commands, lookedFor, opened, sketches } = finder;
  const textsOf = (name: string): string[] => sketches.of({ kind: "variable", name });
  return { commands, lookedFor, opened, textsOf, exported: exportedNames(body) };
}
