// Why only make can serve a call.
import { hasRecipe, type Graph, type GraphTarget } from "../../ir/graph.ts";
import type { Plan } from "./plan.ts";
import type { Node, Step } from "./steps.ts";

function isUnnamed({ isPhony, hasOddName }: Node): boolean {
  return hasOddName && !isPhony;
}

function unnamedAmong(nodes: Node[]): string | undefined {
  const unnamed = nodes.find(isUnnamed);
  return unnamed && `Ninja cannot name the file '${unnamed.name}'`;
}

function refusalIn({ rules, intermediates = [] }: Step): string | undefined {
  const refused = rules.find(({ deferred }) => deferred?.refusal);
  return refused?.deferred?.refusal ?? intermediates.map(refusalIn).find(Boolean);
}

export function obstacleIn(step: Step): string | undefined {
  return step.obstacle ?? refusalIn(step) ?? unnamedAmong(step.outputs) ?? unnamedAmong(step.allNeeds);
}

function rulesOf(steps: Step[]): GraphTarget[] {
  return steps.flatMap(({ rules, intermediates }) => [rules, intermediates?.map(({ rule }) => rule) ?? []].flat());
}

/** Whether a recipe uses a value that is kept for the run. */
export function sharesValue(steps: Step[]): boolean {
  return rulesOf(steps).some(({ deferred }) => deferred?.once);
}

function passVariables(steps: Step[]): boolean {
  const rules = rulesOf(steps);
  const set = new Set(rules.flatMap(({ deferred }) => deferred?.sets ?? []));
  if (set.size === 0 || rules.filter(hasRecipe).length < 2) return false;
  const needed = rules.flatMap(({ deferred }) => [...(deferred?.borrows ?? []), ...(deferred?.restsOn ?? [])]);
  return set.has("*") || needed.some((name) => set.has(name));
}

export function obstacleTo(plan: Plan, graph: Graph): string | undefined {
  const flag = graph.flags.find((one) => /^-[Bnqt]$/.test(one));
  if (flag) return `the makefile sets ${flag}`;
  const steps = [...plan.remakingSteps, ...plan.own];
  const blocked = steps.find(obstacleIn);
  if (blocked) return obstacleIn(blocked);
  const setsVariables = graph.targets.some(({ deferred }) => deferred?.sets);
  if (setsVariables && passVariables(steps)) return "recipes pass variables to each other with $(eval)";
  // make forgets such a value if it reads the makefiles again.
  if (sharesValue(plan.remakingSteps)) return "a recipe for a makefile works out a variable with $(eval)";
  return unnamedAmong(plan.goals);
}
