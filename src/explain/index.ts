// Says where a value or a recipe comes from. It runs no recipe, and no `$(shell)` that reading did not run.
import { MISSING } from "../../templates/typescript/host/files.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { closest } from "../../templates/typescript/text/spelling.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { expandVariable } from "../evaluate/expand.ts";
import { expandRecipeLine, writtenLines } from "../evaluate/rules.ts";
import { withoutEffects } from "../resolve/recipes.ts";
import { ifKnown } from "../resolve/simplify.ts";
import { branchesOf, resolveStructure } from "../resolve/structure.ts";
import { describe } from "../syntax/position.ts";
import type { History, Step } from "./history.ts";

const WHEN_USED = "known only when it is used";

function indented(text: string, depth = 4): string {
  return text.replaceAll("\n", `\n${" ".repeat(depth)}`);
}

function rows(entries: [string, string | false | undefined][]): string[] {
  return entries.flatMap(([label, text]) =>
    typeof text === "string" ? `  ${`${label}:`.padEnd(15)}${indented(text, 17)}`.trimEnd() : [],
  );
}

function steps(list: Step[]): string[] {
  return list.map(({ place, text }) => `    ${place}: ${indented(text, 6)}`);
}

function explainVariable(evaluator: Evaluator, name: string, history: History): string[] {
  const { value, flavor, origin } = evaluator.parts;
  const expanded = ifKnown(evaluator, () => expandVariable(evaluator, name));
  const assignments = history.assignments.get(name) ?? [];
  const details = rows([
    ["value", expanded ?? `(${WHEN_USED})`],
    ["text", value(name) !== expanded && value(name)],
    ["flavour", flavor(name)],
    ["origin", origin(name)],
    ["exported", evaluator.engine.variables.globals.get(name)?.exported && "yes"],
  ]);
  return [`variable ${name}`, ...details, ...(assignments.length > 0 ? ["  assignments:", ...steps(assignments)] : [])];
}

function ruleOf({ parts }: Evaluator, owner: Target): string {
  const own = owner.declarations.find(({ recipe }) => recipe === owner.recipe)?.rule;
  if (own) return `${own.pattern === undefined ? "explicit" : `static pattern ${own.pattern.trim()}`}, at ${own.at}`;
  const [heading, pattern] = [...parts.patternRules.byShape].find(([, { recipe }]) => recipe === owner.recipe) ?? [];
  const { normal: first = [], orderOnly: late = [] } = pattern?.needs ?? {};
  const shape =
    late.length > 0
      ? `${heading?.replace(/:.*/, ":")} ${[...first, "|", ...late].join(" ")}`
      : heading?.replace(/ #\d+$/, " …");
  if (pattern) return `${shape}, ${pattern.rule.at ? `at ${pattern.rule.at}` : "built in"}`;
  return owner.recipe
    ? ".DEFAULT"
    : owner.declarations.length > 0 || owner.phony
      ? "none with a recipe"
      : "none; it is a source file";
}

function explainTarget(evaluator: Evaluator, owner: Target): string[] {
  const { recipes } = evaluator.engine;
  const names = (orderOnly: boolean): string =>
    owner.needs
      .filter((need) => need.orderOnly === orderOnly)
      .map((need) => need.target.path)
      .join(" ");
  const lines = writtenLines(owner);
  const commands = recipes.within(owner, () =>
    lines.flatMap((line) => {
      const expanded = ifKnown(evaluator, () => expandRecipeLine(evaluator, line, lines));
      const texts = expanded
        ? recipes
            .toCommands(expanded)
            .map(({ prefix, text }) => [...new Set(prefix.replace(/\s/g, ""))].join("") + text)
        : [`${line.source}  (${WHEN_USED})`];
      return texts.map((text) => ({ place: describe(line.at), text }));
    }),
  );
  const mentions = owner.declarations.map(({ rule }) => rule.at).join(", ");
  const details = rows([
    ["rule", ruleOf(evaluator, owner)],
    ["named at", mentions || undefined],
    ["stem", owner.stem],
    ["found at", owner.path !== owner.name && owner.path],
    ["prerequisites", names(false) || "(none)"],
    ["order-only", names(true) || undefined],
  ]);
  return [
    `target ${owner.name}${owner.phony ? " (phony)" : ""}`,
    ...details,
    ...(commands.length > 0 ? ["  commands:", ...steps(commands)] : []),
  ];
}

function explainEvals({ evals }: History): string {
  if (evals.length === 0) return "The makefile uses no $(eval) while it is read.\n";
  return evals.map(({ place, text }) => `${place}:\n    ${indented(text)}\n`).join("\n");
}

function listVariables({ parts, engine }: Evaluator, history: History): string {
  const row = ([name, assignments]: [string, Step[]]): string => {
    const operator = parts.flavor(name) === "simple" ? ":=" : "=";
    const origin = parts.origin(name);
    const source = origin === "file" ? assignments.findLast(({ scoped }) => !scoped)?.place : origin;
    return `${`${name} ${operator} ${indented(parts.value(name))}`.trimEnd()}  # ${source}\n`;
  };
  const global = [...history.assignments].filter(([name]) => engine.variables.globals.has(name));
  return global.map(row).join("");
}

function explainName(evaluator: Evaluator, history: History, name: string): string {
  const { rules, targets, files, variables } = evaluator.engine;
  const owner = rules.locate(targets.named(name));
  const isDeclared = owner.declarations.length > 0;
  const isTarget = !!owner.recipe || isDeclared || owner.phony || files.modified(owner.path) !== MISSING;
  const isVariable = variables.globals.has(name) || history.assignments.has(name);
  if (!isTarget && !isVariable) {
    const declared = [...targets.byName.values()].filter(({ declarations }) => declarations.length > 0);
    const near = closest(name, [...history.assignments.keys(), ...declared.map((one) => one.name)]);
    throw usageError(`'${name}' is neither a variable nor a target`, near && `Did you mean '${near}'?`);
  }
  const lines = isVariable ? explainVariable(evaluator, name, history) : [];
  if (isDeclared || (isTarget && !isVariable))
    lines.push(...branchesOf(owner).flatMap((branch) => explainTarget(evaluator, branch)));
  return `${lines.join("\n")}\n`;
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
  return names.map((name) => explainName(evaluator, history, name)).join("\n");
}
