// Settles every target's rule and prerequisites, as make would on its way to each of them.
import { MISSING, modified } from "../../templates/typescript/files.ts";
import { warning } from "../../templates/typescript/host.ts";
import { suffixes } from "../../templates/typescript/patterns.ts";
import { target, targets, type Target } from "../../templates/typescript/rules.ts";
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
  const needed = new Set(declared.flatMap(branchesOf).flatMap(({ needs }) => needs.map((need) => need.target)));
  const [states, order] = [new Map<Target, "open" | "done">(), [] as Target[]];
  for (const root of [...goals.map(target), ...declared.filter((one) => !needed.has(one)), ...declared]) {
    const stack: { owner: Target; pending: Target[] }[] = [];
    const enter = (owner: Target, parent?: Target): void => {
      if (states.has(owner)) return;
      states.set(owner, "open");
      stack.push({ owner, pending: settle(owner, parent, states, warns).reverse() });
    };
    enter(locate(root));
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.pending.pop();
      if (next) enter(next, top.owner);
      else {
        states.set(top.owner, "done");
        order.push(top.owner);
        stack.pop();
      }
    }
  }
  for (const owner of order) if (owner.path !== owner.name && willBeRemade(owner)) owner.path = owner.name;
  return order;
}

function settle(owner: Target, parent: Target | undefined, states: Map<Target, string>, warns: boolean): Target[] {
  const pending: Target[] = [];
  owner.parent = parent;
  for (const branch of branchesOf(owner)) {
    Object.assign(branch, { parent, phony: owner.phony });
    findRecipe(branch);
    for (const need of branch.needs) need.target = locate(need.target);
    const circular = branch.needs.filter((need) => states.get(need.target) === "open");
    for (const need of warns ? circular : []) {
      context.at = parsePosition(branch.declarations[0]?.rule.at ?? "");
      warning(`Circular ${owner.name} <- ${need.target.name} dependency dropped.`);
    }
    if (circular.length > 0) branch.needs = branch.needs.filter((need) => !circular.includes(need));
    for (const need of branch.needs) pending.push(need.target);
    for (const member of branch.group ?? []) member.recipe ??= branch.recipe;
    for (const member of branch.group ?? []) pending.push(...member.needs.map((need) => need.target));
  }
  return pending;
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
