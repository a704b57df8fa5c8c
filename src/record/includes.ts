// Includes: inlined if they are makefiles, and left to each run if they are data.
import { glob, names } from "../../templates/typescript/files.ts";
import { stop } from "../../templates/typescript/host.ts";
import { context, recover } from "../evaluate/context.ts";
import { expand } from "../evaluate/expand.ts";
import { findInclude } from "../evaluate/reader.ts";
import { loadSource } from "../evaluate/sources.ts";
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
  const kindOf = (name: string): IncludeKind => {
    const kind = recorder.policy.classify(name, optional || !!scope.guarded);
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
    return void out.push({ kind: "include", names: value, optional, cases: casesFor([...files.values()]), at });
  }
  for (const asked of names(value)) {
    const name = findInclude(asked);
    if (kindOf(name) !== "inlined")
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
    return void out.push(
      perform("refuse", `${describe(at)} includes '${name}' inside itself more deeply than was converted`),
    );
  }
  recorder.openFiles.push(name);
  try {
    recorder.passes.readLines(recorder, loadSource(name)?.lines ?? [], { at, bound, place: "names", file: name }, out);
  } finally {
    recorder.openFiles.pop();
  }
}

/** The files that a computed include read at conversion, and those that other values could make it read. */
function candidates(recorder: Recorder, written: Expression, value: Value, scope: Scope): string[] {
  const seen = recorder.trace.includes.get(scope.site ?? describe(scope.at)) ?? guess(written);
  const patterns = outline(value, "*")
    .split(/\s+/)
    .filter(
      (pattern) => /^[^*].*\*|^\*[^/]*[^*/]\.\w+$/.test(pattern) && /\.(mk|mak|make|inc)$|[Mm]akefile/.test(pattern),
    );
  const similar = patterns.flatMap(glob);
  return [...seen, ...(similar.length <= MOST_CANDIDATES ? similar.flatMap((name) => names(name)) : [])];
}

/** For an include that conversion did not reach: what it would name now, if that needs no command. */
function guess(written: Expression): string[] {
  const { commands, observer } = context;
  const refuseEffects = (name: string): void => {
    if (name !== "wildcard" && name !== "realpath") stop("");
  };
  Object.assign(context, { commands: "skip", observer: { effect: refuseEffects } });
  try {
    return names(expand(written))
      .filter((name) => !name.includes("\0"))
      .map(findInclude);
  } catch {
    recover();
    return [];
  } finally {
    Object.assign(context, { commands, observer });
  }
}
