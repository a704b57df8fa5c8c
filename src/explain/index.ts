// Says where a value or a recipe comes from. It runs no recipe, and no `$(shell)` that reading did not run.
import {
  commandAsWritten,
  explainName,
  indented,
  WHEN_USED,
  type Step,
  type Subject,
} from "../../templates/typescript/parts/explain/explanation.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { expandVariable } from "../evaluate/expand.ts";
import { expandRecipeLine, writtenLines } from "../evaluate/rules.ts";
import { withoutEffects } from "../resolve/recipes.ts";
import { ifKnown } from "../resolve/simplify.ts";
import { resolveStructure } from "../resolve/structure.ts";
import { describe } from "../syntax/position.ts";
import type { History } from "./history.ts";

function commandsOf(evaluator: Evaluator, owner: Target): Step[] {
  const { recipes } = evaluator.engine;
  const lines = writtenLines(owner);
  return recipes.within(owner, () =>
    lines.flatMap((line) => {
      const expanded = ifKnown(evaluator, () => expandRecipeLine(evaluator, line, lines));
      const texts = expanded ? recipes.toCommands(expanded).map(commandAsWritten) : [`${line.source}  (${WHEN_USED})`];
      return texts.map((text) => ({ place: describe(line.at), text }));
    }),
  );
}

function subjectOf(evaluator: Evaluator, { assignments }: History): Subject {
  return {
    engine: evaluator.engine,
    assignments,
    valueOf: (name) => ifKnown(evaluator, () => expandVariable(evaluator, name)),
    textOf: (name) => evaluator.parts.value(name),
    commandsOf: (owner) => commandsOf(evaluator, owner),
    placeOf: (rule) => rule.at,
    reject(message, hint) {
      throw usageError(message, hint);
    },
  };
}

function explainEvals({ evals }: History): string {
  if (evals.length === 0) return "The makefile uses no $(eval) while it is read.\n";
  return evals.map(({ place, text }) => `${place}:\n    ${indented(text)}\n`).join("\n");
}

function listVariables({ parts, engine }: Evaluator, history: History): string {
  const row = ([name, assignments]: [string, Step[]]): string => {
    const operator = parts.flavor(name) === "simple" ? ":=" : "=";
    const origin = parts.origin(name);
    const source = origin === "file" ? assignments.findLast(({ scoped, idle }) => !scoped && !idle)?.place : origin;
    return `${`${name} ${operator} ${indented(parts.value(name))}`.trimEnd()}  # ${source}\n`;
  };
  const global = [...history.assignments].filter(([name]) => engine.variables.globals.has(name));
  return global.map(row).join("");
}

/** Call it in the state that evaluation left. */
export function explain(
  evaluator: Evaluator,
  history: History,
  { names, evals }: { names: string[]; evals: boolean },
): string {
  evaluator.observer = withoutEffects(evaluator);
  evaluator.unknown.add("?");
  if (evals) return explainEvals(history);
  if (names.length === 0) return listVariables(evaluator, history);
  resolveStructure(evaluator, names, { warns: false });
  const subject = subjectOf(evaluator, history);
  return names.map((name) => `${explainName(subject, name)}\n`).join("\n");
}
