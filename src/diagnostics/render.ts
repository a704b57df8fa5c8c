// Diagnostics as a person reads them.
import { describe } from "../syntax/position.ts";
import type { Diagnostic } from "./diagnostic.ts";

const WIDEST = 110;

export function wantsColour(stream: { isTTY?: boolean }): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : !!stream.isTTY && TERM !== "dumb");
}

/** Shows tabs and invisible characters, and keeps a makefile from sending codes to the terminal. */
function visible(text: string): string {
  return text.replaceAll("\t", "→   ").replace(/[\p{Cc}\u00a0\u200b\u202a-\u202e\ufeff]/gu, "·");
}

/** Where a text stands as a word of its own, or else anywhere. */
function placeOf(mark: string, source: string): number {
  const alone = ` ${source.replace(/[\t:|;]/g, " ")} `.indexOf(` ${mark} `);
  return alone >= 0 ? alone : source.indexOf(mark);
}

function excerpt(line: number, source: string, mark: string | undefined): [string, string] {
  const found = mark ? placeOf(mark, source) : -1;
  const at = found >= 0 ? found : Math.max(0, source.search(/[^ \t]/));
  const start = at > WIDEST - 30 ? at - 30 : 0;
  const shown = visible(source.slice(start, start + WIDEST));
  const indent = visible(source.slice(start, at)).length;
  const width = Math.max(
    1,
    Math.min(shown.length - indent, visible(found >= 0 ? (mark ?? "") : source.slice(at).trimEnd()).length),
  );
  const gutter = String(line).padStart(5);
  return [
    `${gutter} | ${shown}${source.length > start + WIDEST ? "…" : ""}`,
    `${" ".repeat(gutter.length)} | ${" ".repeat(indent)}${"^".repeat(width)}`,
  ];
}

export function renderDiagnostic(
  { severity, action, message, at, id, source, mark, notes = [], hint }: Diagnostic,
  colour = false,
): string {
  const paint = (code: number, text: string): string => (colour ? `\x1b[${code}m${text}\x1b[0m` : text);
  const tone = severity === "warning" ? 33 : 31;
  const place = at?.file ? describe(at) : "mk2ts";
  const heading =
    severity === "warning"
      ? id
        ? `warning: ${message} [${id}]`
        : message
      : severity === "refusal"
        ? `*** cannot ${action ?? "convert"}: ${message}.  Stop.`
        : `*** ${message}.  Stop.`;
  const lines = [`${paint(1, `${place}:`)} ${paint(tone, heading)}`];
  if (source !== undefined && at) {
    const [text, marker] = excerpt(at.line, source, mark);
    lines.push(text, paint(tone, marker));
  }
  for (const note of notes) {
    lines.push(paint(2, `  ${note.at ? `${describe(note.at)}: ` : ""}${note.message}`));
    if (note.source !== undefined) lines.push(`      | ${visible(note.source.slice(0, WIDEST))}`);
  }
  if (hint) lines.push(`  ${paint(36, "hint:")} ${hint}`);
  return `${lines.join("\n")}\n`;
}
