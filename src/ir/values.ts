// Builders for values and tests that fold what is constant.
import type { Statement, Test, Value } from "./program.ts";

export function concat(...pieces: Value[]): Value {
  const parts: Value[] = [];
  for (const piece of pieces.flatMap(partsOf)) {
    const last = parts.at(-1);
    if (typeof piece === "string" && typeof last === "string") parts[parts.length - 1] = last + piece;
    else if (piece !== "") parts.push(piece);
  }
  return parts.length > 1 ? { kind: "concat", parts } : (parts[0] ?? "");
}

export function partsOf(value: Value): Value[] {
  return typeof value !== "string" && value.kind === "concat" ? value.parts : [value];
}

export function variable(name: Value): Value {
  return { kind: "variable", name };
}

export function local(name: string): Value {
  return { kind: "local", name };
}

export function apply(name: string, ...args: Value[]): Value {
  return { kind: "apply", name, args };
}

export function perform(name: string, ...args: Value[]): Statement {
  return { kind: "do", value: apply(name, ...args) };
}

/** Both sides lose the quotes that both are written with. */
export function equal(left: Value, right: Value, negated: boolean): Test {
  const one = outline(left);
  const other = outline(right);
  const quote = /^(["']).*\1$/s.exec(one)?.[1];
  if (!quote || other.length < 2 || !other.startsWith(quote) || !other.endsWith(quote))
    return { kind: "equal", negated, left, right };
  const inside = (value: Value): Value =>
    concat(
      ...partsOf(value).map((part, index, all) =>
        typeof part === "string" ? part.slice(Number(index === 0), index === all.length - 1 ? -1 : undefined) : part,
      ),
    );
  return { kind: "equal", negated, left: inside(left), right: inside(right) };
}

export function nonEmpty(value: Value): Test {
  return { kind: "equal", negated: true, left: value, right: "" };
}

/** The outcome of a test that cannot vary. */
export function outcome(test: Test): boolean | undefined {
  const constant = test.kind === "equal" && typeof test.left === "string" && typeof test.right === "string";
  return constant ? (test.left === test.right) !== test.negated : undefined;
}

export function choice(test: Test, yes: Value, no: Value): Value {
  const known = outcome(test);
  return known === undefined ? { kind: "choice", test, yes, no } : known ? yes : no;
}

export function isApply(value: Value, ...names: string[]): value is Extract<Value, { kind: "apply" }> {
  return typeof value !== "string" && value.kind === "apply" && names.includes(value.name);
}

function partsOfName(name: Value): Value[] {
  return partsOf(name).flatMap((part) =>
    isApply(part, "trim", "trimStart", "trimEnd", "otherThan", "onlyName") ? partsOfName(part.args[0] ?? "") : part,
  );
}

/** The names that a computed name could be. */
export function shapeOf(name: Value): RegExp {
  const pieces = partsOfName(name).map((part) => (typeof part === "string" ? RegExp.escape(part) : ".*"));
  return new RegExp(`^${pieces.join("").replace(/(\.\*)+/g, ".*")}$`, "s");
}

/** A computed name of which nothing is known. */
export function isShapeless(name: Value): boolean {
  return partsOfName(name).every((part) => typeof part !== "string");
}

/** The written parts of a value, with `filler` for each of the others. */
export function outline(value: Value, filler = "\0"): string {
  return partsOf(value)
    .map((part) => (typeof part === "string" ? part : filler))
    .join("");
}

/** Whether a value is the same whenever it is evaluated. */
export function isFixed(value: Value): boolean {
  return partsOf(value).every((part) => typeof part === "string" || part.kind === "local");
}

/** The pieces between the written spaces of a value. Joined with spaces, they give it back. */
export function piecesOf(value: Value): Value[] {
  const pieces: Value[][] = [[]];
  for (const part of partsOf(value)) {
    const [first = "", ...others] = typeof part === "string" ? part.split(/(?<!\\) /) : [part];
    pieces.at(-1)?.push(first);
    for (const other of others) pieces.push([other]);
  }
  return pieces.map((parts) => concat(...parts));
}
