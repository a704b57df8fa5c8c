// The compiles of one call of make that has been resolved for Ninja.
import { Stop } from "../../templates/typescript/text/stop.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import { hasRecipe, indexTargets, reachableFrom, type Graph, type GraphTarget } from "../ir/graph.ts";
import type { ResolvedCall } from "../resolve/call.ts";
import { branchesOf } from "../resolve/structure.ts";
import { isSource } from "./compiles.ts";
import { Database } from "./database.ts";
import { RecipeReader } from "./recipe-reader.ts";

/** Thrown before a function whose effect must wait for the recipe's turn. */
const HAS_EFFECT = Symbol("has an effect");
const NAMES_COMPILER = /\$[({]\w*(CC|CXX|COMPILE|LINK)\b|(^|[\s@/-])(cc|gcc|clang|[cg]\+\+|clang\+\+)\s/;

interface Setting {
  evaluator: Evaluator;
  graph: Graph;
  reader: RecipeReader;
}

function readCommands({ name, commands = [], environment: own }: GraphTarget, setting: Setting): void {
  const { evaluator, graph, reader } = setting;
  const inherited = (variable: string): string | undefined => {
    const holder = [own ?? {}, graph.environment, evaluator.place.environment].find((one) =>
      Object.hasOwn(one, variable),
    );
    return holder?.[variable] ?? undefined;
  };
  reader.within(evaluator.engine.targets.named(name), () => {
    for (const { text } of commands) reader.read(text, { target: name, inherited });
  });
}

/** Flags often hold a `$(shell pkg-config …)`, which the Graph leaves to the build. Here it runs ahead of that. */
function readDeferred({ name }: GraphTarget, { evaluator, reader }: Setting): void {
  const { targets, recipes } = evaluator.engine;
  try {
    for (const rule of branchesOf(targets.named(name))) {
      reader.within(rule, (setting) => {
        for (const { text } of recipes.commandsOf(rule)) reader.read(text, setting);
      });
    }
  } catch (problem) {
    if (!(problem instanceof Stop) && problem !== HAS_EFFECT) throw problem;
    evaluator.recover();
    reader.noteGap(name, "has a recipe that cannot be expanded before it runs");
  }
}

/** A `$(shell)` in any other recipe, such as that of `deploy`, must wait for its turn. */
function mayCompile({ name, prerequisites, phony }: GraphTarget, { engine }: Evaluator): boolean {
  const lines = branchesOf(engine.targets.named(name)).flatMap(writtenLines);
  const namesCompiler = lines.some(({ source }) => NAMES_COMPILER.test(source));
  const isObject = !phony && /\.(l?o|obj)$/.test(name);
  const hasSource = prerequisites.some(isSource);
  if (!namesCompiler) return isObject && hasSource;
  return hasSource || lines.some(({ source }) => /\s-c\s/.test(source) || source.split(/\s/).some(isSource));
}

/** The same command gives all targets the same flags, and messages are for the build to print. */
function quieten({ engine: { shell, run } }: Evaluator): void {
  const answers = new Map<string, string>();
  const capture = shell.capture.bind(shell);
  shell.capture = (command, how) => {
    const answer = answers.get(command) ?? capture(command, how);
    answers.set(command, answer);
    return answer;
  };
  run.print = () => {};
  run.warn = () => {};
}

/** The evaluator is of no use for the Graph afterwards. */
export function compilesInGraph(
  evaluator: Evaluator,
  { graph, goals }: ResolvedCall,
): { database: Database; isMade: (path: string) => boolean } {
  const database = new Database();
  const withRecipes = graph.targets.filter(hasRecipe);
  const made = withRecipes.flatMap(({ name, alsoMakes = [] }) => [name, ...alsoMakes]);
  const reader = new RecipeReader(evaluator, { database, made });
  evaluator.observer = {
    effect(name, argument = "") {
      if (name === "file" && argument.startsWith(">")) throw HAS_EFFECT;
    },
  };
  quieten(evaluator);
  // The flags of the goals count before those of other targets, such as a build for tests.
  const reached = reachableFrom(indexTargets(graph.targets), goals);
  const ordered = withRecipes.toSorted((a, b) => Number(reached.has(b.name)) - Number(reached.has(a.name)));
  for (const target of ordered) {
    if (target.commands) readCommands(target, { evaluator, graph, reader });
    else if (target.deferred && mayCompile(target, evaluator)) readDeferred(target, { evaluator, graph, reader });
  }
  return { database, isMade: reader.isMade };
}
