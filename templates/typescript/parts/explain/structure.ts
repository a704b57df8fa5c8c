// Settles every target's rule and prerequisites, as make would on its way to each of them.
import type { Engine } from "../../build/engine.ts";
import { MISSING, type Files } from "../../host/files.ts";
import { normalNeeds, type Need, type Target } from "../../rules/target.ts";
import { unique } from "../../text/words.ts";

const SPECIAL_TARGET =
  /^\.(PHONY|SUFFIXES|DEFAULT|PRECIOUS|(NOT)?INTERMEDIATE|SECONDARY|SECONDEXPANSION|DELETE_ON_ERROR|IGNORE|LOW_RESOLUTION_TIME|SILENT|EXPORT_ALL_VARIABLES|NOTPARALLEL|ONESHELL|POSIX|WAIT)$/;

export interface Settling {
  /** Leaves out the targets that the goals do not lead to. */
  onlyGoals?: boolean | undefined;
  onCircle?: ((owner: Target, need: Target) => void) | undefined;
}

/** The marks that one walk leaves in `visit`. */
interface Walk {
  needed: symbol;
  open: symbol;
  done: symbol;
  onCircle: Settling["onCircle"];
}

export function branchesOf(owner: Target): Target[] {
  return owner.branches ?? [owner];
}

/** Declared targets in the makefile's order, and then the others. */
function byPosition(a: Target, b: Target): number {
  return (a.position ?? Infinity) - (b.position ?? Infinity) || 0;
}

/** The targets that the makefile names, apart from special ones and suffix rules. */
function declaredTargets({ rules, targets }: Engine): Target[] {
  const known = new Set(rules.suffixes());
  const isSuffixRule = (name: string): boolean =>
    known.has(name) || [...known].some((from) => name.startsWith(from) && known.has(name.slice(from.length)));
  const declared = [...targets.byName.values()].filter(
    ({ name, declarations, phony }) =>
      (declarations.length > 0 || phony) && !(name[0] === "." && (SPECIAL_TARGET.test(name) || isSuffixRule(name))),
  );
  return declared.sort(byPosition);
}

/**
 * Returns every target that can be asked for, each after those it needs. A target inherits variables from the first
 * that asks for it, so the goals go first, and then the targets that nothing depends on.
 */
export function settleTargets(engine: Engine, goals: string[], { onlyGoals, onCircle }: Settling = {}): Target[] {
  const { rules, targets, files } = engine;
  const declared = onlyGoals ? [] : declaredTargets(engine);
  const walk: Walk = { needed: Symbol("needed"), open: Symbol("open"), done: Symbol("done"), onCircle };
  for (const owner of declared)
    for (const { needs } of branchesOf(owner)) for (const need of needs) need.target.visit = walk.needed;
  const order: Target[] = [];
  const stack: { owner: Target; pending: Need[]; next: number }[] = [];
  const enter = (owner: Target, parent?: Target): void => {
    if (owner.visit === walk.done || owner.visit === walk.open) return;
    owner.visit = walk.open;
    owner.parent = parent;
    stack.push({ owner, pending: settle(engine, owner, walk), next: 0 });
  };
  const unneeded = declared.filter((one) => one.visit !== walk.needed);
  for (const root of [...goals.map((goal) => targets.named(goal)), ...unneeded, ...declared]) {
    enter(rules.locate(root));
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const next = top.pending[top.next++];
      if (next) {
        enter(next.target, top.owner);
        continue;
      }
      top.owner.visit = walk.done;
      order.push(top.owner);
      stack.pop();
    }
  }
  for (const owner of order) if (owner.path !== owner.name && willBeRemade(files, owner)) owner.path = owner.name;
  return order;
}

/** Returns what must be settled before the target is done. */
function settle(engine: Engine, owner: Target, walk: Walk): Need[] {
  const { rules } = engine;
  if (owner.branches) {
    for (const branch of owner.branches) Object.assign(branch, { phony: owner.phony, parent: owner.parent });
    return owner.branches.flatMap((branch) => settle(engine, branch, walk));
  }
  rules.findRecipe(owner);
  for (const need of owner.needs) {
    need.target = rules.locate(need.target);
    if (need.target.visit !== walk.open) continue;
    owner.needs = owner.needs.filter((other) => other !== need);
    walk.onCircle?.(owner, need.target);
  }
  if (!owner.group) return owner.needs;
  for (const member of owner.group) member.recipe ??= owner.recipe;
  return [...owner.needs, ...owner.group.flatMap((member) => member.needs)];
}

/** A file found through `vpath` is used from there while it is up to date, and otherwise made in place. */
function willBeRemade(files: Files, owner: Target, seen = new Set<Target>()): boolean {
  if (!owner.recipe || seen.has(owner)) return false;
  seen.add(owner);
  const time = files.modified(owner.path);
  const isNewer = (need: Target): boolean => {
    const itsTime = need.phony ? MISSING : files.modified(need.path);
    return itsTime === MISSING || itsTime > time || willBeRemade(files, need, seen);
  };
  return owner.needs.some((need) => !need.orderOnly && isNewer(need.target));
}

/** The rules of settled targets, in the makefile's order. That of a group stands once. */
export function listedRules(order: Target[]): { owner: Target; branch: Target }[] {
  const owners: Target[] = [];
  const covered = new Set<Target>();
  for (const owner of order) {
    const isListed = owner.path === owner.name && (owner.recipe || owner.phony || owner.declarations.length > 0);
    if (!isListed || covered.has(owner)) continue;
    owners.push(owner);
    // A group's recipe runs for the member that is asked for first.
    for (const member of owner.group ?? []) covered.add(member);
  }
  return owners.sort(byPosition).flatMap((owner) => {
    const isSharedWithEarlier = ({ group }: Target): boolean => !!owner.branches && !!group && group[0] !== owner;
    const own = branchesOf(owner).filter((branch) => !isSharedWithEarlier(branch));
    return own.map((branch) => ({ owner, branch }));
  });
}

/** What a rule needs, with what the other targets of its group need. */
export function needsOfGroup(owner: Target, branch: Target): Need[] {
  const others = branch.group?.filter((member) => member.name !== owner.name) ?? [];
  if (others.length === 0) return branch.needs;
  return [branch, ...others].flatMap((member) => member.needs).filter((need) => !branch.group?.includes(need.target));
}

export function pathsAmong(needs: Need[], { orderOnly }: { orderOnly: boolean }): string[] {
  const areAllWanted = needs.every((need) => need.orderOnly === orderOnly);
  if (areAllWanted) return unique(needs.map((need) => need.target.path));
  const wanted = orderOnly ? needs.filter((need) => need.orderOnly) : normalNeeds(needs);
  return unique(wanted.map((need) => need.target.path));
}
