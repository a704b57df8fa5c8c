// A makefile whose functions call themselves deeply is converted in a thread, which can have a larger stack.
import { Worker } from "node:worker_threads";
import type { ConvertOptions } from "../convert/options.ts";
import { Mk2tsError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { packagePath } from "../emit/package-files.ts";
import { WIDE_STACK_MEGABYTES } from "../evaluate/limits.ts";
import type { ConvertResult } from "./convert.ts";

export type Answer = { result: ConvertResult } | { diagnostic: Diagnostic };

export function convertOnWideStack(options: ConvertOptions): Promise<ConvertResult> {
  const thread = new Worker(packagePath("dist", "worker.js"), {
    workerData: options,
    execArgv: [],
    resourceLimits: { stackSizeMb: WIDE_STACK_MEGABYTES },
  });
  return new Promise((resolve, reject) => {
    thread.on("error", reject);
    thread.on("message", (answer: Answer) => {
      if ("result" in answer) resolve(answer.result);
      else reject(new Mk2tsError(answer.diagnostic));
    });
  });
}
