import { encode } from "./bytes.ts";
import { uses } from "./features.ts";
import { interrupt } from "./signals.ts";
import type { Text } from "./variables.ts";

export const fs = process.getBuiltinModule("node:fs");
export const os = process.getBuiltinModule("node:os");
export const paths = process.getBuiltinModule("node:path");
export const childProcess = uses.hooks
  ? whenFirstUsed(() => process.getBuiltinModule("node:child_process"))
  : process.getBuiltinModule("node:child_process");

/** Most conversions start no program, and loading that module is a good part of their time. */
function whenFirstUsed<Module extends object>(load: () => Module): Module {
  return new Proxy({} as Module, { get: (_, name) => load()[name as keyof Module] });
}

/** What the converter found out about the makefile. */
export interface Settings {
  makefile: string;
  folder?: string;
  args?: string[];
  inputs?: string;
  inlined?: Record<string, string>;
  generated?: Record<string, string>;
  keptLines?: Record<string, string[]>;
  includeDirs?: string[];
  frozen?: {
    assignments?: string[];
    environment?: Record<string, string | null>;
    onlyGoals?: string[];
    otherGoals?: string[];
    hadPatterns?: boolean;
  };
}

/** Where the converter steps in. */
export interface Hooks {
  compile?: (text: string) => Text;
  output?: (text: string) => void;
  warn?: (message: string) => void;
  warnAt?: (at: string | undefined, message: string) => void;
  mayMatch?: (name: string) => boolean;
  beforeRecipe?: (target: string) => void;
  /** The file descriptor that recipes write their output to. */
  stdout?: number;
}

export const hooks: Hooks = {};
export const script = fs.realpathSync(process.argv[1] ?? ".");
export const flags = new Set<string>();
export const session = {
  name: paths.basename(script),
  settings: { makefile: "" } as Settings,
  jobs: 1,
  level: 0,
  entered: "",
};

export function stop(message: string, status = 2): never {
  throw Object.assign(new Error(message), { status });
}

/** Whether it was thrown by `stop`, for a fault of the makefile or its inputs. */
export function isStop(thrown: unknown): thrown is Error & { status: number } {
  return thrown instanceof Error && "status" in thrown;
}

/** Stops where going on could differ from make. */
export function refuse(message: string): never {
  stop(`${message}. Edit ${session.name}, or convert the makefile again with this in place`, 3);
}

/** Writes all of it, and waits for a slow reader: a Node program among the jobs can leave a pipe that does not. */
export function writeAll(stream: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(stream, bytes, written);
    } catch (problem) {
      if ((problem as NodeJS.ErrnoException).code !== "EAGAIN") throw problem;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}

export function print(text: string, stream = 1): void {
  if (uses.hooks && hooks.output && stream === 1) return hooks.output(text);
  try {
    writeAll(stream, uses.rawBytes ? encode(`${text}\n`) : Buffer.from(`${text}\n`));
  } catch (problem) {
    const { code } = problem as NodeJS.ErrnoException;
    if (code === "EPIPE" || code === "ECONNRESET") void interrupt("SIGPIPE");
    else if (stream === 1 && code !== "EIO") stop("write error: stdout");
  }
}

export function say(message: string, stream = 2): void {
  print(`${session.name}${session.level ? `[${session.level}]` : ""}: ${message}`, stream);
}

export function info(text: string): string {
  print(text);
  return "";
}

export function warning(text: string): string {
  if (uses.hooks && hooks.warn) hooks.warn(text);
  else say(text);
  return "";
}

export function error(text: string): string {
  stop(text || " ");
}

/** The system's words for a failed call, as make prints them. */
export function reason(failure: unknown): string {
  const { errno = 0, message } = failure as NodeJS.ErrnoException;
  const text = process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ?? message;
  return errno === -os.constants.errno.EISDIR ? "Is a directory" : text.replace(/^./, (first) => first.toUpperCase());
}
