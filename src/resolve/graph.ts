// Builds the Graph of makefiles that were just evaluated.
import { inheritedFlags } from "../../templates/typescript/text/options.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { splitPattern, stemOf, withoutDotSlash } from "../../templates/typescript/text/words.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import { allPrerequisites, goalsOf, GRAPH_VERSION, mayBeTask, type Graph, type GraphTarget } from "../ir/graph.ts";
import { findConflicts, type Settled } from "./conflicts.ts";
import { resolveEntries, type Entries, type Manner } from "./entries.ts";
import { PatternMarks } from "./pattern-marks.ts";
import type { Reading } from "./reading.ts";
import { withoutEffects } from "./recipes.ts";
import { resolveStructure } from "./structure.ts";

function defaultGoalName({ engine: { files, variables } }: Evaluator): string | undefined {
  const [goal, second] = files.names(variables.setting(".DEFAULT_GOAL"));
  return second ? stop(".DEFAULT_GOAL contains more than one target") : goal;
}

function surroundingsText({ common: { environment, shellExports, shell, ingredients } }: Entries): string {
  return JSON.stringify([environment, shellExports, shell, !ingredients]);
}

/** What one recipe's `$(eval)` sets cannot be known for those that may run after it. */
function resolveWithSharing(
  evaluator: Evaluator,
  order: Target[],
  { goals, ...manner }: Manner & { goals: string[] },
): Entries {
  const { unknown } = evaluator;
  const resolve = (): Entries => resolveEntries(evaluator, order, manner);
  const again = (setters: GraphTarget[], before: Entries): Entries => {
    const { size } = unknown;
    for (const { deferred } of setters) for (const name of deferred?.sets ?? []) if (name !== "*") unknown.add(name);
    return unknown.size > size ? resolve() : before;
  };
  const first = resolve();
  const setters = first.targets.filter(({ deferred }) => deferred?.sets);
  if (!manner.forEdges || setters.length === 0) return again(setters, first);
  const followed = new Set([...goals.slice(0, -1), ...first.targets.flatMap(allPrerequisites)]);
  const followedSetters = setters.filter((one) => followed.has(one.name) || one.doubleColon || one.alsoMakes);
  const others = again(followedSetters, first);
  const all = again(setters, others);
  if (surroundingsText(all) !== surroundingsText(others)) return all;
  const targets = all.targets.map((one, index) => (one.deferred?.sets ? one : (others.targets[index] ?? one)));
  return { common: all.common, targets };
}

/** For each goal whose commands would differ from the Graph's if it were typed, a target that shows it. */
function conflictingGoals(
  evaluator: Evaluator,
  settled: Settled,
  { targets, readsGoals }: { targets: GraphTarget[]; readsGoals: boolean },
): Map<string, string> {
  const tasks = settled.order.filter(
    ({ phony, name, declarations }) => phony || (declarations.length > 0 && !/[./]/.test(name)),
  );
  const byName = new Map([...findConflicts(evaluator, settled, tasks)].map(([goal, changed]) => [goal.name, changed]));
  for (const name of readsGoals ? goalsThatMatter(evaluator, targets) : [])
    if (!byName.has(name)) byName.set(name, name);
  return byName;
}

/** Those that were given, or the default. */
export function wantedGoals(evaluator: Evaluator): string[] {
  const given = evaluator.invocation.goals.map(withoutDotSlash);
  const defaultGoal = defaultGoalName(evaluator);
  return given.length === 0 && defaultGoal ? [defaultGoal] : given;
}

export function resolveGraph(evaluator: Evaluator, reading: Reading): Graph {
  const { makefiles, targets } = evaluator.engine;
  const wanted = wantedGoals(evaluator);
  const withNeeds = makefiles.all.map(({ name }) => name).filter((name) => targets.byName.get(name)?.needs.length);
  const marks = new PatternMarks(evaluator);
  const order = resolveStructure(evaluator, [...wanted, ...withNeeds]);
  const graph = assembleGraph(evaluator, reading, { order, marks, forEdges: false });
  markConflicts(evaluator, { order, marks }, graph);
  return graph;
}

export function markConflicts(evaluator: Evaluator, settled: Settled, graph: Graph): void {
  const wanted = goalsOf(graph);
  const conflicts = conflictingGoals(evaluator, settled, graph);
  for (const entry of conflicts.size > 0 ? graph.targets : [])
    if (conflicts.has(entry.name) && !wanted.includes(entry.name)) entry.conflictsWith = conflicts.get(entry.name);
}

/** `order` has the settled targets. */
export function assembleGraph(evaluator: Evaluator, reading: Reading, { order, ...manner }: Settled & Manner): Graph {
  const { invocation, engine, parts } = evaluator;
  const { special } = engine.targets;
  const goals = invocation.goals.map(withoutDotSlash);
  const defaultGoal = defaultGoalName(evaluator);
  const makefiles = engine.makefiles.all.map(({ name }) => name);
  const wildcards = reading.observations.filter((one) => one.function === "wildcard");
  const seenWildcards = new Set(wildcards.map(({ argument }) => argument));
  evaluator.observer = withoutEffects(evaluator, { seenWildcards, read: reading.read });
  evaluator.unknown.add("?");

  const { common, targets } = resolveWithSharing(evaluator, order, { ...manner, goals });
  return {
    format: "mk2ts-graph",
    version: GRAPH_VERSION,
    makefiles: [...new Set(makefiles)],
    assignments: invocation.assignments,
    goals,
    readsGoals: reading.readsGoals,
    defaultGoal,
    flags: inheritedFlags(engine.run.options).filter((flag) => /^-[Beiknqst]$/.test(flag)),
    messages: reading.messages,
    environmentRead: reading.environment,
    observations: reading.observations,
    environment: common.environment,
    shellExports: common.shellExports,
    shell: common.shell,
    oneShell: special.has(".ONESHELL") || undefined,
    deleteOnError: special.has(".DELETE_ON_ERROR") || undefined,
    notParallel: engine.targets.isMarked(".NOTPARALLEL") || undefined,
    hasPatterns: special.has(".DEFAULT") || parts.patternRules.hasOwn() || undefined,
    targets,
  };
}

/** The tasks that a line about MAKECMDGOALS names, or whose own recipe reads it. */
function goalsThatMatter({ sources, parts, engine }: Evaluator, entries: GraphTarget[]): string[] {
  const lines = sources
    .allLines()
    .map(({ text }) => text)
    .filter((text) => text.includes("MAKECMDGOALS"));
  const references = lines.flatMap((line) => [...line.matchAll(/\$[({](\w+)[)}]/g)]);
  const values = references.map(([, name = ""]) => parts.value(name));
  const mentioned = [...lines, ...values]
    .join(" ")
    .split(/[\s,()"']+/)
    .filter((word) => word && word !== "%")
    .map(splitPattern);
  const readsThem = ({ name }: GraphTarget): boolean =>
    writtenLines(engine.targets.named(name)).some(({ source }) => source.includes("MAKECMDGOALS"));
  const isMentioned = ({ name }: GraphTarget): boolean => mentioned.some((word) => stemOf(word, name) !== undefined);
  return entries.filter((one) => mayBeTask(one) && (readsThem(one) || isMentioned(one))).map(({ name }) => name);
}
