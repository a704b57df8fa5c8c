import type { Listing } from "./listing.ts";

export type Environment = Record<string, string | undefined>;

/** An exit status, or the name of the signal that ended a program. */
export type Status = number | string;

/** A program to start. */
export interface Launch {
  argv: string[];
  folder: string;
  environment: Environment;
  /** What it gets as the descriptors 3 and up. */
  descriptors?: number[];
  /** Its standard input, in place of the runner's own. */
  input?: string;
  /** Its standard output and error, in place of the runner's own. */
  streams?: [number, number] | undefined;
}

/** Output that is kept back, to be shown in one piece. */
export interface HeldOutput {
  readonly streams: [number, number];
  print(line: string, stream: 1 | 2): void;
  isEmpty(): boolean;
  /** Shows what has come so far. */
  release(): void;
  close(): void;
}

export interface Warning {
  /** Who says it, such as `tasks.ts[1]`. */
  speaker: string;
  message: string;
  /** The makefile and line, where those are known. */
  at?: string | undefined;
}

/** Work that a fatal signal must not leave half done. */
export interface Interruptible {
  /** Called when the signal comes, and `cleanUp` once the commands have ended. */
  interrupt(signal: NodeJS.Signals): void;
  cleanUp(): void;
}

export interface Signals {
  /** The fatal signal that has come, if any. */
  readonly received: NodeJS.Signals | undefined;
  /** Holds fatal signals back until `work` has cleaned up. */
  protect(work: Interruptible): void;
  /** Stops if a signal has come, even while no handler could run. */
  stopIfInterrupted(): void;
}

/** All that the engine asks of the machine. Paths are absolute, and a call that fails throws the system's error. */
export interface Host {
  readonly signals: Signals;
  stat(path: string): import("node:fs").Stats | undefined;
  isLink(path: string): boolean;
  /** To make, a folder that it cannot read is empty. */
  list(folder: string): Listing;
  realpath(path: string): string;
  read(path: string): Buffer;
  write(path: string, bytes: Buffer, how: { append: boolean }): void;
  remove(path: string): void;
  /** Runs a program to its end, for its standard output. */
  capture(launch: Launch): { status: number; output: Buffer };
  start(launch: Launch): Promise<Status>;
  print(line: string, stream: 1 | 2): void;
  /** The name of the terminal that a stream goes to, if it goes to one. */
  terminalOf(stream: 1 | 2): string | undefined;
  loadAverage(): number;
  holdOutput(): HeldOutput;
  warn(warning: Warning): void;
}
