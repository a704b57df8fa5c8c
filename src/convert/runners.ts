// A Program as a runner's file, in either layout.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { printSupport, runnerSupport, supportLine } from "../emit/layout.ts";
import { withLineEndsOf } from "../emit/line-ends.ts";
import { inPartOrder, type RunnerFormat, type RunnerLanguage } from "../emit/runner-language.ts";
import { stamp } from "../emit/stamp.ts";
import type { Evaluator, Invocation } from "../evaluate/evaluator.ts";
import type { Program } from "../ir/program.ts";
import { describeCall } from "./options.ts";
import type { OutputFile, ReportSection } from "./result.ts";
import { runtimeFrom } from "./shared-runtime.ts";

export type { RunnerFormat };

export function keptAssignments({ assignments }: Invocation): ReportSection {
  return { title: "Kept, as if typed on each run", lines: assignments };
}

export interface RunnerTarget {
  path: string;
  language: RunnerLanguage;
  /** It gets all parts of the support code. */
  fullRuntime?: boolean;
  /** The absolute path of a shared runtime. */
  runtime?: string;
}

async function runnerText(program: Program, { path, language, runtime, fullRuntime }: RunnerTarget): Promise<string> {
  if (runtime !== undefined) return language.ownerCode(program, { path, runtime: runtimeFrom(path, runtime) });
  const written = await language.ownerCode(program, { path });
  const needed = [...(await language.partsShownBy(program)), ...(await language.partsNeededBy(written, path))];
  const parts = inPartOrder(language, fullRuntime ? language.parts : needed);
  const ownerCode = await language.repairOwnerCode(written, { path, parts });
  const support = await runnerSupport(language, parts, path);
  return ownerCode + withLineEndsOf(ownerCode, supportLine(language) + printSupport(language, support));
}

/** `origin` is the call of make that the runner stands for. */
export async function emitRunner(
  program: Program,
  origin: Pick<Evaluator, "place" | "invocation">,
  target: RunnerTarget,
): Promise<OutputFile> {
  const { path } = target;
  const folder = paths.relative(fs.realpathSync(paths.dirname(path)), origin.place.folder) || undefined;
  const text = await runnerText({ ...program, settings: { ...program.settings, folder } }, target);
  return { path, text: stamp(text, describeCall(origin, path)), executable: true };
}
