// What is to be checked: an output, and the call of make that it stands for.
import { parse } from "shell-quote";
import { childProcess, fs, paths } from "../../templates/typescript/host/system.ts";
import { defaultMakefile, formatOfFile, locateMakefiles, type Format, type ReadOptions } from "../convert/options.ts";
import { databaseBeside } from "../convert/ninja/call.ts";
import { keepsDatabase } from "../convert/ninja/compdb.ts";
import { helperFolderOf } from "../emit/ninja/helpers.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { callOf } from "../emit/stamp.ts";
import type { Invocation } from "../evaluate/evaluator.ts";
import { placeOfEntry } from "./places.ts";

export interface CheckOptions {
  /** The file to check, as it is on disk. */
  output: string;
  /** By default, the makefile that the output names. */
  makefile?: string;
  /** Without any, the default goal. */
  goals?: string[];
  /** `NAME=value`, for both sides. */
  variables?: string[];
  /** Also compare a dry run of every other task. */
  all?: boolean;
  /** With `false`, builds run without bubblewrap even where it works. */
  sandbox?: boolean;
  /** By default it follows the output's extension. */
  format?: Format;
}

export interface Subject {
  output: string;
  format: "ts" | "js" | "sh" | "ninja";
  folder: string;
  /** With the variables of the conversion, and then those of the check. */
  invocation: Invocation;
  variables: string[];
}

/** The call of make that is written at the top of an output. */
export function recordedCall(output: string): ReadOptions {
  const words = parse(callOf(fs.readFileSync(output, "utf8")) ?? "make")
    .filter((word) => typeof word === "string")
    .slice(1);
  const after = (flag: string): string[] => words.filter((_, index) => words[index - 1] === flag);
  return {
    directory: paths.resolve(fs.realpathSync(paths.dirname(output)), ...after("-C")),
    files: after("-f"),
    includeDirs: after("-I"),
    evals: words.filter((word) => word.startsWith("--eval=")).map((word) => word.slice("--eval=".length)),
    variables: words.filter((word, index) => /^[^-].*=/s.test(word) && !/^-[CfI]$/.test(words[index - 1] ?? "")),
    noBuiltinRules: words.includes("-r"),
    noBuiltinVariables: words.includes("-R"),
    environmentOverrides: words.includes("-e"),
  };
}

/** The files that the output may write for itself, from the makefile's folder. */
export function ownFiles({ output, format, folder }: Subject): string[] {
  const name = paths.relative(folder, output);
  const hasDatabase = format === "ninja" && keepsDatabase(`${folder}/${helperFolderOf(name)}`);
  return hasDatabase ? [name, paths.relative(folder, databaseBeside(output))] : [name];
}

export function findSubject({
  output,
  makefile,
  goals = [],
  variables = [],
  format = formatOfFile(output),
}: CheckOptions): Subject {
  if (!fs.statSync(output, { throwIfNoEntry: false })?.isFile())
    throw usageError(`${output}: No such file or directory`);
  if (format !== "ts" && format !== "js" && format !== "sh" && format !== "ninja")
    throw usageError(`${output} is not an output that runs`, "check takes a .ts, .js, .sh or .ninja file.");
  if (format === "ninja" && childProcess().spawnSync("ninja", ["--version"]).status !== 0)
    throw usageError("ninja is not installed", "check runs the file with it.");
  const call = recordedCall(output);
  // Wherever a copy of the makefile is kept, it stands for one in the folder that the output works in.
  const named =
    makefile === undefined
      ? {}
      : { files: [paths.relative(call.directory ?? "", placeOfEntry(paths.resolve(makefile)))] };
  if (makefile === undefined && call.files?.length === 0 && !defaultMakefile(call.directory ?? ""))
    throw usageError("the makefile is gone, so there is nothing to compare with", "Name a copy of it with --makefile.");
  const { folder, invocation } = locateMakefiles({
    ...call,
    ...named,
    goals,
    variables: [...(call.variables ?? []), ...variables],
  });
  if (format === "ninja" && variables.some((one) => !call.variables?.includes(one)))
    throw usageError("Ninja takes no variables", "Give them when you convert.");
  return {
    output: paths.join(fs.realpathSync(paths.dirname(output)), paths.basename(output)),
    format,
    folder,
    invocation,
    variables,
  };
}
