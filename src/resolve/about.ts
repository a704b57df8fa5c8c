// What describes a task in the Graph: its `## text`, or the comment above its rule.
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Source, Sources } from "../evaluate/sources.ts";
import { Comments } from "../record/comments.ts";
import { parsePosition } from "../syntax/position.ts";
import { parseStatement } from "../syntax/statement.ts";

/** By line. */
function descriptionsIn(source: Source): Map<number, string | undefined> {
  const comments = new Comments();
  const found = new Map<number, string | undefined>();
  for (const { text, number } of source.text.includes("#") ? source.lines : []) {
    if (text[0] === "\t") continue;
    const statement = parseStatement(text);
    if (statement.kind === "blank") comments.add(text, []);
    else found.set(number, comments.take(text, statement, []));
  }
  return found;
}

export class Descriptions {
  private readonly known = new Map<Source, Map<number, string | undefined>>();
  private readonly sources: Sources;

  constructor(sources: Sources) {
    this.sources = sources;
  }

  /** Files in folders are not offered as goals, and a large graph has very many. */
  of({ name, phony, declarations }: Target): string | undefined {
    if (!phony && name.includes("/")) return undefined;
    return declarations.map(({ rule }) => this.at(rule.at ?? "")).findLast(Boolean);
  }

  private at(position: string): string | undefined {
    const { file, line } = parsePosition(position);
    const source = this.sources.byName.get(file);
    if (!source) return undefined;
    if (!this.known.has(source)) this.known.set(source, descriptionsIn(source));
    return this.known.get(source)?.get(line);
  }
}
