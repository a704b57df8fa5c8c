// Exported variables that only wait for `$(shell)` with known commands, which an edge can run by itself.
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { ShellExports } from "../ir/graph.ts";
import type { Expression } from "../syntax/expression.ts";
import { ifKnown, simplify, textOf } from "./simplify.ts";

function piecesOf(expression: Expression): Expression[] {
  if (typeof expression === "string") return expression ? [expression] : [];
  return expression.kind === "sequence" ? expression.parts.flatMap(piecesOf) : [expression];
}

/** The program and arguments whose output it stands for, if it has that form. */
function programOf(evaluator: Evaluator, call: Exclude<Expression, string>): { argv: string[] } | undefined {
  const { shell, run } = evaluator.engine;
  if (call.kind !== "call" || call.name !== "shell") return undefined;
  const pieces = piecesOf(call.args[0] ?? "");
  const text = pieces.every((piece) => typeof piece === "string") ? pieces.join("") : "";
  // These two are other programs to a recipe than to Ninja.
  if (!text.trim() || /\n|\b(find|make)\b/.test(text)) return undefined;
  const launch = ifKnown(evaluator, () =>
    shell.launchFor({ text, shell: shell.current(), environment: run.environment }),
  );
  return launch && { argv: launch.argv };
}

function valueOf(evaluator: Evaluator, name: string, variable: Variable): ShellExports[string] | undefined {
  if (evaluator.unknown.has(name) || !/^[A-Za-z]\w*$/.test(name)) return undefined;
  const pieces = piecesOf(simplify(evaluator, textOf(evaluator, name, variable).expression, 0));
  const known = pieces.map((piece) => (typeof piece === "string" ? piece : programOf(evaluator, piece)));
  // Whether a target's `+=` adds a blank depends on the value before it.
  return known.every((piece) => piece !== undefined) && !variable.inherits ? known : undefined;
}

/** Undefined unless all the variables have that form. */
export function shellExportsOf(evaluator: Evaluator, names: string[]): ShellExports | undefined {
  const variables = evaluator.engine.exports.changes();
  const found: ShellExports = {};
  for (const name of names) {
    const variable = variables.get(name);
    const value = variable && valueOf(evaluator, name, variable);
    if (!value) return undefined;
    found[name] = value;
  }
  return found;
}
