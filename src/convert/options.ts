import { DEFAULT_MAKEFILES } from "../../templates/typescript/command-line/other-runners.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { shellWord } from "../emit/shell/quoting.ts";
import type { Evaluator, Invocation } from "../evaluate/evaluator.ts";

export const FORMATS = ["ts", "js", "sh", "ninja", "json", "dot", "mermaid", "compdb"] as const;
export type Format = (typeof FORMATS)[number];

/** Which makefile to read, and how make would be called on it. Paths are relative to the current folder. */
export interface ReadOptions {
  /** A makefile to evaluate in its own folder. */
  makefile?: string;
  /** make's `-C`. */
  directory?: string;
  /** make's `-f`, relative to `directory`. */
  files?: string[];
  /** `NAME=value`, as on make's command line. */
  variables?: string[];
  goals?: string[];
  /** make's `-I`. */
  includeDirs?: string[];
  /** make's `--eval`. */
  evals?: string[];
  /** make's `-r`, `-R` and `-e`. */
  noBuiltinRules?: boolean;
  noBuiltinVariables?: boolean;
  environmentOverrides?: boolean;
  /** Run no command, and refuse where that is needed. */
  noShell?: boolean;
}

export interface ConvertOptions extends ReadOptions {
  /** The file to write. Without it nothing is written. */
  output?: string;
  /** By default it follows the extension of `output`, and is otherwise `ts`. */
  format?: Format;
  /** Write the Graph as a runner, with the values of today. */
  freeze?: boolean;
  /** Keep all of a runner's support code, for later edits. */
  fullRuntime?: boolean;
  /** Write the support code once, into this file, for the runner and those of its sub-makes. */
  runtime?: string;
  /** For Ninja: repeat a `$(shell)` only when a program that it starts or a file that it names has changed. */
  cacheShell?: boolean;
  /** Keep a compile_commands.json current beside the Ninja file. */
  compdb?: boolean;
  /** Overwrite a file that mk2ts did not write, or that was edited. */
  force?: boolean;
  /** Included files to read on each run, and ones to inline, whatever mk2ts would guess. */
  data?: string[];
  inline?: string[];
}

/** For a migration, which converts a whole repository at once. */
export interface RepositoryOptions extends ConvertOptions {
  /** Makefiles to convert along with the first, though it may not call them. Each folder is an absolute path. */
  further?: { folder: string; makefile: string }[];
}

const EXTENSIONS: Record<string, Format> = {
  ".ts": "ts",
  ".mts": "ts",
  ".js": "js",
  ".mjs": "js",
  ".sh": "sh",
  ".ninja": "ninja",
  ".json": "json",
  ".dot": "dot",
  ".gv": "dot",
  ".mmd": "mermaid",
};
const DEFAULT_NAMES: Record<Format, string> = {
  ts: "tasks.ts",
  js: "tasks.js",
  sh: "tasks.sh",
  ninja: "build.ninja",
  json: "graph.json",
  dot: "graph.dot",
  mermaid: "graph.mmd",
  compdb: "compile_commands.json",
};

export function formatOfFile(name: string): Format | undefined {
  return EXTENSIONS[paths.extname(name)];
}

export function isRunner(format: Format): format is "ts" | "js" | "sh" {
  return format === "ts" || format === "js" || format === "sh";
}

export function formatOf(options: ConvertOptions): Format {
  const { format, output, freeze, fullRuntime, runtime, cacheShell, compdb } = options;
  if (format !== undefined && !FORMATS.includes(format))
    throw usageError(`unknown format '${format}'`, `The formats are ${FORMATS.join(", ")}.`);
  const chosen = format ?? (output === undefined ? "ts" : formatOfFile(output));
  if (!chosen)
    throw usageError(
      `cannot tell the format of '${output}'`,
      `End its name in ${Object.keys(EXTENSIONS).join(" ")}, or pass --to.`,
    );
  if ((freeze || fullRuntime) && !isRunner(chosen))
    throw usageError(`--${freeze ? "freeze" : "full-runtime"} applies only to ts, js and sh`);
  if (cacheShell && (chosen !== "ninja" || output === undefined))
    throw usageError("--cache-shell applies only to a Ninja file that is written", "Name it with -o build.ninja.");
  if (compdb && (chosen !== "ninja" || output === undefined))
    throw usageError(
      "--compdb applies only to a Ninja file that is named with -o",
      "For a database alone, pass --to compdb.",
    );
  if (runtime !== undefined) requireFittingRuntime(runtime, chosen, output);
  return chosen;
}

