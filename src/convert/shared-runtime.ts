// The one runtime that --runtime writes for a conversion's runners.
import fs from "node:fs";
import paths from "node:path";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { RunnerLanguage } from "../emit/runner-language.ts";
import { shown } from "../paths.ts";
import { realPlace } from "../upgrade/files.ts";
import { renewRuntime } from "../upgrade/runtime.ts";
import type { OutputFile } from "./result.ts";
import { checkWritable } from "./write.ts";

/** `others` are the real or planned places of files that it must not replace, even with --force. */
export function requireOwnPlace(runtime: string, others: string[], what: string): void {
  if (others.some((path) => realPlace(path) === realPlace(runtime)))
    throw usageError(
      `the runtime would replace ${what}`,
      `Give it a name of its own, such as tasks.runtime${paths.extname(runtime)}.`,
    );
}

export async function sharedRuntime(path: string, language: RunnerLanguage, { force = false }): Promise<OutputFile> {
  checkWritable(path, true);
  const { state, text } = await renewRuntime(language, path);
  if (!force && (state === "edited" || state === "foreign"))
    throw usageError(
      `${shown(path)} ${state === "edited" ? "was edited since mk2ts wrote it" : "is no runtime that mk2ts wrote"}`,
      "It is kept. Pass --force to overwrite it, or choose another name.",
    );
  return { path, text, isRuntime: true };
}

/** How a runner names the runtime: from its own real folder, so that a link to the runner works too. */
export function runtimeFrom(runner: string, runtime: string): string {
  const place = paths.join(fs.realpathSync(paths.dirname(runtime)), paths.basename(runtime));
  return paths.relative(paths.dirname(realPlace(runner)), place);
}
