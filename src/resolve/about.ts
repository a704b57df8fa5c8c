// What describes a task in the Graph: its `## text`, or the comment above its rule.
import type { Target } from "../../templates/typescript/rules.ts";
import { sources, type Source } from "../evaluate/sources.ts";
import { Comments } from "../record/comments.ts";
import { parsePosition } from "../syntax/position.ts";
import { parseStatement } from "../syntax/statement.ts";

const known = new WeakMap<Source, Map<number, string | undefined>>();

function descriptionsIn(source: Source): Map<number, string | undefined> {
  const [comments, found] = [new Comments(), new Map<number, string | undefined>()];
  for (const { text, number } of source.text.includes("#") ? source.lines : []) {
    if (text[0] === "\t") continue;
    const statement = parseStatement(text);
    if (statement.kind === "blank") comments.add(text, []);
    else found.set(number, comments.take(text, statement, []));
  }
  known.set(source, found);
  return found;
}

/** Files in folders are not offered as goals, and a large graph has very many. */
export function aboutOf({ name, phony, declarations }: Target): string | undefined {
  if (!phony && name.includes("/")) return undefined;
  const texts = declarations.map(({ rule }) => {
    const { file, line } = parsePosition(rule.at ?? "");
    const source = sources.get(file);
    return source && (known.get(source) ?? descriptionsIn(source)).get(line);
  });
  return texts.findLast(Boolean);
}
