// An `import` would not run beside every package.json.
export const fs = process.getBuiltinModule("node:fs");
export const paths = process.getBuiltinModule("node:path");

/** The size of Node's stack can only be set at its start. Systems give a process 8 MB. */
export const WIDE_STACK = "--stack-size=7600";

/** A run with nothing to do starts no program, and loading this is a good part of its time. */
export function childProcess(): typeof import("node:child_process") {
  return process.getBuiltinModule("node:child_process");
}

export function os(): typeof import("node:os") {
  return process.getBuiltinModule("node:os");
}

export function requireFrom(file: string): NodeJS.Require {
  return process.getBuiltinModule("node:module").createRequire(file);
}

export function codeOf(failure: unknown): string | undefined {
  return (failure as NodeJS.ErrnoException).code;
}

/** The system's words for a failed call, as make prints them. */
export function reason(failure: unknown): string {
  const { errno = 0, message, code } = failure as NodeJS.ErrnoException;
  if (code === "EISDIR") return "Is a directory";
  const text = process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ?? message;
  return text.replace(/^./, (first) => first.toUpperCase());
}

/** The result of a question to the system, or nothing if it fails. */
export function orNothing<T>(ask: () => T): T | undefined {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

/** Writes all of it, and waits for a slow reader: a Node program among the jobs can leave a pipe that does not. */
export function writeAll(stream: number, bytes: Buffer): void {
  let written = 0;
  while (written < bytes.length) {
    try {
      written += fs.writeSync(stream, bytes, written);
    } catch (problem) {
      if (codeOf(problem) !== "EAGAIN") throw problem;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
