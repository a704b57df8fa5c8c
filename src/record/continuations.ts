// Where a statement was continued on a further line.
import { skipReference } from "../syntax/scan.ts";

const BREAK = "\x01";

/** The text with one letter in place of each reference. */
function withoutReferences(text: string): string {
  let result = "";
  let from = 0;
  for (let dollar = text.search(/\$[({]/); dollar >= 0; dollar = text.slice(from).search(/\$[({]/)) {
    result += `${text.slice(from, from + dollar)}x`;
    from = skipReference(text, from + dollar);
  }
  return result + text.slice(from);
}

/** For each line's end outside brackets, how many words follow it. */
export function breaksIn(line: string): number[] | undefined {
  if (!line.includes("\\\n")) return undefined;
  const [statement = ""] = withoutReferences(line).split(/(?<!\\)#/);
  const fromLast = statement.replaceAll("\\\n", ` ${BREAK} `).split(/\s+/).filter(Boolean).reverse();
  const breaks: number[] = [];
  let count = 0;
  for (const word of fromLast) {
    if (word === BREAK) breaks.push(count);
    else count++;
  }
  return breaks;
}