function requireFittingRuntime(runtime: string, format: Format, output: string | undefined): void {
  if (!isRunner(format)) throw usageError("--runtime applies only to ts, js and sh");
  if (output === undefined) throw usageError("--runtime needs a file for the runner too", "Name it with -o.");
  const endings = Object.keys(EXTENSIONS).filter((ending) => EXTENSIONS[ending] === format);
  if (formatOfFile(runtime) !== format)
    throw usageError(
      `the runtime '${runtime}' is not in the runner's language`,
      `End its name in ${endings.join(" or ")}.`,
    );
}

export function defaultOutputName(format: Format): string {
  return DEFAULT_NAMES[format];
}

/** The makefile that make would pick in a folder. */
export function defaultMakefile(folder: string): string | undefined {
  const entries = fs.existsSync(folder) && fs.statSync(folder).isDirectory() ? fs.readdirSync(folder) : [];
  return DEFAULT_MAKEFILES.find((name) => entries.includes(name));
}

/** The folder to evaluate in, and the call of make there. */
export function locateMakefiles(options: ReadOptions): { folder: string; invocation: Invocation } {
  const { makefile, directory = ".", files = [] } = options;
  if (makefile !== undefined && files.length > 0) throw usageError("a makefile is named both with and without -f");
  const start = paths.resolve(directory);
  if (!fs.statSync(start, { throwIfNoEntry: false })?.isDirectory())
    throw usageError(`${directory}: No such file or directory`);
  for (const name of makefile === undefined ? files : [makefile]) {
    const found = fs.statSync(paths.resolve(start, name), { throwIfNoEntry: false });
    if (!found)
      throw usageError(
        `${name}: No such file or directory`,
        name === "-" ? "A makefile cannot come from standard input." : undefined,
      );
    if (found.isDirectory())
      throw usageError(`${name}: Is a directory`, `Name a makefile, or pass -C ${name} to convert the one in it.`);
  }
  const folder = fs.realpathSync(makefile === undefined ? start : paths.dirname(paths.resolve(start, makefile)));
  const found = makefile === undefined ? defaultMakefile(folder) : paths.basename(makefile);
  if (files.length === 0 && found === undefined)
    throw usageError("No targets specified and no makefile found", "Name the makefile, or run mk2ts in its folder.");
  const flags = [
    options.noBuiltinRules && "-r",
    options.noBuiltinVariables && "-R",
    options.environmentOverrides && "-e",
  ].filter((flag) => typeof flag === "string");
  const makefiles = files.length > 0 ? files.map((name) => name.replace(/^(\.\/+)+/, "")) : [found ?? ""];
  if (!options.evals?.length && makefiles.every((name) => fs.statSync(paths.resolve(folder, name)).size === 0))
    throw usageError(`No targets: ${makefiles.join(", ")} is empty`);
  const { variables: assignments = [], goals = [], includeDirs = [], evals = [], noShell = false } = options;
  return { folder, invocation: { makefiles, assignments, goals, flags, includeDirs, evals, noShell } };
}

/** The arguments with which make reads the makefiles in the same way, without the goals. */
export function makeArguments(
  { makefiles, assignments, flags, includeDirs, evals }: Invocation,
  folder: string,
): string[] {
  const files =
    makefiles.length === 1 && makefiles[0] === defaultMakefile(folder) ? [] : makefiles.flatMap((name) => ["-f", name]);
  return [
    ...files,
    ...flags,
    ...includeDirs.flatMap((folder) => ["-I", folder]),
    ...evals.map((text) => `--eval=${text}`),
    ...assignments,
  ];
}

/** The call of make, from the output's folder, that an output stands for. */
export function describeCall({ place, invocation }: Pick<Evaluator, "place" | "invocation">, output: string): string {
  const folder = paths.relative(fs.realpathSync(paths.dirname(output)), place.folder);
  return ["make", ...(folder ? ["-C", folder] : []), ...makeArguments(invocation, place.folder)]
    .map(shellWord)
    .join(" ");
}
