import { stop } from "../text/stop.ts";
import type { Interruptible, Signals, Status } from "./host.ts";
import { Scratch } from "./scratch.ts";
import { childProcess, fs, orNothing, os } from "./system.ts";

export const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** npm passes on the Ctrl-C that the terminal has sent already, so a signal within this time is no second one. */
const ECHO_MILLISECONDS = 1000;

/** A command can die of a signal to the whole group a moment before that reaches this process. */
const LAG_MILLISECONDS = 100;

/** Node looks for signals once in each turn of its loop, so a whole turn must pass. */
export function signalsHandled(): Promise<void> {
  return new Promise((resume) => setImmediate(() => setImmediate(resume)));
}

/**
 * No handler runs while a text is being expanded. So a `cat` in the same process group stands witness: it answers
 * only if no signal from the terminal has killed it. Returns a function that asks it.
 */
function startWitness(scratch: Scratch): (() => boolean) | undefined {
  const questionPipe = scratch.pipe();
  const answerPipe = scratch.pipe();
  const questions = fs.openSync(questionPipe, "r+");
  const itsEnds = [fs.openSync(questionPipe, "r"), fs.openSync(answerPipe, "r+")];
  const answers = fs.openSync(answerPipe, "r");
  const witness = childProcess().spawn("/bin/sh", ["-c", "ulimit -c 0; exec cat"], { stdio: [...itsEnds, "ignore"] });
  witness.unref();
  for (const end of itsEnds) fs.closeSync(end);
  const isAlive = (): boolean => {
    fs.writeSync(questions, "?");
    return fs.readSync(answers, Buffer.alloc(1)) === 1;
  };
  return isAlive() ? isAlive : undefined;
}

/** Ends the process on a fatal signal as make does. The runs of one process share it. */
export class ProcessSignals implements Signals {
  received: NodeJS.Signals | undefined;
  readonly scratch = new Scratch(() => this.catch());
  private receivedAt = 0;
  private areCaught = false;
  private witness: (() => boolean) | undefined;
  private readonly work = new Set<Interruptible>();
  /** The running commands, each with the way to send it SIGTERM. */
  private readonly commands = new Map<Promise<unknown>, () => void>();
  private readonly handler = (signal: NodeJS.Signals): Promise<void> => this.interrupt(signal);

  /** Until there is something to clean up, a signal ends the process by itself, even in the middle of a `$(shell)`. */
  catch(): void {
    if (this.areCaught) return;
    this.areCaught = true;
    for (const signal of FATAL_SIGNALS) process.removeAllListeners(signal).on(signal, this.handler);
  }

  /** Acts on the signals that have come, and leaves later ones to end the process. */
  async release(): Promise<void> {
    await signalsHandled();
    if (this.received) await this.interrupt(this.received);
    this.areCaught = false;
    for (const signal of FATAL_SIGNALS) process.off(signal, this.handler);
  }

  protect(work: Interruptible): void {
    this.catch();
    this.work.add(work);
  }

  /** Makes a signal wait for a command that has started. */
  async waitFor(command: Promise<Status>, terminate: () => void): Promise<Status> {
    this.commands.set(command, terminate);
    try {
      const status = await command;
      const wasKilled = typeof status === "string";
      if (wasKilled && !this.received) await new Promise((resume) => setTimeout(resume, LAG_MILLISECONDS));
      return status;
    } finally {
      this.commands.delete(command);
    }
  }

  stopIfInterrupted(): void {
    // The first process of a container does not die of a signal that it leaves uncaught.
    if (process.pid === 1) this.catch();
    if (this.received) stop("");
    if (!this.areCaught) return;
    this.witness ??= orNothing(() => startWitness(this.scratch)) ?? (() => true);
    if (!this.witness()) stop("Interrupted");
  }

  /** Lets the commands end, and dies. A terminal signals them all, so like make it passes on only SIGTERM. */
  async interrupt(signal: NodeJS.Signals): Promise<void> {
    const isFirst = !this.received;
    const isSecond = !isFirst && signal !== "SIGPIPE" && Date.now() - this.receivedAt > ECHO_MILLISECONDS;
    if (signal === "SIGTERM" && (isFirst || isSecond)) for (const terminate of this.commands.values()) terminate();
    if (isSecond) this.dieOf(signal);
    this.received ??= signal;
    if (isFirst) {
      this.receivedAt = Date.now();
      for (const work of this.work) work.interrupt(signal);
    }
    await Promise.allSettled(this.commands.keys());
    // A job takes one turn to learn how its command ended, and says so.
    await signalsHandled();
    await signalsHandled();
    this.dieOf(this.received);
  }

  private dieOf(signal: NodeJS.Signals): never {
    for (const work of this.work) work.cleanUp();
    this.scratch.remove();
    // make leaves no core file either.
    if (signal === "SIGQUIT") process.exit(1);
    // Node ignores SIGPIPE until a listener has come and gone.
    process.on(signal, this.handler).removeAllListeners(signal);
    process.kill(process.pid, signal);
    return process.exit(128 + os().constants.signals[signal]);
  }
}
