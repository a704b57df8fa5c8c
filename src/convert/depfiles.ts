// Finds the dependency files that compilers write and the makefile includes. Ninja reads those itself.
import { paths } from "../../templates/typescript/host/system.ts";
import { globPattern } from "../../templates/typescript/text/globs.ts";
import { words } from "../../templates/typescript/text/words.ts";
import { allPrerequisites, hasRecipe, type Graph, type GraphTarget } from "../ir/graph.ts";
import { outline } from "../ir/values.ts";
import { DEPENDENCY_FILE } from "../record/include-policy.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { graphOf, type Extras } from "./graph.ts";
import type { Console } from "./result.ts";

const stemOf = (name: string): string => paths.basename(name).replace(/\.[^.]*$/, "");

function commandText({ commands, deferred }: GraphTarget): string {
  return (commands?.map(({ text }) => text) ?? deferred?.recipe.map(({ value }) => outline(value, " ")) ?? []).join(
    "\n",
  );
}

function findDepfiles(graph: Graph): Map<string, string> {
  const patterns = graph.observations
    .filter((one) => one.function === "wildcard")
    .flatMap(({ argument }) => words(argument))
    .filter((name) => DEPENDENCY_FILE.test(name));
  const named = new Set(
    [...graph.makefiles.filter((name) => DEPENDENCY_FILE.test(name)), ...patterns].map((name) => paths.normalize(name)),
  );
  const found = new Map<string, string>();
  if (named.size === 0) return found;
  const globs = [...named].filter((name) => /[*?[]/.test(name)).map(globPattern);
  const remade = new Set(
    graph.targets.filter((one) => hasRecipe(one) && one.prerequisites.length > 0).map(({ name }) => name),
  );
  for (const target of graph.targets) {
    const text = commandText(target);
    const [flag, viaPreprocessor] = /(?:^|\s)(?:-MM?D\b|-Wp,-MM?D,(\S+))/.exec(text) ?? [];
    if (!flag || target.phony) continue;
    const folder = paths.dirname(target.name);
    const guesses = [
      viaPreprocessor,
      /\s-MF\s*["']?([^\s"']+)/.exec(text)?.[1],
      /\bmv\s+(?:-f\s+)?\S+\s+(\S+)/.exec(text)?.[1],
      `${folder}/${stemOf(target.name)}.d`,
      `${folder}/.deps/${stemOf(target.name)}.${target.name.endsWith(".lo") ? "Plo" : "Po"}`,
    ];
    const depfile = guesses
      .flatMap((name) => (name ? paths.normalize(name) : []))
      .find((name) => named.has(name) || globs.some((glob) => glob.test(name)));
    if (depfile && !remade.has(depfile)) found.set(target.name, depfile);
  }
  return found;
}

/**
 * The Graph as it is once every compiler has written its dependency file, but without what those say. A makefile may
 * give objects coarse prerequisites until then; these only keep their order.
 */
export async function graphWithDepfiles(
  evaluator: Evaluator,
  console: Console,
  extras: Pick<Extras, "inspect" | "beforeRecipe"> = {},
): Promise<[Graph, Map<string, string>]> {
  const first = await graphOf(evaluator, console, { ...extras, lastGoalEnds: true });
  const depfiles = findDepfiles(first);
  if (depfiles.size === 0) return [first, depfiles];
  const files = new Set(depfiles.values());
  const isAboutDepfiles = ({ function: name, argument }: Graph["observations"][number]): boolean =>
    name === "wildcard" && words(argument).every((pattern) => DEPENDENCY_FILE.test(pattern));
  const someExist = [...files].some((name) => evaluator.engine.files.stat(name));
  let graph = first;
  if (someExist || first.observations.some(isAboutDepfiles)) {
    const second = await graphOf(
      new Evaluator(evaluator.place, evaluator.invocation),
      { ...console, output: () => {} },
      {
        lastGoalEnds: true,
        replay: first.observations,
        presumed: [...files],
        skips: (name) => files.has(paths.normalize(name)),
      },
    );
    graph = { ...second, messages: first.messages };
    const made = new Set(graph.targets.filter(hasRecipe).map(({ name }) => name));
    const earlier = new Map(first.targets.map((target) => [target.name, target.prerequisites]));
    for (const target of graph.targets.filter(({ name }) => depfiles.has(name))) {
      const kept = new Set(allPrerequisites(target));
      const lost = earlier.get(target.name)?.filter((name) => made.has(name) && !kept.has(name)) ?? [];
      if (lost.length > 0) target.orderOnly = [...(target.orderOnly ?? []), ...lost];
    }
  }
  return [
    {
      ...graph,
      makefiles: graph.makefiles.filter((name) => !files.has(paths.normalize(name))),
      observations: graph.observations.filter((one) => !isAboutDepfiles(one)),
    },
    depfiles,
  ];
}
