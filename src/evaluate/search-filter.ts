// Most files are sources that no rule can make, and trying all of make's built-in rules on each is what takes make
// its time. Those rules only swap a file's ending, so a look at the endings that are there rules most searches out.
import { listed, listing } from "../../templates/typescript/files.ts";
import { patterns, suffixes } from "../../templates/typescript/patterns.ts";
import { targets } from "../../templates/typescript/rules.ts";
import { stemOf } from "../../templates/typescript/text.ts";
import { isSet } from "../../templates/typescript/variables.ts";
import { searchPaths } from "../../templates/typescript/vpath.ts";
import { BUILT_IN_RULES } from "./built-ins.ts";

const VERSION_CONTROL = /^(RCS|SCCS)$|^s\.|,v$/;

function endingOf(name: string): string {
  const dot = name.lastIndexOf(".");
  return dot > name.lastIndexOf("/") ? name.slice(dot) : "";
}

/** The endings from which chains of built-in rules lead to `ending`. */
function sourcesOf(ending: string): string[] {
  const found = new Set([ending]);
  const steps = [...BUILT_IN_RULES.keys()].flatMap((heading) =>
    heading.startsWith(".") ? [heading.split(/(?=\.)/)] : [],
  );
  for (const to of found) for (const [from = "", made = ""] of steps) if (made === to) found.add(from);
  return [...found].slice(1);
}

/** Makes a test that is false only for names that no pattern rule can make. Call it once the rules are merged. */
export function searchFilter(): (name: string) => boolean {
  if (searchPaths.list.length > 0 || isSet("VPATH")) return () => true;
  const own = [...patterns.values()]
    .filter(({ rule, recipe }) => rule.at && recipe.length > 0)
    .flatMap(({ outputs }) => outputs);
  const [known, mentioned] = [new Set(suffixes()), new Set<string>()];
  for (const name of targets.keys()) {
    if (
      name.includes("RCS") ||
      name.includes("SCCS") ||
      name.endsWith(",v") ||
      name.startsWith("s.", name.lastIndexOf("/") + 1)
    )
      return () => true;
    mentioned.add(endingOf(name));
  }
  const sources = new Map<string, string[] | undefined>();
  const folders = new Map<string, Set<string> | undefined>();
  const sourcesFor = (ending: string): string[] | undefined => {
    const all = sourcesOf(ending);
    const isLink = ([, after = ""]: [string, string?]): boolean =>
      all.some((one) => after.endsWith(one) || one.endsWith(after));
    return ending === ".out" || own.some(isLink) ? undefined : all;
  };
  const endingsIn = (folder: string): Set<string> | undefined => {
    const entries = [...listing(folder)];
    return entries.some((entry) => VERSION_CONTROL.test(entry)) ? undefined : new Set(entries.map(endingOf));
  };
  return (name) => {
    const [folder, written] = [name.slice(0, name.lastIndexOf("/") + 1), endingOf(name)];
    const ending = known.has(written) ? written : "";
    if (!sources.has(ending)) sources.set(ending, sourcesFor(ending));
    if (!folders.has(folder)) folders.set(folder, endingsIn(folder));
    const [wanted, present] = [sources.get(ending), folders.get(folder)];
    if (!wanted || !present || (written !== ending && /^\.(out|c|tex)$/.test(written))) return true;
    const stem = name.slice(0, name.length - ending.length);
    const exists = (one: string): boolean =>
      (present.has(one) && listed(stem + one)) || (mentioned.has(one) && targets.has(stem + one));
    return (
      wanted.some(exists) ||
      own.some(
        (output) => stemOf(output, name) !== undefined || stemOf(output, name.slice(folder.length)) !== undefined,
      )
    );
  };
}
