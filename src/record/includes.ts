// Includes: inlined if they are makefiles, and left to each run if they are data.
import { stop } from "../../templates/typescript/text/stop.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { expand } from "../evaluate/expand.ts";
import { findInclude } from "../evaluate/reader.ts";
import type { Case, Statement, Value } from "../ir/program.ts";
import { outline, perform } from "../ir/values.ts";
import type { Expression } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { lower } from "./lower.ts";
import type { IncludeKind, Recorder, Scope } from "./recorder.ts";

const MOST_CANDIDATES = 64;

export function recordInclude(
  recorder: Recorder,
  written: Expression,
  optional: boolean,
  scope: Scope,
  out: Statement[],
): void {
  const value = lower(recorder, written, { ...scope, place: "names" });
  const at = describe(scope.at);
  /** What -I leads to is shared by the project, and no file of a user's own. */
  const foundByFlag = new Set<string>();
  const kindOf = (name: string): IncludeKind => {
    const kind = recorder.policy.classify(name, (optional || !!scope.guarded) && !foundByFlag.has(name));
    recorder.includes.set(recorder.policy.keyOf(name), kind);
    return kind;
  };
  const casesFor = (files: string[]): Case[] =>
    files
      .filter((name) => kindOf(name) !== "data")
      .map((name) => {
        const body: Statement[] = [];
        recorder.knowledge.maybe(() => recordFile(recorder, name, scope, body));
        return { key: recorder.policy.keyOf(name), body };
      });
  if (typeof value !== "string" || /[*?[~]/.test(value)) {
    const files = new Map(
      candidates(recorder, written, value, scope).map((name) => [recorder.policy.keyOf(name), name]),
    );
    out.push({ kind: "include", names: value, optional, cases: casesFor([...files.values()]), at });
    return;
  }
  for (const asked of recorder.evaluator.engine.files.names(value)) {
    const name = findInclude(recorder.evaluator, asked);
    const { includeDirs } = recorder.evaluator.engine.makefiles;
    if (includeDirs.some((folder) => name === `${folder}/${asked}`)) foundByFlag.add(name);
    // Which file -I leads to is for each run to decide.
    if (kindOf(name) !== "inlined" || foundByFlag.has(name))
      out.push({ kind: "include", names: asked.replaceAll(" ", "\\ "), optional, cases: casesFor([name]), at });
    else {
      out.push({ kind: "gap" }, perform("inlined", name));
      recordFile(recorder, name, scope, out);
      out.push({ kind: "gap" });
    }
  }
}

export function recordFile(recorder: Recorder, name: string, { at, bound }: Scope, out: Statement[]): void {
  if (recorder.openFiles.filter((other) => other === name).length > 2) {
    out.push(perform("refuse", `${describe(at)} includes '${name}' inside itself more deeply than was converted`));
    return;
  }
  recorder.openFiles.push(name);
  try {
    const lines = recorder.evaluator.sources.load(name)?.lines ?? [];
    out.push({ kind: "boundary", file: name, side: "start" });
    recorder.passes.readLines(recorder, lines, { at, bound, place: "names", file: name }, out);
    out.push({ kind: "boundary", file: name, side: "end" });
  } finally {
    recorder.openFiles.pop();
  }
}

/** The files that a computed include read at conversion, and those that other values could make it read. */
function candidates(recorder: Recorder, written: Expression, value: Value, scope: Scope): string[] {
  const seen = recorder.trace.includes.get(scope.site ?? describe(scope.at)) ?? guess(recorder.evaluator, written);
  const patterns = outline(value, "*")
    .split(/\s+/)
    .filter(
      (pattern) => /^[^*].*\*|^\*[^/]*[^*/]\.\w+$/.test(pattern) && /\.(mk|mak|make|inc)$|[Mm]akefile/.test(pattern),
    );
  const { files } = recorder.evaluator.engine;
  const similar = patterns.flatMap((pattern) => files.glob(pattern));
  return [...seen, ...(similar.length <= MOST_CANDIDATES ? similar.flatMap((name) => files.names(name)) : [])];
}

/** For an include that conversion did not reach: what it would name now, if that needs no command. */
function guess(evaluator: Evaluator, written: Expression): string[] {
  const { commands, observer } = evaluator;
  const refuseEffects = (name: string): void => {
    if (name !== "wildcard" && name !== "realpath") stop("");
  };
  Object.assign(evaluator, { commands: "skip", observer: { effect: refuseEffects } });
  try {
    return evaluator.engine.files
      .names(expand(evaluator, written))
      .filter((name) => !name.includes("\0"))
      .map((name) => findInclude(evaluator, name));
  } catch {
    evaluator.recover();
    return [];
  } finally {
    Object.assign(evaluator, { commands, observer });
  }
}
