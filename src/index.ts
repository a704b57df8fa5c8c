// The API. Each call runs in a process of its own, since evaluating a makefile takes over a process's folder and environment.
import { fork } from "node:child_process";
import type { CheckResult } from "./check/index.ts";
import type { CheckOptions } from "./check/subject.ts";
import type { ConvertOptions } from "./convert/options.ts";
import { Mk2tsError, type Diagnostic } from "./diagnostics/diagnostic.ts";
import { packagePath } from "./emit/package-files.ts";
import { WIDE_STACK } from "./evaluate/limits.ts";

export { Mk2tsError };
export type { CheckOptions, CheckResult, ConvertOptions, Diagnostic };
export type { Graph, GraphTarget } from "./ir/graph.ts";

export interface ConvertResult {
  /** The output's text. */
  text: string;
  /** The absolute paths of the outputs that were written: none without `output`, and one more for each sub-makefile. */
  written: string[];
  /** make's warnings, and lints. */
  warnings: Diagnostic[];
}

function inOwnProcess<Result>(job: "convert" | "check", options: object): Promise<Result> {
  return new Promise((resolve, reject) => {
    const child = fork(packagePath("dist", "worker.cjs"), {
      execArgv: [WIDE_STACK],
      stdio: ["ignore", "ignore", "inherit", "ipc"],
    });
    child.on("message", ({ result, diagnostic }: { result: Result; diagnostic?: Diagnostic }) =>
      diagnostic ? reject(new Mk2tsError(diagnostic)) : resolve(result),
    );
    child.on("error", reject).on("close", (status) => reject(new Error(`mk2ts ended with status ${status}`)));
    child.send({ job, options });
  });
}

/** Converts a makefile. It rejects with an `Mk2tsError` for an error in the makefile or the options, or a refusal. */
export function convert(options: ConvertOptions = {}): Promise<ConvertResult> {
  return inOwnProcess("convert", options);
}

/** Runs GNU make and an output in throwaway copies, and compares what they do. */
export function check(options: CheckOptions): Promise<CheckResult> {
  return inOwnProcess("check", options);
}
