import { Flow, nameRead } from "./flow.ts";
import type { Program, Value } from "./program.ts";
import { isApply } from "./values.ts";
import { someValue, statementsOf } from "./walk.ts";

/** Whether a function or a template can come to call itself. */
export function mayRecurse({ body }: Program): boolean {
  const flow = new Flow(body);
  const leadsToItself = (call: Value): boolean => {
    if (!isApply(call, "call")) return false;
    const reachesIt = flow.evaluation((value) => value === call);
    return flow.assignments(nameRead(call) ?? "").some(({ value }) => reachesIt(value));
  };
  const invokesItself = statementsOf(body, "function").some((declared) =>
    statementsOf(declared.body, "invoke").some(({ name }) => name === declared.name),
  );
  return (
    invokesItself || statementsOf(body, "assign").some(({ value, eager }) => !eager && someValue(value, leadsToItself))
  );
}
