// Which tasks get the terminal. Ninja gives it to one job at a time, so tasks that may run side by side cannot have it.
import type { Roles } from "./roles.ts";
import type { Step } from "./steps.ts";

/** `steps` has each after those that it needs. Tasks that each have a depth of their own follow each other anyway. */
export function tasksSideBySide(steps: Step[], roles: Roles): Set<Step> {
  const tasks = steps.filter((step) => roles.isActingTask(step));
  if (tasks.length < 2) return new Set();
  const depths = new Map<Step | undefined, number>();
  for (const step of steps) {
    const below = step.allNeeds.reduce((deepest, need) => Math.max(deepest, depths.get(need.step) ?? 0), 0);
    depths.set(step, below + Number(roles.isActingTask(step)));
  }
  const counts = new Map<number | undefined, number>();
  for (const task of tasks) counts.set(depths.get(task), (counts.get(depths.get(task)) ?? 0) + 1);
  return new Set(tasks.filter((task) => counts.get(depths.get(task)) !== 1));
}
