// The goals that the top Ninja file can make itself. Any other gets a stage, so one too few only costs time.
import type { ResolvedCall } from "../../resolve/call.ts";
import { obstacleIn } from "./obstacles.ts";
import type { Plan } from "./plan.ts";
import type { Node, Step } from "./steps.ts";

/** Whether its edge is right only on the way to the goals of the conversion. */
function isSpecial(step: Step, plan: Plan, { dependOnGoal }: ResolvedCall): boolean {
  const { rule, waits, outputs, intermediates } = step;
  if (dependOnGoal.has(rule.name) || intermediates?.some((one) => dependOnGoal.has(one.rule.name))) return true;
  if (waits?.length || obstacleIn(step) || outputs.length > 1) return true;
  if (plan.lateWritersOf(step).length > 0) return true;
  if (rule.deferred?.sets && rule.deferred.restsOn) return true;
  if (plan.isSerial && step.allNeeds.filter((need) => need.step).length > 1) return true;
  return !!rule.deferred && JSON.stringify(rule.deferred.recipe).includes("MAKECMDGOALS");
}

function setsVariables({ rule }: Step): boolean {
  return !!rule.deferred?.sets;
}

/** The targets that a graph of all steps makes as make would, if one of them is the only goal. */
export function servedGoals(plan: Plan, call: ResolvedCall): Node[] {
  const { readsGoals, flags } = call.graph;
  if (readsGoals || flags.includes("-k") || plan.remakingSteps.some(setsVariables)) return [];
  const served = plan.remakingSteps.flatMap(({ outputs }) => outputs);
  // What needs one of these is not served.
  const troubling = new Set<Step>();
  const isTroubling = (need: Node): boolean =>
    need.step ? troubling.has(need.step) || !need.step.outputs.includes(need) : !plan.isThere(need);
  for (const step of [...plan.own, ...plan.others]) {
    const needsStage = isSpecial(step, plan, call) || step.allNeeds.some(isTroubling);
    if (!needsStage && !step.rule.intermediate) served.push(...step.outputs);
    if (needsStage || plan.roles.mayNeedOrder(step) || setsVariables(step)) troubling.add(step);
  }
  return served;
}
