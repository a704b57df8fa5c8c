// What describes a task in the Graph: its `## text`, or the comment above its rule.
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Source, Sources } from "../evaluate/sources.ts";
import type { Statement } from "../ir/program.ts";
import { Comments } from "../record/comments.ts";
import { parsePosition } from "../syntax/position.ts";
import { parseStatement } from "../syntax/statement.ts";

interface Found {
  byLine: Map<number, string | undefined>;
  /** The comments that name their task. */
  byName: Map<string, string>;
}

function descriptionsIn(source: Source): Found {
  const comments = new Comments();
  const byLine = new Map<number, string | undefined>();
  const others: Statement[] = [];
  for (const { text, number } of source.text.includes("#") ? source.lines : []) {
    if (text[0] === "\t") continue;
    const statement = parseStatement(text);
    if (statement.kind === "blank") comments.add(text, others);
    else byLine.set(number, comments.take(text, statement, others));
  }
  comments.flush(others);
  const naming = others.flatMap((one) => (one.kind === "comment" && one.describes) || []);
  return { byLine, byName: new Map(naming.map(({ name, text }) => [name, text])) };
}

export class Descriptions {
  private readonly known = new Map<Source, Found>();
  private readonly sources: Sources;

  constructor(sources: Sources) {
    this.sources = sources;
  }

  /** Files in folders are not offered as goals, and a large graph has very many. */
  of({ name, phony, declarations }: Target): string | undefined {
    if (!phony && name.includes("/")) return undefined;
    return declarations.map(({ rule }) => this.at(rule.at ?? "", name)).findLast(Boolean);
  }

  private at(position: string, name: string): string | undefined {
    const { file, line } = parsePosition(position);
    const source = this.sources.byName.get(file);
    if (!source) return undefined;
    if (!this.known.has(source)) this.known.set(source, descriptionsIn(source));
    const found = this.known.get(source);
    return found?.byLine.get(line) ?? found?.byName.get(name);
  }
}
