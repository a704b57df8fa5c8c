// A Graph, and the sub-makes that it calls, as a Ninja file.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { refusal } from "../../diagnostics/diagnostic.ts";
import { goalsOf, hasRecipe } from "../../ir/graph.ts";
import { parsePosition } from "../../syntax/position.ts";
import { shellWord } from "../shell/quoting.ts";
import { CommandWriter } from "./commands.ts";
import { delegatedGoals } from "./delegation.ts";
import { Edges, type Edge, type Unit } from "./edge.ts";
import { Flattener, mayCallMake, type LoadUnit } from "./flatten.ts";
import type { Helpers } from "./helpers.ts";
import { addWaits, missingPrerequisites } from "./order.ts";
import { regeneration } from "./regeneration.ts";
import { EdgeMaker } from "./targets.ts";
import { ninjaText } from "./text.ts";
import { markAbsences } from "./absence.ts";

export interface NinjaOptions {
  /** The file's own path from the top folder; without one it cannot regenerate itself. */
  path?: string;
  /** The arguments with which make reads the same makefile in the same way. */
  makeArguments: string[];
  helpers: Helpers;
  /** The files of the top folder. */
  disk: Files;
  load: LoadUnit;
}

export interface NinjaResult {
  text: string;
  units: Unit[];
  /** Lines for the report. */
  leftToMake: string[];
  missingPrerequisites: string[];
  keptIntermediates: string[];
}

export async function emitNinja(
  root: Unit,
  { path, makeArguments, helpers, disk, load }: NinjaOptions,
): Promise<NinjaResult> {
  const { graph } = root;
  const edges = new Edges(disk);
  const writer = new CommandWriter(helpers, disk.resolve("."));
  const delegated = delegatedGoals(graph);
  // Ninja would make a folder for a task with a slash in its name, so that gets an alias.
  const hidden = graph.targets.filter(
    (one) => delegated.has(one.name) || (one.phony && hasRecipe(one) && (one.name.includes("/") || one.name === path)),
  );
  const renamed = new Map(hidden.map(({ name }) => [name, `${helpers.folder}/task-${encodeURIComponent(name)}`]));
  const maker = new EdgeMaker(root, writer, helpers, disk, renamed);
  for (const edge of maker.edgesFor(graph.targets)) addOnce(edges, edge, path);
  for (const [name, node] of renamed) {
    const endOfFlags = name.startsWith("-") ? ["--"] : [];
    const text = ["make", ...makeArguments, ...endOfFlags, name].map(shellWord).join(" ");
    const asMake: Unit = {
      ...root,
      level: -1,
      graph: { ...graph, environment: { MAKEFLAGS: "" }, shell: ["/bin/sh", "-c"] },
    };
    const command = delegated.has(name)
      ? writer.fitted(writer.recipe(asMake, { name, prerequisites: [], commands: [{ text }] }), name)
      : undefined;
    if (name !== path)
      edges.add({
        kind: command ? "task" : "alias",
        outputs: [name],
        inputs: command ? [] : [node],
        orderOnly: [],
        command,
      });
  }

  const defaults = goalsOf(graph).map((goal) => (renamed.has(goal) ? goal : maker.node(goal)));
  const flattener = new Flattener(edges, writer, helpers, load);
  const own = [...edges.all];
  if (own.some(mayCallMake)) {
    const first = edges.behind(defaults);
    await flattener.flattenAll([...first], true);
    await flattener.flattenAll(
      own.filter((edge) => !first.has(edge)),
      false,
    );
  }
  addWaits(edges, helpers.folder);
  markAbsences(edges, helpers);
  // Ninja takes only outputs for defaults, and must fail, as make does, if there is no goal to make.
  const unknown = defaults.filter((goal) => !edges.making(goal));
  if (unknown.length > 0)
    edges.add({ kind: "alias", outputs: [`${helpers.folder}/goals`], inputs: unknown, orderOnly: [] });
  if (defaults.length === 0)
    edges.add({
      kind: "task",
      outputs: [`${helpers.folder}/goals`],
      inputs: [],
      orderOnly: [],
      command: "echo '*** No targets.  Stop.' >&2; false",
    });

  const units = [root, ...flattener.units];
  const shown = [
    ...defaults.filter((goal) => !unknown.includes(goal)),
    ...(edges.making(`${helpers.folder}/goals`)?.outputs ?? []),
  ];
  const text = ninjaText({
    name: path ?? "",
    makefile: graph.makefiles[0] ?? "",
    edges,
    defaults: shown,
    helperFolder: helpers.folder,
    exports: [...writer.exports],
    regeneration: path === undefined ? undefined : regeneration(units, edges, helpers),
  });
  helpers.finish();
  const place = ({ unit, target }: Edge): string =>
    `${unit?.folder ? `${unit.folder}/` : ""}${target?.at}: '${target?.name}'`;
  return {
    text,
    units,
    leftToMake: [
      ...[...flattener.reasons].map(([edge, reason]) => `${place(edge)}: ${reason}`),
      ...[...delegated].map(([name, reason]) => `'${name}': ${reason}`),
    ],
    missingPrerequisites: missingPrerequisites(edges, defaults),
    keptIntermediates: own
      .filter(({ target }) => target?.intermediate && !target.secondary && !target.precious)
      .map(({ outputs }) => outputs.join(" ")),
  };
}

/** Two names that make tells apart can be one path for Ninja. */
function addOnce(edges: Edges, edge: Edge, ownPath?: string): void {
  const known = edges.making(edge.outputs[0] ?? "");
  const at = (): ReturnType<typeof parsePosition> => parsePosition(edge.target?.at ?? "");
  if (edge.outputs[0] === ownPath) return;
  if (known?.command && edge.command && known.command !== edge.command)
    throw refusal(`'${edge.target?.name}' and '${known.target?.name}' are one file with two recipes`, at());
  if (!known) {
    edges.add(edge);
    return;
  }
  const inputs = [...new Set([...known.inputs, ...edge.inputs])].filter((input) => input !== edge.outputs[0]);
  Object.assign(known, edge.command ? edge : {}, { inputs, orderOnly: [...known.orderOnly, ...edge.orderOnly] });
}
