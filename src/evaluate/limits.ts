// Where make would crash or fill the memory, conversion stops.
import { stop } from "../../templates/typescript/host.ts";

export const MAX_DEPTH = 12_000;
export const MAX_INCLUDE_DEPTH = 200;
export const MAX_LENGTH = 32 * 1024 * 1024;
export const MAX_RESTARTS = 100;

export const TOO_DEEP = "calls, evals or includes nest without end";
export const TOO_LONG = `a value grows without end (past ${MAX_LENGTH / 1024 / 1024} MB)`;

export function checkDepth(depth: number, limit = MAX_DEPTH): void {
  if (depth > limit) stop(TOO_DEEP);
}

export function checkLength(text: string): string {
  return text.length > MAX_LENGTH ? stop(TOO_LONG) : text;
}

/** Node's own stack ends near a `$(call)` 1,000 deep, and can only be set at its start. Systems give a process 8 MB. */
export const WIDE_STACK = "--stack-size=7600";

export function isStackOverflow(problem: unknown): boolean {
  return problem instanceof RangeError && problem.message.includes("call stack");
}

/** Whether the work that failed is worth another try on a wide stack. */
export function needsWideStack(problem: unknown): boolean {
  return isStackOverflow(problem) && !process.execArgv.includes(WIDE_STACK);
}
