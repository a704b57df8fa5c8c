// Text with `$` references, as a tree. Runners parse the values in their data with the same code.
import type { Expression } from "../../templates/typescript/parts/includes/expression.ts";

export * from "../../templates/typescript/parts/includes/expression.ts";

/** Calls `visit` for an expression and everything in it. */
export function walkExpression(expression: Expression, visit: (node: Expression) => void): void {
  visit(expression);
  if (typeof expression === "string" || expression.kind === "invalid") return;
  const children =
    expression.kind === "sequence"
      ? expression.parts
      : expression.kind === "call"
        ? expression.args
        : [expression.name];
  for (const child of children) walkExpression(child, visit);
}
