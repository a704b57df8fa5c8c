// Where make would crash or fill the memory, conversion stops.
import { WIDE_STACK } from "../../templates/typescript/host/system.ts";
import { stop } from "../../templates/typescript/text/stop.ts";

export const MAX_DEPTH = 12_000;
export const MAX_INCLUDE_DEPTH = 200;
export const MAX_LENGTH = 32 * 1024 * 1024;

export const TOO_DEEP = "calls, evals or includes nest without end";
export const TOO_LONG = `a value grows without end (past ${MAX_LENGTH / 1024 / 1024} MB)`;

/** The stack of a thread that takes over an evaluation. Node's usual one ends near a `$(call)` 1,000 deep. */
export const WIDE_STACK_MEGABYTES = 16;

export function checkDepth(depth: number, limit = MAX_DEPTH): void {
  if (depth > limit) stop(TOO_DEEP);
}

export function checkLength(text: string): string {
  return text.length > MAX_LENGTH ? stop(TOO_LONG) : text;
}

export function isStackOverflow(problem: unknown): boolean {
  return problem instanceof RangeError && problem.message.includes("call stack");
}

/** Whether the work that failed is worth another try on a wide stack. */
export function needsWideStack(problem: unknown): boolean {
  if (!isStackOverflow(problem) || process.execArgv.includes(WIDE_STACK)) return false;
  const { stackSizeMb = 0 } = process.getBuiltinModule("node:worker_threads").resourceLimits ?? {};
  return stackSizeMb < WIDE_STACK_MEGABYTES;
}
