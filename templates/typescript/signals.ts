import { uses } from "./features.ts";
import { childProcess, fs, os, stop } from "./host.ts";
import { removeIntermediates } from "./intermediates.ts";
import { returnSlots } from "./job-slots.ts";
import { children, deleteHalfMade, progress, running, unfinished } from "./jobs.ts";
import { signalResidentJobs } from "./resident-shells.ts";
import { namedPipe, removeScratch } from "./scratch.ts";

export const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

/** npm passes on the Ctrl-C that the terminal has sent already, so a signal within this time is no second one. */
const ECHO_MILLISECONDS = 1000;

const signals = { areCaught: false, firstAt: 0 };

/** Until there is something to clean up, a signal ends the process by itself, even in the middle of a `$(shell)`. */
export function catchSignals(): void {
  if (signals.areCaught) return;
  signals.areCaught = true;
  for (const signal of FATAL_SIGNALS) process.removeAllListeners(signal).on(signal, interrupt);
}

/** Acts on the signals that have come, and leaves later ones to end the process. */
export async function releaseSignals(): Promise<void> {
  await signalsHandled();
  if (progress.signal) await interrupt(progress.signal);
  if (!signals.areCaught) return;
  signals.areCaught = false;
  for (const signal of FATAL_SIGNALS) process.off(signal, interrupt);
}

/** Node looks for signals once in each turn of its loop, so a whole turn must pass. */
export function signalsHandled(): Promise<void> {
  return new Promise((resume) => setImmediate(() => setImmediate(resume)));
}

/** Lets the jobs end, and dies of the signal. A terminal signals them all, so like make it passes on only SIGTERM. */
export async function interrupt(signal: NodeJS.Signals): Promise<void> {
  if (!progress.signal) {
    progress.signal = signal;
    progress.stopping = true;
    signals.firstAt = Date.now();
    if (signal === "SIGTERM") terminateJobs();
    if (signal !== "SIGPIPE") unfinished.forEach(deleteHalfMade);
  } else if (signal !== "SIGPIPE" && Date.now() - signals.firstAt > ECHO_MILLISECONDS) {
    if (signal === "SIGTERM") terminateJobs();
    dieOf(signal);
  }
  await Promise.all(running);
  dieOf(progress.signal);
}

function terminateJobs(): void {
  for (const child of children) child.kill("SIGTERM");
  if (uses.manyJobs) signalResidentJobs("SIGTERM");
}

function dieOf(signal: NodeJS.Signals): never {
  unfinished.forEach(deleteHalfMade);
  if (uses.intermediates) removeIntermediates();
  returnSlots(0);
  removeScratch();
  // make leaves no core file either.
  if (signal === "SIGQUIT") process.exit(1);
  // Node ignores SIGPIPE until a listener has come and gone.
  process.on(signal, interrupt).removeAllListeners(signal);
  process.kill(process.pid, signal);
  process.exit(128 + os.constants.signals[signal]);
}

/**
 * No handler runs while a text is being expanded. So a `cat` in the same process group stands witness: it answers
 * only if no signal from the terminal has killed it.
 */
const witness = { wasTried: false, questions: -1, answers: -1 };

function startWitness(): void {
  witness.wasTried = true;
  try {
    const questionPipe = namedPipe("questions");
    const answerPipe = namedPipe("answers");
    witness.questions = fs.openSync(questionPipe, "r+");
    const itsEnds = [fs.openSync(questionPipe, "r"), fs.openSync(answerPipe, "r+")];
    witness.answers = fs.openSync(answerPipe, "r");
    childProcess.spawn("/bin/sh", ["-c", "ulimit -c 0; exec cat"], { stdio: [...itsEnds, "ignore"] }).unref();
    for (const end of itsEnds) fs.closeSync(end);
    if (!witnessAnswers()) witness.answers = -1;
  } catch {
    witness.answers = -1;
  }
}

function witnessAnswers(): boolean {
  fs.writeSync(witness.questions, "?");
  return fs.readSync(witness.answers, Buffer.alloc(1)) === 1;
}

/** Call it around a `$(shell)`: one that was interrupted has no value, and nothing may start after it. */
export function stopIfInterrupted(): void {
  // The first process of a container does not die of a signal that it leaves uncaught.
  if (process.pid === 1) catchSignals();
  if (progress.signal) stop("");
  if (!signals.areCaught) return;
  if (!witness.wasTried) startWitness();
  if (witness.answers >= 0 && !witnessAnswers()) stop("Interrupted");
}
