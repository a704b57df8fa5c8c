// The API. Calls run in the caller's process, side by side if need be, and change neither its folder nor its environment.
import { convertHere, type ConvertResult } from "./api/convert.ts";
import { requireValid } from "./api/options.ts";
import { convertOnWideStack } from "./api/wide-stack.ts";
import type { CheckResult } from "./check/index.ts";
import type { CheckOptions } from "./check/subject.ts";
import type { ConvertOptions } from "./convert/options.ts";
import { Mk2tsError, type Diagnostic } from "./diagnostics/diagnostic.ts";
import { needsWideStack } from "./evaluate/limits.ts";

export { Mk2tsError };
export type { CheckOptions, CheckResult, ConvertOptions, ConvertResult, Diagnostic };
export type { Graph, GraphTarget } from "./ir/graph.ts";

/** Converts a makefile. It rejects with an `Mk2tsError` for an error in the makefile or the options, or a refusal. */
export async function convert(options: ConvertOptions = {}): Promise<ConvertResult> {
  const valid = requireValid("convert", options);
  try {
    return await convertHere(valid);
  } catch (problem) {
    if (!needsWideStack(problem)) throw problem;
    return convertOnWideStack(valid);
  }
}

/** Runs GNU make and an output in throwaway copies, and compares what they do. */
export async function check(options: CheckOptions): Promise<CheckResult> {
  const valid = requireValid("check", options);
  const { runCheck } = await import("./check/index.ts");
  return runCheck(valid, { started: () => {}, finished: () => {} });
}
