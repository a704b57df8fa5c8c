// A shared runtime as it should be, beside what stands in its place.
import fs from "node:fs";
import { isIntact, isSameMark, printSupport, readLayout, runtimeHead, runtimeSupport } from "../emit/layout.ts";
import type { RunnerLanguage } from "../emit/runner-language.ts";
import { provenance } from "../emit/stamp.ts";
import { readText } from "./files.ts";
import { withLineEndsOf } from "../emit/line-ends.ts";
import { requireKnownFormat } from "./recognise.ts";

export interface RuntimeFile {
  state: "missing" | "current" | "outdated" | "edited" | "foreign";
  /** What the file should hold. Lines that were put above the mark, such as a licence, stay. */
  text: string;
}

export async function renewRuntime(language: RunnerLanguage, path: string): Promise<RuntimeFile> {
  const support = await runtimeSupport(language, path);
  const fromMark = printSupport(language, support);
  const fresh = withLineEndsOf(support.code, runtimeHead(language) + fromMark);
  const old = fs.existsSync(path) ? readText(path) : "";
  if (old === "") return { state: "missing", text: fresh };
  const layout = readLayout(old);
  const isRuntime =
    layout?.comment === language.comment && !layout.supportLine && provenance(layout.head) === "foreign";
  if (!isRuntime) return { state: "foreign", text: fresh };
  requireKnownFormat(layout, language, path);
  const text = layout.head + withLineEndsOf(layout.code, fromMark);
  if (!(await isIntact(language, layout, path))) return { state: "edited", text };
  return isSameMark(layout.mark, support.mark) ? { state: "current", text: old } : { state: "outdated", text };
}
