// Turns rule lines into the runtime's rules.
import { stop } from "../../templates/typescript/host.ts";
import { lines } from "../../templates/typescript/recipes.ts";
import { latest, rule, specialTargets, type Rule, type Steps, type Target } from "../../templates/typescript/rules.ts";
import { withWords } from "../../templates/typescript/reflection.ts";
import { inTargetFolder, matchedStem } from "../../templates/typescript/search.ts";
import { trim, words } from "../../templates/typescript/text.ts";
import { assign } from "../../templates/typescript/variables.ts";
import { parseExpression } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { parseRecipeLine, type RecipeLine } from "../syntax/recipe-line.ts";
import { forSecondExpansion, parseRuleTail, STEM_VARIABLE, type RuleLine, type RuleTail } from "../syntax/rule-line.ts";
import { findUnescaped } from "../syntax/scan.ts";
import { assignVariable, variableName } from "./assignments.ts";
import { POSIX_VARIABLES } from "./built-ins.ts";
import { context } from "./context.ts";
import { expand } from "./expand.ts";

/** A recipe that remembers how it was written. */
export type WrittenSteps = Exclude<Steps, string[]> & { lines: RecipeLine[] };

/** Takes the recipe lines that follow a rule. */
export type OpenRule = (line: RecipeLine) => void;

/** The commands of one recipe line, each with the prefixes that apply to it. */
export function expandRecipeLine(line: RecipeLine, recipe: RecipeLine[]): string[] {
  context.at = line.at;
  const text = expand(line.value);
  const prefix = prefixOf(line, recipe, specialTargets.has(".ONESHELL"));
  return text.includes("\n") ? lines(text, prefix) : [prefix + text];
}

export function prefixOf(line: RecipeLine, recipe: RecipeLine[], oneShell: boolean): string {
  const recursive = oneShell ? line === recipe[0] && recipe.some((other) => other.recursive) : line.recursive;
  return recursive && !line.prefix.includes("+") ? `+${line.prefix}` : line.prefix;
}

export function writtenSteps(written: RecipeLine[]): WrittenSteps {
  const steps = (() => {
    const commands: string[] = [];
    for (const line of written) for (const command of expandRecipeLine(line, written)) commands.push(command);
    return commands;
  }) as unknown as WrittenSteps;
  steps.lines = written;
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
function expandHeading(line: RuleLine, raw: string): Heading {
  let targets = "";
  for (const [index, { value, end }] of line.head.entries()) {
    const word = expand(value);
    targets += index > 0 ? ` ${word}` : word;
    if (typeof value === "string" || !/[:;]/.test(word)) continue;
    const semicolon = line.command === undefined ? findUnescaped(targets, ";", false).index : -1;
    const before = semicolon < 0 ? targets : targets.slice(0, semicolon);
    const colon = findUnescaped(before, ":", false).index;
    if (colon < 0 && semicolon < 0) continue;
    context.observer.irregular?.(raw, { part: "head", words: index + 1, text: targets }, context.site);
    const rest = line.text.slice(end);
    const command = semicolon < 0 ? line.command : targets.slice(semicolon + 1) + expand(parseExpression(rest));
    if (colon < 0) return { targets: before, command };
    return {
      targets: before.slice(0, colon),
      tail: parseRuleTail(before.slice(colon + 1), semicolon < 0 ? rest : "", command),
      command,
    };
  }
  return { targets, tail: line.tail, command: line.command };
}

/** Declares a rule or a target's variable. Returns where recipe lines go, if any may follow. */
export function readRuleLine(line: RuleLine, raw: string, recipePrefix: string): OpenRule | undefined {
  if (line.head.length === 0 && !line.tail) stop("missing rule before recipe");
  const { targets: written, tail, command: writtenCommand } = expandHeading(line, raw);
  if (!tail) {
    const eightSpaces = recipePrefix === "\t" && raw.startsWith("        ");
    return trim(written)
      ? stop(`missing separator${eightSpaces ? " (did you mean TAB instead of 8 spaces?)" : ""}`)
      : undefined;
  }
  const grouped = written.endsWith("&");
  const targets = grouped ? written.slice(0, -1) : written;
  if (!trim(targets)) return () => {};
  if (tail.assignment) return void assignVariable(variableName(tail.assignment.name, false), tail.assignment, targets);
  if (!context.reading) stop("prerequisites cannot be defined in recipes");

  let [needs, command] = [expand(tail.needs), writtenCommand];
  if (typeof tail.needs !== "string" && /[:;]/.test(needs) && !/[:;]/.test(withoutReferences(tail))) {
    if (findUnescaped(needs, context.secondExpansion ? ":;$" : ":;", false).index >= 0) {
      context.observer.irregular?.(raw, { part: "needs", words: 0, text: needs }, context.site);
    }
  }
  const semicolon = command === undefined ? findUnescaped(needs, ";") : undefined;
  if (semicolon) needs = semicolon.index < 0 ? semicolon.text : semicolon.text.slice(0, semicolon.index);
  if (semicolon && semicolon.index >= 0) command = semicolon.text.slice(semicolon.index + 1);

  rule(targets, {
    ...readPrerequisites(targets, needs),
    grouped,
    doubleColon: tail.doubleColon,
    at: describe(context.at),
  });
  if (targets.includes(".")) noteSpecialTargets(targets);
  const [recipe, recipeLines] = [latest.recipe ?? [], [] as RecipeLine[]];
  const add: OpenRule = (next) => void (recipeLines.push(next) === 1 && recipe.push(writtenSteps(recipeLines)));
  if (command !== undefined) add(parseRecipeLine(command, context.at, recipePrefix));
  return add;
}

function withoutReferences({ needs }: RuleTail): string {
  return typeof needs !== "string" && needs.kind === "sequence"
    ? needs.parts.filter((part) => typeof part === "string").join("")
    : "";
}

function readPrerequisites(targets: string, text: string): Rule {
  const colon = findUnescaped(text, ":", false).index;
  const pattern = colon < 0 ? undefined : text.slice(0, colon);
  const needs = text.slice(colon + 1);
  if (!context.secondExpansion || !needs.includes("$"))
    return { pattern, needs: needs.replace(/(?<!\\)[:;]/g, "\\$&") };
  const kind = pattern !== undefined ? "static" : targets.includes("%") ? "pattern" : undefined;
  const pieces = forSecondExpansion(needs, kind);
  const parsed = pieces.map((piece) => ({ ...piece, value: parseExpression(piece.text) }));
  const at = context.at;
  const needsLater = (): string => {
    context.at = at;
    return withWords(STEM_VARIABLE, matchedStem(), () =>
      parsed.map(({ value, inFolder }) => (inFolder ? inTargetFolder(expand(value)) : expand(value))).join(" "),
    );
  };
  return { pattern, needsLater };
}

/** These two change how the lines after them are read. */
function noteSpecialTargets(targets: string): void {
  if (!/\.(POSIX|SECONDEXPANSION)/.test(targets)) return;
  context.secondExpansion ||= words(targets).includes(".SECONDEXPANSION");
  if (!words(targets).includes(".POSIX")) return;
  context.posix = true;
  for (const [name, value] of POSIX_VARIABLES) assign(name, ":=", value, { origin: "default" });
}
