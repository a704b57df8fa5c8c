// `mk2ts inspect -- FILE`: the process that evaluates a makefile for a check, in the current folder.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { fs, paths, writeAll } from "../../templates/typescript/host/system.ts";
import { words } from "../../templates/typescript/text/words.ts";
import { graphOf } from "../convert/graph.ts";
import { SILENT } from "../convert/result.ts";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import { writtenLines } from "../evaluate/rules.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import type { Place } from "../evaluate/place.ts";
import { goalsOf, hasRecipe, indexTargets, reachableFrom, type Graph, type GraphTarget } from "../ir/graph.ts";
import { plainMakeCall } from "../ir/make-calls.ts";
import { outline } from "../ir/values.ts";
import { walkExpression } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { parseStatement } from "../syntax/statement.ts";
import { type Inspection, type InspectionRequest, type Located } from "./inspection.ts";
import { destination } from "./places.ts";
import { globsInMakefiles, searchesOf } from "./searches.ts";
import { writtenIn } from "./shell-text.ts";
import { loadSubMake, pathIn, type Unit } from "./sub-makes.ts";

const DEEPEST_SUB_MAKE = 3;

/** `NAME=value` for each value that a conditional of the makefiles mentions. */
function mentionedValues({ sources }: Evaluator): string[] {
  const found = new Set<string>();
  for (const { text } of sources.allLines().filter((line) => /^\s*(else\s+)?if/.test(line.text))) {
    const statement = parseStatement(text);
    const test = statement.kind === "if" || statement.kind === "else" ? statement.test : undefined;
    const names = new Set<string>();
    const values = new Set<string>();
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

function locate(name: string): Located {
  return { name, path: destination(paths.resolve(name)) };
}

function commandsOf({ commands, deferred }: GraphTarget): string[] {
  return commands?.map(({ text }) => text) ?? deferred?.recipe.map(({ value }) => outline(value, "$_")) ?? [];
}

function commandLinesOf({ engine }: Evaluator, graph: Graph): Inspection["commandLines"] {
  const entries = graph.targets.flatMap(({ name, commands = [], doubleColon }) => {
    const lines = commands.length > 1 && !doubleColon ? writtenLines(engine.targets.named(name)) : [];
    const starts = lines.map(({ source, prefix }) => source.slice(prefix.length).replace(/\$.*/s, ""));
    const fit = lines.length === commands.length && commands.every(({ text }, at) => text.startsWith(starts[at] ?? ""));
    return fit && lines.length > 0 ? [[name, lines.map(({ at }) => describe(at))]] : [];
  });
  return Object.fromEntries(entries);
}

type Reached = Omit<Inspection, "values" | "commandLines">;

/** Goes through all that the goals need, into plain sub-makes too. */
async function reach(top: Evaluator, graph: Graph, { remakes }: InspectionRequest): Promise<Reached> {
  const units: Unit[] = [{ graph, folder: "", level: 0, inherited: {}, sources: top.sources }];
  const globs = globsInMakefiles(top.sources, "");
  const needed = new Set<string>();
  const notSources = new Set<string>();
  const outputs = new Set<string>();
  const behindMakefiles = new Set<string>();
  const written: Located[] = [];
  const commands: Inspection["commands"] = [];
  for (const unit of units) {
    const index = indexTargets(unit.graph.targets);
    for (const name of unit.graph.makefiles) notSources.add(pathIn(unit, name));
    for (const name of reachableFrom(index, unit.graph.makefiles)) behindMakefiles.add(pathIn(unit, name));
    for (const name of reachableFrom(index, goalsOf(unit.graph))) {
      needed.add(pathIn(unit, name));
      for (const target of index.get(name) ?? []) {
        if (hasRecipe(target) || target.phony) notSources.add(pathIn(unit, name));
        if (hasRecipe(target) && !target.phony) outputs.add(pathIn(unit, name));
        for (const text of commandsOf(target)) commands.push({ target: pathIn(unit, name), text });
        for (const file of commandsOf(target).flatMap(writtenIn))
          written.push({ ...locate(pathIn(unit, file)), name: pathIn(unit, name) });
        const calls = target.commands?.flatMap(({ text }) => plainMakeCall(text) ?? []) ?? [];
        for (const call of unit.level < DEEPEST_SUB_MAKE ? calls : []) {
          const sub = await loadSubMake(top, { parent: unit, caller: target, call, remakes });
          if (!sub) continue;
          units.push(sub);
          globs.push(...globsInMakefiles(sub.sources, sub.folder));
        }
      }
    }
  }
  const files = [...needed].filter((name) => !notSources.has(name) && statOf(name)?.isFile()).sort();
  return {
    graph,
    sources: files.map(locate),
    outputs: [...outputs].map(locate),
    products: [...outputs].filter((name) => !behindMakefiles.has(name) && statOf(name)?.isFile()).map(locate),
    written,
    commands,
    searches: searchesOf(units, globs, files).map(({ fresh, found }) => ({
      fresh: locate(fresh),
      found: found === undefined ? undefined : locate(found),
    })),
  };
}

async function evaluate(request: InspectionRequest, place: Place): Promise<Inspection> {
  const evaluator = new Evaluator(place, request.invocation);
  const graph = await graphOf(evaluator, SILENT).catch((problem) => {
    if (problem instanceof Mk2tsError) return undefined;
    throw problem;
  });
  const values = mentionedValues(evaluator);
  const nothing = { sources: [], outputs: [], products: [], written: [], commands: [], searches: [] };
  const commandLines = graph ? commandLinesOf(evaluator, graph) : {};
  return { ...(graph ? await reach(evaluator, graph, request) : nothing), commandLines, values };
}

export async function inspectCommand([requestFile = ""]: string[], place: Place): Promise<number> {
  const request = JSON.parse(fs.readFileSync(requestFile, "utf8")) as InspectionRequest;
  writeAll(1, Buffer.from(`\n${JSON.stringify(await evaluate(request, place))}`));
  return 0;
}
