// Why only make can serve a call.
import { hasRecipe, type Graph } from "../../ir/graph.ts";
import type { Plan } from "./plan.ts";
import type { Node, Step } from "./steps.ts";

function isUnnamed({ isPhony, hasOddName }: Node): boolean {
  return hasOddName && !isPhony;
}

function unnamedAmong(nodes: Node[]): string | undefined {
  const unnamed = nodes.find(isUnnamed);
  return unnamed && `Ninja cannot name the file '${unnamed.name}'`;
}

export function obstacleIn(step: Step): string | undefined {
  return step.obstacle ?? unnamedAmong(step.outputs) ?? unnamedAmong(step.allNeeds);
}

function passVariables(steps: Step[]): boolean {
  const rules = steps.flatMap(({ rules: own, intermediates }) =>
    [own, intermediates?.map(({ rule }) => rule) ?? []].flat(),
  );
  const set = new Set(rules.flatMap(({ deferred }) => deferred?.sets ?? []));
  if (set.size === 0 || rules.filter(hasRecipe).length < 2) return false;
  return set.has("*") || rules.some(({ deferred }) => deferred?.borrows?.some((name) => set.has(name)));
}

export function obstacleTo(plan: Plan, graph: Graph): string | undefined {
  const flag = graph.flags.find((one) => /^-[Bnqt]$/.test(one));
  if (flag) return `the makefile sets ${flag}`;
  const steps = [...plan.remakingSteps, ...plan.own];
  const blocked = steps.find(obstacleIn);
  if (blocked) return obstacleIn(blocked);
  const setsVariables = graph.targets.some(({ deferred }) => deferred?.sets);
  if (setsVariables && passVariables(steps)) return "recipes pass variables to each other with $(eval)";
  return unnamedAmong(plan.goals);
}
