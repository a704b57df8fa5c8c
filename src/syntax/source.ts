// Bytes to logical lines.
import { decode } from "../../templates/typescript/text/bytes.ts";

/** A line with its continuations, backslashes and newlines still in it. */
export interface Line {
  text: string;
  number: number;
}

/** The text of a makefile however it was saved, or undefined if it is not text. */
export function decodeSource(bytes: Buffer): string | undefined {
  const mark = bytes.length >= 2 && bytes.length % 2 === 0 ? bytes.readUInt16BE() : 0;
  const wide = mark === 0xfffe ? bytes : mark === 0xfeff ? Buffer.from(bytes).swap16() : undefined;
  const text = (wide ? wide.toString("utf16le") : decode(bytes)).replace(/^\ufeff/, "");
  if (text.includes("\0")) return undefined;
  if (!text.includes("\r")) return text;
  return text.includes("\n") ? text.replaceAll("\r\n", "\n") : text.replaceAll("\r", "\n");
}

export function backslashesBefore(text: string, end: number): number {
  let start = end;
  while (text.charCodeAt(start - 1) === 92) start--;
  return end - start;
}

export function splitLines(text: string): Line[] {
  const lines: Line[] = [];
  for (let start = 0, number = 1; start < text.length;) {
    const first = number++;
    let end = text.indexOf("\n", start);
    for (; end >= 0 && backslashesBefore(text, end) % 2 === 1; number++) end = text.indexOf("\n", end + 1);
    if (end < 0) end = text.length;
    lines.push({ text: text.slice(start, end), number: first });
    start = end + 1;
  }
  return lines;
}

/** Turns each backslash and newline, with the blanks around it, into one space. POSIX keeps the blanks before it. */
export function joinContinuations(text: string, posix = false): string {
  if (!text.includes("\n")) return text;
  const [first = "", ...others] = text.split("\n");
  const done: string[] = [];
  let last = first;
  for (const next of others) {
    const slashes = backslashesBefore(last, last.length);
    const kept = last.slice(0, last.length - Math.ceil(slashes / 2));
    if (slashes % 2 === 0) done.push(`${kept}\n`);
    else if (posix || kept !== "" || done.length === 0) done.push(`${posix ? kept : trimBlanksEnd(kept)} `);
    last = slashes % 2 === 0 ? next : next.replace(/^[ \t]+/, "");
  }
  return done.join("") + last;
}

export function trimBlanksEnd(text: string): string {
  let end = text.length;
  while (text[end - 1] === " " || text[end - 1] === "\t") end--;
  return text.slice(0, end);
}
