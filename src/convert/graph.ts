// Evaluates a makefile and resolves its Graph.
import { stop } from "../../templates/typescript/text/stop.ts";
import { counted } from "../counted.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { evaluateMakefiles, type Listener } from "../evaluate/makefiles.ts";
import type { Graph } from "../ir/graph.ts";
import { resolveCall, type ResolvedCall, type Scope } from "../resolve/call.ts";
import { resolveGraph } from "../resolve/graph.ts";
import { Reading } from "../resolve/reading.ts";
import { asMk2tsError } from "./diagnose.ts";
import type { Console } from "./result.ts";

export interface Extras extends Pick<Listener, "beforeRecipe" | "runsNothing" | "lens"> {
  /** Runs between the two steps, while the evaluator's state is as reading left it. */
  inspect?: (evaluator: Evaluator) => void;
  /** The result is to say which includes are dependency files. */
  notesIncludes?: boolean;
}

async function evaluateAndResolve<Result extends { graph: Graph }>(
  evaluator: Evaluator,
  { console, inspect, notesIncludes, ...forListener }: Extras & { console: Console },
  resolve: (reading: Reading) => Result,
): Promise<Result> {
  const reading = new Reading(evaluator, { notesIncludes });
  const listener: Listener = {
    ...reading.observer,
    ...forListener,
    output(text) {
      if (evaluator.reading) reading.messages.push({ stream: "stdout", text });
      console.output(text);
    },
    warning(text, at) {
      if (evaluator.reading) reading.messages.push({ stream: "stderr", text });
      console.warning({ severity: "warning", message: text, at });
    },
    recipeOutput: console.recipeOutput,
  };
  try {
    await evaluateMakefiles(evaluator, listener);
    inspect?.(evaluator);
    const result = resolve(reading);
    const { goals, defaultGoal, targets } = result.graph;
    evaluator.place.progress?.announce(`Writing ${counted(targets.length, "target")}`);
    evaluator.at = { file: evaluator.invocation.makefiles[0] ?? "", line: 0 };
    const isEmpty = goals.length === 0 && defaultGoal === undefined && targets.length === 0;
    return isEmpty ? stop("No targets") : result;
  } catch (problem) {
    throw asMk2tsError(evaluator, problem);
  }
}

export async function graphOf(evaluator: Evaluator, console: Console, extras: Extras = {}): Promise<Graph> {
  const resolve = (reading: Reading): { graph: Graph } => ({ graph: resolveGraph(evaluator, reading) });
  const { graph } = await evaluateAndResolve(evaluator, { ...extras, console }, resolve);
  return graph;
}

export function resolvedCallOf(
  evaluator: Evaluator,
  { scope, ...others }: Extras & { console: Console; scope: Scope },
): Promise<ResolvedCall> {
  return evaluateAndResolve(evaluator, others, (reading) => resolveCall(evaluator, reading, { scope }));
}
