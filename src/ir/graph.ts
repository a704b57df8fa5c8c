// The explicit target IR. It is plain data, and `--to json` prints it: see docs/ir.md before changing it.
import type { Command, Statement } from "./program.ts";

export const GRAPH_VERSION = 1;

export interface GraphCommand {
  text: string;
  /** `@`: it is not echoed. */
  silent?: boolean;
  /** `-`: it may fail. */
  mayFail?: boolean;
  /** `+`, or a use of `$(MAKE)`: it runs even in a dry run. */
  always?: boolean;
}

/** A recipe that can only be expanded when it runs. */
export interface DeferredRecipe {
  /** The variables and functions that it still needs. */
  setup: Statement[];
  recipe: Command[];
  /** The variables that its `$(eval)` sets, which stay set for later recipes; `*` if they are not known. */
  sets?: string[];
  /** The variables that it reads, which only another target's recipe sets. */
  borrows?: string[];
  /** Only for Ninja: why it was not converted. `recipe` then only stops with this message. */
  refusal?: string;
  /** Only for Ninja: the variables that replace themselves on first use, whose value all recipes of a run share. */
  once?: string[];
  /** Only for Ninja: such variables and their ingredients, which no recipe of the run may set in another way. */
  restsOn?: string[];
  /** Only for Ninja, where the targets of a rule share `setup` and `recipe`: the stem and the prerequisites. */
  automatic?: { stem: string; allInputs: string[]; orderOnly: string[] };
}

/** Values by name; null takes a variable out of the environment. */
export type Environment = Record<string, string | null>;

/** Only for Ninja: exported variables that are made of texts and the output of programs, which run for each recipe. */
export type ShellExports = Record<string, (string | { argv: string[] })[]>;

export interface GraphTarget {
  name: string;
  /** The makefile line of its recipe, or of its first rule. */
  at?: string;
  about?: string;
  phony?: boolean;
  prerequisites: string[];
  orderOnly?: string[];
  /** The prerequisites that start only when all before them are done. */
  waits?: string[];
  /** The other files that its recipe makes. */
  alsoMakes?: string[];
  /** One entry for each double-colon rule, in order. */
  doubleColon?: boolean;
  stem?: string;
  intermediate?: boolean;
  /** It is kept though it is intermediate, or though its recipe failed. */
  secondary?: boolean;
  precious?: boolean;
  /** Absent if it has no recipe. */
  commands?: GraphCommand[];
  deferred?: DeferredRecipe;
  /** What make stops with if the recipe is ever expanded. */
  error?: string;
  /** Changes to the Graph's environment and shell. */
  environment?: Environment;
  /** In place of the Graph's. */
  shellExports?: ShellExports;
  shell?: string[];
  /** As a goal it would give this target other commands than the Graph has, so it needs a conversion of its own. */
  conflictsWith?: string;
}

/** A result that the Graph relies on. */
export interface Observation {
  function: "shell" | "!=" | "wildcard" | "realpath" | "file";
  argument: string;
  result: string;
}

export interface Graph {
  format: "mk2ts-graph";
  version: typeof GRAPH_VERSION;
  /** Every file that was read or looked for, the main makefile first. */
  makefiles: string[];
  /** The variables and goals given at conversion. */
  assignments: string[];
  goals: string[];
  /** Whether the makefile looked at the goals. */
  readsGoals: boolean;
  defaultGoal?: string;
  /** make's flags that are in force, such as `-k`. */
  flags: string[];
  /** What `$(info)` and `$(warning)` printed while the makefile was read. */
  messages: { stream: "stdout" | "stderr"; text: string }[];
  /** The variables that were looked for in the environment, and what it held. */
  environmentRead: Environment;
  observations: Observation[];
  /** What each recipe's environment gains and loses, and the program that runs a command. */
  environment: Environment;
  shellExports?: ShellExports;
  shell: string[];
  oneShell?: boolean;
  deleteOnError?: boolean;
  notParallel?: boolean;
  /** Pattern rules or `.DEFAULT` can make targets that are not listed. */
  hasPatterns?: boolean;
  /** Files that no rule names as a target are not listed. */
  targets: GraphTarget[];
}

export function allPrerequisites(target: GraphTarget): string[] {
  return target.orderOnly ? [...target.prerequisites, ...target.orderOnly] : target.prerequisites;
}

export function hasRecipe(target: GraphTarget): boolean {
  return !!(target.commands ?? target.deferred ?? target.error);
}

export function mayBeTask({ phony, name }: GraphTarget): boolean {
  return phony || !name.includes(".");
}

/** The entries by each name that they make. */
export function indexTargets(targets: GraphTarget[]): Map<string, GraphTarget[]> {
  const index = new Map<string, GraphTarget[]>();
  for (const target of targets) {
    for (const name of [target.name, ...(target.alsoMakes ?? [])]) index.getOrInsert(name, []).push(target);
  }
  return index;
}

/** The names that the goals depend on, themselves included. */
export function reachableFrom(index: Map<string, GraphTarget[]>, goals: string[]): Set<string> {
  const reached = new Set(goals);
  for (const name of reached)
    for (const target of index.get(name) ?? []) for (const need of allPrerequisites(target)) reached.add(need);
  return reached;
}

export function goalsOf({ goals, defaultGoal }: Graph): string[] {
  return goals.length > 0 ? goals : defaultGoal === undefined ? [] : [defaultGoal];
}
