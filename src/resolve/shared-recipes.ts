// Compiles a recipe that must wait so that it serves all the targets of its rule.
import { normalNeeds, type Need, type Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import type { DeferredRecipe } from "../ir/graph.ts";
import { findComputedOnce } from "./computed-once.ts";
import { deferRecipe, type Deferring } from "./residue.ts";
import { ScopeKeys } from "./scope-keys.ts";
import { whileUnknown } from "./simplify.ts";

export const AUTOMATIC = ["@", "<", "^", "+", "*", "|"];

/** How many targets of one rule may get a script of their own. */
const MOST_OWN = 3;

interface Manner extends Deferring {
  mayFail: boolean;
}

function pathsOf(needs: Need[]): string[] {
  return needs.map((need) => need.target.path);
}

export class SharedRecipes {
  /** By their text and the targets' own variables, so that the rules from one `$(eval)` share too. */
  private readonly known = new Map<string, DeferredRecipe>();
  private readonly ownCounts = new Map<string, number>();
  private readonly scopeKeys = new ScopeKeys();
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

  private forRule(owner: Target, manner: Manner): DeferredRecipe | undefined {
    const { evaluator, known } = this;
    const lines = writtenLines(owner).map(({ at, prefix, source }) => [at.file, at.line, prefix, source]);
    const variables = this.scopeKeys.current(evaluator.engine.variables);
    const key = JSON.stringify([lines, variables, manner.mayFail, manner.exported, manner.hasLateShell]);
    if (this.takesOwnScript(owner, key)) return undefined;
    const recipe = known.get(key) ?? whileUnknown(evaluator, AUTOMATIC, () => this.compile(owner, manner));
    known.set(key, recipe);
    return recipe;
  }

  /** A forced file's recipe is expanded on each run, and with its names known there is far less left to do. */
  private takesOwnScript({ phony, needs }: Target, key: string): boolean {
    const count = this.ownCounts.get(key) ?? 0;
    if (phony || count === MOST_OWN || !needs.some(({ target, orderOnly }) => target.phony && !orderOnly)) return false;
    this.ownCounts.set(key, count + 1);
    return true;
  }

  private compile(owner: Target, { mayFail, ...deferring }: Manner): DeferredRecipe {
    const deferred = deferRecipe(this.evaluator, writtenLines(owner), deferring);
    for (const command of mayFail ? deferred.recipe : []) command.prefix = `-${command.prefix}`;
    return deferred;
  }
}
