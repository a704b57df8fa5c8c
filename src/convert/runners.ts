// Picks a runner's emitter. Each is loaded only when it is needed: ts-morph alone takes longer than most conversions.
import { fs, paths } from "../../templates/typescript/host.ts";
import { printSupport, runnerSupport, supportLine } from "../emit/layout.ts";
import { hasLanguage, inPartOrder, languageOf, type RunnerFormat } from "../emit/runner-language.ts";
import { stamp } from "../emit/stamp.ts";
import type { Invocation } from "../evaluate/session.ts";
import type { Program } from "../ir/program.ts";
import { describeCall } from "./options.ts";
import type { OutputFile, ReportSection } from "./result.ts";
import { runtimeFrom } from "./shared-runtime.ts";

export type { RunnerFormat };

export function runnerCommand(file: string, format: RunnerFormat): string {
  return `${format === "sh" ? "sh" : "node"} ${file}`;
}

export function adviceOnRunner(format: RunnerFormat, { assignments }: Invocation): ReportSection[] {
  const [major = 0, minor = 0] = process.versions.node.split(".").map(Number);
  const tooOld = format === "ts" && (major < 22 || (major === 22 && minor < 18));
  return [
    { title: "Kept, as if typed on each run", lines: assignments },
    {
      title: "Needs Node 22.18 or later",
      lines: tooOld ? [`this is ${process.versions.node}, which runs the same runner as tasks.js`] : [],
    },
  ];
}

export interface RunnerTarget {
  path: string;
  format: RunnerFormat;
  /** The absolute path of a shared runtime. */
  runtime?: string;
}

async function runnerText(program: Program, { path, format, runtime }: RunnerTarget): Promise<string> {
  if (format !== "sh" && !hasLanguage(format))
    return (await import("../emit/typescript/index.ts")).emitTypeScript(program, paths.basename(path), format);
  const language = await languageOf(format);
  if (runtime !== undefined) return language.ownerCode(program, { path, runtime: runtimeFrom(path, runtime) });
  const written = await language.ownerCode(program, { path });
  const needed = [...(await language.partsShownBy(program)), ...(await language.partsNeededBy(written, path))];
  const parts = inPartOrder(language, program.fullRuntime ? language.parts : needed);
  const ownerCode = await language.repairOwnerCode(written, { path, parts });
  return ownerCode + supportLine(language) + printSupport(language, await runnerSupport(language, parts, path));
}

/** Call it in the makefile's folder, which the runner will find from its own place. */
export async function emitRunner(program: Program, invocation: Invocation, target: RunnerTarget): Promise<OutputFile> {
  const { path } = target;
  const folder = paths.relative(fs.realpathSync(paths.dirname(path)), ".") || undefined;
  const text = await runnerText({ ...program, settings: { ...program.settings, folder } }, target);
  return { path, text: stamp(text, describeCall(invocation, path)), executable: true };
}
