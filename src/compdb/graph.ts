// The compiles of one call of make that has been resolved for Ninja.
import type { HeldOutput } from "../../templates/typescript/host/host.ts";
import { fs } from "../../templates/typescript/host/system.ts";
import { Stop } from "../../templates/typescript/text/stop.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import { hasRecipe, indexTargets, reachableFrom, type Graph, type GraphTarget } from "../ir/graph.ts";
import type { ResolvedCall } from "../resolve/call.ts";
import { branchesOf } from "../resolve/structure.ts";
import { isSource } from "./compiles.ts";
import { Database } from "./database.ts";
import { RecipeReader } from "./recipe-reader.ts";

export interface GraphCompiles {
  database: Database;
  /** The sources that only targets outside the goals compile. */
  spare: string[];
  isMade: (path: string) => boolean;
}

interface Setting {
  evaluator: Evaluator;
  graph: Graph;
  reader: RecipeReader;
}

/** Thrown before a function whose effect must wait for the recipe's turn. */
const HAS_EFFECT = Symbol("has an effect");
const COMPILER_VARIABLE = /CC$|CXX$|^(CC|CXX)_/;
const COMPILER_IN_TEXT = /(^|[\s@/-])(cc|gcc|clang|(c|g|clang)\+\+)\s/;

function readCommands({ name, commands = [], environment }: GraphTarget, { evaluator, graph, reader }: Setting): void {
  const layers = [environment ?? {}, graph.environment, evaluator.place.environment];
  const inherited = (variable: string): string | undefined =>
    layers.find((layer) => Object.hasOwn(layer, variable))?.[variable] ?? undefined;
  evaluator.observer = {};
  reader.within(evaluator.engine.targets.named(name), () => {
    for (const { text } of commands) reader.read(text, { target: name, inherited });
  });
}

/**
 * Flags often hold a `$(shell pkg-config …)`, which the Graph leaves to the build. For a compile it runs ahead of that,
 * while one in any other recipe, such as that of `deploy`, must wait for its turn.
 */
function readDeferred({ name, prerequisites }: GraphTarget, { evaluator, reader }: Setting): void {
  const { targets, recipes } = evaluator.engine;
  const rules = branchesOf(targets.named(name));
  const written = rules.flatMap(writtenLines).map(({ source }) => source);
  const words = written.flatMap((line) => line.split(/\s/));
  if (![...prerequisites, ...words].some(isSource) && !words.includes("-c")) return;
  let compiles = /\.(l?o|obj)$/.test(name) || written.some((line) => COMPILER_IN_TEXT.test(line));
  compiles ||= words.some((word) => /\$[({](CC|CXX)[)}]/.test(word));
  evaluator.observer = {
    read(variable) {
      compiles ||= COMPILER_VARIABLE.test(variable);
    },
    effect(kind, argument = "") {
      if ((kind === "file" && argument.startsWith(">")) || (kind === "shell" && !compiles)) throw HAS_EFFECT;
    },
  };
  try {
    for (const rule of rules) {
      reader.within(rule, (setting) => {
        for (const { text } of recipes.commandsOf(rule)) reader.read(text, setting);
      });
    }
  } catch (problem) {
    if (!(problem instanceof Stop) && problem !== HAS_EFFECT) throw problem;
    evaluator.recover();
    if (compiles) reader.noteGap(name, "has a recipe that cannot be expanded before it runs");
  }
}

/** The same command gives all targets the same flags. */
function runEachCommandOnce({ engine: { shell } }: Evaluator): void {
  const answers = new Map<string, string>();
  const capture = shell.capture.bind(shell);
  shell.capture = (command, how) => {
    const answer = answers.get(command) ?? capture(command, how);
    answers.set(command, answer);
    return answer;
  };
}

/** Messages are for the build to print. */
function quietly({ engine: { run } }: Evaluator, work: () => void): void {
  const nowhere = fs.openSync("/dev/null", "w");
  const nothing = (): void => {};
  const held: HeldOutput = {
    streams: [nowhere, nowhere],
    isEmpty: () => true,
    print: nothing,
    release: nothing,
    close: nothing,
  };
  try {
    run.into(held, work);
  } finally {
    fs.closeSync(nowhere);
  }
}

/** The evaluator is of no use for the Graph afterwards. */
export function compilesInGraph(evaluator: Evaluator, { graph, goals }: ResolvedCall): GraphCompiles {
  const database = new Database();
  const withRecipes = graph.targets.filter(hasRecipe);
  const made = withRecipes.flatMap(({ name, alsoMakes = [] }) => [name, ...alsoMakes]);
  const reader = new RecipeReader(evaluator, { database, made });
  const setting = { evaluator, graph, reader };
  const read = (targets: GraphTarget[]): void =>
    quietly(evaluator, () => {
      for (const target of targets) {
        if (target.commands) readCommands(target, setting);
        else if (target.deferred) readDeferred(target, setting);
      }
    });
  runEachCommandOnce(evaluator);
  const reached = reachableFrom(indexTargets(graph.targets), goals);
  const isForGoals = ({ name, alsoMakes = [] }: GraphTarget): boolean =>
    [name, ...alsoMakes].some((one) => reached.has(one));
  read(withRecipes.filter(isForGoals));
  const forGoals = database.entries.size;
  read(withRecipes.filter((target) => !isForGoals(target)));
  return { database, spare: [...database.entries.keys()].slice(forGoals), isMade: reader.isMade };
}
