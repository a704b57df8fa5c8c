// Adds the compiles in the recipes of one call of make to a database.
import type { Target } from "../../templates/typescript/rules/target.ts";
import { Stop } from "../../templates/typescript/text/stop.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { compileOf, compilerCommand, isSource, type Entry } from "./compiles.ts";
import { sourceOf, type Database } from "./database.ts";
import { programsStartedBy, type ScriptSetting, type Started } from "./script.ts";

/** The recipe that a line belongs to. */
export interface LineSetting {
  target: string;
  inherited: ScriptSetting["inherited"];
}

export class RecipeReader {
  private readonly evaluator: Evaluator;
  private readonly database: Database;
  private readonly made: Set<string>;

  /** `made` has the names of the targets that have a recipe. */
  constructor(evaluator: Evaluator, { database, made }: { database: Database; made: string[] }) {
    this.evaluator = evaluator;
    this.database = database;
    this.made = new Set(made.map((name) => evaluator.engine.files.resolve(name)));
  }

  readonly isMade = (path: string): boolean => this.made.has(path);

  /** Runs `work` with the variables that a recipe has when all its prerequisites are new. */
  within<T>(owner: Target, work: (setting: LineSetting) => T): T {
    const { recipes, exports, variables, run } = this.evaluator.engine;
    let changes: ReturnType<typeof exports.changes> | undefined;
    const inherited = (name: string): string | undefined => {
      changes ??= exports.changes();
      if (!changes.has(name)) return Object.hasOwn(run.environment, name) ? run.environment[name] : undefined;
      const variable = changes.get(name);
      return variable && variables.valueOf(name, variable);
    };
    return recipes.within(owner, () => work({ target: owner.name, inherited }), { newer: owner.needs });
  }

  noteGap(target: string, why: string): void {
    this.database.noteGap(this.evaluator.engine.files.resolve(target), why);
  }

  /** Returns whether the line starts a compiler, and its other programs. */
  read(text: string, { target, inherited }: LineSetting): { compiles: boolean; others: Started[] } {
    const setting = { folder: this.evaluator.place.folder, isMade: this.isMade, inherited };
    const { started, isCutShort } = programsStartedBy(text, setting);
    if (isCutShort) this.noteGap(target, "has a script that is too long to follow");
    const others: Started[] = [];
    const guesses = new Map<string, Entry>();
    for (const program of started) {
      const command = compilerCommand(program.words, () => this.namedCompilers(setting));
      if (command) this.addCompile(command, program, { target, guesses });
      else others.push(program);
    }
    return { compiles: others.length < started.length, others };
  }

  /** `guesses` has the line's entries so far that stand under an open condition. */
  private addCompile(
    command: string[],
    { folder, unknown, isSure }: Started,
    { target, guesses }: { target: string; guesses: Map<string, Entry> },
  ): void {
    const { entries, hidesSource } = compileOf(command, folder);
    for (const entry of entries) {
      const source = sourceOf(entry);
      const guess = guesses.get(source);
      if (guess && String(guess.arguments) !== String(entry.arguments)) this.database.undecided.add(source);
      const isFirst = this.database.add(entry, unknown);
      if (isFirst && !isSure) guesses.set(source, entry);
    }
    const looksForSources = unknown.some((word) => word.split(/[\s'"`)]/).some(isSource));
    if (hidesSource || (looksForSources && entries.length === 0))
      this.noteGap(target, "compiles a source that only a run can tell");
  }

  /** A value may be a whole line, as in `CC = @echo CC $@; gcc`. */
  private namedCompilers(setting: ScriptSetting): string[][] {
    const lines = ["CC", "CXX"].map((name) => this.valueOf(name).replace(/^[-@+\s]+/, ""));
    return lines.map((line) => programsStartedBy(line, setting).started.at(-1)?.words ?? []);
  }

  /** The recipe may not use the variable, so a fault in it stops nothing. */
  private valueOf(name: string): string {
    try {
      return this.evaluator.engine.variables.get(name);
    } catch (problem) {
      if (!(problem instanceof Stop)) throw problem;
      this.evaluator.recover();
      return "";
    }
  }
}
