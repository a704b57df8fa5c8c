// The whole conversion: from options to written files.
import { paths } from "../../templates/typescript/host/system.ts";
import { usageError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { Languages } from "../emit/runner-language.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { moveTo, type Place } from "../evaluate/place.ts";
import { defaultOutputName, formatOf, isRunner, locateMakefiles, type ConvertOptions, type Format } from "./options.ts";
import type { Console, Conversion, OutputFile, Product } from "./result.ts";
import type { RunnerFormat, RunnerTarget } from "./runners.ts";
import { requireOwnPlace, sharedRuntime } from "./shared-runtime.ts";
import { convertToFrozen, convertToPicture } from "./snapshot.ts";
import { checkWritable, writeProduct } from "./write.ts";

export interface Caller {
  place: Place;
  console: Console;
  /** A regeneration keeps what --cache-shell has stored. */
  keepsCache?: boolean;
}

/** A console that says each warning once, and adds it to `warnings`. */
function collecting(console: Console, warnings: Diagnostic[]): Console {
  const said = new Set<string>();
  const warning = (diagnostic: Diagnostic): void => {
    const key = JSON.stringify([diagnostic.at, diagnostic.message]);
    if (said.has(key)) return;
    said.add(key);
    warnings.push(diagnostic);
    console.warning(diagnostic);
  };
  return { ...console, warning };
}

export async function runConversion(options: ConvertOptions, caller: Caller): Promise<Conversion> {
  const format = formatOf(options);
  const { folder, invocation } = locateMakefiles(options);
  const output = paths.resolve(options.output ?? paths.join(folder, defaultOutputName(format)));
  if (invocation.makefiles.some((name) => paths.resolve(folder, name) === output))
    throw usageError("the output would replace the makefile");
  if (options.output !== undefined) checkWritable(output, !!options.force);
  const warnings: Diagnostic[] = [];
  const console = collecting(caller.console, warnings);
  const evaluator = new Evaluator(moveTo(caller.place, folder), invocation);
  const product = await produce(evaluator, { format, output, options, console, keepsCache: !!caller.keepsCache });
  // The output may be the terminal.
  caller.place.progress?.clear();
  if (options.output !== undefined)
    await writeProduct(product, { signals: caller.place.signals, force: !!options.force });
  return { ...product, warnings };
}

interface Order<Wanted extends Format = Format> {
  format: Wanted;
  /** An absolute path. */
  output: string;
  options: ConvertOptions;
  console: Console;
  keepsCache: boolean;
}

async function produce(evaluator: Evaluator, order: Order): Promise<Product> {
  const { format, output, console } = order;
  if (isRunner(format)) return produceRunners(evaluator, { ...order, format });
  if (format === "ninja") return (await import("./ninja/top.ts")).convertToNinja(evaluator, order);
  if (format === "compdb") return (await import("./compdb.ts")).convertToCompdb(evaluator, { output, console });
  return convertToPicture(evaluator, { path: output, format, console });
}

async function produceRunners(evaluator: Evaluator, order: Order<RunnerFormat>): Promise<Product> {
  const { format, output, options, console } = order;
  const runtimePath = options.runtime === undefined ? undefined : paths.resolve(options.runtime);
  const warn = (message: string): void => console.warning({ severity: "warning", message });
  const language = await new Languages({ runsNothing: options.noShell, warn }).of(format);
  const target: RunnerTarget = { path: output, language, runtime: runtimePath, fullRuntime: options.fullRuntime };
  // The runtime comes before the makefile is read, which may run commands.
  const runtime = await plannedRuntime(evaluator, target, options);
  const product = options.freeze
    ? await convertToFrozen(evaluator, { target, console })
    : await (await import("./live.ts")).convertLive(evaluator, { target, format, options, console });
  if (!runtime) return product;
  const runners = product.files.map(({ path }) => path);
  requireOwnPlace(runtime.path, runners, "the runner of a sub-make");
  return { ...product, files: [...product.files, runtime] };
}

async function plannedRuntime(
  { place, invocation }: Evaluator,
  { path, runtime, language }: RunnerTarget,
  { force }: ConvertOptions,
): Promise<OutputFile | undefined> {
  if (runtime === undefined) return undefined;
  const makefiles = invocation.makefiles.map((name) => paths.resolve(place.folder, name));
  requireOwnPlace(runtime, [path], "the output");
  requireOwnPlace(runtime, makefiles, "the makefile");
  return sharedRuntime(runtime, language, { force });
}
