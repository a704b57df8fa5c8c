// Visiting the Program.
import type { Command, Statement, Test, Value } from "./program.ts";

export interface Visitor {
  /** Returning false skips what is inside. */
  statement?: (statement: Statement) => boolean | void;
  value?: (value: Value) => boolean | void;
  test?: (test: Test) => void;
}

export function blocksOf(statement: Statement): Statement[][] {
  switch (statement.kind) {
    case "if":
      return [statement.yes, statement.no];
    case "for":
    case "function":
      return [statement.body];
    case "shared":
      return [statement.module.body];
    case "include":
    case "evaluate":
      return statement.cases.map(({ body }) => body);
    default:
      return [];
  }
}

export function recipeOf(statement: Statement): Command[] {
  return ("recipe" in statement && statement.recipe) || [];
}

function testValues(test: Test): Value[] {
  return test.kind === "equal" ? [test.left, test.right] : test.kind === "set" ? [test.name] : [];
}

export function valuesOf(statement: Statement): Value[] {
  const commands = recipeOf(statement).map(({ value }) => value);
  switch (statement.kind) {
    case "assign":
      return [statement.name, statement.value, statement.owners ?? "", statement.source ?? ""];
    case "rule":
      return [statement.targets, statement.pattern ?? "", statement.needs, ...commands];
    case "if":
      return testValues(statement.test);
    case "for":
      return [statement.variable ?? "", statement.list, statement.gap?.last ?? ""];
    case "do":
    case "constant":
      return [statement.value];
    case "invoke":
      return statement.args;
    case "undefine":
      return [statement.name];
    case "export":
    case "include":
      return [statement.names ?? ""];
    case "evaluate":
      return [statement.text, ...statement.cases.map(({ key }) => key)];
    default:
      return commands;
  }
}

/** Those of the statements, and of all inside them. */
export function valuesIn(statements: Statement[]): Value[] {
  return statements.flatMap((statement) => [...valuesOf(statement), ...blocksOf(statement).flatMap(valuesIn)]);
}

export function childrenOf(value: Value): Value[] {
  if (typeof value === "string") return [];
  switch (value.kind) {
    case "concat":
      return value.parts;
    case "variable":
      return [value.name];
    case "choice":
      return [...testValues(value.test), value.yes, value.no];
    case "each":
      return [value.variable ?? "", value.list, value.body];
    case "let":
      return [value.names, value.list, value.body];
    case "local":
    case "effect":
      return [];
    default:
      return value.args;
  }
}

export function walkValue(value: Value, visitor: Visitor): void {
  if (visitor.value?.(value) === false || typeof value === "string") return;
  if (value.kind === "choice") visitor.test?.(value.test);
  for (const child of childrenOf(value)) walkValue(child, visitor);
  if (value.kind === "effect") walk(value.body, visitor);
}

export function walk(statements: Statement[], visitor: Visitor): void {
  for (const statement of statements) {
    if (visitor.statement?.(statement) === false) continue;
    if (statement.kind === "if") visitor.test?.(statement.test);
    for (const value of valuesOf(statement)) walkValue(value, visitor);
    for (const block of blocksOf(statement)) walk(block, visitor);
  }
}

/** Calls `visit` for the list itself and every list of statements in it. It may change the list. */
export function walkBlocks(statements: Statement[], visit: (block: Statement[]) => void): void {
  const blocks = [statements];
  walk(statements, {
    statement: (statement) => {
      blocks.push(...blocksOf(statement));
    },
    value: (value) => {
      if (typeof value !== "string" && value.kind === "effect") blocks.push(value.body);
    },
  });
  blocks.reverse().forEach(visit);
}

export function rewriteBlock(
  block: Statement[],
  change: (statement: Statement, index: number) => Statement | Statement[],
): void {
  const changed = block.flatMap(change);
  block.length = 0;
  for (const statement of changed) block.push(statement);
}

export function someValue(root: Value, predicate: (value: Value) => boolean): boolean {
  let found = false;
  walkValue(root, { value: (value) => !(found ||= predicate(value)) });
  return found;
}

export type OfKind<Kind> = Extract<Statement, { kind: Kind }>;

export function statementsOf<Kind extends Statement["kind"]>(
  body: Statement[],
  kind: Kind,
  { entersModules = true } = {},
): OfKind<Kind>[] {
  const found: Statement[] = [];
  walk(body, {
    statement: (statement) => {
      if (statement.kind === kind) found.push(statement);
      return entersModules || statement.kind !== "shared";
    },
  });
  return found as OfKind<Kind>[];
}

/** The locals that code uses without declaring them. */
export function freeLocals(values: Value[], statements: Statement[] = []): string[] {
  const used = new Set<string>();
  const declared = new Set<string>();
  const visitor: Visitor = {
    value(value) {
      if (typeof value === "string") return;
      if (value.kind === "local") used.add(value.name);
      if (value.kind === "each") declared.add(value.local);
    },
    statement(statement) {
      if (statement.kind === "constant") declared.add(statement.name);
      if (statement.kind === "for") declared.add(statement.local).add(statement.gap?.local ?? "");
      // A module has locals of its own.
      return statement.kind !== "shared";
    },
  };
  for (const value of values) walkValue(value, visitor);
  walk(statements, visitor);
  return [...used].filter((name) => !declared.has(name));
}
