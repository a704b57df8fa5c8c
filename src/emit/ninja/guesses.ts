// What a recipe seems to do, going by its text. Each guess says what a wrong one costs.
import { paths } from "../../../templates/typescript/host/system.ts";
import type { GraphTarget } from "../../ir/graph.ts";
import { outline } from "../../ir/values.ts";
import type { Step } from "./steps.ts";

const COMPILER = /^(?:ccache |sccache |distcc )?[\w./-]*(?<![a-z])(?:g?cc|[cg]\+\+|clang(?:\+\+)?)(?:-[\d.]+)?\s/;
const SHELL_SYNTAX = /[;&|`<>]|\$\(/;
const BEFORE_OUTPUT = /(-o|>|\b(touch|mkdir|tee|cp|mv|ln|install)\s[^;&|]*)\s*["']?(\S*\/)?/;
const MESSAGE = /^(:|true|echo|printf)(\s|$)/;

/** What is unknown until it runs stands as a command substitution. */
export function textsOf({ commands, deferred }: GraphTarget): string[] {
  if (commands) return commands.map(({ text }) => text);
  return deferred?.recipe.map(({ value }) => outline(value, "$(_)")) ?? [];
}

/** An exact form: the comment ends a single line in which nothing is quoted. */
export function withoutComment(text: string): string {
  const start = text.indexOf(" #");
  const code = start > 0 && !text.includes("\n") ? text.slice(0, start) : "";
  return code && !/['"\\`$#]/.test(code) ? code.trimEnd() : text;
}

function withoutQuoted(text: string): string {
  return text.replace(/\\[^]|'[^']*'|"(?:[^"\\`$]|\\[^])*"/g, "_");
}

function isOneCommand(text: string): boolean {
  return !SHELL_SYNTAX.test(text) || !SHELL_SYNTAX.test(withoutQuoted(text));
}

function isMessage(text: string): boolean {
  return MESSAGE.test(text) && isOneCommand(text);
}

/** An exact form: it changes no file. */
export function onlyPrints(step: Step): boolean {
  return !step.intermediates && step.rules.every((rule) => textsOf(rule).every(isMessage));
}

/** An exact form. */
export function onlyMakesFolders({ rule }: Step): boolean {
  return textsOf(rule).every((text) => isMessage(text) || (text.startsWith("mkdir ") && isOneCommand(text)));
}

export function isCompile(text: string): boolean {
  return COMPILER.test(text) && /\s-c(\s|$)/.test(text) && isOneCommand(text);
}

/** The simple commands of a recipe, unless one of them may be passed over. */
function sureCommands({ commands }: GraphTarget): string[] | undefined {
  const found: string[] = [];
  for (const { text, mayFail } of commands ?? []) {
    const line = withoutComment(text);
    const isConditional = /\|\||\b(if|case|for|while|until|exit|cd)\b/.test(line);
    if (isConditional || (mayFail && !/^(rm|mkdir)\s/.test(line))) return undefined;
    if (/[;&]/.test(line)) found.push(...line.split(/\s*(?:;|&&)\s*/));
    else found.push(line);
  }
  return commands && found;
}

function writes(command: string, name: string): boolean {
  if (!command.includes(name)) return name.endsWith(".o") && isCompile(command) && !/\s-o/.test(command);
  const words = command.trim().split(/\s+/);
  const before = words[words.lastIndexOf(name) - 1];
  const [program, first = ""] = words;
  if (before === ">" || words.includes(`>${name}`)) return true;
  if (program === "touch" || program === "cp") return !first.startsWith("-") && words.at(-1) === name;
  if (program === "ar" || program?.endsWith("-ar")) return words[2] === name && /^-?\w*[rq]/.test(first);
  return before === "-o" && COMPILER.test(command);
}

interface Writing {
  /** It gives its target a new time. If that is wrong, what depends on the target is made without need. */
  writesTarget: boolean;
  /** Besides, it only prints and makes folders. If that is wrong, it runs as under `make -j`. */
  writesNothingElse: boolean;
}

export function writingOf(step: Step): Writing {
  const { rule, rules, siblings } = step;
  const commands = rules.length === 1 && siblings.length === 0 ? (sureCommands(rule) ?? []) : [];
  const others = commands.filter((command) => !writes(command, rule.name));
  const writesTarget = others.length < commands.length;
  const isAside = (command: string): boolean => isMessage(command) || command.startsWith("mkdir -p ");
  return { writesTarget, writesNothingElse: writesTarget && others.every(isAside) };
}

/** An exact form: before anything else, it makes its target's folder. */
export function startsByMakingFolder({ rule }: Step): boolean {
  const first = textsOf(rule).find((text) => !isMessage(text));
  const folder = /^mkdir -p ([\w./+-]+)\s*($|;|&&)/.exec(first ?? "")?.[1];
  return folder !== undefined && paths.normalize(`${folder}/`) === paths.normalize(`${paths.dirname(rule.name)}/`);
}

/** An exact form: the target's content is not its work, so the target may be a source. */
export function onlyTouchesTarget({ rules }: Step): boolean {
  return rules.every((rule) => textsOf(rule).every((text) => isMessage(text) || text === `touch ${rule.name}`));
}

// The guesses below choose between orders that `make -j` could all have had.

/** A task that .PHONY does not name. */
export function looksLikeTask({ rule }: Step): boolean {
  if (/[./]/.test(rule.name)) return false;
  const name = RegExp.escape(rule.name);
  const writesIt = new RegExp(String.raw`${BEFORE_OUTPUT.source}${name}(?![\w.-])`);
  const namesIt = rule.deferred && JSON.stringify(rule.deferred.recipe).includes('"@"');
  return !namesIt && !textsOf(rule).some((text) => writesIt.test(text));
}

/** Its file only records that other work was done. */
export function looksLikeStamp({ rule }: Step): boolean {
  const last = rule.commands?.at(-1)?.text;
  return !!last && last.trimEnd().endsWith(`touch ${rule.name}`);
}

export function looksLikeCleaning({ rule }: Step): boolean {
  if (/clean(?!up)|clobber|mrproper/.test(rule.name)) return true;
  const acting = textsOf(rule).filter((text) => !isMessage(text));
  const removes = (text: string): boolean => /^rm\s[^;&|]*$|\bmake\s[^;&|]*clean\b|\s-delete\b/.test(text);
  return acting.length > 0 && acting.every(removes);
}
