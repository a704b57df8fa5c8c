import { reason, writeAll } from "../../templates/typescript/host/system.ts";
import { encode } from "../../templates/typescript/text/bytes.ts";
import type { Console, ReportSection } from "../convert/result.ts";
import { usageError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { renderDiagnostic, wantsColour } from "../diagnostics/render.ts";

const MOST_LINES = 12;

/** A process that takes over from another one does not repeat what that has written. */
export const ALREADY_WRITTEN = "MK2TS_WRITTEN";
export const writes = { count: 0, skipped: Number(process.env[ALREADY_WRITTEN] ?? 0) };

/** Writes at once, so that it keeps its place among what commands print. */
export function write(stream: 1 | 2, text: string): void {
  if (++writes.count <= writes.skipped) return;
  try {
    writeAll(stream, encode(text));
  } catch (failure) {
    const readerHasGone = /^(EPIPE|ECONNRESET|EIO)$/.test((failure as NodeJS.ErrnoException).code ?? "");
    if (!readerHasGone && stream === 1) throw usageError(`cannot write to standard output: ${reason(failure)}`);
  }
}

export function showDiagnostic(diagnostic: Diagnostic, stream: 1 | 2 = 2): void {
  write(
    stream,
    renderDiagnostic(diagnostic, wantsColour({ isTTY: process.getBuiltinModule("node:tty").isatty(stream) })),
  );
}

export function showReport(sections: ReportSection[], verbose: boolean): void {
  for (const { title, lines } of sections.filter((section) => section.lines.length > 0)) {
    const shown =
      !verbose && lines.length > MOST_LINES + 1 && !/^(Assumes|Can now|Wrote)/.test(title)
        ? [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more, which --verbose shows`]
        : lines;
    write(
      2,
      shown.length === 1 ? `${title}: ${shown[0]}\n` : `${title}:\n${shown.map((line) => `  ${line}\n`).join("")}`,
    );
  }
}

/** `stream` takes what make would print while it reads. */
export function terminalConsole(stream: 1 | 2, showsLints: boolean): Console {
  return {
    output: (text) => write(stream, `${text}\n`),
    warning: (warning) => void ((showsLints || !warning.id) && showDiagnostic(warning)),
    recipeOutput: stream,
  };
}
