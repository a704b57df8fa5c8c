// The thread that wide-stack.ts starts.
import { parentPort, workerData } from "node:worker_threads";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import { convertHere } from "./convert.ts";
import type { Answer } from "./wide-stack.ts";

async function answer(): Promise<Answer> {
  try {
    return { result: await convertHere(workerData) };
  } catch (problem) {
    if (problem instanceof Mk2tsError) return { diagnostic: problem.diagnostic };
    throw problem;
  }
}

parentPort?.postMessage(await answer());
