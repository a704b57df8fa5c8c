import type { Files } from "../host/files.ts";
import type { Environment, HeldOutput, Interruptible, Launch, Status } from "../host/host.ts";
import type { Run } from "../host/run.ts";
import { signalsHandled } from "../host/signals.ts";
import type { Command, Recipes } from "../rules/recipes.ts";
import type { Rules } from "../rules/rules.ts";
import type { DeclaredAction, Need, Target } from "../rules/target.ts";
import type { Targets } from "../rules/targets.ts";
import { pretends } from "../text/options.ts";
import { mayStartMake } from "../text/shell-words.ts";
import { stop } from "../text/stop.ts";
import type { Exports } from "../variables/exports.ts";
import type { Shell } from "../variables/shell.ts";
import type { Variables } from "../variables/variables.ts";
import type { Leftovers, Outputs } from "./leftovers.ts";
import type { OutputSync } from "./output-sync.ts";
import type { Scheduler } from "./scheduler.ts";

/** A quicker way to run some commands. It returns nothing for the others. */
export type Launcher = (launch: Launch, how: { recursive: boolean }) => Promise<Status> | undefined;

export interface JobSetting {
  run: Run;
  files: Files;
  variables: Variables;
  exports: Exports;
  shell: Shell;
  targets: Targets;
  recipes: Recipes;
  scheduler: Scheduler;
  leftovers: Leftovers;
  rules: Rules;
  outputSync: OutputSync;
}

/** One run of a target's recipe. */
export interface Job {
  owner: Target;
  /** The prerequisites that outdate it. */
  newer: Need[];
  outputs: Outputs;
  held: HeldOutput | undefined;
  /** It has done more than print. */
  hasStarted: boolean;
  /** What its commands get, once that is worked out. */
  shell?: string[];
  environment?: Environment | undefined;
}

/** Runs recipes. */
export class Jobs implements Interruptible {
  readonly launchers: Launcher[] = [];
  commandCount = 0;
  hasFailed = false;
  /** While an optional include is remade, a failure is no error. */
  forgiving = false;
  /** Runs an action, and resolves to what went wrong, if anything did. */
  perform: ((job: Job, action: DeclaredAction) => Promise<string | undefined>) | undefined;
  /** Is told how long each recipe took. */
  onEnd: ((owner: Target, milliseconds: number) => void) | undefined;
  private readonly setting: JobSetting;

  constructor(setting: JobSetting) {
    this.setting = setting;
  }

  /** Reports a failed target. Unless -k was given, no further job starts. */
  fail(message: string): false {
    const { run, scheduler } = this.setting;
    if (this.forgiving) return false;
    run.complain(`*** ${message}`);
    this.hasFailed = true;
    if (!run.options.keepGoing) scheduler.stopping = true;
    return scheduler.stopping ? stop("") : false;
  }

  isSilent(subject?: Target): boolean {
    return !!this.setting.run.options.silent || this.setting.targets.isMarked(".SILENT", subject);
  }

  interrupt(signal: NodeJS.Signals): void {
    this.setting.scheduler.stopping = true;
    if (signal !== "SIGPIPE") this.setting.leftovers.deleteHalfMade();
  }

  cleanUp(): void {
    this.setting.outputSync.endAll();
    this.setting.leftovers.deleteHalfMade();
    this.setting.leftovers.removeIntermediates();
    this.setting.scheduler.server?.keepFor(0);
  }

  /** Runs `work` with the variables of a job's target. What it prints is the job's output. */
  within<T>({ owner, newer, held }: Job, work: () => T): T {
    const { run, recipes } = this.setting;
    return run.into(held, () => recipes.within(owner, work, { newer }));
  }

