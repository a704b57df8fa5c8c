// The recipe that a difference comes from. Where that is not certain, there is none.
import { indexTargets, goalsOf, hasRecipe, reachableFrom, type Graph, type GraphTarget } from "../ir/graph.ts";
import type { Difference } from "./compare.ts";
import type { Scenario } from "./scenarios.ts";
import type { Observation } from "./side.ts";

/** Whether a command is echoed as this line, or does nothing but print it. */
function prints(command: string, line: string): boolean {
  const echoed = /^echo (?:([\w .,:/-]*)|'([^'\\]*)'|"([^"\\$`]*)")$/.exec(command)?.slice(1).join("");
  return command.split("\n").includes(line) || echoed === line;
}

function theOnlyPlace(targets: GraphTarget[]): string | undefined {
  const places = new Set(targets.map(({ at }) => at));
  return places.size === 1 ? targets[0]?.at : undefined;
}

export function blame(
  { aspect, about, diff }: Difference,
  { graph, scenario, make }: { graph: Graph; scenario: Scenario; make: Observation },
): string | undefined {
  const index = indexTargets(graph.targets);
  // Another value may choose other recipes than the Graph has.
  const hasOtherValues = scenario.args?.some((arg) => arg.includes("="));
  const reached = [...reachableFrom(index, scenario.goals ?? goalsOf(graph))].flatMap((name) => index.get(name) ?? []);
  if (aspect !== "stdout" && aspect !== "stderr") {
    const makers = reached.filter((one) => hasRecipe(one) && [one.name, ...(one.alsoMakes ?? [])].includes(about));
    return hasOtherValues ? undefined : theOnlyPlace(makers);
  }
  const isMakes = diff.find((line) => /^[-+]/.test(line))?.startsWith("-");
  const printers = reached.filter(({ commands }) => commands?.some(({ text }) => prints(text, about)));
  const ran = printers.filter(
    ({ name, phony }) => phony || !make.tree.has(name) || make.rebuilt.has(name) || scenario.args?.includes("-B"),
  );
  const timesPrinted = `${make.stdout}\n${make.stderr}`.split("\n").filter((line) => line === about).length;
  return isMakes && about && timesPrinted <= ran.length ? theOnlyPlace(ran) : undefined;
}
