// Builds the Graph of makefiles that were just evaluated.
import { names } from "../../templates/typescript/files.ts";
import { flags, stop } from "../../templates/typescript/host.ts";
import { included } from "../../templates/typescript/includes.ts";
import { isIntermediate, isPrecious } from "../../templates/typescript/intermediates.ts";
import { patterns } from "../../templates/typescript/patterns.ts";
import {
  marked,
  specialTargets,
  target,
  targets as allTargets,
  type Need,
  type Target,
} from "../../templates/typescript/rules.ts";
import { value } from "../../templates/typescript/reflection.ts";
import { splitPattern, stemOf, unique } from "../../templates/typescript/text.ts";
import { auto, get } from "../../templates/typescript/variables.ts";
import { context } from "../evaluate/context.ts";
import { writtenLines } from "../evaluate/rules.ts";
import type { Invocation } from "../evaluate/session.ts";
import { sources } from "../evaluate/sources.ts";
import {
  allPrerequisites,
  GRAPH_VERSION,
  mayBeTask,
  type Environment,
  type Graph,
  type GraphTarget,
} from "../ir/graph.ts";
import { describe, type Position } from "../syntax/position.ts";
import { findConflicts } from "./conflicts.ts";
import type { Reading } from "./reading.ts";
import { resolveRecipe, resolveCommonSurroundings, type Surroundings, withoutEffects } from "./recipes.ts";
import { unknown } from "./residue.ts";
import { branchesOf, resolveStructure } from "./structure.ts";
import { aboutOf } from "./about.ts";

type Common = Surroundings & { fixed?: Surroundings };

export function defaultGoalName(): string | undefined {
  const [goal, second] = names(get(".DEFAULT_GOAL"));
  return second ? stop(".DEFAULT_GOAL contains more than one target") : goal;
}

/** What one recipe's `$(eval)` sets cannot be known for those that may run after it. */
function resolveWithSharing(order: Target[], goals: string[], lastGoalEnds: boolean): [Common, GraphTarget[]] {
  const again = (setters: GraphTarget[], before: [Common, GraphTarget[]]): [Common, GraphTarget[]] => {
    const { size } = unknown;
    for (const { deferred } of setters) for (const name of deferred?.sets ?? []) if (name !== "*") unknown.add(name);
    return unknown.size > size ? resolveTargets(order) : before;
  };
  const first = resolveTargets(order);
  const setters = first[1].filter(({ deferred }) => deferred?.sets);
  if (!lastGoalEnds || setters.length === 0) return again(setters, first);
  const followed = new Set([...goals.slice(0, -1), ...first[1].flatMap(allPrerequisites)]);
  const others = again(
    setters.filter((one) => followed.has(one.name) || one.doubleColon || one.alsoMakes),
    first,
  );
  const [common, all] = again(setters, others);
  if (JSON.stringify(common) !== JSON.stringify(others[0])) return [common, all];
  return [common, all.map((one, index) => (one.deferred?.sets ? one : (others[1][index] ?? one)))];
}

/** `lastGoalEnds` is for a back end in which nothing passes from a goal to one that is typed after it. */
export function resolveGraph(invocation: Invocation, reading: Reading, lastGoalEnds = false): Graph {
  const goals = invocation.goals.flatMap((goal) => goal.replace(/^(\.\/+)+(?=.)/, ""));
  const defaultGoal = defaultGoalName();
  const order = resolveStructure([
    ...(goals.length > 0 ? goals : defaultGoal ? [defaultGoal] : []),
    ...included.map(({ name }) => name).filter((name) => allTargets.get(name)?.needs.length),
  ]);
  const seenWildcards = new Set(
    reading.observations.filter((one) => one.function === "wildcard").map(({ argument }) => argument),
  );
  context.observer = withoutEffects(seenWildcards, reading.read);
  unknown.clear();
  unknown.add("?");

  const [common, targets] = resolveWithSharing(order, goals, lastGoalEnds);

  const conflicts = findConflicts(
    order,
    order.filter(({ phony, name, declarations }) => phony || (declarations.length > 0 && !/[./]/.test(name))),
  );
  const byName = new Map([...conflicts].map(([goal, changed]) => [goal.name, changed]));
  if (reading.readsGoals) for (const name of goalsThatMatter(targets)) byName.set(name, byName.get(name) ?? name);
  if (byName.size > 0)
    for (const entry of targets)
      if (byName.has(entry.name) && !(goals.length > 0 ? goals : [defaultGoal]).includes(entry.name))
        entry.conflictsWith = byName.get(entry.name);
  return {
    format: "mk2ts-graph",
    version: GRAPH_VERSION,
    makefiles: [...new Set(included.map(({ name }) => name))],
    assignments: invocation.assignments,
    goals,
    readsGoals: reading.readsGoals,
    defaultGoal,
    flags: [..."Beiknqst"].filter((flag) => flags.has(flag)).map((flag) => `-${flag}`),
    messages: reading.messages,
    environmentRead: reading.environment,
    observations: reading.observations,
    environment: common.environment,
    shell: common.shell,
    oneShell: specialTargets.has(".ONESHELL") || undefined,
    deleteOnError: specialTargets.has(".DELETE_ON_ERROR") || undefined,
    notParallel: marked(".NOTPARALLEL") || undefined,
    hasPatterns:
      specialTargets.has(".DEFAULT") ||
      [...patterns.values()].some(({ rule, recipe }) => rule.at && recipe.length > 0) ||
      undefined,
    targets,
  };
}

