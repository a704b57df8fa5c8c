import { uses } from "./features.ts";
import { session } from "./host.ts";
import { words } from "./text.ts";
import { assign, exportable, globals, nested, valueOf, type Variable } from "./variables.ts";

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

/** Even a private variable is exported to the recipes of prerequisites. */
function nearest(name: string): Variable | undefined {
  return (nested.scopes.find((scope) => scope.has(name)) ?? globals).get(name);
}

/** The variables that a recipe's environment gains, changes or (as undefined) loses. */
export function exportedVariables(): [string, Variable | undefined][] {
  return [...(uses.exports && exporting.all ? everyName() : exportable)].flatMap(
    (name): [string, Variable | undefined][] => {
      const one = uses.targetVariables ? nearest(name) : globals.get(name);
      if (one?.exported && one.origin.startsWith("env") && name in process.env) return [];
      return one && isExported(name, one) ? [[name, one]] : name === "SHELL" ? [] : [[name, undefined]];
    },
  );
}

function everyName(): Set<string> {
  return new Set([...exportable, ...[...nested.scopes, globals].flatMap((scope) => [...scope.keys()])]);
}

export const inheritedEnvironment = { ...process.env };

export function environment(): NodeJS.ProcessEnv {
  const changes = exportedVariables().map(([name, variable]) => [name, variable && valueOf(name, variable)]);
  return { ...inheritedEnvironment, ...Object.fromEntries(changes), MAKELEVEL: String(session.level + 1) };
}
