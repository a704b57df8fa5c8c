// Evaluates a makefile and resolves its Graph.
import { stop } from "../../templates/typescript/text/stop.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { evaluateMakefiles, type Listener } from "../evaluate/makefiles.ts";
import type { Graph, Observation } from "../ir/graph.ts";
import { resolveGraph } from "../resolve/graph.ts";
import { Reading } from "../resolve/reading.ts";
import { asMk2tsError } from "./diagnose.ts";
import type { Console } from "./result.ts";

export interface Extras extends Pick<Listener, "skips" | "presumed" | "beforeRecipe" | "runsNothing"> {
  /** Runs between the two steps, while the evaluator's state is as reading left it. */
  inspect?: (evaluator: Evaluator) => void;
  /** For a second reading: what the first one observed. */
  replay?: Observation[];
  /** See `resolveGraph`. */
  lastGoalEnds?: boolean;
}

export async function graphOf(evaluator: Evaluator, console: Console, extras: Extras = {}): Promise<Graph> {
  const { inspect, replay, lastGoalEnds, ...forListener } = extras;
  const results = new Map(replay?.map(({ argument, result }) => [argument, result]));
  const reading = new Reading(evaluator);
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
    replay: replay && ((command) => results.get(command)),
  };
  try {
    await evaluateMakefiles(evaluator, listener);
    inspect?.(evaluator);
    const graph = resolveGraph(evaluator, reading, { lastGoalEnds });
    evaluator.at = { file: evaluator.invocation.makefiles[0] ?? "", line: 0 };
    const isEmpty = graph.goals.length === 0 && graph.defaultGoal === undefined && graph.targets.length === 0;
    return isEmpty ? stop("No targets") : graph;
  } catch (problem) {
    throw asMk2tsError(evaluator, problem);
  }
}
