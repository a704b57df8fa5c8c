// The whole conversion: from options to written files.
import { stat } from "../../templates/typescript/files.ts";
import { paths } from "../../templates/typescript/host.ts";
import { catchSignals, releaseSignals } from "../../templates/typescript/signals.ts";
import { usageError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { stamp, STAMP } from "../emit/stamp.ts";
import type { Invocation } from "../evaluate/session.ts";
import { freeze } from "../ir/freeze.ts";
import { lintMakefiles } from "../lint/index.ts";
import { graphOf } from "./graph.ts";
import { defaultOutputName, formatOf, isRunner, locateMakefiles, type ConvertOptions, type Format } from "./options.ts";
import { inPlace } from "./place.ts";
import type { Console, Conversion, OutputFile } from "./result.ts";
import { adviceOnRunner, emitRunner } from "./runners.ts";
import { requireOwnPlace, sharedRuntime } from "./shared-runtime.ts";
import { checkWritable, differsFromDisk, removeOthers, writeFiles } from "./write.ts";

/** It uses the process's folder, environment and one shared evaluator, so only one may run at a time. */
export async function runConversion(
  options: ConvertOptions,
  console: Console,
  { keepUnchanged = false } = {},
): Promise<Conversion> {
  const format = formatOf(options);
  const { folder, invocation } = locateMakefiles(options);
  const output = paths.resolve(options.output ?? paths.join(folder, defaultOutputName(format)));
  if (invocation.makefiles.some((name) => paths.resolve(folder, name) === output))
    throw usageError("the output would replace the makefile");
  if (options.output !== undefined) checkWritable(output, !!options.force);
  const runtime = await plannedRuntime(options, { output, folder, invocation });
  const [warnings, said] = [[] as Diagnostic[], new Set<string>()];
  const warning = (diagnostic: Diagnostic): void => {
    const key = JSON.stringify([diagnostic.at, diagnostic.message]);
    if (said.has(key)) return;
    said.add(key);
    warnings.push(diagnostic);
    console.warning(diagnostic);
  };
  const placed = { ...options, runtime: runtime?.path };
  const result = await produce(folder, invocation, output, format, placed, { ...console, warning });
  if (runtime) {
    requireOwnPlace(
      runtime.path,
      result.files.map(({ path }) => path),
      "the runner of a sub-make",
    );
    result.files.push(runtime);
  }
  if (options.output !== undefined) {
    const mayStay = ({ path }: OutputFile): boolean => keepUnchanged || paths.dirname(path) === result.scriptFolder;
    // A signal waits until no file is half written.
    catchSignals();
    writeFiles(
      result.files.filter((file) => !mayStay(file) || differsFromDisk(file)),
      !!options.force,
    );
    if (result.scriptFolder) removeOthers(result.scriptFolder, result.files);
    await releaseSignals();
  }
  return { ...result, warnings };
}

/** It comes before the makefile is read, which may run commands. */
async function plannedRuntime(
  options: ConvertOptions,
  { output, folder, invocation }: { output: string; folder: string; invocation: Invocation },
): Promise<OutputFile | undefined> {
  const format = formatOf(options);
  if (options.runtime === undefined || !isRunner(format)) return undefined;
  const path = paths.resolve(options.runtime);
  const makefiles = invocation.makefiles.map((name) => paths.resolve(folder, name));
  requireOwnPlace(path, [output], "the output");
  requireOwnPlace(path, makefiles, "the makefile");
  return sharedRuntime(path, format, { force: options.force });
}

async function produce(
  folder: string,
  invocation: Invocation,
  path: string,
  format: Format,
  options: ConvertOptions,
  console: Console,
): Promise<Omit<Conversion, "warnings">> {
  if (isRunner(format) && !options.freeze)
    return (await import("./live.ts")).convertLive(folder, invocation, path, format, options, console);
  if (format === "ninja")
    return (await import("./ninja.ts")).convertToNinja(folder, invocation, path, options, console);
  // A frozen runner prints the makefile's messages itself.
  const quiet = isRunner(format) ? { ...console, output: (): void => {} } : console;
  const graph = await inPlace(folder, {}, () =>
    graphOf(invocation, quiet, { inspect: () => lintMakefiles().forEach(console.warning) }),
  );
  const taken = Object.entries(graph.environmentRead)
    .filter(([, value]) => value !== null)
    .map(([name]) => name);
  const report = [
    {
      title: "Taken from the environment",
      lines: taken.length > 0 && format !== "dot" && format !== "mermaid" ? [taken.join(", ")] : [],
    },
  ];
  if (isRunner(format)) {
    const program = { ...freeze(graph), fullRuntime: options.fullRuntime };
    const includes = graph.makefiles.filter(
      (name) => !invocation.makefiles.includes(name) && stat(paths.resolve(folder, name)),
    );
    return {
      files: [
        await inPlace(folder, {}, () => emitRunner(program, invocation, { path, format, runtime: options.runtime })),
      ],
      report: [
        ...report,
        { title: "Holds values from these includes, secrets too", lines: includes },
        ...adviceOnRunner(format, invocation),
      ],
    };
  }
  const text =
    format === "json"
      ? `${JSON.stringify({ stamp: STAMP, ...graph }, undefined, 2)}\n`
      : (await import("../emit/pictures.ts")).drawGraph(graph, format);
  return { files: [{ path, text: stamp(text) }], report };
}
