// A target inherits variables from whichever target asks for it first, but a Graph has one recipe for each. This
// finds the goals for which that recipe would be the wrong one.
import type { Target } from "../../templates/typescript/rules/target.ts";
import { counted } from "../counted.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { mayMarkGlobal, type PatternMarks } from "./pattern-marks.ts";
import { resolveRecipe } from "./recipes.ts";
import { branchesOf } from "./structure.ts";

export interface Settled {
  /** Each target after those that it needs. */
  order: Target[];
  marks: PatternMarks;
}

function needsOf(owner: Target): Target[] {
  return branchesOf(owner).flatMap(({ needs }) => needs.map((need) => need.target));
}

function givesVariables(evaluator: Evaluator, owner: Target): boolean {
  return evaluator.parts.targetVariables.hasScopes(owner) || mayMarkGlobal(evaluator, owner);
}

function giversOf(evaluator: Evaluator, owner: Target): Target[] {
  const found: Target[] = [];
  for (let at = owner.parent; at; at = at.parent) if (givesVariables(evaluator, at)) found.push(at);
  return found;
}

/** The targets that may inherit variables. */
export function heirsIn(evaluator: Evaluator, order: Target[]): Set<Target> {
  const heirs = new Set<Target>();
  for (const owner of order.toReversed()) {
    if (!givesVariables(evaluator, owner) && !heirs.has(owner)) continue;
    for (const { needs } of branchesOf(owner))
      for (const { target: need } of needs) if (need.recipe ?? need.needs.length > 0) heirs.add(need);
  }
  return heirs;
}

/** For each such goal, the first target whose commands it would change. */
export function findConflicts(
  evaluator: Evaluator,
  { order, marks }: Settled,
  candidates: Target[],
): Map<Target, string> {
  const conflicts = new Map<Target, string>();
  const heirs = heirsIn(evaluator, order);
  if (heirs.size === 0) return conflicts;
  const leadsToHeir = new Set<Target>();
  for (const owner of order)
    if (heirs.has(owner) || needsOf(owner).some((need) => leadsToHeir.has(need))) leadsToHeir.add(owner);
  const { progress } = evaluator.place;
  progress?.begin(() => `Comparing the recipes of ${counted(candidates.length, "goal")}`);
  const recipeOf = (owner: Target): string => {
    marks.rewind([owner]);
    progress?.tick();
    return JSON.stringify(resolveRecipe(evaluator, owner));
  };
  const recorded = new Map(
    [...heirs]
      .filter(({ recipe }) => recipe)
      .map((heir) => [heir, { givers: giversOf(evaluator, heir), recipe: recipeOf(heir) }]),
  );
  const parents = new Map([...leadsToHeir].map((owner) => [owner, owner.parent]));
  for (const goal of candidates.filter((one) => leadsToHeir.has(one))) {
    const visited = new Set<Target>();
    const search = (owner: Target, parent?: Target): Target | undefined => {
      if (visited.has(owner) || !leadsToHeir.has(owner)) return undefined;
      visited.add(owner);
      owner.parent = parent;
      const was = recorded.get(owner);
      const now = giversOf(evaluator, owner);
      const sameGivers = was?.givers.length === now.length && was.givers.every((giver, index) => giver === now[index]);
      if (was && !sameGivers && recipeOf(owner) !== was.recipe) return owner;
      return needsOf(owner).reduce<Target | undefined>((found, need) => found ?? search(need, owner), undefined);
    };
    const changed = search(goal);
    if (changed) conflicts.set(goal, changed.name);
    for (const owner of visited) owner.parent = parents.get(owner);
  }
  return conflicts;
}
