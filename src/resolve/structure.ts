// Settles every target's rule and prerequisites, as make would on its way to each of them.
import { MISSING, modified } from "../../templates/typescript/files.ts";
import { warning } from "../../templates/typescript/host.ts";
import { suffixes } from "../../templates/typescript/patterns.ts";
import { target, targets, type Need, type Target } from "../../templates/typescript/rules.ts";
import { findRecipe } from "../../templates/typescript/search.ts";
import { locate } from "../../templates/typescript/vpath.ts";
import { context } from "../evaluate/context.ts";
import { parsePosition } from "../syntax/position.ts";

const SPECIAL =
  /^\.(PHONY|SUFFIXES|DEFAULT|PRECIOUS|(NOT)?INTERMEDIATE|SECONDARY|SECONDEXPANSION|DELETE_ON_ERROR|IGNORE|LOW_RESOLUTION_TIME|SILENT|EXPORT_ALL_VARIABLES|NOTPARALLEL|ONESHELL|POSIX|WAIT)$/;

export function branchesOf(owner: Target): Target[] {
  return owner.branches ?? [owner];
}

/** The targets that the makefile names, apart from special ones and suffix rules. */
export function declaredTargets(): Target[] {
  const known = new Set(suffixes());
  const isSuffixRule = (name: string): boolean =>
    known.has(name) || [...known].some((from) => name.startsWith(from) && known.has(name.slice(from.length)));
  const declared = [...targets.values()].filter(
    ({ name, declarations, phony }) =>
      (declarations.length > 0 || phony) && !(name[0] === "." && (SPECIAL.test(name) || isSuffixRule(name))),
  );
  return declared.sort((a, b) => (a.position ?? Infinity) - (b.position ?? Infinity) || 0);
}

/**
 * Returns every target that can be asked for, each after those it needs. A target inherits variables from the first
 * that asks for it, so the goals go first, and then the targets that nothing depends on.
 */
export function resolveStructure(goals: string[], warns = true): Target[] {
  const declared = declaredTargets();
  const [needed, walk, order] = [
    Symbol("needed"),
    { open: Symbol("open"), done: Symbol("done"), warns },
    [] as Target[],
  ];
  for (const owner of declared)
    for (const { needs } of branchesOf(owner)) for (const need of needs) need.target.visit = needed;
  const stack: { owner: Target; pending: Need[]; next: number }[] = [];
  const enter = (owner: Target, parent?: Target): void => {
    if (owner.visit === walk.done || owner.visit === walk.open) return;
    owner.visit = walk.open;
    stack.push({ owner, pending: settle(owner, parent, walk), next: 0 });
  };
  for (const root of [...goals.map(target), ...declared.filter((one) => one.visit !== needed), ...declared]) {
    enter(locate(root));
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.pending[top.next++];
      if (next) enter(next.target, top.owner);
      else {
        top.owner.visit = walk.done;
        order.push(top.owner);
        stack.pop();
      }
    }
  }
  for (const owner of order) if (owner.path !== owner.name && willBeRemade(owner)) owner.path = owner.name;
  return order;
}

/** Returns what must be settled before the target is done. */
function settle(owner: Target, parent: Target | undefined, walk: { open: symbol; warns: boolean }): Need[] {
  owner.parent = parent;
  if (owner.branches)
    return owner.branches.flatMap((branch) => settle(Object.assign(branch, { phony: owner.phony }), parent, walk));
  findRecipe(owner);
  for (const need of owner.needs) {
    need.target = locate(need.target);
    if (need.target.visit !== walk.open) continue;
    owner.needs = owner.needs.filter((other) => other !== need);
    context.at = parsePosition(owner.declarations[0]?.rule.at ?? "");
    if (walk.warns) warning(`Circular ${owner.name} <- ${need.target.name} dependency dropped.`);
  }
  if (!owner.group) return owner.needs;
  for (const member of owner.group) member.recipe ??= owner.recipe;
  return [...owner.needs, ...owner.group.flatMap((member) => member.needs)];
}

/** A file found through `vpath` is used from there while it is up to date, and otherwise made in place. */
function willBeRemade(owner: Target, seen = new Set<Target>()): boolean {
  if (!owner.recipe || seen.has(owner)) return false;
  seen.add(owner);
  const time = modified(owner.path);
  const isNewer = (need: Target): boolean =>
    need.phony || modified(need.path) === MISSING || modified(need.path) > time || willBeRemade(need, seen);
  return owner.needs.some((need) => !need.orderOnly && isNewer(need.target));
}
