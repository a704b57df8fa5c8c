// The outputs that are one Graph as it is today: JSON, pictures and frozen runners.
import { paths } from "../../templates/typescript/host/system.ts";
import { stamp, STAMP } from "../emit/stamp.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { freeze } from "../ir/freeze.ts";
import { withoutPlaces } from "../ir/passes/places.ts";
import type { Graph } from "../ir/graph.ts";
import { lintMakefiles } from "../lint/index.ts";
import { graphOf } from "./graph.ts";
import { defaultOutputName } from "./options.ts";
import type { Console, Product, ReportSection } from "./result.ts";
import { emitRunner, keptAssignments, type RunnerTarget } from "./runners.ts";

function lintedGraphOf(evaluator: Evaluator, console: Console): Promise<Graph> {
  return graphOf(evaluator, console, { inspect: () => lintMakefiles(evaluator).forEach(console.warning) });
}

function takenFromEnvironment({ environmentRead }: Graph): ReportSection {
  const names = Object.keys(environmentRead).filter((name) => environmentRead[name] !== null);
  return { title: "Taken from the environment", lines: names.length > 0 ? [names.join(", ")] : [] };
}

export async function convertToFrozen(
  evaluator: Evaluator,
  { target, console }: { target: RunnerTarget; console: Console },
): Promise<Product> {
  const { invocation } = evaluator;
  // A frozen runner prints the makefile's messages itself.
  const graph = await lintedGraphOf(evaluator, { ...console, output: () => {} });
  const includes = graph.makefiles.filter(
    (name) => !invocation.makefiles.includes(name) && evaluator.engine.files.stat(name),
  );
  return {
    files: [await emitRunner(withoutPlaces(freeze(graph)), evaluator, target)],
    report: [
      takenFromEnvironment(graph),
      { title: "Holds values from these includes, secrets too", lines: includes },
      keptAssignments(invocation),
    ],
  };
}

export async function convertToPicture(
  evaluator: Evaluator,
  { path, format, console }: { path: string; format: "json" | "dot" | "mermaid"; console: Console },
): Promise<Product> {
  const graph = await lintedGraphOf(evaluator, console);
  if (format === "json") {
    const text = `${JSON.stringify({ stamp: STAMP, ...graph }, undefined, 2)}\n`;
    const isMisnamed = paths.basename(path) === defaultOutputName("compdb");
    const hint = {
      title: "This is the JSON Graph",
      lines: isMisnamed ? ["for a compilation database, pass --to compdb"] : [],
    };
    return { files: [{ path, text: stamp(text) }], report: [takenFromEnvironment(graph), hint] };
  }
  const { drawGraph } = await import("../emit/pictures.ts");
  return { files: [{ path, text: stamp(drawGraph(graph, format)) }], report: [] };
}
