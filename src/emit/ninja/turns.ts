// When the tasks of a phase start. A makefile often relies on their order without saying so.
import type { Roles } from "./roles.ts";
import { stepsBehind, type Step } from "./steps.ts";

export interface Turns {
  /** The calls that never take turns, since the makefile says what depends on them. */
  free: Set<Step>;
  /** The tasks that do not depend on each other. Ninja gives the terminal to only one job at a time. */
  sideBySide: Set<Step>;
  /** From the first task that comes after files which it does not need: the files since the task before. */
  afterFiles: Map<Step, Step[]>;
}

export const NO_TURNS: Turns = { free: new Set(), sideBySide: new Set(), afterFiles: new Map() };

export function hasTurns({ free, sideBySide, afterFiles }: Turns): boolean {
  return free.size + sideBySide.size + afterFiles.size > 0;
}

/** Tasks that each have a depth of their own follow each other anyway. */
function tasksSideBySide(steps: Step[], tasks: Set<Step>): Set<Step> {
  if (tasks.size < 2) return new Set();
  const depths = new Map<Step | undefined, number>();
  for (const step of steps) {
    const below = step.allNeeds.reduce((deepest, need) => Math.max(deepest, depths.get(need.step) ?? 0), 0);
    depths.set(step, below + Number(tasks.has(step)));
  }
  const counts = new Map<number | undefined, number>();
  for (const task of tasks) counts.set(depths.get(task), (counts.get(depths.get(task)) ?? 0) + 1);
  return new Set([...tasks].filter((task) => counts.get(depths.get(task)) !== 1));
}

function tasksAfterFiles(steps: Step[], tasks: Set<Step>, roles: Roles): Map<Step, Step[]> {
  const afterFiles = new Map<Step, Step[]>();
  // The files so far, without those that another of them needs.
  const files = new Set<Step>();
  for (const step of tasks.size > 0 ? steps : []) {
    if (step.hasRecipe && !roles.isTask(step)) {
      for (const need of step.allNeeds) files.delete(need.step as Step);
      files.add(step);
    }
    if (!tasks.has(step) || (afterFiles.size === 0 && needsAll(step, files))) continue;
    afterFiles.set(step, [...files]);
    files.clear();
  }
  return afterFiles;
}

function needsAll(task: Step, files: Set<Step>): boolean {
  if (files.size === 0) return true;
  const behind = stepsBehind(task);
  return [...files].every((file) => behind.has(file));
}

/** `steps` has each after those that it needs. */
export function turnsOf(steps: Step[], roles: Roles): Turns {
  const all = new Set(steps.filter((step) => roles.isActingTask(step)));
  const free = new Set([...tasksSideBySide(steps, all)].filter((task) => roles.declaredCalls.has(task)));
  const tasks = new Set([...all].filter((task) => !free.has(task)));
  const undeclared = new Set([...tasks].filter((task) => !roles.declaredCalls.has(task)));
  return { free, sideBySide: tasksSideBySide(steps, tasks), afterFiles: tasksAfterFiles(steps, undeclared, roles) };
}
