// The goals that one Ninja graph cannot serve. Each is handed to make whole.
import { refusal } from "../../diagnostics/diagnostic.ts";
import {
  allPrerequisites,
  hasRecipe,
  indexTargets,
  mayBeTask,
  reachableFrom,
  sharesVariables,
  type Graph,
  type GraphTarget,
} from "../../ir/graph.ts";
import { parsePosition } from "../../syntax/position.ts";

type Behind = (goals: string[]) => GraphTarget[];

function passVariables(targets: GraphTarget[]): boolean {
  const set = new Set(targets.flatMap(({ deferred }) => deferred?.sets ?? []));
  return set.has("*") || targets.some(({ deferred }) => deferred?.borrows?.some((name) => set.has(name)));
}

/** A test for the files that a recipe is seen to remove. One that is called "clean" may remove any. */
function removedBy({ name, commands = [] }: GraphTarget): RegExp | undefined {
  const patterns = commands
    .flatMap(({ text }) => [...text.matchAll(/(?:^|[\s;&|(/])rm\s([^;&|]*)/g)])
    .flatMap(([, args = ""]) => args.replace(/["']/g, "").match(/(?<!\S)[^\s-]\S*/g) ?? [])
    .map((word) => word.replace(/^\.\/|\/$/g, "").replace(/\W/g, (sign) => (sign === "*" ? "[^/]*" : `\\${sign}`)));
  if (patterns.some((pattern) => /[$`?[{]/.test(pattern.replaceAll("[^/]*", ""))) || patterns.length === 0)
    return /clean(?!up)|clobber|mrproper/.test(name) ? /^/ : undefined;
  return new RegExp(`^(${patterns.join("|")})(/|$)`);
}

/** As in `rebuild: clean all`. Ninja decides what is out of date before it runs anything, so it would only clean. */
function cleansThenBuilds(target: GraphTarget, tasks: Set<string>, behind: Behind): boolean {
  const needs = allPrerequisites(target);
  return needs.slice(0, -1).some((need, index) => {
    if (!tasks.has(need)) return false;
    const first = behind([need]);
    const removals = first.filter(mayBeTask).flatMap((one) => removedBy(one) ?? []);
    return (
      removals.length > 0 &&
      behind(needs.slice(index + 1)).some(
        (one) => !one.phony && !first.includes(one) && removals.some((removal) => removal.test(one.name)),
      )
    );
  });
}

/** The tasks that remove files, and those that only gather such tasks. */
function removingTasks(tasks: GraphTarget[]): Set<string> {
  const found = new Set(
    tasks
      .filter(
        (one) =>
          (one.phony || one.prerequisites.length === 0 || one.name.includes("clean")) &&
          hasRecipe(one) &&
          removedBy(one),
      )
      .map(({ name }) => name),
  );
  for (let count = 0; count !== found.size;) {
    count = found.size;
    for (const one of tasks)
      if (one.prerequisites.length > 0 && one.prerequisites.every((need) => found.has(need))) found.add(one.name);
  }
  return found;
}

/** Each such goal, with the reason. */
export function delegatedGoals(graph: Graph): Map<string, string> {
  const reasons = new Map(
    graph.targets.flatMap(({ name, conflictsWith }) =>
      conflictsWith === undefined ? [] : [[name, `as a goal it changes the recipe of '${conflictsWith}'`]],
    ),
  );
  let index: Map<string, GraphTarget[]> | undefined;
  const reached: Behind = (goals) =>
    [...reachableFrom((index ??= indexTargets(graph.targets)), goals)].flatMap((name) => index?.get(name) ?? []);
  const behind: Behind = (goals) => reached(goals).filter(hasRecipe);
  const tasks = graph.targets.filter(mayBeTask);
  const removers = removingTasks(tasks);
  const rebuilders = new Set(removers.size > 0 ? tasks.filter((one) => cleansThenBuilds(one, removers, behind)) : []);
  const sharer = graph.targets.find(sharesVariables);
  if (sharer && graph.goals.length > 1 && passVariables(behind(graph.goals)))
    throw refusal(
      "recipes pass variables to each other with $(eval)",
      parsePosition(sharer.at ?? ""),
      "Each edge of Ninja is a process of its own.",
    );
  for (const { name } of sharer || rebuilders.size > 0 ? tasks : []) {
    const all = reached([name]);
    if (all.some((one) => rebuilders.has(one))) reasons.set(name, "it removes files and then makes them");
    if (all.filter(hasRecipe).length > 1 && passVariables(all))
      reasons.set(name, "its recipes pass variables to each other with $(eval)");
  }
  return reasons;
}
