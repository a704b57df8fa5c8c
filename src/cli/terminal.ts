import { codeOf, orNothing, reason, writeAll } from "../../templates/typescript/host/system.ts";
import { encode } from "../../templates/typescript/text/bytes.ts";
import type { Console, ReportSection } from "../convert/result.ts";
import { usageError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { renderDiagnostic, wantsColour } from "../diagnostics/render.ts";
import { Progress } from "../progress.ts";

const MOST_LINES = 12;

function shortened({ title, lines, isList }: ReportSection): string[] {
  if (lines.length <= MOST_LINES + 1 || isList || /^(Assumes|Wrote)/.test(title)) return lines;
  return [...lines.slice(0, MOST_LINES), `and ${lines.length - MOST_LINES} more, which --verbose shows`];
}

/** The command's standard output and standard error. */
export class Terminal {
  writeCount = 0;
  /** Its line is not among the writes that are counted. */
  readonly progress = new Progress({
    isTerminal: () => process.env.TERM !== "dumb" && process.getBuiltinModule("node:tty").isatty(2),
    write: (text) => orNothing(() => writeAll(2, encode(text))),
    now: Date.now,
  });
  private readonly alreadyWritten: number;

  /** A process that takes over from another one does not repeat the writes that were made there. */
  constructor({ alreadyWritten }: { alreadyWritten: number }) {
    this.alreadyWritten = alreadyWritten;
  }

  /** Writes at once, so that it keeps its place among what commands print. */
  write(stream: 1 | 2, text: string): void {
    this.writeCount++;
    if (this.writeCount <= this.alreadyWritten) return;
    this.progress.clear();
    try {
      writeAll(stream, encode(text));
    } catch (failure) {
      const readerHasGone = /^(EPIPE|ECONNRESET|EIO)$/.test(codeOf(failure) ?? "");
      if (!readerHasGone && stream === 1) throw usageError(`cannot write to standard output: ${reason(failure)}`);
    }
  }

  showDiagnostic(diagnostic: Diagnostic, stream: 1 | 2 = 2): void {
    const isTTY = process.getBuiltinModule("node:tty").isatty(stream);
    this.write(stream, renderDiagnostic(diagnostic, wantsColour({ isTTY })));
  }

  showReport(sections: ReportSection[], { verbose }: { verbose: boolean }): void {
    for (const section of sections.filter(({ lines }) => lines.length > 0)) {
      const lines = verbose ? section.lines : shortened(section);
      const separator = lines.length === 1 && !section.isList ? " " : "\n  ";
      this.write(2, `${section.title}:${separator}${lines.join(separator)}\n`);
    }
  }

  /** `stream` takes what make would print while it reads. */
  console(stream: 1 | 2, { showsLints }: { showsLints: boolean }): Console {
    return {
      output: (text) => this.write(stream, `${text}\n`),
      warning: (warning) => {
        if (showsLints || !warning.id) this.showDiagnostic(warning);
      },
      recipeOutput: stream,
    };
  }
}
