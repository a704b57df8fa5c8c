// The recipe that a difference comes from. Where that is not certain, there is none.
import { goalsOf, hasRecipe, indexTargets, reachableFrom, type GraphTarget } from "../ir/graph.ts";
import type { Difference } from "./compare.ts";
import type { Inspection } from "./inspection.ts";
import type { Scenario } from "./scenarios.ts";
import type { Observation } from "./side.ts";

export interface Evidence {
  inspection: Inspection;
  scenario: Scenario;
  make: Observation;
  /** All the differences of the scenario, at least one. */
  found: Difference[];
  ninja: boolean;
}

function isAboutLines({ aspect }: Difference): boolean {
  return aspect === "stdout" || aspect === "stderr";
}

/** The first difference, or else one in a file that it follows from. */
export function firstCause({ inspection, found }: Evidence): Difference {
  const index = indexTargets(inspection.graph?.targets ?? []);
  let cause = found[0] as Difference;
  for (let steps = 0; steps < found.length && !isAboutLines(cause); steps++) {
    const { about } = cause;
    const behind = reachableFrom(index, [about]);
    const earlier = found.find((other) => !isAboutLines(other) && other.about !== about && behind.has(other.about));
    if (!earlier) break;
    cause = earlier;
  }
  return cause;
}

function theOnly(places: (string | undefined)[]): string | undefined {
  return new Set(places).size === 1 ? places[0] : undefined;
}

/** Whether a command is echoed as this line, or does nothing but print it. */
function prints(command: string, line: string): boolean {
  const echoed = /^echo (?:([\w .,:/-]*)|'([^'\\]*)'|"([^"\\$`]*)")$/.exec(command)?.slice(1).join("");
  return command.split("\n").includes(line) || echoed === line;
}

/** The command that must have printed a line of make's. */
function printerOf({ about, diff }: Difference, reached: GraphTarget[], evidence: Evidence): string | undefined {
  const { inspection, scenario, make } = evidence;
  const ran = reached.filter(
    ({ name, phony }) => phony || !make.tree.has(name) || make.rebuilt.has(name) || scenario.args?.includes("-B"),
  );
  const places = ran.flatMap(({ name, at, commands = [] }) => {
    const lines = commands.length === 1 ? [at] : inspection.commandLines[name];
    return commands.flatMap(({ text }, index) => (prints(text, about) ? [lines?.[index]] : []));
  });
  const isMakes = diff.find((line) => /^[-+]/.test(line))?.startsWith("-");
  const timesPrinted = `${make.stdout}\n${make.stderr}`.split("\n").filter((line) => line === about).length;
  return isMakes && about && timesPrinted <= places.length ? theOnly(places) : undefined;
}

/** The recipe of a target that differs, unless what it reads may differ already. */
function makerOf({ aspect, about }: Difference, reached: GraphTarget[], evidence: Evidence): string | undefined {
  const { scenario, found, ninja } = evidence;
  const recipes = reached.filter(hasRecipe);
  const isMade = (name: string): boolean => recipes.some((one) => one.name === name);
  const makers = recipes.filter((one) => one.name === about || one.alsoMakes?.includes(about));
  const hasOtherValues = scenario.args?.some((arg) => arg.includes("="));
  const strayFileDiffers = found.some(
    (other) => other.aspect === "file" && other.about !== about && !isMade(other.about),
  );
  // After a failure, Ninja's files are not compared.
  const inputsUnknown = ninja && aspect === "status" && makers.some((one) => one.prerequisites.some(isMade));
  return hasOtherValues || strayFileDiffers || inputsUnknown ? undefined : theOnly(makers.map(({ at }) => at));
}

export function blame(difference: Difference, evidence: Evidence): string | undefined {
  const { graph } = evidence.inspection;
  if (!graph) return undefined;
  const index = indexTargets(graph.targets);
  const goals = evidence.scenario.goals ?? goalsOf(graph);
  const reached = [...reachableFrom(index, goals)].flatMap((name) => index.get(name) ?? []);
  return (isAboutLines(difference) ? printerOf : makerOf)(difference, reached, evidence);
}
