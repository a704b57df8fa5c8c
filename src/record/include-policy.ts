// Decides which included files are data.
import { childProcess, paths } from "../../templates/typescript/host/system.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Place } from "../evaluate/place.ts";
import { isData } from "./data.ts";
import type { IncludeKind, IncludePolicy } from "./recorder.ts";

export interface IncludeChoices {
  data: string[];
  inline: string[];
}

export const SETTINGS_FILE = /(^|\/)\.env[^/]*$|\.env$/;
const SAYS_GENERATED = /^#.*(generated|do not edit|dependencies file)/im;
export const DEPENDENCY_FILE = /\.(d|P|Po|Plo|dep|deps)$/;

export function ignoredByGit({ folder, environment }: Place, names: string[]): Set<string> {
  const inside = names.filter((name) => !paths.relative(folder, paths.resolve(folder, name)).startsWith(".."));
  const { stdout } = childProcess().spawnSync("git", ["check-ignore", "-z", "--stdin"], {
    cwd: folder,
    env: environment,
    input: inside.join("\0"),
    encoding: "utf8",
    stdio: ["pipe", "pipe", "ignore"],
  });
  return new Set(stdout?.split("\0"));
}

/** A path from the project's folder, unless the file belongs to the machine rather than to the project. */
export function keyOf(folder: string, name: string): string {
  const relative = paths.relative(folder, paths.resolve(folder, name));
  const ups = relative.match(/^(\.\.\/)*/)?.[0].length ?? 0;
  return paths.isAbsolute(name) && ups / 3 >= folder.split("/").length - 1 ? name : relative;
}

export function includePolicy(evaluator: Evaluator, { data, inline }: IncludeChoices): IncludePolicy {
  const { place, sources, engine, invocation } = evaluator;
  let ignored: Set<string> | undefined;
  const isIgnored = (name: string): boolean => {
    if (invocation.noShell) return false;
    ignored ??= ignoredByGit(place, [...sources.byName.keys()]);
    return ignored.has(name);
  };
  const key = (name: string): string => keyOf(place.folder, name);
  const isAmong = (list: string[], name: string): boolean => list.some((other) => key(other) === key(name));
  const classify = (name: string, optional: boolean): IncludeKind => {
    const source = sources.load(name);
    if (!source || isAmong(data, name)) return "data";
    if (isAmong(inline, name)) return "inlined";
    if (SETTINGS_FILE.test(name)) return "data";
    const owner = engine.targets.byName.get(name);
    const isMade = !!(owner?.recipe ?? owner?.branches) && owner?.declarations.length + owner.needs.length > 0;
    if (!isData(source.lines)) return isMade || (optional && isIgnored(name)) ? "generated" : "inlined";
    const looksGenerated = SAYS_GENERATED.test(source.text.slice(0, 1000)) || DEPENDENCY_FILE.test(name);
    return isMade || optional || looksGenerated || isIgnored(name) ? "data" : "inlined";
  };
  return { classify, keyOf: key };
}
