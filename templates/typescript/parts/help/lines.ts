// Keeps a help target true. With a `helpLine`, the kept lines take their descriptions from the tasks:
//   {{about NAME}}     a task's description. After " | " stands the one for a run that does not declare the task
//   {{tasks NAME...}}  a line of that form for each
//   {{section TITLE}}  a section's title
// The line of a task or section that is gone is left out, and a new one gets a line beside its neighbours.
import type { Settings } from "../../command-line/settings.ts";
import type { Described } from "../../rules/target.ts";

export const PLACEHOLDER = /\{\{(about|section|tasks) (.*?)(?: \| (.*))?\}\}/;

export function helpLineOf(form: string, described: Described): string {
  if ("section" in described) return `##@ ${described.section}`;
  const { name, needs, about } = described;
  const values: Record<string, string> = { name, needs: needs && ` ${needs}`, about };
  return form.replace(/\{\{(name|needs|about)\}\}/g, (_, key: string) => values[key] ?? "");
}

function keyOfDescribed(described: Described): string {
  return "section" in described ? `section ${described.section}` : `about ${described.name}`;
}

function keysInLine(line: string): string[] {
  const [, kind, subject = ""] = PLACEHOLDER.exec(line) ?? [];
  if (kind === "tasks") return subject.split(" ").map((name) => `about ${name}`);
  return kind ? [`${kind} ${subject}`] : [];
}

export class HelpLines {
  private readonly form: string;
  private readonly keptLines: Record<string, string[]>;
  private readonly declared = new Map<string, Described>();
  /** The lines of new tasks and sections, by the key of their neighbour. */
  private readonly before = new Map<string, string[]>();
  private readonly after = new Map<string, string[]>();
  private readonly ending: string[];

  constructor({ helpLine = "", keptLines = {}, notInHelp = [] }: Settings, described: Described[]) {
    this.form = helpLine;
    this.keptLines = keptLines;
    for (const one of described)
      if (!notInHelp.includes("section" in one ? one.section : one.name)) this.declared.set(keyOfDescribed(one), one);
    this.ending = this.placeNewLines();
  }

  /** Returns those that follow all the known ones. */
  private placeNewLines(): string[] {
    const known = new Set(Object.values(this.keptLines).flat().flatMap(keysInLine));
    const following: string[] = [];
    const waiting: string[] = [];
    // Right after a description that stands above its rule, a new line would part the two.
    const staysApart = this.form.includes("\n");
    let last = "";
    for (const [key, one] of this.declared) {
      if (known.has(key)) {
        this.after.set(last, following.splice(0));
        this.before.set(key, waiting.splice(0));
        last = key;
      } else if (staysApart || "section" in one || waiting.length > 0 || !last)
        waiting.push(helpLineOf(this.form, one));
      else following.push(helpLineOf(this.form, one));
    }
    return [...following, ...waiting];
  }

  private filled(line: string, key: string): string[] {
    const [placeholder = "", kind, , otherwise] = PLACEHOLDER.exec(line) ?? [];
    const one = this.declared.get(key);
    if (one && kind === "tasks") return [helpLineOf(this.form, one)];
    const text = one && ("section" in one ? one.section : one.about);
    const shown = text ?? otherwise;
    return shown === undefined ? [] : [line.replace(placeholder, () => shown)];
  }

  /** Call it once for each file. */
  of(file: string): string[] {
    const withNeighbours = (line: string, key: string): string[] => [
      ...(this.before.get(key)?.splice(0) ?? []),
      ...this.filled(line, key),
      ...(this.after.get(key)?.splice(0) ?? []),
    ];
    const lines = (this.keptLines[file] ?? []).flatMap((line) => {
      const keys = keysInLine(line);
      return keys.length === 0 ? line : keys.flatMap((key) => withNeighbours(line, key));
    });
    const [home] = Object.entries(this.keptLines).find(([, own]) => own.some((line) => PLACEHOLDER.test(line))) ?? [];
    return file === home ? [...lines, ...this.ending] : lines;
  }
}
