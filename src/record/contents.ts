// What the expansion of an expression may hold or do, judged from the definitions that can reach it.
import { trim } from "../../templates/typescript/text/words.ts";
import { parseExpression, walkExpression, type Expression } from "../syntax/expression.ts";
import { hasHoles, withoutHoles } from "./holes.ts";
import type { Definition } from "./knowledge.ts";
import type { Recorder } from "./recorder.ts";

export function bodyOf(definition: Definition): Expression {
  const { text, lazy, inexact } = definition;
  if (!lazy && !inexact) return text;
  definition.parsed ??= parseExpression(text);
  return definition.parsed;
}

/** The written name of the variable that a reference or `$(call)` expands. */
export function nameIn(expression: Expression): string | undefined {
  if (typeof expression === "string") return undefined;
  const name =
    expression.kind === "reference"
      ? expression.name
      : expression.kind === "call" && /^(call|value)$/.test(expression.name)
        ? expression.args[0]
        : undefined;
  if (typeof name !== "string" || hasHoles(name)) return undefined;
  return expression.kind === "call" ? trim(name) : name.replace(/:.*=.*/s, "");
}

/** The names that a computed reference or call could stand for; none if it could be any. */
export function namesLike(recorder: Recorder, name: Expression): string[] {
  const parts = typeof name !== "string" && name.kind === "sequence" ? name.parts : [name];
  const pieces = parts
    .map((part) => (typeof part === "string" ? withoutHoles(part, "\0") : "\0"))
    .join("")
    .trim()
    .split(/\0+/);
  const shape = new RegExp(`^${pieces.map((piece) => RegExp.escape(piece)).join(".*")}$`, "s");
  return pieces.join("") === "" ? [] : [...recorder.knowledge.names()].filter((other) => shape.test(other));
}

/** A name that stands as a plain word: not in a reference, a call, a definition or before an operator. */
const PLAIN_WORD = /(?<![\w.-]|\$[({]|(call|define|def|value) +)[\w.-]+(?![\w.-]| *[:+?!]*=)/g;

/** The names that a computed `$(call)` could stand for. If nothing of it is written, the templates that are passed around. */
export function calleesLike(recorder: Recorder, name: Expression): string[] {
  const like = namesLike(recorder, name);
  if (like.length > 0) return like;
  const { knowledge, evaluator } = recorder;
  const texts = [...evaluator.sources.byName.values()].map((source) => source.text.replace(/#.*/g, ""));
  recorder.plainWords ??= new Set(texts.flatMap((text) => text.match(PLAIN_WORD) ?? []));
  const isTemplate = (one: Definition | undefined): boolean => !!one?.lazy && /\n|\$[({]?1.*[:=]/.test(one.text);
  return [...knowledge.names()].filter(
    (other) => recorder.plainWords?.has(other) && knowledge.reaching(other).some(isTemplate),
  );
}

function definitionsIn(recorder: Recorder, expression: Expression, seen: Set<string>): Definition[] {
  if (typeof expression === "string") return [];
  const written = nameIn(expression);
  const computed =
    expression.kind === "reference"
      ? expression.name
      : expression.kind === "call" && expression.name === "call"
        ? expression.args[0]
        : undefined;
  const like = expression.kind === "call" ? calleesLike : namesLike;
  const guessed = (): string[] => (computed === undefined ? [] : like(recorder, computed));
  const names = written === undefined ? guessed() : [written];
  return names
    .filter((name) => !seen.has(name) && seen.add(name))
    .flatMap((name) => recorder.knowledge.reaching(name).filter((one) => one !== undefined));
}

const GIVES_NO_TEXT = new Set("shell wildcard realpath info warning error eval file origin flavor words".split(" "));
const SKIPPED_ARGUMENTS = new Map([
  ["if", 1],
  ["filter", 1],
  ["filter-out", 1],
  ["subst", 1],
  ["patsubst", 1],
  ["call", 1],
  ["foreach", 1],
]);

/** Whether written text that matches `pattern` can end up in the expansion. */
export function mayHold(
  recorder: Recorder,
  root: Expression,
  pattern: RegExp,
  bound: ReadonlyMap<string, string> = new Map(),
): boolean {
  const seen = new Set<string>();
  const holds = (expression: Expression): boolean => {
    if (typeof expression === "string") return pattern.test(expression);
    if (expression.kind === "invalid") return false;
    if (expression.kind === "sequence") return expression.parts.some(holds);
    const given = bound.get(nameIn(expression) ?? "");
    if (given !== undefined) return pattern.test(given);
    if (/^[@<^+?*|%][DF]?$/.test(nameIn(expression) ?? "")) return false;
    const asWritten = expression.kind === "call" && expression.name === "value";
    if (definitionsIn(recorder, expression, seen).some((one) => holds(asWritten ? one.text : bodyOf(one)))) return true;
    if (expression.kind === "reference")
      return typeof expression.name === "string" && pattern.test(/:.*?=(.*)/s.exec(expression.name)?.[1] ?? "");
    return (
      !GIVES_NO_TEXT.has(expression.name) &&
      expression.args.slice(SKIPPED_ARGUMENTS.get(expression.name) ?? 0).some(holds)
    );
  };
  return holds(root);
}

/** Whether anything that is expanded for `root` satisfies `wanted`. `depth` counts the variables on the way to it. */
export function reaches(
  recorder: Recorder,
  root: Expression,
  wanted: (node: Expression, depth: number) => boolean,
  intoCalls = true,
): boolean {
  const seen = new Set<string>();
  const search = (expression: Expression, depth: number): boolean => {
    let found = false;
    walkExpression(expression, (node) => {
      const follow = intoCalls || typeof node === "string" || node.kind !== "call";
      found ||=
        wanted(node, depth) ||
        (follow && definitionsIn(recorder, node, seen).some((one) => one.lazy && search(bodyOf(one), depth + 1)));
    });
    return found;
  };
  return search(root, 0);
}

export function hasEffects(recorder: Recorder, root: Expression): boolean {
  return reaches(
    recorder,
    root,
    (node) =>
      typeof node !== "string" && node.kind === "call" && /^(shell|eval|info|warning|error|file)$/.test(node.name),
  );
}

/** Whether a variable in it reads the arguments of the call that it is expanded in. */
export function readsArgumentsIndirectly(recorder: Recorder, root: Expression): boolean {
  return reaches(
    recorder,
    root,
    (node, depth) =>
      depth > 0 && typeof node !== "string" && node.kind === "reference" && /^\d+$/.test(nameIn(node) ?? ""),
    false,
  );
}

export function assigns(recorder: Recorder, root: Expression): boolean {
  return reaches(recorder, root, (node) => typeof node !== "string" && node.kind === "call" && node.name === "eval");
}
