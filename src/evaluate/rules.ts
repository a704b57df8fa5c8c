// Turns rule lines into the engine's rules.
import type { Rule, Steps, Target } from "../../templates/typescript/rules/target.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { trim, words } from "../../templates/typescript/text/words.ts";
import type { Assignment } from "../syntax/assignment.ts";
import { parseExpression } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { parseRecipeLine, type RecipeLine } from "../syntax/recipe-line.ts";
import { forSecondExpansion, parseRuleTail, STEM_VARIABLE, type RuleLine, type RuleTail } from "../syntax/rule-line.ts";
import { findUnescaped } from "../syntax/scan.ts";
import { assignVariable, variableName } from "./assignments.ts";
import type { Evaluator } from "./evaluator.ts";
import { expand } from "./expand.ts";

/** A recipe that remembers how it was written. */
export type WrittenSteps = Exclude<Steps, string[]> & { lines: RecipeLine[] };

/** Takes the recipe lines that follow a rule. */
export type OpenRule = (line: RecipeLine) => void;

/** The commands of one recipe line, each with the prefixes that apply to it. */
export function expandRecipeLine(evaluator: Evaluator, line: RecipeLine, recipe: RecipeLine[]): string[] {
  const { recipes } = evaluator.engine;
  evaluator.at = line.at;
  const text = expand(evaluator, line.value);
  const prefix = prefixOf(line, recipe, recipes.isOneShell());
  return text.includes("\n") ? recipes.lines(text, prefix) : [prefix + text];
}

export function prefixOf(line: RecipeLine, recipe: RecipeLine[], oneShell: boolean): string {
  const recursive = oneShell ? line === recipe[0] && recipe.some((other) => other.recursive) : line.recursive;
  return recursive && !line.prefix.includes("+") ? `+${line.prefix}` : line.prefix;
}

function expandRecipe(evaluator: Evaluator, lines: RecipeLine[]): string[] {
  const commands: string[] = [];
  for (const line of lines) for (const command of expandRecipeLine(evaluator, line, lines)) commands.push(command);
  return commands;
}

export function writtenSteps(evaluator: Evaluator, lines: RecipeLine[]): WrittenSteps {
  const steps = (({ target }) => {
    if (!evaluator.beforeRecipe) return expandRecipe(evaluator, lines);
    evaluator.beforeRecipe(target);
    return evaluator.asked.withoutEffects(() => expandRecipe(evaluator, lines));
  }) as WrittenSteps;
  steps.lines = lines;
  return steps;
}

export function writtenLines({ recipe }: Target): RecipeLine[] {
  if (recipe?.length === 1) return (recipe[0] as WrittenSteps).lines;
  return (recipe ?? []).flatMap((steps) => (steps as WrittenSteps).lines);
}

interface Heading {
  targets: string;
  tail?: RuleTail;
  command?: string;
}

/** Expands the targets word by word, since any of them may bring the colon. */
function expandHeading(evaluator: Evaluator, line: RuleLine, raw: string): Heading {
  let targets = "";
  for (const [index, { value, end }] of line.head.entries()) {
    const word = expand(evaluator, value);
    targets += index > 0 ? ` ${word}` : word;
    if (typeof value === "string" || !/[:;]/.test(word)) continue;
    const semicolon = line.command === undefined ? findUnescaped(targets, ";", false).index : -1;
    const before = semicolon < 0 ? targets : targets.slice(0, semicolon);
    const colon = findUnescaped(before, ":", false).index;
    if (colon < 0 && semicolon < 0) continue;
    evaluator.observer.irregular?.(raw, { part: "head", words: index + 1, text: targets }, evaluator.site);
    const rest = line.text.slice(end);
    const command =
      semicolon < 0 ? line.command : targets.slice(semicolon + 1) + expand(evaluator, parseExpression(rest));
    if (colon < 0) return { targets: before, command };
    return {
      targets: before.slice(0, colon),
      tail: parseRuleTail(before.slice(colon + 1), semicolon < 0 ? rest : "", command),
      command,
    };
  }
  return { targets, tail: line.tail, command: line.command };
}

