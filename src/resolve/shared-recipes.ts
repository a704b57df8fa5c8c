// Compiles a recipe that must wait so that it serves all the targets of its rule.
import { normalNeeds, type Need, type Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import type { DeferredRecipe } from "../ir/graph.ts";
import { findComputedOnce } from "./computed-once.ts";
import { deferRecipe, type Waiting } from "./residue.ts";
import { whileUnknown } from "./simplify.ts";

export const AUTOMATIC = ["@", "<", "^", "+", "*", "|"];

interface Manner extends Waiting {
  mayFail: boolean;
}

function pathsOf(needs: Need[]): string[] {
  return needs.map((need) => need.target.path);
}

export class SharedRecipes {
  /** By the rule's first line, for the targets that have no variables of their own. */
  private readonly known = new Map<unknown, DeferredRecipe>();
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
    evaluator.computedOnce = findComputedOnce(evaluator);
  }

  /** Call it inside the target's scope. */
  defer(owner: Target, manner: Manner): DeferredRecipe {
    const { rules, variables } = this.evaluator.engine;
    const listed = owner.needs.filter((need) => !need.extra);
    const inputs = normalNeeds(listed);
    // `$<` and `$+` do not follow from `inputs` under .DEFAULT, or where an order-only place counts for `$^`.
    const isIrregular = owner.recipe === rules.defaultRecipe() || inputs.some((need) => need.orderOnly);
    const shared = isIrregular ? undefined : this.forRule(owner, manner);
    // An $(eval) may name its variable after the target.
    const recipe = shared && !shared.sets?.includes("*") ? shared : this.compile(owner, manner);
    const orderOnly = listed.filter((need) => need.orderOnly);
    const automatic = { stem: variables.automatic.stem, allInputs: pathsOf(inputs), orderOnly: pathsOf(orderOnly) };
    return { ...recipe, automatic };
  }

  private forRule(owner: Target, manner: Manner): DeferredRecipe {
    const { evaluator, known } = this;
    const { scopes, globals } = evaluator.engine.variables;
    const isOrdinary = !manner.mayFail && scopes.every((scope) => scope === globals);
    const [line] = writtenLines(owner);
    const recipe =
      (isOrdinary && known.get(line)) || whileUnknown(evaluator, AUTOMATIC, () => this.compile(owner, manner));
    if (isOrdinary) known.set(line, recipe);
    return recipe;
  }

  private compile(owner: Target, { mayFail, ...waiting }: Manner): DeferredRecipe {
    const deferred = deferRecipe(this.evaluator, writtenLines(owner), waiting);
    for (const command of mayFail ? deferred.recipe : []) command.prefix = `-${command.prefix}`;
    return deferred;
  }
}
