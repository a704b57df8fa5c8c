// The two lines between the owner's code and the support code: the support line, and below it the mark.
import type { RunnerLanguage } from "./runner-language.ts";

/** Format 1 had no mark. */
export const FORMAT = 2;

const SUPPORT_TITLE = "---- Support code: make's behaviour. `mk2ts upgrade` replaces all that follows. ----";
const FORMAT_1_TITLE = "---- Support code: the part of make's behaviour";
const RUNTIME_TITLE =
  "make's behaviour, for the runners that load this file. `mk2ts upgrade` replaces all that follows.";

const SUPPORT_LINE = /^[ \t]*(#|\/\/) ---- Support code.*(?:\r?\n|$)/gm;
const MARK = /^\ufeff?[ \t]*(#|\/\/) mk2ts-support: format (\d+)(.*)(?:\r?\n|$)/gm;
const MARK_FIELDS = /^, parts: ([\w -]*), digest: ([0-9a-f]+)\s*$/;
const NO_PARTS = "none";

export interface Mark {
  format: number;
  parts: string[];
  /** Of the code below the mark, as mk2ts wrote it. Empty if the mark cannot be read. */
  digest: string;
}

/** Support code with its mark. */
export interface Support {
  mark: Mark;
  code: string;
}

export interface Layout {
  /** What starts the comment of the support line or the mark. */
  comment: string;
  /** What stands above the support line, or in a file without one, above the mark. */
  head: string;
  supportLine?: string;
  /** What was put between the support line and the mark. */
  inserted: string;
  mark?: Mark;
  code: string;
}

async function marked(
  language: RunnerLanguage,
  code: string,
  about: { parts: string[]; path: string },
): Promise<Support> {
  const digest = await language.digest(code, about.path);
  return { mark: { format: FORMAT, parts: about.parts, digest }, code };
}

export async function runnerSupport(language: RunnerLanguage, parts: string[], path: string): Promise<Support> {
  return marked(language, await language.supportCode(parts, path), { parts, path });
}

export async function runtimeSupport(language: RunnerLanguage, path: string): Promise<Support> {
  return marked(language, await language.runtimeCode(path), { parts: [...language.parts], path });
}

/** The text from the mark to the end. */
export function printSupport({ comment }: RunnerLanguage, { mark, code }: Support): string {
  const parts = mark.parts.join(" ") || NO_PARTS;
  return `${comment} mk2ts-support: format ${mark.format}, parts: ${parts}, digest: ${mark.digest}\n${code}`;
}

export function supportLine({ comment }: RunnerLanguage): string {
  return `${comment} ${SUPPORT_TITLE}\n`;
}

/** What stands above the mark of a new shared runtime. */
export function runtimeHead({ comment }: RunnerLanguage): string {
  return `${comment} ${RUNTIME_TITLE}\n`;
}

function lastMatch(text: string, pattern: RegExp): RegExpExecArray | undefined {
  return [...text.matchAll(pattern)].at(-1);
}

function readMark([, , format = "", fields = ""]: RegExpExecArray): Mark {
  const [, names = "", digest = ""] = MARK_FIELDS.exec(fields) ?? [];
  const parts = names.split(" ").filter((name) => name !== "" && name !== NO_PARTS);
  return { format: Number(format), parts, digest };
}

/** The last such lines count, since the owner's code may hold any text. */
export function readLayout(text: string): Layout | undefined {
  const mark = lastMatch(text, MARK);
  const line = lastMatch(text.slice(0, mark?.index), SUPPORT_LINE);
  const first = line ?? mark;
  const last = mark ?? line;
  if (!first || !last) return undefined;
  return {
    comment: last[1] ?? "",
    head: text.slice(0, first.index),
    supportLine: line?.[0],
    inserted: line && mark ? text.slice(line.index + line[0].length, mark.index) : "",
    mark: mark && readMark(mark),
    code: text.slice(last.index + last[0].length),
  };
}

export function isFormat1({ supportLine: line = "", mark }: Layout): boolean {
  return !mark && line.includes(FORMAT_1_TITLE);
}

/** Whether the support code is what its mark says, apart from formatting. */
export async function isIntact(language: RunnerLanguage, layout: Layout, path: string): Promise<boolean> {
  if (!layout.mark || layout.inserted.trim() !== "") return false;
  return layout.mark.digest === (await language.digest(layout.code, path));
}

export function isSameMark(one: Mark | undefined, other: Mark): boolean {
  return one?.format === other.format && one.digest === other.digest && one.parts.join() === other.parts.join();
}
