// Evaluates a makefile and resolves its Graph.
import { converted, convertedNames, remembered } from "../../templates/typescript/files.ts";
import { stop } from "../../templates/typescript/host.ts";
import { context } from "../evaluate/context.ts";
import { evaluateMakefiles, type Invocation } from "../evaluate/session.ts";
import type { Graph, Observation } from "../ir/graph.ts";
import { resolveGraph } from "../resolve/graph.ts";
import { Reading } from "../resolve/reading.ts";
import { asMk2tsError } from "./diagnose.ts";
import type { Console } from "./result.ts";

export interface Extras {
  /** Runs between the two steps, while the evaluator's state is as reading left it. */
  inspect?: () => void;
  /** For a second reading: what the first one observed, and the includes to pass over. */
  replay?: Observation[];
  skips?: (include: string) => boolean;
  /** Called before a recipe that remakes an include. */
  beforeRecipe?: () => void;
  /** Every `$(shell)` is empty, and no file is written or remade. */
  runsNothing?: boolean;
  /** See `resolveGraph`. */
  lastGoalEnds?: boolean;
}

export async function graphOf(
  invocation: Invocation,
  console: Console,
  { inspect, replay, skips, beforeRecipe, runsNothing, lastGoalEnds }: Extras = {},
): Promise<Graph> {
  const results = new Map(replay?.map(({ argument, result }) => [argument, result]));
  const reading = new Reading();
  const warning = (text: string, at: typeof context.at): void => {
    if (context.reading) reading.messages.push({ stream: "stderr", text });
    console.warning({ severity: "warning", message: text, at });
  };
  const output = (text: string): void => {
    if (context.reading) reading.messages.push({ stream: "stdout", text });
    console.output(text);
  };
  try {
    await evaluateMakefiles(invocation, {
      ...reading.observer,
      output,
      warning,
      recipeOutput: console.recipeOutput,
      skips,
      beforeRecipe,
      runsNothing,
      replay: replay && ((command) => results.get(command)),
    });
    inspect?.();
    const graph = resolveGraph(invocation, reading, lastGoalEnds);
    context.at = { file: invocation.makefiles[0] ?? "", line: 0 };
    return graph.goals.length === 0 && graph.defaultGoal === undefined && graph.targets.length === 0
      ? stop("No targets")
      : graph;
  } catch (problem) {
    throw asMk2tsError(problem);
  } finally {
    for (const store of [converted, convertedNames, remembered]) store.clear();
  }
}
