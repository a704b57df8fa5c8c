// Which phases can be without work. These are guesses about speed: a run itself shows whether a phase had any.
import type { Cut } from "./phases.ts";
import type { Plan } from "./plan.ts";
import { stepsBehind, type Step } from "./steps.ts";

/** Fewer are checked one by one as quickly as another Ninja starts. */
const FEWEST_CALLS = 4;

/** Whether it has work of its own on each run. */
export function isRestless(step: Step, plan: Plan): boolean {
  if (plan.roles.activityOf(step) !== "work") return false;
  return plan.roles.isTask(step) || step.needs.some((need) => need.isPhony || plan.lacking.has(need));
}

/** Where calls all wait for the last restless step anyway, a cut lets one record stand for them. */
function placeOfCut(steps: Step[], plan: Plan): number | undefined {
  const last = steps.findLastIndex((step) => isRestless(step, plan));
  if (last < 0) return undefined;
  const calls = steps.slice(last + 1).filter((step) => plan.roles.activityOf(step) === "call");
  const [first] = calls;
  if (!first || calls.length < FEWEST_CALLS) return undefined;
  const awaited = stepsBehind(first);
  return steps.slice(0, last + 1).every((step) => !step.hasRecipe || awaited.has(step)) ? last + 1 : undefined;
}

export function withCutsBeforeCalls(plan: Plan): Cut[] {
  const starts = [0, ...plan.cuts.map(({ position }) => position)];
  const more = plan.phases.flatMap((steps, index): Cut[] => {
    const place = placeOfCut(steps, plan);
    return place === undefined ? [] : [{ position: (starts[index] as number) + place }];
  });
  return [...plan.cuts, ...more].sort((a, b) => a.position - b.position);
}
