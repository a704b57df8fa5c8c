// A target's commands, environment and shell.
import { currentShell } from "../../templates/typescript/commands.ts";
import { exportedVariables, exporting } from "../../templates/typescript/environment.ts";
import { flags, isStop } from "../../templates/typescript/host.ts";
import { withAutomatics } from "../../templates/typescript/jobs.ts";
import { expandRecipe, toCommands, type Command } from "../../templates/typescript/recipes.ts";
import { marked, specialTargets, type Target } from "../../templates/typescript/rules.ts";
import { exportable, frame, globals, nested, valueOf } from "../../templates/typescript/variables.ts";
import { context, recover, type Observer } from "../evaluate/context.ts";
import { writtenLines } from "../evaluate/rules.ts";
import type { Environment, GraphCommand, GraphTarget } from "../ir/graph.ts";
import { deferRecipe, ifKnown, MUST_WAIT, unknown } from "./residue.ts";

export interface Surroundings {
  environment: Environment;
  shell: string[];
}

export type Recipe = Pick<GraphTarget, "commands" | "deferred" | "error"> & Surroundings;

/** A call's arguments hide variables of the same name, whoever sets those. */
const isArgument = (name: string): boolean => !!frame.callee && /^\d+$/.test(name) && Number(name) <= frame.args.length;

/**
 * Watches the expansion of recipes, and stops it before any effect. make lists a folder once, so a `$(wildcard)` that
 * was already seen while reading has the same result in a recipe.
 */
export function withoutEffects(seenWildcards: Set<string>, read: (name: string) => void): Observer {
  return {
    read(name) {
      if ((unknown.has(name) && !isArgument(name)) || name === "?D" || name === "?F") throw MUST_WAIT;
      read(name);
    },
    effect(name, argument = "") {
      if (name !== "wildcard" || !seenWildcards.has(argument) || !/[*?[]/.test(argument)) throw MUST_WAIT;
    },
  };
}

/** The environment's known changes, and the names whose value must wait. */
export function resolveEnvironment(): [Environment, string[]] {
  const [environment, waiting] = [{} as Environment, [] as string[]];
  for (const [name, variable] of exportedVariables()) {
    const plain = variable?.parts.length === 1 && typeof variable.parts[0] === "string" && !variable.inherits;
    const value = unknown.has(name)
      ? undefined
      : !variable
        ? null
        : plain
          ? String(variable.parts[0])
          : ifKnown(() => valueOf(name, variable));
    if (variable) variable.busy = undefined;
    if (value === undefined) waiting.push(name);
    else Object.defineProperty(environment, name, { value, enumerable: true });
  }
  return [environment, waiting];
}

function resolveSurroundings(): [Surroundings, string[]] {
  const [environment, waiting] = resolveEnvironment();
  return [{ environment, shell: ifKnown(currentShell) ?? ["/bin/sh", "-c"] }, waiting];
}

/** The variables that the global environment and shell were worked out from. */
const ingredients = new Set<string>();

const isSurrounding = (name: string): boolean => exporting.all || exportable.has(name) || ingredients.has(name);

/** The global environment and shell, and whether they hold for each target that sets none of their variables. */
export function resolveCommonSurroundings(): [Surroundings, boolean] {
  const { observer } = context;
  ingredients.clear();
  ingredients.add("SHELL").add(".SHELLFLAGS");
  context.observer = {
    ...observer,
    read(name) {
      ingredients.add(name);
      observer.read?.(name);
    },
  };
  const [surroundings, waiting] = resolveSurroundings();
  context.observer = observer;
  const varies = (name: string): boolean => unknown.has(name) || /^[@<^+?*|%][DF]?$/.test(name);
  return [surroundings, waiting.length === 0 && ![...ingredients].some(varies)];
}

function scopesSetSurroundings(): boolean {
  for (const scope of nested.scopes)
    if (scope !== globals) for (const name of scope.keys()) if (isSurrounding(name)) return true;
  return false;
}

/** `fixed` spares working out the surroundings again, and is returned as it is. */
export function resolveRecipe(owner: Target, fixed?: Surroundings): Recipe {
  const silent = flags.has("s") || marked(".SILENT", owner);
  const mayFail = flags.has("i") || marked(".IGNORE", owner);
  const toCommand = ({ prefix, text }: Command): GraphCommand => {
    const command: GraphCommand = { text, silent: silent || prefix.includes("@") || undefined };
    if (mayFail || prefix.includes("-")) command.mayFail = true;
    if (prefix.includes("+")) command.always = true;
    return command;
  };
  return withAutomatics(owner, [], () => {
    const [{ environment, shell }, waiting] = fixed && !scopesSetSurroundings() ? [fixed, []] : resolveSurroundings();
    try {
      if (waiting.length === 0) return { commands: toCommands(expandRecipe(owner)).map(toCommand), environment, shell };
    } catch (problem) {
      recover();
      const reason = isStop(problem) ? problem.message : undefined;
      if (reason) return { error: reason, environment, shell };
      if (problem !== MUST_WAIT) throw problem;
    }
    context.at = writtenLines(owner)[0]?.at ?? context.at;
    const deferred = deferRecipe(writtenLines(owner), waiting, specialTargets.has(".ONESHELL"));
    for (const command of deferred.recipe)
      command.prefix = `${silent ? "@" : ""}${mayFail ? "-" : ""}${command.prefix}`;
    return { deferred, environment, shell };
  });
}
