// Tells by its marks what a file is: a whole runner, a short one, a shared module or a shared runtime.
import { usageError } from "../diagnostics/diagnostic.ts";
import { FORMAT, isIntact, readLayout, type Layout } from "../emit/layout.ts";
import type { Languages, RunnerFormat, RunnerLanguage } from "../emit/runner-language.ts";
import { isSharedModule } from "../emit/stamp.ts";
import { shown } from "../paths.ts";
import { readText } from "./files.ts";

const HEADER = /^(#|\/\/) mk2ts-digest:[0-9a-f]{16} make\b/m;
const HEAD_SIZE = 4096;
/** Other outputs have a header too. */
const OTHER_OUTPUTS = /\.(ninja|json|dot|gv|mmd)$/;

interface File {
  /** Its real place. */
  path: string;
  text: string;
  language: RunnerLanguage;
}

export type WholeRunner = File & { kind: "whole"; layout: Layout; intact: boolean };
export type ShortRunner = File & { kind: "short"; runtime: string };
export type SharedModule = File & { kind: "module" };
export type Recognised = WholeRunner | ShortRunner | SharedModule | (File & { kind: "runtime" });

function formatByComment(comment: string, path: string): RunnerFormat {
  if (comment === "#") return "sh";
  return /\.[cm]?ts$/.test(path) ? "ts" : "js";
}

export function requireKnownFormat({ mark }: Layout, language: RunnerLanguage, path: string): void {
  const hint = "Install the latest mk2ts.";
  if (mark && mark.format > FORMAT)
    throw usageError(`${shown(path)} has format ${mark.format}, and this mk2ts knows formats up to ${FORMAT}`, hint);
  const unknown = mark?.parts.find((part) => !language.parts.includes(part));
  if (unknown) throw usageError(`${shown(path)} has the part '${unknown}', which this mk2ts does not know`, hint);
}

export async function recognise(path: string, languages: Languages): Promise<Recognised | undefined> {
  const text = readText(path);
  if (isSharedModule(text)) {
    const language = await languages.of(formatByComment(/\.[cm]?[jt]s$/.test(path) ? "//" : "#", path));
    return { kind: "module", path, text, language };
  }
  const header = HEADER.exec(text.slice(0, HEAD_SIZE));
  const layout = readLayout(text);
  const comment = header?.[1] ?? (layout?.mark && layout.comment);
  if (!comment || OTHER_OUTPUTS.test(path)) return undefined;
  const language = await languages.of(formatByComment(comment, path));
  const file = { path, text, language };

  const intact = !!layout && (await isIntact(language, layout, path));
  const runtime = intact ? undefined : await language.runtimeNamedBy(text, path);
  if (runtime !== undefined) return { ...file, kind: "short", runtime };
  if (!layout && !text.startsWith("#!")) return undefined;
  if (layout) requireKnownFormat(layout, language, path);
  if (layout?.supportLine) return { ...file, kind: "whole", layout, intact };
  if (layout && !header && layout.head.length < HEAD_SIZE) return { ...file, kind: "runtime" };
  throw usageError(
    `cannot tell where the support code of ${shown(path)} starts`,
    `Put the line '${comment} ---- Support code' back above it.`,
  );
}
