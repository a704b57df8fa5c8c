// The variables that pass from one recipe to another by $(eval).
import { nameRead, type Names } from "../ir/flow.ts";
import type { DeferredRecipe } from "../ir/graph.ts";
import type { Assign, Statement, Value } from "../ir/program.ts";
import { statementsOf, walk, walkValue, type Visitor } from "../ir/walk.ts";

/** Whether the recipe sees the value that earlier recipes left, as a counter does. */
function readsBeforeSetting(body: Statement[], variables: Assign[], name: string): boolean {
  let answer: boolean | undefined;
  const waiting = new Map<Value, Assign>(variables.map((one) => [one.name, one]));
  const read = (variable: Value | undefined): void => {
    if (variable === name) answer ??= true;
    const definition = waiting.get(variable ?? "");
    if (definition && waiting.delete(definition.name)) walkValue(definition.value, visitor);
  };
  const visitor: Visitor = {
    value: (value) => read(nameRead(value)),
    test: (test) => read(test.kind === "set" ? test.name : undefined),
    statement(statement) {
      if (statement.kind !== "assign" || statement.name !== name) return;
      walkValue(statement.value, visitor);
      answer ??= /[+?]/.test(statement.operator);
    },
  };
  walk([...statementsOf(body, "steps"), ...statementsOf(body, "function")], visitor);
  return answer ?? true;
}

interface Known {
  /** The recipe's own copies of the variables that it reads. */
  copies: Assign[];
  /** The assignments whose value is shared in another way. */
  replacements: Assign[];
  reads: Names;
  /** The variables that some recipe sets. */
  unknown: Set<string>;
}

export function sharedVariables(
  body: Statement[],
  { copies, replacements, reads, unknown }: Known,
): Pick<DeferredRecipe, "sets" | "borrows"> {
  const unshared = new Set([...copies, ...replacements]);
  const assigned = statementsOf(body, "assign").filter((one) => !unshared.has(one));
  const vague =
    (["include", "evaluate", "export", "undefine"] as const).some((kind) => statementsOf(body, kind).length > 0) ||
    assigned.some((one) => one.export || typeof one.name !== "string");
  const sets = [
    ...new Set([...assigned.flatMap(({ name }) => (typeof name === "string" ? [name] : [])), ...(vague ? ["*"] : [])]),
  ];
  const borrows = [...unknown].filter(
    (name) =>
      !/^[@<^+?*|]$/.test(name) &&
      reads.likelyHas(name) &&
      (!sets.includes(name) || readsBeforeSetting(body, copies, name)),
  );
  return { sets: sets.length > 0 ? sets : undefined, borrows: borrows.length > 0 ? borrows : undefined };
}
