// Settles the targets of the makefiles that were just evaluated.
import { settleTargets, type Settling } from "../../templates/typescript/parts/explain/structure.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { parsePosition } from "../syntax/position.ts";

export {
  branchesOf,
  listedRules,
  needsOfGroup,
  pathsAmong,
} from "../../templates/typescript/parts/explain/structure.ts";

/** Returns every target that can be asked for, each after those it needs. */
export function resolveStructure(
  evaluator: Evaluator,
  goals: string[],
  { warns = true, onlyGoals, onCircle }: Settling & { warns?: boolean } = {},
): Target[] {
  return settleTargets(evaluator.engine, goals, {
    onlyGoals,
    onCircle(owner, need) {
      evaluator.at = parsePosition(owner.declarations[0]?.rule.at ?? "");
      if (warns) evaluator.engine.run.warn(`Circular ${owner.name} <- ${need.name} dependency dropped.`);
      onCircle?.(owner, need);
    },
  });
}
