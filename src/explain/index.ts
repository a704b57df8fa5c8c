// Says where a value or a recipe comes from. It runs no recipe, and no `$(shell)` that reading did not run.
import { MISSING, modified } from "../../templates/typescript/files.ts";
import { withAutomatics } from "../../templates/typescript/jobs.ts";
import { closest } from "../../templates/typescript/listing.ts";
import { patterns } from "../../templates/typescript/patterns.ts";
import { toCommands } from "../../templates/typescript/recipes.ts";
import { flavor, origin, value } from "../../templates/typescript/reflection.ts";
import { target, targets, type Target } from "../../templates/typescript/rules.ts";
import { globals } from "../../templates/typescript/variables.ts";
import { locate } from "../../templates/typescript/vpath.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { context } from "../evaluate/context.ts";
import { expandVariable } from "../evaluate/expand.ts";
import { expandRecipeLine, writtenLines } from "../evaluate/rules.ts";
import { withoutEffects } from "../resolve/recipes.ts";
import { ifKnown, unknown } from "../resolve/residue.ts";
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

function explainVariable(name: string, history: History): string[] {
  const expanded = ifKnown(() => expandVariable(name));
  const assignments = history.assignments.get(name) ?? [];
  const details = rows([
    ["value", expanded ?? `(${WHEN_USED})`],
    ["text", value(name) !== expanded && value(name)],
    ["flavour", flavor(name)],
    ["origin", origin(name)],
    ["exported", globals.get(name)?.exported && "yes"],
  ]);
  return [`variable ${name}`, ...details, ...(assignments.length > 0 ? ["  assignments:", ...steps(assignments)] : [])];
}

function ruleOf(owner: Target): string {
  const own = owner.declarations.find(({ recipe }) => recipe === owner.recipe)?.rule;
  if (own) return `${own.pattern === undefined ? "explicit" : `static pattern ${own.pattern.trim()}`}, at ${own.at}`;
  const [heading, pattern] = [...patterns].find(([, { recipe }]) => recipe === owner.recipe) ?? [];
  const [first, late] = pattern?.needs ?? [[], []];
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

function explainTarget(owner: Target): string[] {
  const names = (orderOnly: boolean): string =>
    owner.needs
      .filter((need) => need.orderOnly === orderOnly)
      .map((need) => need.target.path)
      .join(" ");
  const lines = writtenLines(owner);
  const commands = withAutomatics(owner, [], () =>
    lines.flatMap((line) => {
      const expanded = ifKnown(() => expandRecipeLine(line, lines));
      const texts = expanded
        ? toCommands(expanded).map(({ prefix, text }) => [...new Set(prefix.replace(/\s/g, ""))].join("") + text)
        : [`${line.source}  (${WHEN_USED})`];
      return texts.map((text) => ({ place: describe(line.at), text }));
    }),
  );
  const mentions = owner.declarations.map(({ rule }) => rule.at).join(", ");
  const details = rows([
    ["rule", ruleOf(owner)],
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

/** Call it in the state that evaluation left. */
export function explain(history: History, names: string[], evals: boolean): string {
  context.observer = { ...withoutEffects(new Set(), () => {}), result: undefined };
  unknown.add("?");
  if (evals)
    return (
      history.evals.map(({ place, text }) => `${place}:\n    ${indented(text)}\n`).join("\n") ||
      "The makefile uses no $(eval) while it is read.\n"
    );
  if (names.length === 0) {
    const row = (name: string): string =>
      `${name} ${flavor(name) === "simple" ? ":=" : "="} ${indented(value(name))}`.trimEnd();
    return [...history.assignments]
      .filter(([name]) => globals.has(name))
      .map(
        ([name, list]) =>
          `${row(name)}  # ${origin(name) === "file" ? list.findLast(({ scoped }) => !scoped)?.place : origin(name)}\n`,
      )
      .join("");
  }
  const known = [
    ...history.assignments.keys(),
    ...[...targets.values()].filter(({ declarations }) => declarations.length > 0).map(({ name }) => name),
  ];
  resolveStructure(names, false);
  const explainName = (name: string): string => {
    const owner = locate(target(name));
    const isTarget = owner.recipe ?? (owner.declarations.length > 0 || owner.phony || modified(owner.path) !== MISSING);
    const isVariable = globals.has(name) || history.assignments.has(name);
    const near = closest(name, known);
    if (!isTarget && !isVariable)
      throw usageError(`'${name}' is neither a variable nor a target`, near && `Did you mean '${near}'?`);
    const onlyByPattern = isVariable && owner.declarations.length === 0;
    return `${[...(isVariable ? explainVariable(name, history) : []), ...(isTarget && !onlyByPattern ? branchesOf(owner).flatMap(explainTarget) : [])].join("\n")}\n`;
  };
  return names.map(explainName).join("\n");
}