  /** Resolves to false if the recipe failed and the run goes on. */
  async runRecipe(owner: Target, newer: Need[]): Promise<boolean> {
    const { outputSync } = this.setting;
    const job: Job = { owner, newer, outputs: new Map(), held: outputSync.begin(), hasStarted: false };
    const began = Date.now();
    try {
      return await this.runJob(job);
    } finally {
      outputSync.end(job.held);
      if (job.hasStarted) this.onEnd?.(owner, Date.now() - began);
    }
  }

  private async runJob(job: Job): Promise<boolean> {
    const { run, files, rules, recipes, shell, leftovers } = this.setting;
    const { options } = run;
    const { owner, outputs } = job;
    const { lines, commands } = this.within(job, () => {
      const expanded = recipes.linesOf(owner);
      job.shell = shell.current();
      return { lines: expanded, commands: recipes.toCommands(expanded) };
    });
    for (const output of [owner, ...(owner.group ?? [])]) outputs.set(output, files.modified(output.name));
    const action = rules.actions.get(owner.recipe);
    if (options.trace && (action || !isBlankRecipe(owner))) this.trace(job, commands);
    const failure = action && (await this.runAction(job, action));
    if (failure) return this.giveUp(job, failure, 2);
    const status = await this.runCommands(job, commands);
    if (status !== undefined) return this.giveUp(job, describeFailure(owner, status), status);
    leftovers.unfinished.delete(outputs);
    const pretended = commands.length > 0 ? commands.some((one) => this.isSkipped(one)) : this.skipsEmpty(lines);
    for (const output of outputs.keys()) output.time = pretended && !output.phony ? Infinity : undefined;
    if (!pretended) rules.vpath?.checkMade(owner);
    return pretended && options.touch && !owner.phony ? this.touch(owner.name) : true;
  }

  private trace(job: Job, commands: Command[]): void {
    const { run } = this.setting;
    if (run.options.touch && commands.every((command) => this.isSkipped(command))) return;
    const { name } = job.owner;
    const newer = this.within(job, () => this.setting.variables.automatic.newer);
    const message = newer ? `update target '${name}' due to: ${newer}` : `target '${name}' does not exist`;
    run.into(job.held, () => run.tell(message));
  }

  /** Whether a recipe that expanded to no command counts as one that would have changed its target. */
  private skipsEmpty(lines: string[]): boolean {
    const { touch, dryRun, question } = this.setting.run.options;
    const areAllRun = lines.length > 0 && lines.every((line) => line.includes("+"));
    return !!touch || (!!dryRun && !question && !areAllRun);
  }

  private isSkipped({ prefix }: Command): boolean {
    return pretends(this.setting.run.options) && !prefix.includes("+");
  }

  /** Resolves to the failure, unless there was none or it is ignored. */
  private async runAction(job: Job, action: DeclaredAction): Promise<string | undefined> {
    const { run } = this.setting;
    const { options } = run;
    this.commandCount++;
    if (options.question) stop("", 1);
    if (options.dryRun && !options.touch) run.tell(`would run the action of '${job.owner.name}'`);
    if (pretends(options)) return undefined;
    await this.begin(job);
    const failure = await this.perform?.(job, action);
    if (this.wasInterrupted()) return failure ?? stop("");
    if (!failure || !this.ignoresFailures(job.owner)) return failure;
    this.ignore(job, failure);
    return undefined;
  }

  /** Resolves to the status of the command that ends the job early, if one does. */
  async runCommands(job: Job, commands: Command[]): Promise<Status | undefined> {
    const { run, exports, outputSync } = this.setting;
    const { options } = run;
    // An action may have assigned variables since its last command.
    job.environment = undefined;
    for (const command of commands) {
      const isSkipped = this.isSkipped(command);
      // A sub-make keeps its own jobs' output together.
      const held = command.prefix.includes("+") && options.outputSync !== "recurse" ? undefined : job.held;
      if (!held) outputSync.show(job.held);
      if (isSkipped && options.touch) continue;
      if (isSkipped && options.question) stop("", 1);
      this.commandCount++;
      const isEchoed = options.dryRun || options.trace || !(command.prefix.includes("@") || this.isSilent(job.owner));
      if (isEchoed) run.into(held, () => run.print(command.text));
      if (isSkipped) continue;
      job.environment ??= this.within(job, () => exports.environment());
      const status = await this.runCommand(job, command, held);
      if (!this.goesOn(job, command, status)) return status;
      if (options.outputSync === "line") outputSync.show(held);
    }
    return undefined;
  }

