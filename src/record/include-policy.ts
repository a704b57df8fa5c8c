// Decides which included files are data.
import { childProcess, paths } from "../../templates/typescript/host.ts";
import { targets } from "../../templates/typescript/rules.ts";
import { loadSource, sources } from "../evaluate/sources.ts";
import { isData } from "./data.ts";
import type { IncludeKind, IncludePolicy } from "./recorder.ts";

export interface IncludeChoices {
  data: string[];
  inline: string[];
  noShell: boolean;
}

export const SETTINGS_FILE = /(^|\/)\.env[^/]*$|\.env$/;
const SAYS_GENERATED = /^#.*(generated|do not edit|dependencies file)/im;
export const DEPENDENCY_FILE = /\.(d|P|Po|Plo|dep|deps)$/;

export function ignoredByGit(names: string[]): Set<string> {
  const inside = names.filter((name) => !paths.relative(".", name).startsWith(".."));
  const { stdout } = childProcess.spawnSync("git", ["check-ignore", "-z", "--stdin"], {
    input: inside.join("\0"),
    encoding: "utf8",
    stdio: ["pipe", "pipe", "ignore"],
  });
  return new Set(stdout?.split("\0"));
}

/** A path from the project's folder, unless the file belongs to the machine rather than to the project. */
export function keyOf(name: string): string {
  const relative = paths.relative(".", name);
  const ups = relative.match(/^(\.\.\/)*/)?.[0].length ?? 0;
  return paths.isAbsolute(name) && ups / 3 >= process.cwd().split("/").length - 1 ? name : relative;
}

export function includePolicy({ data, inline, noShell }: IncludeChoices): IncludePolicy {
  let ignored: Set<string> | undefined;
  const isIgnored = (name: string): boolean => !noShell && (ignored ??= ignoredByGit([...sources.keys()])).has(name);
  const chosen = (list: string[], name: string): boolean => list.some((other) => keyOf(other) === keyOf(name));
  const classify = (name: string, optional: boolean): IncludeKind => {
    const source = loadSource(name);
    if (!source || chosen(data, name)) return "data";
    if (chosen(inline, name)) return "inlined";
    if (SETTINGS_FILE.test(name)) return "data";
    const owner = targets.get(name);
    const generated = !!(owner?.recipe ?? owner?.branches) && owner?.declarations.length + owner.needs.length > 0;
    if (isData(source.lines))
      return generated ||
        optional ||
        SAYS_GENERATED.test(source.text.slice(0, 1000)) ||
        DEPENDENCY_FILE.test(name) ||
        isIgnored(name)
        ? "data"
        : "inlined";
    return generated || (optional && isIgnored(name)) ? "generated" : "inlined";
  };
  return { classify, keyOf };
}