/** The prerequisites, and the command after a `;` that may have come from a variable. */
function expandTail(
  evaluator: Evaluator,
  { tail, command }: { tail: RuleTail; command?: string },
  raw: string,
): { needs: string; command?: string } {
  const needs = expand(evaluator, tail.needs);
  const gainedSyntax = typeof tail.needs !== "string" && /[:;]/.test(needs) && !/[:;]/.test(withoutReferences(tail));
  if (gainedSyntax && findUnescaped(needs, evaluator.secondExpansion ? ":;$" : ":;", false).index >= 0)
    evaluator.observer.irregular?.(raw, { part: "needs", words: 0, text: needs }, evaluator.site);
  if (command !== undefined) return { needs, command };
  const { text, index } = findUnescaped(needs, ";");
  return index < 0 ? { needs: text } : { needs: text.slice(0, index), command: text.slice(index + 1) };
}

/** A computed name is worked out for each target, with that target's variables. */
function assignForTargets(evaluator: Evaluator, targets: string, assignment: Assignment): void {
  const { engine, parts } = evaluator;
  const nameOf = (): string => variableName(evaluator, assignment.name);
  if (typeof assignment.name === "string") return assignVariable(evaluator, nameOf(), assignment, targets);
  for (const owner of engine.files.names(targets)) {
    const name = parts.targetVariables.withOwn(owner, nameOf);
    assignVariable(evaluator, name, assignment, owner.replaceAll(" ", "\\ "));
  }
}

/** Declares a rule or a target's variable. Returns where recipe lines go, if any may follow. */
export function readRuleLine(
  evaluator: Evaluator,
  line: RuleLine,
  raw: string,
  recipePrefix: string,
): OpenRule | undefined {
  const { rules } = evaluator.engine;
  if (line.head.length === 0 && !line.tail) stop("missing rule before recipe");
  const heading = expandHeading(evaluator, line, raw);
  const { tail } = heading;
  if (!tail) {
    if (!trim(heading.targets)) return undefined;
    const eightSpaces = recipePrefix === "\t" && raw.startsWith("        ");
    stop(`missing separator${eightSpaces ? " (did you mean TAB instead of 8 spaces?)" : ""}`);
  }
  const grouped = heading.targets.endsWith("&");
  const targets = grouped ? heading.targets.slice(0, -1) : heading.targets;
  if (!trim(targets)) return () => {};
  if (tail.assignment) {
    assignForTargets(evaluator, targets, tail.assignment);
    return undefined;
  }
  if (!evaluator.reading) stop("prerequisites cannot be defined in recipes");

  const { needs, command } = expandTail(evaluator, { tail, command: heading.command }, raw);
  rules.declare(targets, {
    ...readPrerequisites(evaluator, targets, needs),
    grouped,
    doubleColon: tail.doubleColon,
    at: describe(evaluator.at),
  });
  if (targets.includes(".")) noteSpecialTargets(evaluator, targets);
  const recipe = rules.openRecipe ?? [];
  const lines: RecipeLine[] = [];
  const add: OpenRule = (next) => {
    if (lines.length === 0) recipe.push(writtenSteps(evaluator, lines));
    lines.push(next);
  };
  if (command !== undefined) add(parseRecipeLine(command, evaluator.at, recipePrefix));
  return add;
}

function withoutReferences({ needs }: RuleTail): string {
  return typeof needs !== "string" && needs.kind === "sequence"
    ? needs.parts.filter((part) => typeof part === "string").join("")
    : "";
}

function readPrerequisites(evaluator: Evaluator, targets: string, text: string): Rule {
  const colon = findUnescaped(text, ":", false).index;
  const pattern = colon < 0 ? undefined : text.slice(0, colon);
  const needs = text.slice(colon + 1);
  if (!evaluator.secondExpansion || !needs.includes("$"))
    return { pattern, needs: needs.replace(/(?<!\\)[:;]/g, "\\$&") };
  const kind = pattern !== undefined ? "static" : targets.includes("%") ? "pattern" : undefined;
  const pieces = forSecondExpansion(needs, kind).map((piece) => ({ ...piece, value: parseExpression(piece.text) }));
  const { at, parts } = evaluator;
  const expandPiece = ({ value, inFolder }: (typeof pieces)[number]): string =>
    inFolder ? parts.inTargetFolder(expand(evaluator, value)) : expand(evaluator, value);
  const needsLater = (): string => {
    evaluator.at = at;
    return parts.withWords(STEM_VARIABLE, parts.matchedStem(), () => pieces.map(expandPiece).join(" "));
  };
  return { pattern, needsLater };
}

/** These two change how the lines after them are read. */
function noteSpecialTargets(evaluator: Evaluator, targets: string): void {
  if (!/\.(POSIX|SECONDEXPANSION)/.test(targets)) return;
  evaluator.secondExpansion ||= words(targets).includes(".SECONDEXPANSION");
  evaluator.posix ||= words(targets).includes(".POSIX");
}
