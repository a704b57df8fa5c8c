// Rules and their recipes as shell code.
import { words } from "../../../templates/typescript/text/words.ts";
import type { Command, Rule, Value } from "../../ir/program.ts";
import { concat, local, outline } from "../../ir/values.ts";
import { someValue } from "../../ir/walk.ts";
import { isOneTypedLine, withPrefix } from "../commands.ts";
import { namesOf, splitOrderOnly } from "../lists.ts";
import { fitsHereDocument, hereDocument } from "./here-documents.ts";
import { wrapped } from "./wrapping.ts";
import { callOf, wordsOf, type Closure, type Writer } from "./writer.ts";

function closureOption(key: string, { name, captured }: Closure): string[] {
  return [...captured.flatMap((local) => ["--with", local]), key, name];
}

/** The here-document for a recipe, if it can be one. */
function typedRecipe(writer: Writer, commands: Command[]): string | undefined {
  const lines = commands.map(withPrefix);
  if (!commands.every(isOneTypedLine) || !fitsHereDocument(lines.map((line) => outline(line, "x")).join("\n")))
    return undefined;
  const hasOddText = (part: Value): boolean => typeof part === "string" && !fitsHereDocument(`x${part}`);
  if (lines.some((line) => someValue(line, hasOddText))) return undefined;
  return hereDocument(writer.texts(lines).join("\n"), writer.code.indentation);
}

export function writeSteps(writer: Writer, commands: Command[]): void {
  const typed = typedRecipe(writer, commands);
  if (typed) return writer.code.line(`steps${typed}`);
  const closure = writer.recipe(`make ${writer.subject}`, commands);
  writer.code.line(`${closure.captured.length > 0 ? "expanded " : ""}steps ${wordsOf(callOf(closure))}`);
}

function listOption(writer: Writer, key: string, list: Value | undefined): string[] {
  const names = writer.texts(namesOf(list ?? ""));
  if (names.length === 0) return [];
  // A placeholder's value may start with dashes too.
  const mayBeOption = (name: string): boolean => name.startsWith("--") || /^(-?\{\{)/.test(name);
  return names.slice(1).some(mayBeOption) ? [key, names.join(" ")] : [key, ...names];
}

function recipeOption(writer: Writer, commands: Command[]): string[] {
  const isEmpty = commands.every(({ value }) => value === "");
  return isEmpty ? ["--recipe", ":"] : closureOption("--recipe", writer.recipe(`make ${writer.subject}`, commands));
}

function directOption(key: string, { name, locals }: Closure): Value[] {
  return [...locals.flatMap((one) => ["--with", local(one)]), key, name];
}

/** The options that are the same in either form. */
function fixedOptions({ about, helpName, grouped, doubleColon }: Rule): string[][] {
  return [
    about ? ["--about", about] : [],
    helpName ? ["--help-name", helpName] : [],
    grouped ? ["--grouped"] : [],
    doubleColon ? ["--double-colon"] : [],
  ];
}

function writeDirectRule(writer: Writer, rule: Rule): void {
  const { targets, pattern, needs, recipe } = rule;
  const options = [
    ...(pattern === undefined ? [] : ["--pattern", pattern]),
    ...(needs === "" ? [] : ["--needs", needs]),
    ...fixedOptions(rule).flat(),
    ...(recipe ? directOption("--recipe", writer.recipe(`make ${writer.subject}`, recipe)) : []),
  ];
  writer.plainCommand(`verbatim ${rule.phony ? "task" : "rule"}`, targets, ...options);
}

export function writeRule(writer: Writer, rule: Rule): void {
  const written = outline(concat(rule.targets, " ", rule.pattern ?? ""), " ");
  writer.subject = words(written.replaceAll("%", " any ")).slice(0, 3).join(" ").slice(0, 40) || "targets";
  if (writer.isDirect && !rule.late) return writeDirectRule(writer, rule);
  const [needs, after] = rule.late ? [] : splitOrderOnly(rule.needs);
  const typed = rule.recipe && typedRecipe(writer, rule.recipe);
  const groups = [
    [rule.phony ? "task" : "rule", ...writer.texts([rule.targets])],
    rule.pattern === undefined ? [] : ["--pattern", ...writer.texts([rule.pattern])],
    listOption(writer, "--needs", needs),
    listOption(writer, "--after", after),
    ...fixedOptions(rule),
    rule.late ? closureOption("--needs-later", writer.closure(`needs of ${writer.subject}`, rule.needs)) : [],
    rule.recipe && !typed ? recipeOption(writer, rule.recipe) : [],
  ];
  const lines = wrapped(groups.filter((group) => group.length > 0).map(wordsOf));
  writer.code.line(lines.join(`\n${"  ".repeat(writer.code.indentation)}`) + (typed ?? ""));
}
