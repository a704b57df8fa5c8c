// What make and the output are put through.
import { stat } from "../../templates/typescript/files.ts";
import { paths } from "../../templates/typescript/host.ts";
import { words } from "../../templates/typescript/text.ts";
import { subMakeLoader } from "../convert/ninja.ts";
import { pathIn, type Unit } from "../emit/ninja/edge.ts";
import type { Invocation } from "../evaluate/session.ts";
import { sources } from "../evaluate/sources.ts";
import { goalsOf, hasRecipe, indexTargets, reachableFrom, type Graph } from "../ir/graph.ts";
import { plainMakeCall } from "../ir/make-calls.ts";
import { walkExpression } from "../syntax/expression.ts";
import { parseStatement } from "../syntax/statement.ts";

export interface Scenario {
  title: string;
  /** Further arguments, the goals to make instead, and a file to touch first. */
  args?: string[];
  goals?: string[];
  touch?: string;
  dry?: boolean;
}

const ALL_SOURCES = 24;
const SAMPLE = 6;
const MOST_VARIATIONS = 16;
const DEEPEST_SUB_MAKE = 3;

function spread<T>(items: T[], count: number): T[] {
  return items.length <= count
    ? items
    : Array.from({ length: count }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / count)] as T);
}

/** The files that the goals are made from, in plain sub-makes too. Call it in the makefile's folder. */
export async function sourcesOf(graph: Graph, invocation: Invocation): Promise<string[]> {
  const load = subMakeLoader(invocation, process.cwd(), true);
  const [units, found, made] = [
    [{ graph, folder: "", level: 0, inherited: {}, depfiles: new Map() }] as Unit[],
    new Set<string>(),
    new Set<string>(),
  ];
  for (const unit of units) {
    const index = indexTargets(unit.graph.targets);
    for (const name of unit.graph.makefiles) made.add(pathIn(unit, name));
    for (const name of reachableFrom(index, goalsOf(unit.graph))) {
      const targets = index.get(name) ?? [];
      (targets.some((one) => hasRecipe(one) || one.phony) ? made : found).add(pathIn(unit, name));
      for (const target of unit.level < DEEPEST_SUB_MAKE ? targets : []) {
        for (const call of target.commands?.flatMap(({ text }) => plainMakeCall(text) ?? []) ?? []) {
          const sub = await load(unit, target, call);
          if (typeof sub !== "string") units.push(sub);
        }
      }
    }
  }
  return [...found].filter((name) => !made.has(name) && !paths.isAbsolute(name) && stat(name)?.isFile()).sort();
}

/** Each source of a small project; for a large one, a sample with each kind of file in it. */
export function touchScenarios(files: string[]): Scenario[] {
  const kinds = [...new Map(files.map((name) => [paths.extname(name), name])).values()];
  const sample =
    files.length <= ALL_SOURCES
      ? files
      : [...new Set([...spread(kinds, SAMPLE / 2), ...spread(files, SAMPLE)])].slice(0, SAMPLE);
  return sample.map((touch) => ({ title: `rebuild after touching ${touch}`, touch }));
}

/** `NAME=value` for each value that a conditional of the makefiles just evaluated mentions. */
export function mentionedValues(): string[] {
  const found = new Set<string>();
  for (const { text } of [...sources.values()]
    .flatMap(({ lines }) => lines)
    .filter((line) => /^\s*(else\s+)?if/.test(line.text))) {
    const statement = parseStatement(text);
    const test = statement.kind === "if" || statement.kind === "else" ? statement.test : undefined;
    const [names, values] = [new Set<string>(), new Set<string>()];
    if (test?.kind === "defined" && typeof test.name === "string") names.add(test.name.trim());
    for (const side of test?.kind === "equal" ? [test.left, test.right] : []) {
      const inNames = new Set<unknown>();
      walkExpression(side, (node) => {
        if (typeof node === "string")
          return inNames.has(node) || words(node).forEach((word) => values.add(word.replace(/["'%]/g, "")));
        if (node.kind === "reference" && typeof node.name === "string")
          for (const set of [inNames, names]) set.add(node.name);
      });
    }
    const mentioned = text.includes("shell") ? [] : [...values].filter(Boolean);
    for (const name of text.includes("shell") || text.includes("wildcard") ? [] : names) {
      if (/^(?!MAKE)[A-Za-z_]\w*$/.test(name))
        for (const value of mentioned.length > 0 ? mentioned : ["1"]) found.add(`${name}=${value}`);
    }
  }
  return [...found];
}

export function variationScenarios(assignments: string[]): Scenario[] {
  return spread(assignments, MOST_VARIATIONS).map((assignment) => ({
    title: `dry run with ${assignment}`,
    args: ["-B", assignment],
    dry: true,
  }));
}

export function taskScenarios(graph: Graph): Scenario[] {
  const others = graph.targets.filter(
    (one) => (one.phony || !/[./]/.test(one.name)) && !goalsOf(graph).includes(one.name),
  );
  return [...new Set(others.map(({ name }) => name))].map((name) => ({
    title: `dry run of ${name}`,
    goals: [name],
    dry: true,
  }));
}
