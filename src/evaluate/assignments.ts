import { stop } from "../../templates/typescript/text/stop.ts";
import { trim } from "../../templates/typescript/text/words.ts";
import type { Assignment as EngineAssignment } from "../../templates/typescript/variables/variables.ts";
import type { Assignment } from "../syntax/assignment.ts";
import { parseExpression, type Expression } from "../syntax/expression.ts";
import type { Evaluator } from "./evaluator.ts";
import { expand, lazyText, runShell } from "./expand.ts";

export function variableName(evaluator: Evaluator, name: Expression, { trimmed = false } = {}): string {
  const expanded = expand(evaluator, name);
  return (trimmed ? trim(expanded) : expanded) || stop("empty variable name");
}

/** The text that a variable gets. For `!=` and `:::=` it is worked out now, and expanded again on each use. */
function textFor(evaluator: Evaluator, operator: string, value: string): string {
  if (operator !== "!=" && operator !== ":::=") return value;
  const expanded = expand(evaluator, parseExpression(value));
  return operator === "!=" ? runShell(evaluator, expanded, { keepNewlines: true }) : expanded.replaceAll("$", "$$$$");
}

/** For a text without references. The engine looks up the variable that it sets, which is no use of it. */
function assignWithoutUse({ engine, asked }: Evaluator, name: string, assignment: EngineAssignment): void {
  const { variables } = engine;
  const lookedUp = variables.asked;
  asked.assigned.add(name);
  variables.asked = undefined;
  try {
    engine.assign(name, assignment);
  } finally {
    variables.asked = lookedUp;
  }
}

/** Carries out an assignment, for `owners` if it is target-specific. */
export function assignVariable(
  evaluator: Evaluator,
  name: string,
  { operator, value, qualifiers }: Omit<Assignment, "kind" | "name">,
  owners?: string,
): void {
  if (operator === "?=" || operator === "+=") {
    evaluator.observer.read?.(name);
    evaluator.asked.variables.add(name);
  }
  const { forPatterns } = evaluator.parts.targetVariables;
  const known = forPatterns.length;
  const assignment = {
    operator: operator === "!=" || operator === ":::=" ? "=" : operator,
    value: lazyText(evaluator, textFor(evaluator, operator, value), evaluator.at),
    export: qualifiers.export,
    override: qualifiers.override,
    private: qualifiers.private,
    for: owners,
  };
  const isPlain = (operator === "=" || operator === ":=") && owners === undefined && !value.includes("$");
  if (isPlain) assignWithoutUse(evaluator, name, assignment);
  else evaluator.engine.assign(name, assignment);
  if (operator === "?=")
    for (const added of forPatterns.slice(known)) evaluator.patternDefaults.set(added, evaluator.at);
  evaluator.observer.assigned?.(name, operator, value, owners);
}
