// Which recipes `make -n` would reach.
import type { Engine } from "../../templates/typescript/build/engine.ts";
import { MISSING } from "../../templates/typescript/host/files.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { branchesOf } from "../resolve/structure.ts";

/** The rules that are out of date, each with whether its `$?` holds all prerequisites. */
export type Due = Map<Target, { areAllNewer: boolean }>;

/** `order` has each target after those that it needs. */
export function dueAmong(order: Target[], { files, targets, run }: Engine): Due {
  const due: Due = new Map();
  /** The time that a target has for its dependents, once it is made. */
  const times = new Map<Target, number>();
  const putOff: Target[] = [];
  for (const owner of order) {
    const own = owner.phony || (run.options.alwaysMake && owner.recipe) ? MISSING : files.modified(owner.path);
    const isPutOff = own === MISSING && !owner.phony && targets.isIntermediate(owner);
    if (isPutOff) putOff.push(owner);
    times.set(owner, own === MISSING ? Infinity : own);
    for (const rule of branchesOf(owner)) {
      const theirs = rule.needs.filter((need) => !need.orderOnly).map((need) => times.get(need.target) ?? MISSING);
      const newest = theirs.reduce((a, b) => Math.max(a, b), MISSING);
      // An intermediate file that is gone is as new as what it is made from.
      if (isPutOff) times.set(owner, newest);
      const isAlways = own === MISSING || (!!owner.branches && rule.needs.length === 0);
      if (owner.done || !(isAlways || newest > own)) continue;
      due.set(rule, { areAllNewer: own === MISSING || theirs.every((time) => time > own) });
      if (rule.recipe && !isPutOff) times.set(owner, Infinity);
    }
  }
  for (const owner of putOff.toReversed())
    if (owner.parent && !branchesOf(owner.parent).some((rule) => due.has(rule))) due.delete(owner);
  return due;
}
