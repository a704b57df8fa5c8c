// Whether the top Ninja file holds the targets that its goals do not lead to. One that is left out gets a stage when
// it is typed, so leaving them out costs time then, and saves it in each conversion and each run.
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Reading } from "./reading.ts";

const MANY = 10_000;
/** A goal with fewer recipes may be a help text, and then the others are the build. */
const A_BUILD = 100;

function recipesAmong(targets: Target[]): number {
  return targets.filter(({ recipe }) => recipe).length;
}

/** Where a makefile reads MAKECMDGOALS each other goal gets a stage anyway, so the others need not even be settled. */
export function hasNoUseForOthers({ engine }: Evaluator, { readsGoals }: Reading): boolean {
  return readsGoals && engine.targets.byName.size > MANY;
}

/** `order` starts with all that the roots lead to. */
export function withoutManyOthers(
  { engine: { rules, targets } }: Evaluator,
  order: Target[],
  roots: string[],
): Target[] {
  if (order.length <= MANY) return order;
  const located = new Set(roots.map((root) => rules.locate(targets.named(root))));
  const end = order.findLastIndex((target) => located.has(target)) + 1;
  const reached = order.slice(0, end);
  return recipesAmong(reached) >= A_BUILD && recipesAmong(order.slice(end)) > MANY ? reached : order;
}
