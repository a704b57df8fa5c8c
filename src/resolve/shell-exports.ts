// Exported variables that are one `$(shell)` with a known command, which an edge can run by itself.
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { ShellExports } from "../ir/graph.ts";
import type { Expression } from "../syntax/expression.ts";
import { ifKnown, simplify, textOf } from "./simplify.ts";

function piecesOf(expression: Expression): Expression[] {
  if (typeof expression === "string") return expression ? [expression] : [];
  return expression.kind === "sequence" ? expression.parts.flatMap(piecesOf) : [expression];
}

/** The program and arguments whose output is the variable's value, if it has that form. */
function commandBehind(evaluator: Evaluator, name: string, variable: Variable): string[] | undefined {
  const { shell, run } = evaluator.engine;
  if (evaluator.unknown.has(name) || !/^[A-Za-z]\w*$/.test(name)) return undefined;
  const [call, second] = piecesOf(simplify(evaluator, textOf(evaluator, name, variable).expression, 0));
  if (second || typeof call !== "object" || call.kind !== "call" || call.name !== "shell") return undefined;
  const pieces = piecesOf(call.args[0] ?? "");
  const text = pieces.every((piece) => typeof piece === "string") ? pieces.join("") : "";
  // These two are other programs to a recipe than to Ninja.
  if (!text.trim() || /\n|\b(find|make)\b/.test(text)) return undefined;
  return ifKnown(evaluator, () => shell.launchFor({ text, shell: shell.current(), environment: run.environment }).argv);
}

/** Undefined unless all the variables have that form. */
export function shellExportsOf(evaluator: Evaluator, names: string[]): ShellExports | undefined {
  const variables = evaluator.engine.exports.changes();
  const found: ShellExports = {};
  for (const name of names) {
    const variable = variables.get(name);
    const argv = variable && commandBehind(evaluator, name, variable);
    if (!argv) return undefined;
    found[name] = argv;
  }
  return found;
}
