// Carries a makefile's comments and blank lines over, and finds what describes a task.
import type { Statement } from "../ir/program.ts";
import { joinContinuations } from "../syntax/source.ts";
import { findUnescaped } from "../syntax/scan.ts";
import { splitComment, type Statement as WrittenStatement } from "../syntax/statement.ts";

/** A line such as `#### Tests ####` heads a part of the makefile, and describes no task. */
const BANNER = /^\s*#{3,}.*\p{L}.*#{3,}\s*$/u;

function clean(comment: string): string {
  return comment
    .replace(/^\s*#+ ?/, "")
    .replace(/ #+\s*$/, "")
    .trimEnd();
}

export class Comments {
  private pending: string[] = [];
  /** The comment above a `.PHONY` line describes the rule below it. */
  private carried: string | undefined;

  /** Takes a line that is blank or only a comment. */
  add(line: string, out: Statement[]): void {
    const title = /^##@\s*(.*)/.exec(line)?.[1];
    if (line.trim() && title === undefined) {
      this.pending.push(...line.split("\n").map(clean));
      if (BANNER.test(line)) this.flush(out);
      return;
    }
    this.flush(out);
    this.carried = undefined;
    if (title !== undefined) out.push({ kind: "section", title: title.trim() });
    else if (out.at(-1)?.kind !== "gap") out.push({ kind: "gap" });
  }

  flush(out: Statement[]): void {
    if (this.pending.some(Boolean)) out.push({ kind: "comment", lines: this.pending });
    this.pending = [];
  }

  /** Writes the comments above and beside a statement, except the one that describes its task, which it returns. */
  take(line: string, statement: WrittenStatement, out: Statement[]): string | undefined {
    const isRule = statement.kind === "rule" && !!statement.tail && !statement.tail.assignment;
    const inCommand = statement.kind === "rule" && statement.command !== undefined;
    const beside = inCommand ? "" : splitComment(joinContinuations(line))[1];
    const above =
      this.pending.find((text) => /\p{L}/u.test(text) && !/^\S+:$/.test(text.trim()))?.trim() ?? this.carried;
    const phony = isRule && line.startsWith(".PHONY");
    const marked = inCommand
      ? /\s(##\s.*)$/.exec(findUnescaped(line, "\n").text)?.[1]
      : /^(##|#\s*@HELP)/.test(beside)
        ? beside
        : undefined;
    const about =
      !isRule || /^\.[A-Z_]+\s*:/.test(line)
        ? undefined
        : marked
          ? clean(marked)
              .replace(/^@HELP\s*/, "")
              .trim()
          : above;
    if (this.pending.length === 1 && about === above) this.pending = [];
    if (beside && !(about && marked)) this.pending.push(clean(beside));
    this.carried = phony ? above : undefined;
    this.flush(out);
    return about || undefined;
  }
}
