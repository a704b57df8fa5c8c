import type { Assign, Statement, Value } from "../ir/program.ts";
import { apply, isApply, isFixed } from "../ir/values.ts";
import type { Assignment } from "../syntax/assignment.ts";
import { parseExpression } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { hasHoles, withoutHoles } from "./holes.ts";
import type { Alternatives, Definition } from "./knowledge.ts";
import { lower, lowerLater, lowerText, lowerTrimmed } from "./lower.ts";
import type { Recorder, Scope } from "./recorder.ts";

/** `body` says that the value is that of a `define`, whose whitespace is kept. */
export function recordAssignment(
  recorder: Recorder,
  assignment: Omit<Assignment, "kind">,
  scope: Scope,
  out: Statement[],
  owners?: Value,
  body = false,
): Assign {
  const { operator, value: text, qualifiers } = assignment;
  const name = lowerTrimmed(recorder, assignment.name, { ...scope, place: "word" }, "both");
  const inValue: Scope = { ...scope, place: body ? "command" : "value" };
  const statement: Assign = {
    kind: "assign",
    name,
    operator: "=",
    value: "",
    ...qualifiers,
    owners,
    at: describe(scope.at),
  };
  const now = (): Value =>
    body
      ? lower(recorder, parseExpression(text), inValue)
      : lowerTrimmed(recorder, parseExpression(text), inValue, "start");
  if (operator === "!=")
    Object.assign(statement, { value: apply("compileText", apply("shellLines", now())), eager: true });
  else if (operator === ":::=") Object.assign(statement, { value: now(), eager: true });
  else if (operator === ":=") {
    const value = now();
    // For targets it is worked out once for each, unless that cannot matter.
    const eager = owners === undefined || isFixed(isApply(value, "trimStart") ? (value.args[0] ?? "") : value);
    Object.assign(statement, { operator, value, eager });
  } else {
    const constant = !text.includes("$") && !recorder.holes.in(text).some((hole) => hole.reexpanded);
    Object.assign(statement, { operator, eager: constant, source: constant ? undefined : lowerText(recorder, text) });
    lowerLater(recorder, text, inValue, (lowerNow) => (statement.value = lowerNow()));
  }
  out.push(statement);
  if (typeof name !== "string") return statement;
  if (name === ".RECIPEPREFIX" && operator !== "?=")
    recorder.mode.recipePrefix =
      (operator === ":=" && typeof statement.value === "string" ? statement.value : text)[0] ?? "\t";
  learn(recorder, name, assignment, statement, scope);
  return statement;
}

function learn(
  recorder: Recorder,
  name: string,
  { operator, value: text }: Omit<Assignment, "kind">,
  { value, owners }: Assign,
  { at }: Scope,
): void {
  const before = recorder.knowledge.reaching(name);
  const constant = operator === ":=" && typeof value === "string";
  const lazy = operator === "=" || operator === "?=" || operator === "+=";
  const inexact = hasHoles(text) || owners !== undefined || !(lazy || constant);
  const next: Definition = {
    text: constant && !inexact ? value : operator === "!=" ? "" : withoutHoles(text, "_"),
    lazy,
    at,
    inexact,
  };
  const extend = (old: Definition | undefined): Definition => {
    if (!old) return next;
    const joined = [old.lazy || old.inexact ? old.text : old.text.replaceAll("$", "$$$$"), next.text]
      .filter(Boolean)
      .join(" ");
    // A long list says nothing more than its start, and joining it again and again would be slow.
    return joined.length > 20_000 && !/[$\n:=]/.test(text)
      ? { ...old, inexact: true }
      : { text: joined, lazy: old.lazy, at, inexact: inexact || old.inexact || !old.lazy };
  };
  const after: Alternatives =
    operator === "+=" ? before.map(extend) : operator === "?=" ? before.map((old) => old ?? next) : [next];
  recorder.knowledge.define(name, owners === undefined ? after : [...before, ...after]);
}
