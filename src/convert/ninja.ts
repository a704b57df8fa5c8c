// Converts to Ninja, and keeps what is needed to do so again.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { fs, paths, WIDE_STACK } from "../../templates/typescript/host/system.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { Mk2tsError, usageError } from "../diagnostics/diagnostic.ts";
import type { Unit } from "../emit/ninja/edge.ts";
import { REMAKES, type LoadUnit } from "../emit/ninja/flatten.ts";
import { Helpers } from "../emit/ninja/helpers.ts";
import { emitNinja } from "../emit/ninja/index.ts";
import { packagePath } from "../emit/package-files.ts";
import { shellWord } from "../emit/shell/quoting.ts";
import { stamp } from "../emit/stamp.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { moveTo } from "../evaluate/place.ts";
import type { Environment } from "../ir/graph.ts";
import { environmentOf } from "../ir/make-calls.ts";
import { lintMakefiles } from "../lint/index.ts";
import { graphWithDepfiles } from "./depfiles.ts";
import { defaultMakefile, describeCall, makeArguments, type ConvertOptions } from "./options.ts";
import { SILENT, type Console, type Product } from "./result.ts";

export const SAVED_VERSION = 1;

/** `.mk2ts/conversion.json`: how to convert again, from the folder of the makefile. */
export interface SavedConversion {
  version: typeof SAVED_VERSION;
  options: ConvertOptions;
  /** The variables that were looked for in the environment, which keep the values that they had. */
  environment: Environment;
}

function launcher(): string {
  const [node, cli] = [process.execPath, packagePath("dist", "cli.cjs")].map(shellWord);
  return `# Starts the mk2ts that wrote this, or else the one on the PATH.\nif [ -x ${node} ] && [ -f ${cli} ]; then exec ${node} ${WIDE_STACK} ${cli} "$@"; fi\nexec mk2ts "$@"\n`;
}

/** A sub-make may never be called, so the recipes that remake its includes run only if `remakes` allows it. */
export function subMakeLoader(root: Evaluator, { remakes = false } = {}): LoadUnit {
  const top = root.place.folder;
  const beforeRecipe = remakes ? undefined : (): never => stop(REMAKES, 3);
  return async (parent, caller, call) => {
    const wanted = paths.resolve(top, parent.folder, ...call.folders);
    const makefile = call.files[0] ?? defaultMakefile(wanted);
    if (makefile === undefined || !statOf(paths.resolve(wanted, makefile))) return "its makefile is not there yet";
    const folder = fs.realpathSync(wanted);
    const inherited = {
      ...parent.inherited,
      ...parent.graph.environment,
      ...caller.environment,
      ...environmentOf(call),
      MAKELEVEL: String(parent.level + 1),
    };
    const flags = call.flags.filter((flag) => !flag.startsWith("-j"));
    const invocation = {
      ...root.invocation,
      makefiles: [makefile],
      assignments: call.assignments,
      goals: call.goals,
      flags,
      evals: [],
    };
    try {
      const evaluator = new Evaluator(moveTo(root.place, folder, inherited), invocation);
      const [graph, depfiles] = await graphWithDepfiles(evaluator, SILENT, { beforeRecipe });
      const { sources } = evaluator;
      return { graph, sources, depfiles, folder: paths.relative(top, folder), level: parent.level + 1, inherited };
    } catch (problem) {
      if (problem instanceof Mk2tsError)
        return problem.message.includes(REMAKES) ? REMAKES : `it does not convert: ${problem.message}`;
      throw problem;
    }
  };
}

export async function convertToNinja(
  evaluator: Evaluator,
  output: string,
  options: ConvertOptions,
  console: Console,
): Promise<Product> {
  const { place, invocation } = evaluator;
  const { folder } = place;
  const path =
    options.output === undefined
      ? undefined
      : paths.relative(folder, paths.join(fs.realpathSync(paths.dirname(output)), paths.basename(output)));
  const helpers = new Helpers(path ?? "build.ninja");
  const [graph, depfiles] = await graphWithDepfiles(evaluator, console, {
    inspect: () => lintMakefiles(evaluator).forEach(console.warning),
  });
  const root: Unit = { graph, sources: evaluator.sources, depfiles, folder: "", level: 0, inherited: {} };
  const call = describeCall(evaluator, output);
  const result = await emitNinja(root, {
    path,
    helpers,
    disk: evaluator.engine.files,
    makeArguments: makeArguments(invocation, folder),
    load: subMakeLoader(evaluator),
  });
  if (path === undefined && helpers.files.size > 0)
    throw usageError("this Ninja file needs helper files beside it", "Name it with -o.");

  const read = result.units.flatMap(({ graph, inherited }) =>
    Object.entries(graph.environmentRead).filter(([name]) => !(name in inherited) && name !== "PWD"),
  );
  const { makefiles: files, assignments: variables, goals, includeDirs, evals } = invocation;
  const { noBuiltinRules, noBuiltinVariables, environmentOverrides, noShell } = options;
  const saved: SavedConversion = {
    version: SAVED_VERSION,
    options: {
      files,
      variables,
      goals,
      includeDirs,
      evals,
      noBuiltinRules,
      noBuiltinVariables,
      environmentOverrides,
      noShell,
      output: path,
      format: "ninja",
    },
    environment: Object.fromEntries(read),
  };
  helpers.add("conversion.json", `${JSON.stringify(saved, undefined, 2)}\n`);
  helpers.add("mk2ts.sh", launcher());
  helpers.files.set(".mk2ts/.gitignore", "*\n");
  const taken = [...new Set(read.filter(([, value]) => value !== null).map(([name]) => name))];
  const elsewhere = path !== undefined && (path !== "build.ninja" || folder !== process.cwd());
  return {
    files: [
      { path: output, text: stamp(result.text, call) },
      ...[...helpers.files].map(([name, text]) => ({
        path: paths.join(folder, name),
        text,
        helper: true,
        executable: name.endsWith("/make"),
      })),
    ],
    scriptFolder: paths.join(folder, helpers.folder, "recipes"),
    report: [
      {
        title: "Run it with",
        lines: elsewhere ? [`ninja -C ${shellWord(paths.relative(".", folder) || ".")} -f ${shellWord(path)}`] : [],
      },
      {
        title: "Taken from the environment, and kept when it regenerates",
        lines: taken.length > 0 ? [taken.join(", ")] : [],
      },
      {
        title: "Sub-makes in the graph",
        lines: [
          ...new Set(
            result.units
              .slice(1)
              .map(({ folder: sub, graph }) =>
                `${paths.join(sub, graph.makefiles[0] ?? "")} ${graph.goals.join(" ")}`.trim(),
              ),
          ),
        ],
      },
      { title: "Sub-makes and goals left to make, as one edge each", lines: result.leftToMake },
      { title: "Relies on make's left-to-right order, which Ninja does not keep", lines: result.missingPrerequisites },
      { title: "Intermediate files that Ninja keeps", lines: result.keptIntermediates },
      {
        title: "Reads MAKECMDGOALS",
        lines: result.units[0]?.graph.readsGoals ? ["the graph is that for the goals given with --goal"] : [],
      },
    ],
  };
}
