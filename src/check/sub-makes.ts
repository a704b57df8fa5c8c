// Evaluates the plain sub-makes of a makefile that is being checked.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { graphOf } from "../convert/graph.ts";
import { defaultMakefile } from "../convert/options.ts";
import { SILENT } from "../convert/result.ts";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import { asNinjaSpells } from "../emit/ninja/syntax.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { moveTo } from "../evaluate/place.ts";
import type { Sources } from "../evaluate/sources.ts";
import type { Environment, Graph, GraphTarget } from "../ir/graph.ts";
import { environmentOf, type MakeCall } from "../ir/make-calls.ts";

/** One run of make: the top one, or a sub-make. */
export interface Unit {
  graph: Graph;
  sources: Sources;
  /** From the top folder; empty for that one. */
  folder: string;
  level: number;
  /** What its environment has besides that of the top one. */
  inherited: Environment;
}

/** A name in a unit as a path from the top folder. */
export function pathIn({ folder }: Pick<Unit, "folder">, name: string): string {
  const path = folder && name[0] !== "/" ? `${folder}/${name}` : name;
  return asNinjaSpells(path);
}

/**
 * Resolves to nothing for a sub-make that cannot be read yet. One may never be called, so the recipes that remake its
 * includes run only if `remakes` allows it.
 */
export async function loadSubMake(
  root: Evaluator,
  {
    parent,
    caller,
    call,
    remakes,
  }: { parent: Unit; caller: GraphTarget; call: MakeCall; remakes?: boolean | undefined },
): Promise<Unit | undefined> {
  const top = root.place.folder;
  const wanted = paths.resolve(top, parent.folder, ...call.folders);
  const makefile = call.files[0] ?? defaultMakefile(wanted);
  if (makefile === undefined || !statOf(paths.resolve(wanted, makefile))) return undefined;
  const folder = fs.realpathSync(wanted);
  const level = parent.level + 1;
  const inherited = {
    ...parent.inherited,
    ...parent.graph.environment,
    ...caller.environment,
    ...environmentOf(call),
    MAKELEVEL: String(level),
  };
  const { assignments, goals } = call;
  const flags = call.flags.filter((flag) => !flag.startsWith("-j"));
  const invocation = { ...root.invocation, makefiles: [makefile], assignments, goals, flags, evals: [] };
  const beforeRecipe = remakes ? undefined : (): never => stop("it remakes its own makefiles", 3);
  try {
    const evaluator = new Evaluator(moveTo(root.place, folder, inherited), invocation);
    const graph = await graphOf(evaluator, SILENT, { beforeRecipe });
    return { graph, sources: evaluator.sources, folder: paths.relative(top, folder), level, inherited };
  } catch (problem) {
    if (problem instanceof Mk2tsError) return undefined;
    throw problem;
  }
}
