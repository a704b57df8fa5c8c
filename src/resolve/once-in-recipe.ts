// How one recipe uses the variables that are computed once.
import { words } from "../../templates/typescript/text/words.ts";
import type { ComputedOnce, Evaluator } from "../evaluate/evaluator.ts";
import { isAboutVariable } from "../evaluate/functions.ts";
import { Names } from "../ir/flow.ts";
import type { DeferredRecipe } from "../ir/graph.ts";
import type { Assign, Statement, Value } from "../ir/program.ts";
import { statementsOf, walk } from "../ir/walk.ts";

/** The variables that the code looks at without expanding them, and those that its loops bind. */
function handledIn(body: Statement[]): Names {
  const handled = new Names();
  const bind = (names: Value = ""): void => {
    for (const name of typeof names === "string" ? words(names) : [names]) handled.add(name);
  };
  walk(body, {
    statement(one) {
      if (one.kind === "for") bind(one.variable);
    },
    test(one) {
      if (one.kind === "set") handled.add(one.name);
    },
    value(one) {
      if (typeof one === "string") return;
      if (one.kind === "each") bind(one.variable);
      if (one.kind === "let") bind(one.names);
      if (one.kind === "apply" && isAboutVariable(one.name)) handled.add(one.args[0] ?? "");
    },
  });
  return handled;
}

/** Whether the target that is being expanded sees the global variables that the value comes from. */
export function seesGlobals({ engine: { variables } }: Evaluator, { names }: ComputedOnce): boolean {
  return variables.scopes.every((scope) => scope === variables.globals || !names.some((name) => scope.has(name)));
}

export interface OnceInRecipe extends Pick<DeferredRecipe, "once" | "restsOn"> {
  /** The assignments by which those of `once` replace themselves. */
  replacements: Assign[];
}

/** `copies` are the recipe's own copies of the variables that it reads. */
export function onceInRecipe(
  evaluator: Evaluator,
  { body, copies, reads }: { body: Statement[]; copies: Assign[]; reads: Names },
): OnceInRecipe {
  const used = copies.flatMap((copy) => {
    const computed = typeof copy.name === "string" && evaluator.computedOnce.get(copy.name);
    return computed ? { name: String(copy.name), copy, computed } : [];
  });
  if (used.length === 0) return { replacements: [] };
  const handled = handledIn(body);
  const isAlike = (computed: ComputedOnce): boolean =>
    seesGlobals(evaluator, computed) && !computed.names.some((name) => handled.mayHave(name));
  // Only the recipe that ran the command would have its status.
  const shared = reads.written.has(".SHELLSTATUS") ? [] : used.filter(({ computed }) => isAlike(computed));
  return {
    once: shared.length > 0 ? shared.map(({ name }) => name) : undefined,
    restsOn: [...new Set(used.flatMap(({ computed }) => computed.names))],
    replacements: shared.flatMap(({ copy }) => statementsOf([copy], "assign").filter((one) => one !== copy)),
  };
}
