// Picks a runner's emitter. Each is loaded only when it is needed: ts-morph alone takes longer than most conversions.
import { fs, paths } from "../../templates/typescript/host.ts";
import { stamp } from "../emit/stamp.ts";
import type { Invocation } from "../evaluate/session.ts";
import type { Program } from "../ir/program.ts";
import { describeCall } from "./options.ts";
import type { OutputFile, ReportSection } from "./result.ts";

export type RunnerFormat = "ts" | "js" | "sh";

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

/** Call it in the makefile's folder, which the runner will find from its own place. */
export async function emitRunner(
  program: Program,
  invocation: Invocation,
  path: string,
  format: RunnerFormat,
): Promise<OutputFile> {
  const placed = {
    ...program,
    settings: { ...program.settings, folder: paths.relative(fs.realpathSync(paths.dirname(path)), ".") || undefined },
  };
  const name = paths.basename(path);
  const text =
    format === "sh"
      ? (await import("../emit/shell/index.ts")).emitShell(placed, name)
      : await (await import("../emit/typescript/index.ts")).emitTypeScript(placed, name, format);
  return { path, text: stamp(text, describeCall(invocation, path)), executable: true };
}
