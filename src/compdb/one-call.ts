// Reads every recipe of one call of make, and hands out the lines that may start another.
import type { Launch } from "../../templates/typescript/host/host.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { publishAllFlags } from "../../templates/typescript/variables/makeflags.ts";
import { MAKE, wrapperLength } from "../calls/shell/programs.ts";
import { asMk2tsError } from "../convert/diagnose.ts";
import type { Console } from "../convert/result.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { evaluateMakefiles } from "../evaluate/makefiles.ts";
import { branchesOf, resolveStructure } from "../resolve/structure.ts";
import { isSource } from "./compiles.ts";
import type { Database } from "./database.ts";
import { dueAmong, type Due } from "./due.ts";
import { RecipeReader } from "./recipe-reader.ts";
import type { Started } from "./script.ts";

export interface Line {
  /** An absolute path. */
  target: string;
  launch: Launch;
  /** What its text shows it to start, apart from compilers. */
  started: Started[];
  /** `make -n` would run it. */
  isDue: boolean;
  mayFail: boolean;
  /** Its target is a makefile or leads to one, and so has had its turn. */
  isForMakefile: boolean;
}

/** Absolute paths of files that a real build would make. */
export interface Prospects {
  /** The calls so far have a recipe for these. */
  made: Set<string>;
  /** Those of them that are missing where a later call needs them. */
  awaited: Set<string>;
}

export interface CallSetting {
  database: Database;
  prospects: Prospects;
  console: Console;
  /** `make -n` would get to this call. */
  isReached: boolean;
  /** Is told of each fault after which the reading goes on. */
  onFailure: (problem: unknown) => void;
}

export function programOf({ words }: Started): string {
  return words[wrapperLength(words)] ?? "";
}

export function isMake(started: Started): boolean {
  return MAKE.test(paths.basename(programOf(started)));
}

/** Plain assembly may go to an assembler, which has no place in the database. */
function isObjectOfSource({ name, needs: [first] }: Target): boolean {
  const source = first?.target.name ?? "";
  return /\.(l?o|obj)$/.test(name) && isSource(source) && !source.endsWith(".s");
}

function rootOf(owner: Target): Target {
  let root = owner;
  while (root.parent) root = root.parent;
  return root;
}

export class OneCall {
  private readonly evaluator: Evaluator;
  private readonly setting: CallSetting;
  private goals = new Set<Target>();

  constructor(evaluator: Evaluator, setting: CallSetting) {
    this.evaluator = evaluator;
    this.setting = setting;
  }

  private fail(problem: unknown): void {
    this.setting.onFailure(asMk2tsError(this.evaluator, problem));
    this.evaluator.recover();
  }

  async readMakefiles(): Promise<void> {
    const { evaluator } = this;
    const { console, isReached } = this.setting;
    const publishFlags = (): void => publishAllFlags(evaluator.engine.variables, evaluator.engine.scheduler.flags());
    evaluator.invocation.flags.push("-n");
    try {
      await evaluateMakefiles(evaluator, {
        builds: true,
        runsNoRecipe: !isReached,
        recipeOutput: console.recipeOutput,
        // A sub-make that remakes an include must not get the -n.
        beforeRecipe: publishFlags,
        output: () => {},
        warning(message, at) {
          if (evaluator.reading) console.warning({ severity: "warning", message, at });
        },
      });
    } catch (problem) {
      if (evaluator.reading) throw asMk2tsError(evaluator, problem);
      this.fail(problem);
    }
    evaluator.engine.run.options.dryRun = true;
    publishFlags();
  }

  private settle(): Target[] {
    const { engine } = this.evaluator;
    try {
      const goals = engine.goals();
      if (goals.length === 0) stop("No targets");
      // A makefile may be made by a program that is compiled first.
      const roots = [...goals, ...engine.makefiles.all.map(({ name }) => name)];
      const order = resolveStructure(this.evaluator, roots, { onlyGoals: true, warns: false });
      this.goals = new Set(goals.map((goal) => engine.rules.locate(engine.targets.named(goal))));
      return order;
    } catch (problem) {
      this.fail(problem);
      return [];
    }
  }

  /** A recipe is expanded only when the lines before it have been dealt with. */
  *lines(): Generator<Line> {
    const { evaluator } = this;
    const { database, prospects, isReached } = this.setting;
    const order = this.settle();
    const due: Due = isReached ? dueAmong(order, evaluator.engine) : new Map();
    const made = order.filter((owner) => branchesOf(owner).some(({ recipe }) => recipe)).map(({ path }) => path);
    const reader = new RecipeReader(evaluator, { database, made });
    for (const path of made) prospects.made.add(evaluator.engine.files.resolve(path));
    const expandedGroups = new Set<Target[] | undefined>();
    for (const owner of order) {
      const isForGoal = this.goals.has(rootOf(owner));
      if (isForGoal) this.requireRule(owner);
      for (const rule of branchesOf(owner)) {
        if (!rule.recipe || expandedGroups.has(rule.group)) continue;
        if (rule.group) expandedGroups.add(rule.group);
        yield* this.linesOf(rule, { reader, due, isForMakefile: !isForGoal || !!owner.done });
      }
    }
  }

  private requireRule({ name, path, parent, phony, recipe, declarations }: Target): void {
    const { files } = this.evaluator.engine;
    const { made, awaited } = this.setting.prospects;
    if (phony || recipe || declarations.length > 0 || files.exists(path)) return;
    if (made.has(files.resolve(path))) awaited.add(files.resolve(path));
    else this.fail(usageError(`No rule to make target '${name}'${parent ? `, needed by '${parent.name}'` : ""}`));
  }

  private linesOf(
    rule: Target,
    { reader, due, isForMakefile }: { reader: RecipeReader; due: Due; isForMakefile: boolean },
  ): Line[] {
    const { evaluator } = this;
    const { recipes, shell, exports, files } = evaluator.engine;
    let readsNewer = false;
    evaluator.observer = {
      read(name) {
        readsNewer ||= name.startsWith("?");
      },
    };
    try {
      return reader.within(rule, (setting) => {
        const commands = recipes.commandsOf(rule);
        // With another `$?` than make's, the lines are not those that it would run.
        const isAsInMake = !isForMakefile && due.has(rule) && (!readsNewer || !!due.get(rule)?.areAllNewer);
        const read = commands.map((command) => ({ ...command, ...reader.read(command.text, setting) }));
        const isExplained = read.some(({ compiles, others }) => compiles || others.some(isMake));
        const startsProgram = read.some(({ others }) => others.length > 0);
        if (isObjectOfSource(rule) && startsProgram && !isExplained)
          reader.noteGap(rule.name, "is made by a command that is not known as a compiler");
        return read.flatMap(({ prefix, text, others: started, compiles }): Line[] => {
          const mayStartMake = prefix.includes("+") && (started.length > 0 || !compiles);
          if (!mayStartMake && !started.some(isMake)) return [];
          const launch = shell.launchFor({ text, shell: shell.current(), environment: exports.environment() });
          const manner = { isDue: isAsInMake && mayStartMake, mayFail: prefix.includes("-"), isForMakefile };
          return [{ target: files.resolve(rule.name), launch, started, ...manner }];
        });
      });
    } catch (problem) {
      // Such a recipe is often there only to say that something is wrong.
      if (isForMakefile) evaluator.recover();
      else this.fail(problem);
      return [];
    }
  }
}