/** The tasks that a line about MAKECMDGOALS names, or whose own recipe reads it. */
function goalsThatMatter(entries: GraphTarget[]): string[] {
  const lines = [...sources.values()]
    .flatMap((source) => source.lines)
    .map(({ text }) => text)
    .filter((text) => text.includes("MAKECMDGOALS"));
  const values = lines.flatMap((line) => [...line.matchAll(/\$[({](\w+)[)}]/g)].map(([, name = ""]) => value(name)));
  const mentioned = [...lines, ...values]
    .join(" ")
    .split(/[\s,()"']+/)
    .filter((word) => word && word !== "%")
    .map(splitPattern);
  const readsThem = ({ name }: GraphTarget): boolean =>
    writtenLines(target(name)).some(({ source }) => source.includes("MAKECMDGOALS"));
  return entries
    .filter(
      (one) => mayBeTask(one) && (readsThem(one) || mentioned.some((word) => stemOf(word, one.name) !== undefined)),
    )
    .map(({ name }) => name);
}

function resolveTargets(order: Target[]): [Common, GraphTarget[]] {
  for (const name of Object.keys(auto)) Object.assign(auto, { [name]: "" });
  const [surroundings, isFixed] = resolveCommonSurroundings();
  const common = { ...surroundings, fixed: isFixed ? surroundings : undefined };
  const listed = order.filter(
    (one) => one.path === one.name && (one.recipe || one.phony || one.declarations.length > 0),
  );
  const [entries, covered] = [[] as GraphTarget[], new Set<Target>()];
  // A group's recipe runs for the member that is asked for first; the entries keep the makefile's order.
  const owners = listed.filter(
    (owner) => !covered.has(owner) && (owner.group?.every((member) => covered.add(member)) ?? true),
  );
  for (const owner of owners.sort((a, b) => (a.position ?? Infinity) - (b.position ?? Infinity) || 0)) {
    for (const branch of branchesOf(owner)) {
      const sharedWithEarlier = owner.branches && branch.group && branch.group[0] !== owner;
      if (!sharedWithEarlier) entries.push(describeTarget(owner, branch, common));
    }
  }
  return [common, entries];
}

function pathsOf(needs: Need[], orderOnly: boolean): string[] {
  const wanted = needs.every((need) => need.orderOnly === orderOnly)
    ? needs
    : needs.filter((need) => need.orderOnly === orderOnly);
  return unique(wanted.map((need) => need.target.path));
}

const described = { position: undefined as Position | undefined, text: "" };

/** The targets of one rule come in a row, and share one text. */
function describeOnce(position: Position): string {
  if (position !== described.position) Object.assign(described, { position, text: describe(position) });
  return described.text;
}

function describeTarget(owner: Target, branch: Target, common: Common): GraphTarget {
  const others = branch.group?.filter((member) => member.name !== owner.name) ?? [];
  const needs =
    others.length > 0
      ? [branch, ...others].flatMap((member) => member.needs).filter((need) => !branch.group?.includes(need.target))
      : branch.needs;
  const written = writtenLines(branch)[0]?.at;
  const entry: GraphTarget = {
    name: owner.name,
    at: written ? describeOnce(written) : branch.declarations[0]?.rule.at,
    about: aboutOf(owner),
    prerequisites: pathsOf(needs, false),
    stem: branch.stem,
    commands: undefined,
  };
  const orderOnly = pathsOf(needs, true).filter((path) => !entry.prerequisites.includes(path));
  const waits =
    marked(".NOTPARALLEL", owner) && !marked(".NOTPARALLEL") ? needs.slice(1) : needs.filter((need) => need.waits);
  if (owner.phony) entry.phony = true;
  if (orderOnly.length > 0) entry.orderOnly = orderOnly;
  if (waits.length > 0) entry.waits = waits.map((need) => need.target.path);
  if (others.length > 0) entry.alsoMakes = others.map(({ name }) => name);
  if (owner.branches) entry.doubleColon = true;
  if (isIntermediate(owner))
    Object.assign(entry, { intermediate: true, secondary: marked(".SECONDARY", owner) || undefined });
  if (isPrecious(owner)) entry.precious = true;
  if (!branch.recipe) return entry;
  const { environment, shell, commands, deferred, error } = resolveRecipe(branch, common.fixed);
  entry.commands = commands;
  if (!commands) Object.assign(entry, { deferred, error });
  if (environment === common.environment) return entry;
  const changes: Environment = {};
  for (const name in environment)
    if (environment[name] !== common.environment[name]) (entry.environment = changes)[name] = environment[name] ?? null;
  if (shell.join("\0") !== common.shell.join("\0")) entry.shell = shell;
  return entry;
}
