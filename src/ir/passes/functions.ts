// Places the functions that recording made: once each, where their template stood.
import type { FunctionDeclaration, Statement } from "../program.ts";
import { statementsOf } from "../walk.ts";

/** The same for functions that differ only in the names of their locals and in where they were called. */
function fingerprint(declaration: FunctionDeclaration): string {
  const numbers = new Map<string, number>();
  const rename = (name: string): number => numbers.get(name) ?? (numbers.set(name, numbers.size), numbers.size - 1);
  for (const name of [declaration.name, ...declaration.parameters]) rename(name);
  return JSON.stringify(
    [declaration.template, declaration.parameters.length, declaration.body],
    function (this: Statement, key, value: unknown) {
      if (key === "at")
        return this.kind === "assign" && typeof this.source === "string" && this.source.includes("\n")
          ? value
          : undefined;
      const isCallee = this.kind === "invoke" && key === "name";
      if (isCallee) return value === declaration.name ? "" : value;
      return (key === "local" || (key === "name" && /^(local|constant)$/.test(this.kind))) && typeof value === "string"
        ? rename(value)
        : value;
    },
  );
}

export function placeFunctions(body: Statement[], functions: FunctionDeclaration[]): Statement[] {
  const byPrint = new Map<string, FunctionDeclaration>();
  const replacements = new Map<string, FunctionDeclaration>();
  const redirect = (block: Statement[]): void => {
    for (const call of statementsOf(block, "invoke")) call.name = replacements.get(call.name)?.name ?? call.name;
  };
  for (const declaration of functions) {
    redirect(declaration.body);
    const print = fingerprint(declaration);
    if (!byPrint.has(print)) byPrint.set(print, declaration);
    replacements.set(declaration.name, byPrint.get(print) as FunctionDeclaration);
  }
  const waiting = new Set(byPrint.values());
  redirect([...body, ...waiting]);
  const take = (wanted: (declaration: FunctionDeclaration) => boolean): Statement[] =>
    [...waiting].filter((one) => wanted(one) && waiting.delete(one));
  const placed = body.flatMap((statement) => {
    if (waiting.size === 0) return statement;
    const defined = statement.kind === "assign" ? take(({ template }) => template === statement.name) : [];
    const called = new Set(statementsOf([statement], "invoke").map(({ name }) => name));
    return [...defined, ...take(({ name }) => called.has(name)), statement];
  });
  return [...placed, ...waiting];
}

export function dropUnusedFunctions(body: Statement[]): Statement[] {
  const declarations = new Map(body.flatMap((one) => (one.kind === "function" ? [[one.name, one]] : [])));
  const used = new Set(
    statementsOf(
      body.filter(({ kind }) => kind !== "function"),
      "invoke",
    ).map(({ name }) => name),
  );
  for (const name of used)
    for (const call of statementsOf(declarations.get(name)?.body ?? [], "invoke")) used.add(call.name);
  return body.filter((statement) => statement.kind !== "function" || used.has(statement.name));
}
