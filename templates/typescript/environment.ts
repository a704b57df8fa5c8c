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
  const automatically = origin === "command line" || (uses.exports && exporting.all && origin !== "default");
  return (
    exported ??
    (uses.targetVariables
      ? (globals.get(name)?.exported ?? (automatically && EXPORTABLE.test(name)))
      : automatically && EXPORTABLE.test(name))
  );
}

const EXPORTABLE = /^(?!SHELL$)[A-Za-z_]\w*$/;

/** Even a private variable is exported to the recipes of prerequisites. */
function nearest(name: string): Variable | undefined {
  return uses.targetVariables
    ? (nested.scopes.find((scope) => scope.has(name)) ?? globals).get(name)
    : globals.get(name);
}

/** The variables that a recipe's environment gains, changes or (as undefined) loses. */
export function exportedVariables(): [string, Variable | undefined][] {
  const names =
    uses.exports && exporting.all
      ? new Set([...exportable, ...[...nested.scopes, globals].flatMap((scope) => [...scope.keys()])])
      : exportable;
  const changed = [...names]
    .map((name) => [name, nearest(name)] as const)
    .filter(([name, one]) => !(one?.exported && /^env/.test(one.origin) && name in process.env));
  return changed.flatMap(([name, one]): [string, Variable | undefined][] =>
    one && isExported(name, one) ? [[name, one]] : name === "SHELL" ? [] : [[name, undefined]],
  );
}

export const inheritedEnvironment = { ...process.env };

export function environment(): NodeJS.ProcessEnv {
  const changes = exportedVariables().map(([name, variable]) => [name, variable && valueOf(name, variable)]);
  return { ...inheritedEnvironment, ...Object.fromEntries(changes), MAKELEVEL: String(session.level + 1) };
}
