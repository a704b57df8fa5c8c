import { uses } from "./features.ts";
import { listed, listing, names } from "./files.ts";
import { flags, hooks, refuse } from "./host.ts";
import { withAutomatics } from "./jobs.ts";
import { patterns, suffixes, type Pattern } from "./patterns.ts";
import { marked, splitNeeds, target, targets, toNeeds, withStem, type Target } from "./rules.ts";
import { stemOf, words } from "./text.ts";
import { auto } from "./variables.ts";
import { searchPath } from "./vpath.ts";

/** One of a pattern rule's targets, and whether it is matched against the whole path. */
type Output = [pattern: Pattern, output: [string, string?], whole: boolean];

/** A pattern rule that fits a name. `folder` is the part of the name that the pattern did not see. */
interface Match {
  pattern: Pattern;
  output: [string, string?];
  folder: string;
  stem: string;
  needs: [string[], string[]];
  links?: Map<string, Match>;
}

/** Names that no chain of rules can make, and the patterns that can fit a name, by its last character. */
export const searchCache = { impossible: new Set<string>(), byEnding: new Map<string, Output[]>(), folder: "" };

/** Gives a target without a recipe the one that a pattern has for it. */
export function findRecipe(owner: Target): void {
  if (owner.recipe || owner.phony || (uses.patterns && owner.searched)) return;
  if (uses.patterns) owner.searched = true;
  const match = uses.patterns && !(uses.hooks && hooks.mayMatch?.(owner.name) === false) && search(owner.name, owner);
  if (uses.patterns && match) return adopt(owner, match);
  if (uses.builtInGuard && !(uses.hooks && hooks.compile)) checkBuiltInRules(owner.name);
  if (uses.defaultRecipe && owner.declarations.length === 0) owner.recipe = targets.get(".DEFAULT")?.recipe;
}

function outputsEndingIn(last: string): Output[] {
  if (searchCache.byEnding.has(last)) return searchCache.byEnding.get(last)!;
  const live = [...patterns.values()].filter(({ recipe, needs }) => recipe.length > 0 || needs.flat().length === 0);
  const all = live.flatMap((pattern) =>
    pattern.outputs.map((output): Output => [pattern, output, output.join("").includes("/")]),
  );
  const fitting = all.filter(([, [, after]]) => !after || after.endsWith(last));
  return searchCache.byEnding.set(last, fitting).get(last)!;
}

function candidates(name: string, chained: boolean): Match[] {
  const [found, parent] = [[] as Match[], name.slice(0, name.lastIndexOf("/", name.length - 2) + 1)];
  for (const [pattern, output, whole] of outputsEndingIn(name.slice(-1))) {
    const [folder, stem] = whole ? ["", stemOf(output, name)] : [parent, stemOf(output, name.slice(parent.length))];
    if (stem !== undefined && folder + stem && !(uses.chains && pattern.busy))
      found.push({ pattern, output, folder, stem, needs: pattern.needs });
  }
  // A rule that matches anything gives way to any other, unless it is terminal.
  const specific = uses.suffixes && (chained || found.some(({ output }) => output[0] || output[1]));
  const usable = found.filter(
    ({ pattern, output }) =>
      pattern.recipe.length > 0 &&
      !(uses.suffixes && specific && !pattern.rule.doubleColon && !output[0] && !output[1]),
  );
  return usable.sort((a, b) => a.folder.length + a.stem.length - b.folder.length - b.stem.length);
}

function available(need: string): boolean {
  return targets.has(need) || listed(need) || (uses.vpath && !!searchPath(need));
}

function search(name: string, owner?: Target): Match | undefined {
  const found = candidates(name, !owner);
  const direct = found.find((match) => {
    const fill = (need: string) =>
      !need.includes("%") ? need : (/[*?[]/.test(need) ? names : String)(match.folder + withStem(need, match.stem));
    match.needs =
      uses.secondExpansion && match.pattern.rule.needsLater
        ? needsAfterSecondExpansion(name, match, owner)
        : [match.needs[0].flatMap(fill), match.needs[1].flatMap(fill)];
    return match.needs[0].every(available) && match.needs[1].every(available);
  });
  return uses.chains ? (direct ?? found.find(canChain)) : direct;
}

/** Whether other patterns can make all that a match needs. */
function canChain(match: Match): boolean {
  if (match.pattern.rule.doubleColon) return false;
  match.pattern.busy = true;
  const possible = match.needs.flat().every((need) => {
    if (available(need)) return true;
    const link = searchCache.impossible.has(need) ? undefined : search(need);
    if (link) (match.links ??= new Map()).set(need, link);
    else searchCache.impossible.add(need);
    return link;
  });
  match.pattern.busy = false;
  return possible;
}

function needsAfterSecondExpansion(
  name: string,
  { pattern, folder, stem }: Match,
  owner?: Target,
): [string[], string[]] {
  searchCache.folder = folder;
  const subject = owner ?? { name, path: name, declarations: [], needs: [] };
  return splitNeeds(withAutomatics(subject, [], () => pattern.rule.needsLater?.(auto) ?? "", folder + stem));
}

/** The stem without the target's folder. */
export function matchedStem(): string {
  return auto.stem.slice(searchCache.folder.length);
}

/** Puts prerequisites that were written with a `%` into the target's folder. */
export function inTargetFolder(needs: string): string {
  return needs.replace(/[^ \t-\r|]+/g, (name) => searchCache.folder + name);
}

function adopt(owner: Target, match: Match, { pattern, output, folder, stem } = match): void {
  if (uses.chains) {
    for (const [name, link] of match.links ?? []) {
      if (!targets.has(name)) adopt(Object.assign(target(name), { intermediate: true, searched: true }), link);
    }
  }
  if (uses.doubleColon && pattern.rule.doubleColon) for (const name of match.needs.flat()) target(name).searched = true;
  Object.assign(owner, {
    needs: [...toNeeds(match.needs), ...owner.needs],
    recipe: pattern.recipe,
    stem: folder + stem,
  });
  if (uses.precious && targets.has(output.join("%"))) owner.precious = marked(".PRECIOUS", target(output.join("%")));
  if (uses.intermediates && marked(".NOTINTERMEDIATE", targets.get(output.join("%")))) owner.intermediate = false;
  if (uses.groups && pattern.outputs.length > 1) {
    owner.group = pattern.outputs.map((one) => (one === output ? owner : target(one[0] + folder + stem + one[1])));
  }
}

/** For each kind of file, what make's built-in rules make it from. */
const BUILT_IN_SOURCES = [
  ".o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .sh",
  ".c .cc .C .cpp .p .f .F .m .r .s .S .mod .y .l",
  ".y .l .w",
].map(words);

/** Only the built-in rules that could apply at conversion are here; another one must not be missed in silence. */
function checkBuiltInRules(name: string): void {
  const [, folder = "", stem, to = ""] = /^(.*\/)?(.*?)(\.[och])?$/s.exec(name) ?? [];
  const source = BUILT_IN_SOURCES[["", ".o", ".c"].indexOf(to)]?.find(
    (from) => listing(folder).has(stem + from) && (!uses.patterns || isMissingRule(from, to)),
  );
  if (source && !flags.has("r"))
    refuse(`make would make '${name}' from '${folder}${stem}${source}' with a built-in rule`);
}

function isMissingRule(from: string, to: string): boolean {
  return (
    !patterns.has(`%${to}: %${from}`) &&
    (!uses.suffixes || (suffixes().includes(from) && (!to || suffixes().includes(to))))
  );
}
