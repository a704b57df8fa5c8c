import { uses } from "./features.ts";
import { session } from "./host.ts";
import { words } from "./text.ts";
import { assign, exportable, find, globals, nested, valueOf, type Variable } from "./variables.ts";

export const exporting = { all: false };

export function exportAll(all = true): void {
  exporting.all = all;
}

export function exportVariables(names: string, exported = true): void {
  for (const name of words(names)) {
    if (!globals.has(name)) assign(name, ":=", "");
    Object.assign(globals.get(name) ?? {}, { exported });
    exportable.add(name);
  }
}

export function unexportVariables(names: string): void {
  exportVariables(names, false);
}

function isExported(name: string, { exported, origin }: Variable): boolean {
  return (
    (uses.targetVariables ? (exported ?? globals.get(name)?.exported) : exported) ??
    ((origin === "command line" || (uses.exports && exporting.all && origin !== "default")) &&
      /^(?!SHELL$)[A-Za-z_]\w*$/.test(name))
  );
}

/** The nearest exported variable of a name, even a private one. If it is a `+=`, it has the value that the recipe sees. */
function nearestExported(name: string): Variable | undefined {
  const all = (uses.targetVariables ? [...nested.scopes, globals] : [globals]).flatMap(
    (scope) => scope.get(name) ?? [],
  );
  const first = all.find((one) => isExported(name, one));
  return uses.targetVariables && first?.inherits ? (find(name) ?? { parts: [], lazy: false, origin: "file" }) : first;
}

/** The variables that a recipe's environment gains, changes or (as undefined) loses. */
export function exportedVariables(): [string, Variable | undefined][] {
  return [...(uses.exports && exporting.all ? everyName() : exportable)]
    .map((name): [string, Variable | undefined] => [name, nearestExported(name)])
    .filter(([name, one]) => (one ? !one.origin.startsWith("env") || !(name in process.env) : name !== "SHELL"));
}

function everyName(): Set<string> {
  return new Set([...exportable, ...[...nested.scopes, globals].flatMap((scope) => [...scope.keys()])]);
}

export const inheritedEnvironment = { ...process.env };

export function environment(): NodeJS.ProcessEnv {
  const changes = exportedVariables().map(([name, variable]) => [name, variable && valueOf(name, variable)]);
  return { ...inheritedEnvironment, ...Object.fromEntries(changes), MAKELEVEL: String(session.level + 1) };
}
