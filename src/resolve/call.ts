// One call of make, resolved for a back end in which each recipe is a process of its own.
import { branchesOf } from "../../templates/typescript/parts/explain/structure.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Graph } from "../ir/graph.ts";
import { heirsIn } from "./conflicts.ts";
import { DependencyFiles, type Dependencies } from "./dependency-files.ts";
import { assembleGraph, markConflicts, wantedGoals } from "./graph.ts";
import { hasNoUseForOthers, withoutManyOthers } from "./other-targets.ts";
import { PatternMarks } from "./pattern-marks.ts";
import { Probes } from "./probes.ts";
import type { Reading } from "./reading.ts";
import { resolveStructure } from "./structure.ts";

export interface ResolvedCall {
  graph: Graph;
  /** Where `vpath` found each goal. */
  goals: string[];
  /** The makefiles that make brings up to date before any goal, in its order. */
  remade: { needed: string[]; optional: string[] };
  /** A recipe for an optional makefile has failed, or may not have been reached. */
  failsToRemake: boolean;
  /** The targets whose recipe or prerequisites depend on which goal leads to them. */
  dependOnGoal: Set<string>;
  dependencies: Dependencies | undefined;
}

/** Leaves out those that are plain files. */
function makefilesWithRules({ engine: { makefiles, rules, targets } }: Evaluator): Map<Target, { optional: boolean }> {
  const found = new Map<Target, { optional: boolean }>();
  for (const { name, optional = false } of makefiles.all.toReversed()) {
    const target = rules.locate(targets.named(name));
    const hasRule = branchesOf(target).some(({ recipe, needs }) => recipe || needs.length > 0);
    if (hasRule && found.get(target)?.optional !== false) found.set(target, { optional });
  }
  return found;
}

function leadsToRecipe(start: Target): boolean {
  const reached = new Set([start]);
  for (const target of reached) {
    for (const { recipe, needs } of branchesOf(target)) {
      if (recipe) return true;
      for (const need of needs) reached.add(need.target);
    }
  }
  return false;
}

/** What the Graph holds: what the goals can reach, all targets, or all with their `conflictsWith`. */
export type Scope = "goals" | "all" | "conflicts";

export function resolveCall(evaluator: Evaluator, reading: Reading, { scope }: { scope: Scope }): ResolvedCall {
  const { build, rules, targets } = evaluator.engine;
  const onlyGoals = scope === "goals" || (scope === "all" && hasNoUseForOthers(evaluator, reading));
  const makefiles = [...makefilesWithRules(evaluator)];
  const isUpdated = (target: Target): boolean => !!target.done && !build.forgiven.has(target);
  const updated = makefiles.filter(([target]) => isUpdated(target));
  const pathsOf = (optional: boolean): string[] =>
    updated.filter(([, how]) => how.optional === optional).map(([target]) => target.path);
  const goals = wantedGoals(evaluator);
  const inCircles: Target[] = [];
  const roots = [...updated.map(([target]) => target.name), ...goals];
  const marks = new PatternMarks(evaluator);
  const settled = evaluator.asked.withTimes(() =>
    resolveStructure(evaluator, roots, { onlyGoals, onCircle: (owner, need) => inCircles.push(owner, need) }),
  );
  const order = scope === "all" ? withoutManyOthers(evaluator, settled, roots) : settled;
  const dependencyFiles = reading.includes && new DependencyFiles(evaluator, reading, reading.includes);
  // What the goals lead to comes first.
  const lastRoot = Math.max(...goals.map((goal) => order.indexOf(rules.locate(targets.named(goal)))));
  const probes = new Probes(evaluator, order.slice(0, lastRoot + 1));
  const graph = assembleGraph(evaluator, reading, { order, marks, forEdges: true, dependencyFiles, probes });
  if (scope === "conflicts") markConflicts(evaluator, { order, marks }, graph);
  const heirs = onlyGoals ? [] : heirsIn(evaluator, order);
  return {
    graph,
    goals: goals.map((goal) => rules.locate(targets.named(goal)).path),
    remade: { needed: pathsOf(false), optional: pathsOf(true) },
    failsToRemake: makefiles.some(([target]) => !isUpdated(target) && leadsToRecipe(target)),
    dependOnGoal: new Set([...heirs, ...inCircles].map(({ name }) => name)),
    dependencies: dependencyFiles?.finish(order, reading),
  };
}
