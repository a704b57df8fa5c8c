// Settles every target's rule and prerequisites, as make would on its way to each of them.
import { MISSING, type Files } from "../../templates/typescript/host/files.ts";
import type { Need, Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { parsePosition } from "../syntax/position.ts";

const SPECIAL =
  /^\.(PHONY|SUFFIXES|DEFAULT|PRECIOUS|(NOT)?INTERMEDIATE|SECONDARY|SECONDEXPANSION|DELETE_ON_ERROR|IGNORE|LOW_RESOLUTION_TIME|SILENT|EXPORT_ALL_VARIABLES|NOTPARALLEL|ONESHELL|POSIX|WAIT)$/;

/** The marks that one walk leaves in `visit`. */
interface Walk {
  needed: symbol;
  open: symbol;
  done: symbol;
  warns: boolean;
}

export function branchesOf(owner: Target): Target[] {
  return owner.branches ?? [owner];
}

/** Declared targets in the makefile's order, and then the others. */
export function byPosition(a: Target, b: Target): number {
  return (a.position ?? Infinity) - (b.position ?? Infinity) || 0;
}

/** The targets that the makefile names, apart from special ones and suffix rules. */
function declaredTargets({ engine: { rules, targets } }: Evaluator): Target[] {
  const known = new Set(rules.suffixes());
  const isSuffixRule = (name: string): boolean =>
    known.has(name) || [...known].some((from) => name.startsWith(from) && known.has(name.slice(from.length)));
  const declared = [...targets.byName.values()].filter(
    ({ name, declarations, phony }) =>
      (declarations.length > 0 || phony) && !(name[0] === "." && (SPECIAL.test(name) || isSuffixRule(name))),
  );
  return declared.sort(byPosition);
}

/**
 * Returns every target that can be asked for, each after those it needs. A target inherits variables from the first
 * that asks for it, so the goals go first, and then the targets that nothing depends on.
 */
export function resolveStructure(evaluator: Evaluator, goals: string[], { warns = true } = {}): Target[] {
  const { rules, targets, files } = evaluator.engine;
  const declared = declaredTargets(evaluator);
  const walk: Walk = { needed: Symbol("needed"), open: Symbol("open"), done: Symbol("done"), warns };
  for (const owner of declared)
    for (const { needs } of branchesOf(owner)) for (const need of needs) need.target.visit = walk.needed;
  const order: Target[] = [];
  const stack: { owner: Target; pending: Need[]; next: number }[] = [];
  const enter = (owner: Target, parent?: Target): void => {
    if (owner.visit === walk.done || owner.visit === walk.open) return;
    owner.visit = walk.open;
    owner.parent = parent;
    stack.push({ owner, pending: settle(evaluator, owner, walk), next: 0 });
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
function settle(evaluator: Evaluator, owner: Target, walk: Walk): Need[] {
  const { rules, run } = evaluator.engine;
  if (owner.branches) {
    for (const branch of owner.branches) Object.assign(branch, { phony: owner.phony, parent: owner.parent });
    return owner.branches.flatMap((branch) => settle(evaluator, branch, walk));
  }
  rules.findRecipe(owner);
  for (const need of owner.needs) {
    need.target = rules.locate(need.target);
    if (need.target.visit !== walk.open) continue;
    owner.needs = owner.needs.filter((other) => other !== need);
    evaluator.at = parsePosition(owner.declarations[0]?.rule.at ?? "");
    if (walk.warns) run.warn(`Circular ${owner.name} <- ${need.target.name} dependency dropped.`);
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
