// Carries a makefile's comments and blank lines over, and finds what describes a task.
import { words } from "../../templates/typescript/text/words.ts";
import type { Statement } from "../ir/program.ts";
import { findUnescaped } from "../syntax/scan.ts";
import { joinContinuations } from "../syntax/source.ts";
import { splitComment, type Statement as WrittenStatement } from "../syntax/statement.ts";

/** A line such as `#### Tests ####` heads a part of the makefile, and describes no task. */
const BANNER = /^\s*#{3,}.*\p{L}.*#{3,}\s*$/u;
/** `## build: Compile it` or `# target: build - Compile it`, which may stand anywhere. */
const NAMING = /^(?:##+|#\s*(?:target|help):)\s*(?:make )?([\w./%-]+)\s*(?::|\s--?)\s+(\S.*)/;
const MARKED = /^(##|#\s*@HELP|#:)/;
const MOST_LINES = 3;

function clean(comment: string): string {
  return comment
    .replace(/^\s*#+ ?/, "")
    .replace(/ #+\s*$/, "")
    .trimEnd();
}

function descriptionIn(comment: string): string {
  return clean(comment)
    .replace(/^(@HELP|:)\s*/, "")
    .trim();
}

function runsOn(line: string, next = ""): boolean {
  return !/[.!?:]$/.test(line) && /^\s*[\p{Ll}"'`(]/u.test(next);
}

/** The comment beside a statement. In a rule with a command only a `##` counts, and stays part of the command. */
function commentBeside(line: string, statement: WrittenStatement): string {
  if (statement.kind !== "rule" || statement.command === undefined) return splitComment(joinContinuations(line))[1];
  return /\s(##\s.*)$/.exec(findUnescaped(line, "\n").text)?.[1] ?? "";
}

/** Some lines of a comment. */
interface Sentence {
  start: number;
  count: number;
  text: string;
}

export class Comments {
  /** The lines above the next statement, as they are written. */
  private pending: string[] = [];

  /** Takes a line that is blank or only a comment. */
  add(line: string, out: Statement[]): void {
    const title = /^##@\s*(.*)/.exec(line)?.[1];
    if (line.trim() && title === undefined) {
      this.pending.push(...line.split("\n"));
      if (BANNER.test(line)) this.flush(out);
      return;
    }
    this.flush(out);
    if (title !== undefined) out.push({ kind: "section", title: title.trim() });
    else if (out.at(-1)?.kind !== "gap") out.push({ kind: "gap" });
  }

  flush(out: Statement[]): void {
    let lines: string[] = [];
    const endComment = (): void => {
      if (lines.some(Boolean)) out.push({ kind: "comment", lines });
      lines = [];
    };
    for (const line of this.pending.splice(0)) {
      const [, name, text = ""] = NAMING.exec(line) ?? [];
      if (name === undefined) lines.push(clean(line));
      else {
        endComment();
        out.push({ kind: "comment", lines: [clean(line)], describes: { name, text: text.trim() } });
      }
    }
    endComment();
  }

  /** The marked line, or else the first sentence, of the comment above a rule. */
  private findDescription(name: string): Sentence | undefined {
    const { pending } = this;
    const isProse = (line: string): boolean => /\p{L}/u.test(line) && !/^\S+:$|[-=*]{4}/.test(clean(line).trim());
    const mayDescribe = (line: string): boolean => isProse(line) && (NAMING.exec(line)?.[1] ?? name) === name;
    const marked = pending.findIndex((line) => MARKED.test(line) && mayDescribe(line));
    const start = marked < 0 ? pending.findIndex(mayDescribe) : marked;
    if (start < 0) return undefined;
    let end = start + 1;
    while (marked < 0 && runsOn(clean(pending[end - 1] ?? ""), clean(pending[end] ?? ""))) end++;
    const text = pending.slice(start, end).map(descriptionIn).join(" ");
    const named = NAMING.exec(pending[start] ?? "")?.[2];
    const withoutName = text.startsWith(name) ? text.replace(/^\S+?\s*(:|\s--?)\s+/, "") : text;
    return end - start > MOST_LINES ? undefined : { start, count: end - start, text: named?.trim() ?? withoutName };
  }

  private takeDescription(name: string): string | undefined {
    const found = this.findDescription(name);
    if (found) this.pending.splice(found.start, found.count);
    return found?.text;
  }

  /** Writes the comment up to the end of its description, which stays a comment if no rule takes it. */
  private offerDescription(name: string, out: Statement[]): void {
    const found = this.findDescription(name);
    if (!found) return;
    const later = this.pending.splice(found.start);
    const lines = later.splice(0, found.count).map(clean);
    this.flush(out);
    out.push({ kind: "comment", lines, describes: { name, text: found.text } });
    this.pending = later;
  }

  /** Writes the comments above and beside a statement, except the one that describes its task, which it returns. */
  take(line: string, statement: WrittenStatement, out: Statement[]): string | undefined {
    const tail = statement.kind === "rule" ? statement.tail : undefined;
    const beside = commentBeside(line, statement);
    const marked = tail && MARKED.test(beside) ? descriptionIn(beside) : "";
    const [heading = "", rest = ""] = splitComment(line)[0].split(":");
    const isSpecial = /^\.[A-Z_]+\s*$/.test(heading);
    if (tail && !tail.assignment && !isSpecial) {
      const about = marked || this.takeDescription(heading.trim());
      if (beside && !marked) this.pending.push(beside);
      this.flush(out);
      return about;
    }
    // A .PHONY line or a target's variable can describe a rule that stands elsewhere.
    const isPhony = !!tail && heading.trim() === ".PHONY";
    const [name = "", second] = words(isPhony ? rest : heading);
    const isInCommand = statement.kind === "rule" && statement.command !== undefined;
    const describesOne = !!name && !second && !isInCommand;
    if (describesOne && isPhony && !marked) this.offerDescription(name, out);
    if (beside && !(describesOne && marked) && !isInCommand) this.pending.push(beside);
    this.flush(out);
    if (describesOne && marked) out.push({ kind: "comment", lines: [marked], describes: { name, text: marked } });
    return undefined;
  }
}
