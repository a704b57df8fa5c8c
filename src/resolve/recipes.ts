// A target's commands, environment and shell.
import type { Command } from "../../templates/typescript/rules/recipes.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { Stop } from "../../templates/typescript/text/stop.ts";
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import { refusal } from "../diagnostics/diagnostic.ts";
import type { Evaluator, Observer } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import { MUST_WAIT } from "../evaluate/vague-words.ts";
import type { DeferredRecipe, Environment, GraphCommand, GraphTarget, ShellExports } from "../ir/graph.ts";
import type { Allowance } from "./computed-names.ts";
import { Foresight, type Foreseen } from "./foresight.ts";
import type { Probes } from "./probes.ts";
import { deferRecipe, type Waiting } from "./residue.ts";
import { AUTOMATIC, type SharedRecipes } from "./shared-recipes.ts";
import { shellExportsOf } from "./shell-exports.ts";
import { ifKnown, isUnknown, whileUnknown } from "./simplify.ts";

export interface Surroundings {
  environment: Environment;
  shellExports?: ShellExports | undefined;
  shell: string[];
}

/** The global environment and shell. */
export interface CommonSurroundings extends Surroundings {
  /** The variables that they were worked out from, if they hold for each target that sets none of those. */
  ingredients?: Set<string>;
}

export interface Recipe extends Pick<GraphTarget, "commands" | "deferred" | "error">, Surroundings {
  /** See `Foreseen`. */
  idleForces?: string[] | undefined;
  /** The commands are the same for any sources that dependency files name. */
  takesAnySources?: boolean;
}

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

function resolveSurroundings(evaluator: Evaluator, { forEdges }: { forEdges: boolean }): Surroundings & Waiting {
  const { environment, waiting } = resolveEnvironment(evaluator);
  const shell = ifKnown(evaluator, () => evaluator.engine.shell.current());
  const shellExports = forEdges && waiting.length > 0 ? shellExportsOf(evaluator, waiting) : undefined;
  const exported = shellExports ? [] : waiting;
  return { environment, shellExports, shell: shell ?? ["/bin/sh", "-c"], exported, hasLateShell: !shell };
}

function mustWait({ exported, hasLateShell }: Waiting): boolean {
  return exported.length > 0 || hasLateShell;
}

export function resolveCommonSurroundings(evaluator: Evaluator, { forEdges = false } = {}): CommonSurroundings {
  const { observer } = evaluator;
  const ingredients = new Set(["SHELL", ".SHELLFLAGS"]);
  evaluator.observer = {
    ...observer,
    read(name) {
      ingredients.add(name);
      observer.read?.(name);
    },
  };
  const { environment, shellExports, shell, ...waiting } = resolveSurroundings(evaluator, { forEdges });
  evaluator.observer = observer;
  const varies = (name: string): boolean => evaluator.unknown.has(name) || /^[@<^+?*|%][DF]?$/.test(name);
  const areFixed = !mustWait(waiting) && ![...ingredients].some(varies);
  return { environment, shellExports, shell, ingredients: areFixed ? ingredients : undefined };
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
  /** With these `Foresight` is tried, first for any sources in place of those that are `listed`. */
  probes?: Probes | undefined;
  listed?: Set<Target> | undefined;
  allowance?: Allowance;
}

const NOTHING_WAITS: Waiting = { exported: [], hasLateShell: false };
const NOTHING_FORESEEN: Foreseen = { commands: undefined, idleForces: [] };

function graphCommands(
  { engine: { run, targets, jobs } }: Evaluator,
  owner: Target,
  commands: Command[],
): GraphCommand[] {
  const silent = jobs.isSilent(owner);
  const mayFail = !!run.options.ignoreErrors || targets.isMarked(".IGNORE", owner);
  return commands.map(({ prefix, text }) => {
    const command: GraphCommand = { text, silent: silent || prefix.includes("@") || undefined };
    if (mayFail || prefix.includes("-")) command.mayFail = true;
    if (prefix.includes("+")) command.always = true;
    return command;
  });
}

/** Undefined if it must wait. */
function expandNow(evaluator: Evaluator, owner: Target): { commands: Command[] } | { error: string } | undefined {
  try {
    return { commands: evaluator.engine.recipes.commandsOf(owner) };
  } catch (problem) {
    evaluator.recover();
    if (problem instanceof Stop && problem.message) return { error: problem.message };
    if (problem !== MUST_WAIT) throw problem;
    return undefined;
  }
}

function defer(
  evaluator: Evaluator,
  owner: Target,
  { shared, ...waiting }: Waiting & Pick<Shortcuts, "shared" | "allowance">,
): DeferredRecipe {
  const { run, targets, jobs } = evaluator.engine;
  const mayFail = !!run.options.ignoreErrors || targets.isMarked(".IGNORE", owner);
  evaluator.at = writtenLines(owner)[0]?.at ?? evaluator.at;
  if (shared) return shared.defer(owner, { ...waiting, mayFail });
  const deferred = deferRecipe(evaluator, writtenLines(owner), waiting);
  if (deferred.refusal)
    throw refusal(deferred.refusal, evaluator.at, "Convert to build.ninja, which leaves it to make.");
  const prefix = `${jobs.isSilent(owner) ? "@" : ""}${mayFail ? "-" : ""}`;
  for (const command of deferred.recipe) command.prefix = prefix + command.prefix;
  return deferred;
}

export function resolveRecipe(evaluator: Evaluator, owner: Target, shortcuts: Shortcuts = {}): Recipe {
  const { common, shared, probes, listed, allowance } = shortcuts;
  return evaluator.engine.recipes.within(owner, () => {
    // Where recipes are shared, so are surroundings: one that names its target waits too.
    const resolveOwn = (): Surroundings & Waiting =>
      whileUnknown(evaluator, shared ? AUTOMATIC : [], () => resolveSurroundings(evaluator, { forEdges: !!shared }));
    const own = common && hasCommon(evaluator, common) ? undefined : resolveOwn();
    const { environment, shellExports, shell } = own ?? (common as Surroundings);
    const { exported, hasLateShell } = own ?? NOTHING_WAITS;
    const waits = mustWait({ exported, hasLateShell });
    const plain = (commands: Command[], idleForces?: string[]): Recipe => {
      return { commands: graphCommands(evaluator, owner, commands), idleForces, environment, shellExports, shell };
    };
    const foresee = (sources?: Set<Target>): Foreseen =>
      probes && !hasLateShell
        ? new Foresight(evaluator, owner, { listed: sources, probes }).recipe(shell)
        : NOTHING_FORESEEN;

    const forAnySources = listed && !waits ? foresee(listed) : undefined;
    if (forAnySources?.commands)
      return { ...plain(forAnySources.commands, forAnySources.idleForces), takesAnySources: true };
    const expanded = waits ? undefined : expandNow(evaluator, owner);
    if (expanded) return "error" in expanded ? { ...expanded, environment, shell } : plain(expanded.commands);
    const { commands, idleForces } = foresee();
    // make sets up no environment for a recipe without commands.
    if (commands && (!waits || commands.length === 0)) return plain(commands, idleForces);
    const waiting = { exported: [...exported, ...Object.keys(shellExports ?? {})], hasLateShell };
    return { deferred: defer(evaluator, owner, { ...waiting, shared, allowance }), idleForces, environment, shell };
  });
}
