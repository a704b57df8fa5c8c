// Assignments that hold for some targets.
import type { Statement, Value } from "../ir/program.ts";
import { local, variable } from "../ir/values.ts";
import type { Assignment } from "../syntax/assignment.ts";
import { walkExpression, type Expression } from "../syntax/expression.ts";
import { recordAssignment } from "./assignments.ts";
import { bodyOf, nameIn } from "./contents.ts";
import type { Recorder, Scope } from "./recorder.ts";

/** The variable through which a name gets out of a target's scope. */
const CARRIER = ".COMPUTED_NAME";

function readsScopedVariable(recorder: Recorder, expression: Expression, seen = new Set<string>()): boolean {
  let reads = false;
  walkExpression(expression, (node) => {
    const name = nameIn(node);
    if (reads || name === undefined || seen.has(name)) return;
    seen.add(name);
    const definitions = recorder.knowledge.reaching(name).filter((one) => one !== undefined);
    reads =
      recorder.scopedNames.has(name) || definitions.some((one) => readsScopedVariable(recorder, bodyOf(one), seen));
  });
  return reads;
}

/** make works a computed name out with each target's own variables. In a runner, only a target's `:=` sees those. */
export function recordForTargets(
  recorder: Recorder,
  assignment: Assignment,
  scope: Scope,
  out: Statement[],
  targets: Value,
): void {
  if (!readsScopedVariable(recorder, assignment.name)) {
    const { name } = recordAssignment(recorder, assignment, scope, out, targets);
    if (typeof name === "string") recorder.scopedNames.add(name);
    return;
  }
  const owner = recorder.fresh("target");
  const body: Statement[] = [];
  const statement = recordAssignment(recorder, assignment, scope, body, local(owner));
  const carry = { kind: "assign", name: CARRIER, operator: ":=", at: statement.at } as const;
  const carryOut: Value = { kind: "effect", body: [{ ...carry, value: statement.name, eager: true }] };
  body.unshift({ ...carry, name: `${CARRIER}_SEEN`, value: carryOut, owners: local(owner) });
  statement.name = variable(CARRIER);
  out.push({ kind: "for", local: owner, list: targets, body });
}
