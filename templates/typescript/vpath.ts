import { uses } from "./features.ts";
import { listed, MISSING, modified } from "./files.ts";
import { targets, withStem, type Target } from "./rules.ts";
import { splitPattern, stemOf, words } from "./text.ts";
import { get, isSet } from "./variables.ts";

export const searchPaths = { list: [] as [string, string[]][], general: undefined as string[] | undefined };

function folders(text: string): string[] {
  const list = words(text.replaceAll(":", " ")).map((folder) => folder.replace(/(?<=.)\/$/, ""));
  return list.filter((folder) => folder !== ".");
}

/** `pattern folders` adds a search path, `pattern` forgets its paths, and nothing forgets all. */
export function vpath(directive: string): void {
  const [pattern, ...rest] = words(directive);
  if (pattern && rest.length > 0) searchPaths.list.push([pattern, folders(rest.join(" "))]);
  else searchPaths.list = searchPaths.list.filter(([other]) => pattern && other !== pattern);
}

export function searchPath(name: string): string | undefined {
  searchPaths.general ??= isSet("VPATH") ? folders(get("VPATH")) : [];
  if (name.startsWith("/") || searchPaths.list.length + searchPaths.general.length === 0) return undefined;
  const fitting = searchPaths.list.filter(([pattern]) => stemOf(splitPattern(pattern), name) !== undefined);
  const isTarget = (path: string): boolean => !!targets.get(path)?.declarations.length;
  const places = [...fitting.flatMap(([, list]) => list), ...searchPaths.general].map((folder) => `${folder}/${name}`);
  return places.find((path) => (isTarget(name) ? isTarget(path) : targets.has(path)) || listed(path));
}

function searchLibrary(name: string): string | undefined {
  const files = words(get(".LIBPATTERNS"))
    .filter((pattern) => pattern.includes("%"))
    .map((pattern) => withStem(pattern, name));
  const order = [...searchPaths.list.flatMap(([, list]) => list), ...(searchPaths.general ?? [])];
  const place = (path: string): number => order.findIndex((folder) => path.startsWith(`${folder}/`));
  const nearby = files.flatMap((file) => searchPath(file) ?? []).sort((a, b) => place(a) - place(b));
  const system = ["/lib", "/usr/lib", "/usr/local/lib"].flatMap((folder) => files.map((file) => `${folder}/${file}`));
  return (
    files.find((file) => modified(file) !== MISSING) ?? nearby[0] ?? system.find((file) => modified(file) !== MISSING)
  );
}

/** Looks elsewhere for a file that is not where it is named. If a rule names that place, it is that target. */
export function locate(owner: Target): Target {
  if (owner.located) return owner.located;
  const library = uses.libraries && owner.name.startsWith("-l");
  const path = owner.phony
    ? undefined
    : (searchPath(owner.name) ?? (uses.libraries && library ? searchLibrary(owner.name.slice(2)) : undefined));
  if (!path || modified(owner.name) !== MISSING) return (owner.located = owner);
  const other = targets.get(path);
  if (other?.declarations.length) {
    other.needs = [...other.needs, ...owner.needs];
    other.recipe ??= owner.recipe;
    return (owner.located = other);
  }
  if (isSet("GPATH") && folders(get("GPATH")).includes(path.slice(0, -owner.name.length - 1))) owner.name = path;
  owner.path = path;
  return (owner.located = owner);
}
