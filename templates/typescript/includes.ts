import { update } from "./build.ts";
import { readData } from "./data-files.ts";
import { uses } from "./features.ts";
import { isConverted, MISSING, modified, names, readText, stat } from "./files.ts";
import { flags, fs, hooks, paths, refuse, say, session } from "./host.ts";
import { remaking } from "./jobs.ts";
import { target, targets } from "./rules.ts";
import { assign } from "./variables.ts";
import { locate } from "./vpath.ts";

export interface Included {
  name: string;
  optional?: boolean;
  outdated?: boolean;
  at?: string;
}

/** Every makefile and data file that was asked for, in order. */
export const included: Included[] = [];

export function digest(name: string): string {
  const text = fs
    .readFileSync(name, "latin1")
    .replace(/^\xef\xbb\xbf/, "")
    .replaceAll("\r\n", "\n");
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(text, "latin1").digest("hex").slice(0, 12);
}

/** Marks where the statements of an included makefile begin. */
export function inlined(name: string): void {
  if (uses.includes) included.push({ name });
  if (uses.makefileList) assign("MAKEFILE_LIST", "+=", name);
}

export function onIncludePath(name: string): string {
  const { includeDirs = [] } = session.settings;
  if (includeDirs.length === 0 || modified(name) !== MISSING) return name;
  return includeDirs.map((folder) => `${folder}/${name}`).find((path) => modified(path) !== MISSING) ?? name;
}

/** Reads files of settings or prerequisites. For a makefile that was converted, its function runs instead. */
export function include(files: string, { optional = false, converted = {} as Record<string, () => void> } = {}): void {
  for (const name of names(files).map(onIncludePath)) {
    const key = [name, paths.relative(".", name), paths.resolve(name)].find((path) => Object.hasOwn(converted, path));
    const expected = key && session.settings.generated?.[key];
    const exists = (key && !expected) || stat(name);
    const outdated = !!(exists && expected && digest(name) !== expected);
    included.push({ name, optional, outdated });
    if (!exists || outdated) continue;
    if (uses.makefileList) assign("MAKEFILE_LIST", "+=", name);
    if (key) converted[key]?.();
    else readData(readText(name), name);
  }
}

/** A makefile that was converted and has changed since would be ignored in silence. */
export function checkInlined(home: string): void {
  for (const [name, expected] of Object.entries(session.settings.inlined ?? {})) {
    const path = paths.resolve(home, name);
    if (stat(path) && digest(path) !== expected) refuse(`'${name}' has changed since it was converted`);
  }
}

/** Brings the included files up to date, even under -n. Resolves to whether they must be read again. */
export async function remakeIncluded(goals: string[], restarts: number): Promise<boolean> {
  const pretending = ["n", "t", "q"].filter((flag) => flags.has(flag));
  const remakable = included.filter(
    ({ name }) => !remadeForever(name) && !(pretending.length > 0 && goals.includes(name)),
  );
  const before = remakable.map(({ name }) => modified(name));
  const suspended = [...pretending, ...(restarts > 0 ? ["B"] : [])].filter((flag) => flags.delete(flag));
  for (const { name, optional, at } of remakable.toReversed()) {
    const file = uses.vpath ? locate(target(name)) : target(name);
    const complain = (): void =>
      uses.hooks && hooks.warnAt
        ? hooks.warnAt(at, `${name}: No such file or directory`)
        : say(`${name}: No such file or directory`);
    Object.assign(remaking, { active: true, forgiving: !!optional });
    const made = await update(file).catch((stopped) => {
      if (modified(name) === MISSING && !(uses.hooks && hooks.compile)) complain();
      throw stopped;
    });
    if (!made && !optional && modified(name) === MISSING) complain();
    // What failed for an optional file's sake is tried again, aloud, if a goal needs it.
    for (const failed of remaking.failed.splice(0)) failed.done = undefined;
    if (!made && !optional) say(`Failed to remake makefile '${name}'.`);
  }
  Object.assign(remaking, { active: false, forgiving: false });
  for (const flag of suspended) flags.add(flag);
  if (remakable.some(({ name }, i) => !targets.get(name)?.phony && modified(name) !== before[i])) return true;
  const stale = included.find(({ name, outdated }) => outdated && !isConverted(name));
  return !!stale && refuse(`'${stale.name}' is not what it was when it was converted`);
}

function remadeForever(name: string): boolean {
  return uses.doubleColon && !!targets.get(name)?.branches?.some(({ recipe, needs }) => recipe && needs.length === 0);
}
