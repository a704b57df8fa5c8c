import type { Files } from "../host/files.ts";
import type { Environment, Interruptible, Launch, Status } from "../host/host.ts";
import type { Run } from "../host/run.ts";
import { signalsHandled } from "../host/signals.ts";
import type { Command, Recipes } from "../rules/recipes.ts";
import type { Need, Target } from "../rules/target.ts";
import type { Targets } from "../rules/targets.ts";
import { pretends } from "../text/options.ts";
import { mayStartMake } from "../text/shell-words.ts";
import { stop } from "../text/stop.ts";
import type { Exports } from "../variables/exports.ts";
import type { Shell, ShellCommand } from "../variables/shell.ts";
import type { Leftovers, Outputs } from "./leftovers.ts";
import type { Scheduler } from "./scheduler.ts";

/** A quicker way to run some commands. It returns nothing for the others. */
export type Launcher = (launch: Launch, how: { recursive: boolean }) => Promise<Status> | undefined;

export interface JobSetting {
  run: Run;
  files: Files;
  exports: Exports;
  shell: Shell;
  targets: Targets;
  recipes: Recipes;
  scheduler: Scheduler;
  leftovers: Leftovers;
}

/** Runs recipes. */
export class Jobs implements Interruptible {
  readonly launchers: Launcher[] = [];
  commandCount = 0;
  hasFailed = false;
  /** While an optional include is remade, a failure is no error. */
  forgiving = false;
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
    this.setting.leftovers.deleteHalfMade();
    this.setting.leftovers.removeIntermediates();
    this.setting.scheduler.server?.keepFor(0);
  }

  /** Resolves to false if the recipe failed and the run goes on. */
  async runRecipe(owner: Target, newer: Need[]): Promise<boolean> {
    const { run, files, recipes, exports, leftovers } = this.setting;
    const { options } = run;
    const expand = () => ({ commands: recipes.commandsOf(owner), shell: this.setting.shell.current() });
    const { commands, shell } = recipes.within(owner, expand, { newer });
    const outputs: Outputs = new Map((owner.group ?? [owner]).map((one) => [one, files.modified(one.name)]));
    const isSkipped = ({ prefix }: Command): boolean => pretends(options) && !prefix.includes("+");
    let environment: Environment | undefined;
    for (const command of commands) {
      this.commandCount++;
      if (isSkipped(command) && options.question) stop("", 1);
      const isEchoed = options.dryRun || !(command.prefix.includes("@") || this.isSilent(owner));
      if (isEchoed && !(isSkipped(command) && options.touch)) run.print(command.text);
      if (isSkipped(command)) continue;
      environment ??= recipes.within(owner, () => exports.environment(), { newer });
      const status = await this.runCommand(command.prefix, { text: command.text, shell, environment }, outputs);
      if (!this.goesOn(owner, command, status)) return this.giveUp(owner, command, { status, outputs });
    }
    leftovers.unfinished.delete(outputs);
    const pretended = commands.length > 0 ? commands.some(isSkipped) : pretends(options) && !options.question;
    for (const output of outputs.keys()) output.time = pretended ? Infinity : undefined;
    return pretended && options.touch && !owner.phony ? this.touch(owner.name) : true;
  }

  private async runCommand(prefix: string, command: ShellCommand, outputs: Outputs): Promise<Status> {
    const { run, shell, scheduler, leftovers } = this.setting;
    run.host.signals.protect(this);
    await signalsHandled();
    if (run.host.signals.received) stop("");
    leftovers.unfinished.add(outputs);
    const launch = shell.launchFor(command);
    const recursive = prefix.includes("+");
    if (recursive || mayStartMake(command.text, command.environment)) scheduler.share(launch, { recursive });
    let running: Promise<Status> | undefined;
    for (const launcher of this.launchers) running ??= launcher(launch, { recursive });
    const status = await (running ?? run.execute(launch));
    await signalsHandled();
    return status;
  }

  private wasInterrupted(): boolean {
    const { received } = this.setting.run.host.signals;
    return !!received && received !== "SIGPIPE";
  }

  private goesOn(owner: Target, { prefix }: Command, status: Status): boolean {
    const { run, targets } = this.setting;
    const mayFail = prefix.includes("-") || !!run.options.ignoreErrors || targets.isMarked(".IGNORE", owner);
    if (status && mayFail && !run.options.silent) run.complain(`${describeFailure(owner, status)} (ignored)`);
    return (status === 0 || mayFail) && !this.wasInterrupted();
  }

  private giveUp(owner: Target, { text }: Command, { status, outputs }: { status: Status; outputs: Outputs }): false {
    const { run, targets, leftovers } = this.setting;
    const message = describeFailure(owner, status);
    if (this.wasInterrupted()) return status === 0 ? stop("") : this.fail(message);
    if (typeof status === "string" || targets.special.has(".DELETE_ON_ERROR")) leftovers.deleteHalfMade([outputs]);
    leftovers.unfinished.delete(outputs);
    const wasRefusedBySubMake = status === 3 && /(^|&& )make\s[^;|&]*$|^make$/.test(text);
    if (wasRefusedBySubMake) stop(message, 3);
    return status === 1 && run.options.question ? stop("", 1) : this.fail(message);
  }

  private async touch(name: string): Promise<boolean> {
    const { run } = this.setting;
    if (!this.isSilent()) run.print(`touch ${name}`);
    if (run.options.dryRun) return true;
    const status = await run.execute({ argv: ["touch", "--", name], folder: run.folder, environment: run.environment });
    return status === 0 || this.fail(`[${name}] Error 1`);
  }
}

function describeFailure({ name }: Target, status: Status): string {
  return typeof status === "number" ? `[${name}] Error ${status}` : `[${name}] ${status}`;
}
