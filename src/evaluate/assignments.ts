import { stop } from "../../templates/typescript/host.ts";
import { trim } from "../../templates/typescript/text.ts";
import { assign, type Modifiers } from "../../templates/typescript/variables.ts";
import type { Assignment } from "../syntax/assignment.ts";
import type { Expression } from "../syntax/expression.ts";
import { context } from "./context.ts";
import { expand, lazyText, runShell } from "./expand.ts";
import { parseExpression } from "../syntax/expression.ts";

export function variableName(name: Expression, trimmed: boolean): string {
  return (trimmed ? trim(expand(name)) : expand(name)) || stop("empty variable name");
}

/** Carries out an assignment, for `owners` if it is target-specific. */
export function assignVariable(
  name: string,
  { operator, value, qualifiers }: Omit<Assignment, "kind" | "name">,
  owners?: string,
): void {
  const modifiers: Modifiers = owners === undefined ? qualifiers : { ...qualifiers, for: owners };
  if (operator === "?=" || operator === "+=") context.observer.read?.(name);
  if (operator === "!=")
    assign(name, "=", lazyText(runShell(expand(parseExpression(value)), true), context.at), modifiers);
  else if (operator === ":::=")
    assign(name, "=", lazyText(expand(parseExpression(value)).replaceAll("$", "$$$$"), context.at), modifiers);
  else assign(name, operator, lazyText(value, context.at), modifiers);
  context.observer.assigned?.(name, operator, value, owners);
}
