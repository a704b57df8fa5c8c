// A target's commands, environment and shell.
import type { Command } from "../../templates/typescript/rules/recipes.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { Stop } from "../../templates/typescript/text/stop.ts";
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import { refusal } from "../diagnostics/diagnostic.ts";
import type { Evaluator, Observer } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import type { Environment, GraphCommand, GraphTarget } from "../ir/graph.ts";
import type { Allowance } from "./computed-names.ts";
import { deferRecipe, type Waiting } from "./residue.ts";
import { AUTOMATIC, type SharedRecipes } from "./shared-recipes.ts";
import { ifKnown, isUnknown, MUST_WAIT, whileUnknown } from "./simplify.ts";

export interface Surroundings {
  environment: Environment;
  shell: string[];
}

/** The global environment and shell. */
export interface CommonSurroundings extends Surroundings {
  /** The variables that they were worked out from, if they hold for each target that sets none of those. */
  ingredients?: Set<string>;
}

export type Recipe = Pick<GraphTarget, "commands" | "deferred" | "error"> & Surroundings;

/**
 * Watches the expansion of recipes, and stops it before any effect. make lists a folder once, so a `$(wildcard)` that
 * was already seen while reading has the same result in a recipe.
 */
export function withoutEffects(
  evaluator: Evaluator,
  { seenWildcards = new Set(), read }: { seenWildcards?: Set<string>; read?: (name: string) => void } = {},
): Observer {
  const { variables } = evaluator.engine;
  // A call's arguments hide variables of the same name, whoever sets those.
  const isArgument = (name: string): boolean =>
    !!variables.callee && /^\d+$/.test(name) && Number(name) <= variables.args.length;
  return {
    read(name) {
      if (isUnknown(evaluator, name) && !isArgument(name)) throw MUST_WAIT;
      read?.(name);
    },
    effect(name, argument = "") {
      if (name !== "wildcard" || !seenWildcards.has(argument) || !/[*?[]/.test(argument)) throw MUST_WAIT;
    },
  };
}

/** Undefined if it must wait, and null for a variable that is taken away. */
function exportedValue(evaluator: Evaluator, name: string, variable: Variable | undefined): string | null | undefined {
  if (evaluator.unknown.has(name)) return undefined;
  if (!variable) return null;
  const value = ifKnown(evaluator, () => evaluator.engine.variables.valueOf(name, variable));
  variable.busy = undefined;
  return value;
}

/** The environment's known changes, and the names whose value must wait. */
export function resolveEnvironment(evaluator: Evaluator): { environment: Environment; waiting: string[] } {
  const environment: Environment = {};
  const waiting: string[] = [];
  for (const [name, variable] of evaluator.engine.exports.changes()) {
    const [first] = variable?.parts ?? [];
    const isPlain = variable?.parts.length === 1 && typeof first === "string" && !variable.inherits;
    const value = isPlain && !evaluator.unknown.has(name) ? first : exportedValue(evaluator, name, variable);
    if (value === undefined) waiting.push(name);
    else Object.defineProperty(environment, name, { value, enumerable: true });
  }
  return { environment, waiting };
}

function resolveSurroundings(evaluator: Evaluator): Surroundings & Waiting {
  const { environment, waiting } = resolveEnvironment(evaluator);
  const shell = ifKnown(evaluator, () => evaluator.engine.shell.current());
  return { environment, shell: shell ?? ["/bin/sh", "-c"], exported: waiting, hasLateShell: !shell };
}

function mustWait({ exported, hasLateShell }: Waiting): boolean {
  return exported.length > 0 || hasLateShell;
}

export function resolveCommonSurroundings(evaluator: Evaluator): CommonSurroundings {
  const { observer } = evaluator;
  const ingredients = new Set(["SHELL", ".SHELLFLAGS"]);
  evaluator.observer = {
    ...observer,
    read(name) {
      ingredients.add(name);
      observer.read?.(name);
    },
  };
  const { environment, shell, ...waiting } = resolveSurroundings(evaluator);
  evaluator.observer = observer;
  const varies = (name: string): boolean => evaluator.unknown.has(name) || /^[@<^+?*|%][DF]?$/.test(name);
  const areFixed = !mustWait(waiting) && ![...ingredients].some(varies);
  return { environment, shell, ingredients: areFixed ? ingredients : undefined };
}

/** Whether the target that is being expanded has the common environment and shell. */
function hasCommon({ engine: { variables, exports } }: Evaluator, { ingredients }: CommonSurroundings): boolean {
  if (!ingredients) return false;
  for (const scope of variables.scopes) {
    for (const name of scope === variables.globals ? [] : scope.keys())
      if (exports.all || variables.exportable.has(name) || ingredients.has(name)) return false;
  }
  return true;
}

interface Shortcuts {
  /** It spares working out the surroundings again, and where it holds its own objects are returned. */
  common?: CommonSurroundings;
  shared?: SharedRecipes | undefined;
  allowance?: Allowance;
}

const NOTHING_WAITS: Waiting = { exported: [], hasLateShell: false };

export function resolveRecipe(
  evaluator: Evaluator,
  owner: Target,
  { common, shared, allowance }: Shortcuts = {},
): Recipe {
  const { run, targets, recipes, jobs } = evaluator.engine;
  const silent = jobs.isSilent(owner);
  const mayFail = !!run.options.ignoreErrors || targets.isMarked(".IGNORE", owner);
  const toCommand = ({ prefix, text }: Command): GraphCommand => {
    const command: GraphCommand = { text, silent: silent || prefix.includes("@") || undefined };
    if (mayFail || prefix.includes("-")) command.mayFail = true;
    if (prefix.includes("+")) command.always = true;
    return command;
  };
  return recipes.within(owner, () => {
    // Where recipes are shared, so are surroundings: one that names its target waits too.
    const resolveOwn = (): Surroundings & Waiting =>
      whileUnknown(evaluator, shared ? AUTOMATIC : [], () => resolveSurroundings(evaluator));
    const own = common && hasCommon(evaluator, common) ? undefined : resolveOwn();
    const { environment, shell } = own ?? (common as Surroundings);
    const waiting = own ?? NOTHING_WAITS;
    try {
      if (!mustWait(waiting)) return { commands: recipes.commandsOf(owner).map(toCommand), environment, shell };
    } catch (problem) {
      evaluator.recover();
      if (problem instanceof Stop && problem.message) return { error: problem.message, environment, shell };
      if (problem !== MUST_WAIT) throw problem;
    }
    evaluator.at = writtenLines(owner)[0]?.at ?? evaluator.at;
    if (shared) return { deferred: shared.defer(owner, { ...waiting, mayFail, allowance }), environment, shell };
    const deferred = deferRecipe(evaluator, writtenLines(owner), { ...waiting, allowance });
    if (deferred.refusal)
      throw refusal(deferred.refusal, evaluator.at, "Convert to build.ninja, which leaves it to make.");
    for (const command of deferred.recipe)
      command.prefix = `${silent ? "@" : ""}${mayFail ? "-" : ""}${command.prefix}`;
    return { deferred, environment, shell };
  });
}
