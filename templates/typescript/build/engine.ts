import { Files } from "../host/files.ts";
import { Run, type Start } from "../host/run.ts";
import { Recipes } from "../rules/recipes.ts";
import { Rules } from "../rules/rules.ts";
import type { Targets } from "../rules/targets.ts";
import { lacksPart, stop } from "../text/stop.ts";
import { Exports } from "../variables/exports.ts";
import { defineInitialVariables } from "../variables/initial.ts";
import { adoptMakeflags, publishAllFlags, publishFlags } from "../variables/makeflags.ts";
import { Shell } from "../variables/shell.ts";
import { Variables, type Assignment } from "../variables/variables.ts";
import { Build } from "./build.ts";
import { Jobs } from "./jobs.ts";
import { Leftovers } from "./leftovers.ts";
import { Makefiles } from "./makefiles.ts";
import { OutputSync } from "./output-sync.ts";
import { Scheduler } from "./scheduler.ts";

/** One run of make, from its first variable to its last goal. To read the makefiles again takes a new one. */
export class Engine {
  readonly run: Run;
  readonly files: Files;
  readonly variables: Variables;
  readonly exports: Exports;
  readonly shell: Shell;
  readonly rules: Rules;
  readonly targets: Targets;
  readonly recipes: Recipes;
  readonly scheduler: Scheduler;
  readonly leftovers: Leftovers;
  readonly outputSync: OutputSync;
  readonly jobs: Jobs;
  readonly build: Build;
  readonly makefiles: Makefiles;
  /** Each is told of the assignments of the tasks and of data files. */
  readonly onAssign: ((name: string, assignment: Assignment) => void)[] = [];
  /** What the part "target-variables" plugs in. */
  assignForTargets: ((owners: string, name: string, assignment: Assignment) => void) | undefined;

  constructor(start: Start) {
    this.run = new Run(start);
    this.variables = new Variables(this.run);
    this.files = new Files(this.run, () => this.variables.get("HOME"));
    this.exports = new Exports(this.variables);
    this.shell = new Shell(this.variables);
    this.rules = new Rules(this.files, this.variables);
    this.targets = this.rules.targets;
    this.recipes = new Recipes(this.rules, this.variables);
    this.scheduler = new Scheduler(this.run);
    this.leftovers = new Leftovers(this.run, this.files, this.targets);
    this.outputSync = new OutputSync(this.run);
    this.jobs = new Jobs(this);
    this.build = new Build(this);
    this.makefiles = new Makefiles(this, this.build);
  }

  beginReading({ restarts }: { restarts: number }): void {
    // make has listed its folder before it reads the first line.
    this.files.listing("");
    defineInitialVariables(this.variables, this.shell);
    this.makefiles.findIncludeDirs(this.variables);
    publishFlags(this.variables);
    this.variables.set("MAKEFILE_LIST", "");
    if (restarts > 0) this.variables.set("MAKE_RESTARTS", String(restarts), "default");
  }

  assign(name: string, assignment: Assignment): void {
    if (assignment.for === undefined) this.variables.assign(name, assignment);
    else if (this.assignForTargets) this.assignForTargets(assignment.for, name, assignment);
    else lacksPart("target-variables", `'${name}' is set for '${assignment.for}'`);
    for (const listener of this.onAssign) listener(name, assignment);
  }

  /** Notes that the lines of a makefile follow. */
  addToMakefileList(name: string): void {
    this.variables.assign("MAKEFILE_LIST", { operator: "+=", value: name });
  }

  finishReading(): void {
    const { run, variables, targets } = this;
    adoptMakeflags(variables, this.shell);
    if (targets.coversAll(".IGNORE")) run.options.ignoreErrors = true;
    publishAllFlags(variables, this.scheduler.flags());
    // To a pattern, a goal is a file that ought to exist.
    for (const goal of run.options.goals) targets.named(goal);
    this.rules.complete();
    if (targets.special.has(".EXPORT_ALL_VARIABLES")) this.exports.all = true;
    this.build.assumeOld();
  }

  /** Those that were given, or the default. */
  goals(): string[] {
    const given = this.run.options.goals;
    return given.length > 0 ? given : this.files.names(this.variables.setting(".DEFAULT_GOAL"));
  }

  /** Resolves to the exit status. */
  async makeGoals(): Promise<number> {
    const given = this.run.options.goals;
    const goals = this.goals();
    if (goals.length === 0) stop("No targets");
    if (given.length === 0 && goals.length > 1) stop(".DEFAULT_GOAL contains more than one target");
    this.build.assumeNew();
    await this.build.inOrder(goals, (goal) => this.build.makeGoal(goal));
    return this.jobs.hasFailed ? 2 : 0;
  }
}
