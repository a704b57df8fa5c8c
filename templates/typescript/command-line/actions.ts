// Tasks that are code: runs them, and turns each way in which one can go wrong into the failure of its target.
import type { Engine } from "../build/engine.ts";
import type { Job } from "../build/jobs.ts";
import { signalsHandled } from "../host/signals.ts";
import type { Command } from "../rules/recipes.ts";
import type { ActionTools, DeclaredAction } from "../rules/target.ts";
import { mistake, Stop } from "../text/stop.ts";
import type { OwnerPlaces } from "./owner-places.ts";

/** One run of an action. */
interface Performance {
  job: Job;
  /** Its calls of `sh` that have not ended. None of these rejects. */
  commands: Set<Promise<unknown>>;
  problems: unknown[];
  isOver: boolean;
  /** Gives up waiting for the action itself. */
  abandon?: () => void;
}

interface ActionSetting {
  places: OwnerPlaces;
  /** Puts an error into words. */
  explain: (problem: unknown) => Stop;
}

function failPerformance(performance: Performance, problem: unknown): void {
  performance.problems.push(problem);
  performance.abandon?.();
}

export class Actions {
  /** Those of the latest reading of the tasks. */
  private engine!: Engine;
  private args: string[] = [];
  private storage: import("node:async_hooks").AsyncLocalStorage<Performance> | undefined;
  private isWithinTarget = false;
  private readonly running = new Set<Performance>();
  private readonly setting: ActionSetting;

  constructor(setting: ActionSetting) {
    this.setting = setting;
  }

  /** Runs the actions of an engine from now on. `args` are the words after `--`. */
  serve(engine: Engine, args: string[]): void {
    this.engine = engine;
    this.args = args;
    engine.jobs.perform = (job, action) => this.perform(job, action);
  }

  /** Whether the caller is an action, whose target's variables must first be put in place. */
  isCalling(): boolean {
    return !this.isWithinTarget && !!this.storage?.getStore();
  }

  /** Runs `work` with the variables of the target whose action is calling, if one is. */
  within<T>(work: () => T): T {
    const performance = this.storage?.getStore();
    if (!performance || this.isWithinTarget) return work();
    this.isWithinTarget = true;
    try {
      return this.engine.jobs.within(performance.job, work);
    } finally {
      this.isWithinTarget = false;
    }
  }

  /** Resolves to what went wrong, as `[tasks.ts:12: name] message`, or to nothing. */
  private async perform(job: Job, { action, declaration }: DeclaredAction): Promise<string | undefined> {
    const { places, explain } = this.setting;
    const { folder } = this.engine.run;
    const performance: Performance = { job, commands: new Set(), problems: [], isOver: false };
    const storage = this.storage ?? this.listen();
    const start = async (): Promise<unknown> => {
      if (process.cwd() !== folder) mistake(`An action must start in ${folder}`);
      return action(this.toolsFor(performance));
    };
    this.running.add(performance);
    await new Promise<unknown>((resume) => {
      performance.abandon = () => resume(undefined);
      storage.run(performance, start).then(resume, (problem) => failPerformance(performance, problem));
    });
    // A command that was not awaited still belongs to the job, and Node takes a turn to report its failure.
    do {
      await Promise.all(performance.commands);
      await signalsHandled();
    } while (performance.commands.size > 0);
    performance.isOver = true;
    this.running.delete(performance);
    if (performance.problems.length === 0) return undefined;
    const [problem] = performance.problems;
    const { message, status } = explain(problem);
    if (problem instanceof Stop && !message) throw problem;
    const place = places.of(problem) ?? places.of(declaration);
    const failure = `[${place}: ${job.owner.name}] ${message.trim().replace(/\s*\n\s*/g, " ")}`;
    if (status === 3) throw new Stop(failure, status);
    return failure;
  }

  private toolsFor(performance: Performance): ActionTools {
    return {
      ...this.within(() => ({ ...this.engine.variables.automatic })),
      args: [...this.args],
      sh: (given, ...values) => this.runCommands(performance, given, values),
    };
  }

  private commandsIn(given: unknown, values: unknown[]): Command[] {
    const { recipes } = this.engine;
    const texts: unknown[] = Array.isArray(given) ? given : [given];
    if ("raw" in texts) return recipes.toCommands(recipes.typed(given as TemplateStringsArray, values));
    if (values.length > 0 || texts.some((text) => typeof text !== "string"))
      mistake("sh takes one command, or one array of commands");
    return recipes.toCommands(typeof given === "string" ? recipes.lines(given) : (texts as string[]));
  }

  private async runCommands(performance: Performance, given: unknown, values: unknown[]): Promise<void> {
    const { jobs } = this.engine;
    // Only now is the owner's line on the stack.
    const failure = new Error();
    if (performance.isOver || performance.problems.length > 0) mistake("sh is called after its action has ended");
    const commands = this.within(() => this.commandsIn(given, values));
    const running = jobs.runCommands(performance.job, commands);
    const ended: Promise<unknown> = running.catch(() => undefined).then(() => performance.commands.delete(ended));
    performance.commands.add(ended);
    const status = await running;
    if (status === undefined) return;
    failure.message = typeof status === "number" ? `Error ${status}` : status;
    throw Object.assign(failure, { status });
  }

  /** Node would end with a stack trace at an error that nothing catches, and in silence at a promise that is stuck. */
  private listen(): import("node:async_hooks").AsyncLocalStorage<Performance> {
    const { AsyncLocalStorage } = process.getBuiltinModule("node:async_hooks");
    this.storage = new AsyncLocalStorage<Performance>();
    process.on("uncaughtException", (problem) => this.takeStray(problem));
    process.on("unhandledRejection", (problem) => this.takeStray(problem));
    process.on("beforeExit", () => {
      for (const performance of this.running) failPerformance(performance, "The action waits for what can never come");
      // What follows from that must keep the process alive.
      if (this.running.size > 0) setImmediate(() => undefined);
    });
    return this.storage;
  }

  private takeStray(problem: unknown): void {
    const { places, explain } = this.setting;
    const origin = this.storage?.getStore();
    const suspects = [...this.running].filter((performance) => !origin || performance === origin);
    for (const performance of suspects) failPerformance(performance, problem);
    const isReported = suspects.length > 0 || !!origin?.problems.length;
    if (isReported) return;
    const where = [places.of(problem), origin?.job.owner.name].filter(Boolean).join(": ");
    this.engine.run.complain(`*** ${where && `[${where}] `}${explain(problem).message}`);
    process.exitCode = 2;
  }
}
