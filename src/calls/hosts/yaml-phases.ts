// The commands that a job has run in its shell before a phase starts, such as a `cd` in `before_script`.
import { isAlias, isSeq, type Document, type Scalar } from "yaml";
import { childOf, isText } from "./yaml-nodes.ts";

/** Jobs and lists may refer to each other in a circle. */
const DEEPEST = 10;

/** A node or the items of a list, with aliases resolved. */
function flattened(node: unknown, document: Document, depth = 0): unknown[] {
  if (node === undefined || depth > DEEPEST) return [];
  if (isAlias(node)) return flattened(node.resolve(document), document, depth + 1);
  return isSeq(node) ? node.items.flatMap((item) => flattened(item, document, depth + 1)) : [node];
}

/** A job and those that it takes keys from, the strongest first. */
function lineageOf(job: unknown, document: Document, depth = 0): unknown[] {
  if (depth > DEEPEST) return [];
  const merged = flattened(childOf(job, "<<"), document);
  const names = flattened(childOf(job, "extends"), document).filter(isText);
  const extended = names.map(({ value }) => childOf(document.contents, value)).toReversed();
  return [job, ...[...merged, ...extended].flatMap((parent) => lineageOf(parent, document, depth + 1))];
}

export function commandsOfPhases(job: unknown, phases: string[], document: Document): Scalar<string>[] {
  const sources = [...lineageOf(job, document), childOf(document.contents, "default"), document.contents];
  return phases.flatMap((phase) => {
    const commands = sources.map((source) => childOf(source, phase)).find(Boolean);
    return flattened(commands, document).filter(isText);
  });
}
