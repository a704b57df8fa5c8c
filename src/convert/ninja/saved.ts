// What is kept of a conversion to Ninja, so that it can be done again.
import { fs } from "../../../templates/typescript/host/system.ts";
import { usageError } from "../../diagnostics/diagnostic.ts";
import type { Invocation } from "../../evaluate/evaluator.ts";
import type { Environment } from "../../ir/graph.ts";
import type { ConvertOptions } from "../options.ts";

const SAVED_VERSION = 1;

/** `.mk2ts/conversion`. Its paths lead from the folder of the makefile. */
export interface SavedConversion {
  version: typeof SAVED_VERSION;
  options: ConvertOptions & { output: string };
  /** The variables that were looked for in the environment, which keep the values that they had. */
  environment: Environment;
}

export function savedText(
  { makefiles: files, assignments: variables, goals, includeDirs, evals }: Invocation,
  options: SavedConversion["options"],
  environment: Environment,
): string {
  const { noBuiltinRules, noBuiltinVariables, environmentOverrides, noShell, output } = options;
  const flags = { noBuiltinRules, noBuiltinVariables, environmentOverrides, noShell };
  const extras = { cacheShell: options.cacheShell || undefined, compdb: options.compdb || undefined };
  const saved: SavedConversion = {
    version: SAVED_VERSION,
    options: { files, variables, goals, includeDirs, evals, ...flags, ...extras, output, format: "ninja" },
    environment,
  };
  return `${JSON.stringify(saved, undefined, 2)}\n`;
}

/** The file may have the ending .json, as it had with mk2ts 0.1.0. */
export function readSaved(file: string): SavedConversion {
  const again = "Convert the makefile again with mk2ts -o build.ninja.";
  const found = [file, file.replace(/\.json$/, ""), `${file}.json`].find((name) => fs.existsSync(name)) ?? file;
  let saved: SavedConversion;
  try {
    saved = JSON.parse(fs.readFileSync(found, "utf8")) as SavedConversion;
  } catch {
    throw usageError(`cannot read ${file}`, again);
  }
  if (saved.version !== SAVED_VERSION) throw usageError(`${file} was written by a later mk2ts`, again);
  return saved;
}
