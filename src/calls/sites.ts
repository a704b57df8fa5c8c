// The findings about a repository, each with its file and line.
import { paths } from "../../templates/typescript/host/system.ts";
import type { Edit, Span } from "./excerpt.ts";
import type { Call, HostFile } from "./sightings.ts";
import type { Verdict } from "./verdicts.ts";

/** A place in a file. `label` is its name and line, from the current folder. */
export interface Site {
  file: HostFile;
  line: number;
  label: string;
  /** What is written there, on one line. */
  text: string;
}

export type Rewritten = Site & Extract<Verdict, { kind: "rewritten" }> & { call: Call; becomes: string };
export type Unsure = Site & Extract<Verdict, { kind: "unsure" }> & { call: Call };
export type ListChange = Site & { edits: Edit[] };

const LONGEST_QUOTE = 100;

export function onOneLine(text: string): string {
  const line = text.replace(/\s*\\?\r?\n\s*/g, " ").trim();
  return line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)}…` : line;
}

export function siteOf(file: HostFile, { start, end }: Span): Site {
  const line = file.lineOf(start);
  const label = `${paths.relative(".", paths.join(file.repository.root, file.path))}:${line}`;
  return { file, line, label, text: onOneLine(file.text.slice(start, end)) };
}

export function describeSite({ label, text }: Site): string {
  return `${label}: ${text}`;
}

export function describeRewritten(call: Rewritten): string {
  return `${describeSite(call)}  →  ${call.becomes}`;
}

export function describeUnsure(call: Unsure): string {
  return `${describeSite(call)}  (${call.reason})`;
}

export function lineAround(file: HostFile, position: number): Span {
  return file.lines().find(({ end }) => position <= end) ?? { start: position, end: position };
}
