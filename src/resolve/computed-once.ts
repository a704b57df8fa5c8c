// Finds the variables that replace themselves with their value on first use: `X = $(eval X := …)$(X)`.
import { trim } from "../../templates/typescript/text/words.ts";
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import type { ComputedOnce, Evaluator } from "../evaluate/evaluator.ts";
import { parseAssignment } from "../syntax/assignment.ts";
import { parseExpression, type Expression } from "../syntax/expression.ts";
import { Ingredients } from "./ingredients.ts";
import { simplify, textOf, whileUnknown } from "./simplify.ts";

const STARTS_WITH_EVAL = /^\$[({]eval\s/;
const STARTS_WITH_CALL = /^\$[({]call\s+([^$,]+),/;

interface Replacement {
  /** The variable's text, in its plainest spelling. */
  expression: Expression;
  /** What is expanded to give the value. */
  value: Expression;
}

function sourceOf(variable: Variable | undefined): string {
  const first = variable?.parts[0];
  return typeof first === "function" ? (first.source ?? "") : "";
}

/** A quick look, since a makefile may have very many variables. */
function mayReplaceItself({ engine }: Evaluator, variable: Variable): boolean {
  const source = sourceOf(variable);
  const helper = STARTS_WITH_CALL.exec(source)?.[1];
  return STARTS_WITH_EVAL.test(helper ? sourceOf(engine.variables.globals.get(trim(helper))) : source);
}

function piecesOf(expression: Expression): Expression[] {
  if (typeof expression !== "string" && expression.kind === "sequence") return expression.parts.flatMap(piecesOf);
  return expression === "" ? [] : [expression];
}

/** Whether it writes something that `$(eval)` would read as syntax. A command's output is tested when it is there. */
function writesSyntax(expression: Expression): boolean {
  if (typeof expression === "string") return /[$#\n]/.test(expression);
  if (expression.kind === "sequence") return expression.parts.some(writesSyntax);
  return expression.kind === "call" && expression.name !== "shell" && expression.args.some(writesSyntax);
}

/** The value that an `$(eval)` of this text gives the variable for good, if that is all it does. */
function assignedBy(text: Expression, name: string, { origin }: Variable): Expression | undefined {
  const pieces = piecesOf(text);
  const firstOpen = pieces.findIndex((piece) => typeof piece !== "string");
  const open = firstOpen < 0 ? [] : pieces.splice(firstOpen);
  const known = pieces.join("");
  const assignment = /[#\n]/.test(known) ? undefined : parseAssignment(known.trimStart());
  if (assignment?.kind !== "assignment" || assignment.name !== name) return undefined;
  const { operator, qualifiers, value } = assignment;
  const takesEffect = origin === "file" || qualifiers.override;
  if (!takesEffect || qualifiers.export || qualifiers.private) return undefined;
  if (operator === ":=" && open.length === 0) return parseExpression(value);
  const expanded: Expression = { kind: "sequence", parts: [value, ...open] };
  return (operator === ":=" || operator === "=") && !writesSyntax(expanded) ? expanded : undefined;
}

function isValueOf(name: string, expression: Expression | undefined): boolean {
  if (typeof expression !== "object") return false;
  if (expression.kind === "reference") return expression.name === name;
  return expression.kind === "call" && expression.name === "value" && expression.args[0] === name;
}

function replacementOf(evaluator: Evaluator, name: string, variable: Variable): Replacement | undefined {
  const written = textOf(evaluator, name, variable).expression;
  const [first, second, more] = piecesOf(whileUnknown(evaluator, [name], () => simplify(evaluator, written, 0)));
  if (typeof first !== "object" || first.kind !== "call" || first.name !== "eval") return undefined;
  if (!isValueOf(name, second) || more !== undefined) return undefined;
  const value = assignedBy(first.args[0] ?? "", name, variable);
  if (value === undefined) return undefined;
  return { expression: { kind: "sequence", parts: [first, { kind: "reference", name }] }, value };
}

/** Whether recipes may see the variable otherwise than the makefile's own lines do, without setting it themselves. */
function mayBeHidden({ engine, patternDefaults }: Evaluator, name: string): boolean {
  return !!engine.variables.globals.get(name)?.private || [...patternDefaults.keys()].some((one) => one.name === name);
}

/** Those whose value does not depend on which recipe is first. All of that shape become unknown. */
export function findComputedOnce(evaluator: Evaluator): Map<string, ComputedOnce> {
  const candidates = new Map<string, Variable>();
  const values = new Map<string, Expression>();
  evaluator.engine.variables.globals.forEach((variable, name) => {
    const replacement = mayReplaceItself(evaluator, variable) && replacementOf(evaluator, name, variable);
    if (!replacement) return;
    candidates.set(name, variable);
    values.set(name, replacement.value);
  });
  for (const name of candidates.keys()) evaluator.unknown.add(name);

  const found = new Map<string, ComputedOnce>();
  for (const [name, variable] of candidates) {
    const ingredients = new Ingredients(evaluator, values);
    const replacement = ingredients.during(() => replacementOf(evaluator, name, variable));
    if (!replacement) continue;
    ingredients.names.delete(name);
    ingredients.add(replacement.value);
    const isCircular = ingredients.names.has(name);
    const names = [name, ...ingredients.names];
    if (!ingredients.areFixed || isCircular || names.some((one) => mayBeHidden(evaluator, one))) continue;
    found.set(name, { expression: replacement.expression, names });
  }
  return found;
}
