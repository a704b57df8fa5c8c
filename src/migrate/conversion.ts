// Converts a repository's makefiles, in the layout that fits it.
import { paths } from "../../templates/typescript/host/system.ts";
import { Uses } from "../calls/index.ts";
import { isMakefileName, type Repository } from "../calls/repository.ts";
import { scan } from "../calls/scan.ts";
import { Succession } from "../calls/succession.ts";
import type { Conversion } from "../convert/result.ts";
import { Mk2tsError, usageError } from "../diagnostics/diagnostic.ts";
import type { RunnerFormat } from "../emit/runner-language.ts";
import { isInside } from "../paths.ts";
import type { Start } from "./makefiles.ts";
import type { Stage } from "./stage.ts";

export interface Task {
  repository: Repository;
  /** The folder that is migrated. */
  scope: string;
  starts: Start[];
  format: RunnerFormat;
}

export interface Converted {
  conversion: Conversion;
  succession: Succession;
  uses: Uses;
  /** The makefiles that do not convert, each with the reason. */
  failures: string[];
}

function runnerCount({ makefiles = [] }: Conversion): number {
  return makefiles.filter(({ runner }) => runner).length;
}

/** Only a conversion shows how many runners there are, so a wrong guess costs a second one. */
async function inFittingLayout(stage: Stage, { scope, starts, format }: Task): Promise<Conversion> {
  const convert = (sharesRuntime: boolean): Promise<Conversion> =>
    stage.convert({
      starts,
      format,
      runtime: sharesRuntime ? paths.join(scope, `tasks.runtime.${format}`) : undefined,
    });
  const guess = starts.length > 1;
  const conversion = await convert(guess);
  return runnerCount(conversion) > 1 === guess ? conversion : convert(!guess);
}

/** The folder's own makefile must convert. Any other is left to make if it does not. */
async function fromFirstThatConverts(stage: Stage, task: Task, failures: string[]): Promise<Conversion> {
  const [first, ...others] = task.starts;
  try {
    return await inFittingLayout(stage, task);
  } catch (problem) {
    if (!(problem instanceof Mk2tsError)) throw problem;
    const { message, hint } = problem.diagnostic;
    if (hint?.includes("--force")) throw usageError(message, "Move it away, or choose another language with --to.");
    if (!first || others.length === 0 || paths.dirname(first.path) === task.scope) throw problem;
    failures.push(`${paths.relative(task.scope, first.path)}: ${message}`);
    return fromFirstThatConverts(stage, { ...task, starts: others }, failures);
  }
}

async function withUses(conversion: Conversion, { repository, format }: Task): Promise<Omit<Converted, "failures">> {
  const succession = new Succession(repository, {
    makefiles: conversion.makefiles ?? [],
    files: conversion.files,
    format,
  });
  const files = await scan(repository, [...succession.makefiles.keys()]);
  return { conversion, succession, uses: new Uses(succession, files) };
}

/** A missing include is taken for data. One from a package or a submodule holds rules, which the runner would lack. */
function requireIncludes({ warnings }: Conversion): void {
  for (const { message, at } of warnings) {
    const [, name = ""] = /^(.*): No such file or directory$/.exec(message) ?? [];
    if (!isMakefileName(name) || /config|settings|local|env|secret/i.test(paths.basename(name))) continue;
    const hint = "Install what the makefile needs first, so that it can be converted too.";
    throw new Mk2tsError({ severity: "error", message, at, hint });
  }
}

export async function convertRepository(stage: Stage, task: Task): Promise<Converted> {
  const failures: string[] = [];
  const first = await withUses(await fromFirstThatConverts(stage, task, failures), task);
  const { conversion, succession, uses } = first;
  requireIncludes(conversion);
  const outside = conversion.files.find(({ path }) => !isInside(stage.root, path));
  if (outside)
    throw usageError(
      `the runner ${paths.relative(".", outside.path)} would lie outside the repository`,
      "Convert this makefile with mk2ts -o.",
    );
  // An image that is built from a runner's own folder has no shared runtime, so that runner gets its own support code.
  const cutOff = new Set(uses.unsure.flatMap(({ lacksFile, makefiles }) => (lacksFile ? makefiles : [])));
  if (cutOff.size === 0) return { ...first, failures };
  let { files } = conversion;
  for (const { path, runner } of succession.withRunners.filter((one) => cutOff.has(one.path))) {
    const whole = await stage.convert({ starts: [{ path, folder: runner.folder }], format: task.format });
    files = files.map((file) => whole.files.find((one) => one.path === file.path) ?? file);
  }
  return { ...(await withUses({ ...conversion, files }, task)), failures };
}
