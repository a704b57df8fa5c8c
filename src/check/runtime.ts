// The shared runtime that a short runner loads, which may have any name and place.
import fs from "node:fs";
import paths from "node:path";
import { usageError } from "../diagnostics/diagnostic.ts";
import { Languages } from "../emit/runner-language.ts";
import type { Subject } from "./subject.ts";

export async function runtimeOf({ output, format }: Subject): Promise<string | undefined> {
  if (format === "ninja") return undefined;
  const runner = fs.realpathSync(output);
  const language = await new Languages().of(format);
  const name = await language.runtimeNamedBy(fs.readFileSync(runner, "utf8"), runner);
  if (name === undefined) return undefined;
  const path = paths.resolve(paths.dirname(runner), name);
  if (!fs.existsSync(path))
    throw usageError(`the runtime ${paths.relative(".", path)} is missing`, "mk2ts upgrade writes it again.");
  return path;
}
