// What make and the output are put through.
import { paths } from "../../templates/typescript/host/system.ts";
import { goalsOf, type Graph } from "../ir/graph.ts";
import type { Located, Search } from "./inspection.ts";

/** A change to the tree, by the user's paths. */
export interface Change {
  kind: "touch" | "add" | "remove";
  paths: string[];
  /** What a new file is a copy of. Without it, that is empty. */
  model?: string;
}

export interface Scenario {
  title: string;
  /** Further arguments, the goals to make instead, and a change to make first. */
  args?: string[];
  goals?: string[];
  change?: Change;
  dry?: boolean;
}

const ALL_SOURCES = 24;
const SAMPLE = 6;
const MOST_VARIATIONS = 16;
const MOST_SEARCHES = 2;

/** A copy of such a file would define its names twice, while an empty one compiles. */
const LINKED_SOURCE = /\.(c|cc|cpp|cxx|m|mm|s|S|f|f90|h|hh|hpp|java|rs)$/;

function spread<T>(items: T[], count: number): T[] {
  return items.length <= count
    ? items
    : Array.from({ length: count }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)] as T);
}

/** Each source of a small project; for a large one, a sample with each kind of file in it. */
export function touchScenarios(files: Located[]): Scenario[] {
  const kinds = [...new Map(files.map((file) => [paths.extname(file.name), file])).values()];
  const sample =
    files.length <= ALL_SOURCES
      ? files
      : [...new Set([...spread(kinds, SAMPLE / 2), ...spread(files, SAMPLE)])].slice(0, SAMPLE);
  return sample.map(({ name, path }) => ({
    title: `rebuild after touching ${name}`,
    change: { kind: "touch", paths: [path] },
  }));
}

/** In a tree that was built before, some recipes would never run. */
export function scratchScenario(products: Located[]): Scenario {
  return { title: "rebuild of every target", change: { kind: "remove", paths: products.map(({ path }) => path) } };
}

/** The removal comes last, since few projects build without one of their sources. */
export function sourceScenarios(searches: Search[]): Scenario[] {
  const chosen = searches.slice(0, MOST_SEARCHES);
  const additions = chosen.map(({ fresh, found }): Scenario => {
    const model = LINKED_SOURCE.test(fresh.name) ? undefined : found?.path;
    return { title: `rebuild after adding ${fresh.name}`, change: { kind: "add", paths: [fresh.path], model } };
  });
  const removed = chosen[0]?.found ?? chosen[0]?.fresh;
  if (!removed) return [];
  return [
    ...additions,
    { title: `rebuild after removing ${removed.name}`, change: { kind: "remove", paths: [removed.path] } },
  ];
}

export function variationScenarios(assignments: string[]): Scenario[] {
  return spread(assignments, MOST_VARIATIONS).map((assignment) => ({
    title: `dry run with ${assignment}`,
    args: ["-B", assignment],
    dry: true,
  }));
}

/** On a command line, a name with `=` would be an assignment, and a lone `-` nothing at all. */
function canBeTyped(name: string): boolean {
  return !name.includes("=") && name !== "-";
}

export function taskScenarios(graph: Graph): Scenario[] {
  const tasks = graph.targets.filter((one) => one.phony || !/[./]/.test(one.name)).map(({ name }) => name);
  const others = tasks.filter((name) => canBeTyped(name) && !goalsOf(graph).includes(name));
  return [...new Set(others)].map((name) => ({ title: `dry run of ${name}`, goals: [name], dry: true }));
}