  /** From here on, a signal must clean up after the job. */
  private async begin(job: Job): Promise<void> {
    const { run, leftovers } = this.setting;
    run.host.signals.protect(this);
    await signalsHandled();
    if (run.host.signals.received) stop("");
    leftovers.unfinished.add(job.outputs);
    job.hasStarted = true;
  }

  private async runCommand(job: Job, { prefix, text }: Command, held: HeldOutput | undefined): Promise<Status> {
    const { run, scheduler } = this.setting;
    const { shell = [], environment = {} } = job;
    await this.begin(job);
    const launch = this.setting.shell.launchFor({ text, shell, environment });
    launch.streams = held?.streams;
    const recursive = prefix.includes("+");
    if (recursive || mayStartMake(text, environment)) scheduler.share(launch, { recursive });
    let running: Promise<Status> | undefined;
    for (const launcher of held ? [] : this.launchers) running ??= launcher(launch, { recursive });
    const status = await (running ?? run.execute(launch));
    await signalsHandled();
    return status;
  }

  private wasInterrupted(): boolean {
    const { received } = this.setting.run.host.signals;
    return !!received && received !== "SIGPIPE";
  }

  private ignoresFailures(owner: Target): boolean {
    return !!this.setting.run.options.ignoreErrors || this.setting.targets.isMarked(".IGNORE", owner);
  }

  private ignore({ held }: Job, failure: string): void {
    const { run } = this.setting;
    if (!this.isSilent()) run.into(held, () => run.complain(`${failure} (ignored)`));
  }

  private goesOn(job: Job, { prefix, text }: Command, status: Status): boolean {
    const mayFail = prefix.includes("-") || this.ignoresFailures(job.owner);
    if (status && mayFail) this.ignore(job, describeFailure(job.owner, status));
    if (this.wasInterrupted()) return false;
    const wasRefusedBySubMake = status === 3 && /(^|&& )make\s[^;|&]*$|^make$/.test(text);
    if (wasRefusedBySubMake && !mayFail) {
      this.dropOutputs(job, status);
      stop(describeFailure(job.owner, status), 3);
    }
    return status === 0 || mayFail;
  }

  private dropOutputs({ outputs }: Job, status: Status): void {
    const { targets, leftovers } = this.setting;
    if (typeof status === "string" || targets.special.has(".DELETE_ON_ERROR")) leftovers.deleteHalfMade([outputs]);
    leftovers.unfinished.delete(outputs);
  }

  private giveUp(job: Job, message: string, status: Status): false {
    const { run } = this.setting;
    return run.into(job.held, () => {
      if (this.wasInterrupted()) return status === 0 ? stop("") : this.fail(message);
      try {
        return status === 1 && run.options.question ? stop("", 1) : this.fail(message);
      } finally {
        this.dropOutputs(job, status);
      }
    });
  }

  private async touch(name: string): Promise<boolean> {
    const { run } = this.setting;
    this.commandCount++;
    if (!this.isSilent()) run.print(`touch ${name}`);
    if (run.options.dryRun) return true;
    const status = await run.execute({ argv: ["touch", "--", name], folder: run.folder, environment: run.environment });
    return status === 0 || this.fail(`[${name}] Error 1`);
  }
}

function isBlankRecipe({ recipe = [] }: Target): boolean {
  return recipe.every((steps) => typeof steps !== "function" && !String(steps).trim());
}

function describeFailure({ name }: Target, status: Status): string {
  return typeof status === "number" ? `[${name}] Error ${status}` : `[${name}] ${status}`;
}
