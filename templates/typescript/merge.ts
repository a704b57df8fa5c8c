import { exporting } from "./environment.ts";
import { uses } from "./features.ts";
import { names } from "./files.ts";
import { hooks, say, stop } from "./host.ts";
import { withAutomatics } from "./jobs.ts";
import { mergePatterns } from "./patterns.ts";
import {
  specialTargets,
  splitNeeds,
  target,
  targets,
  toNeeds,
  type Declaration,
  type Need,
  type Target,
} from "./rules.ts";
import { auto, get, globals, isSet, valueOf } from "./variables.ts";

/** Once all rules are declared, gives each target its one recipe and its prerequisites. */
export function mergeRules(): void {
  if (uses.suffixes) mergePatterns();
  for (const owner of targets.values()) if (owner.declarations.length > 0) merge(owner);
  for (const need of targets.get(".PHONY")?.needs ?? []) need.target.phony = true;
  if (uses.specialTargets) {
    for (const { name, declarations, needs } of targets.values()) {
      if (declarations.length > 0 && name[0] === "." && /^\.[A-Z_]+$/.test(name))
        specialTargets.set(name, new Set(needs.map((need) => need.target)));
    }
  }
  if (uses.exports && specialTargets.has(".EXPORT_ALL_VARIABLES")) exporting.all = true;
  if (uses.extraPrerequisites) addExtraPrerequisites();
}

function merge(owner: Target): void {
  if (uses.doubleColon && owner.declarations[0]?.rule.doubleColon && !owner.isBranch) {
    owner.branches = owner.declarations.map((one) => ({ ...owner, declarations: [one], needs: [], isBranch: true }));
    return owner.branches.forEach(merge);
  }
  if (uses.manyJobs && mergeOnly(owner)) return;
  // The rule with the recipe gives the first prerequisites, and the last recipe wins.
  const makers = owner.declarations.filter(({ recipe }) => recipe.length > 0).reverse();
  const lists = [...makers, ...owner.declarations.filter(({ recipe }) => recipe.length === 0)];
  makers.slice(1).forEach((old, i) => warnOfSecondRecipe(owner, old, makers[i] ?? old));
  if (uses.groups && lists.some(({ group, recipe }) => group && recipe.length === 0))
    stop("grouped targets must provide a recipe");
  if (uses.groups) owner.group = makers[0]?.group;
  if (uses.staticPatterns) owner.stem = owner.declarations.findLast(({ stem }) => stem !== undefined)?.stem;
  if (uses.secondExpansion) expandAgain(owner, lists);
  Object.assign(owner, { recipe: makers[0]?.recipe, needs: lists.flatMap(({ needs }) => needs) });
}

/** The short way for a target with one ordinary rule. */
function mergeOnly(owner: Target): boolean {
  const only = owner.declarations[0];
  if (!only || owner.declarations.length > 1 || only.group || only.rule.needsLater) return false;
  owner.recipe = only.recipe.length > 0 ? only.recipe : undefined;
  owner.needs = only.needs;
  owner.stem = only.stem;
  return true;
}

function warnOfSecondRecipe({ name }: Target, old: Declaration, next: Declaration): void {
  if (uses.hooks && hooks.warnAt) {
    if (old.recipe === next.recipe)
      return hooks.warnAt(next.rule.at, `target '${name}' given more than once in the same rule`);
    hooks.warnAt(next.rule.at, `warning: overriding recipe for target '${name}'`);
    return hooks.warnAt(old.rule.at, `warning: ignoring old recipe for target '${name}'`);
  }
  if (old.recipe !== next.recipe)
    for (const verb of ["overriding", "ignoring old"]) say(`warning: ${verb} recipe for target '${name}'`);
}

/** A second expansion sees the prerequisites that are known by then as `$<`, `$^` and `$+`. */
function expandAgain(owner: Target, lists: Declaration[]): void {
  const pending = new Set(lists.filter((declaration) => declaration.rule.needsLater));
  for (const declaration of pending) {
    owner.needs = lists.filter((other) => !pending.has(other)).flatMap((other) => other.needs);
    const text = withAutomatics(owner, [], () => declaration.rule.needsLater?.(auto) ?? "", owner.stem ?? "");
    declaration.needs = toNeeds(splitNeeds(text));
    pending.delete(declaration);
  }
}

function addExtraPrerequisites(): void {
  const toExtras = (text: string): Need[] =>
    names(text).map((name) => ({ target: target(name), orderOnly: false, extra: true }));
  const common = isSet(".EXTRA_PREREQS") ? toExtras(get(".EXTRA_PREREQS")) : [];
  for (const owner of targets.values()) {
    const own = owner.variables?.get(".EXTRA_PREREQS");
    if (!own && !globals.has(".EXTRA_PREREQS")) continue;
    const extras = own
      ? toExtras(valueOf(".EXTRA_PREREQS", own))
      : owner.variables || !owner.declarations.length
        ? []
        : common;
    if (!extras.some((extra) => extra.target === owner)) owner.needs = [...owner.needs, ...extras];
  }
}
