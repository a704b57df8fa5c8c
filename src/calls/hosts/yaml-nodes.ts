// The nodes of a YAML file, as texts with positions.
import { isMap, isScalar, isSeq, type Scalar, type YAMLSeq } from "yaml";
import { Excerpt } from "../excerpt.ts";
import type { Entry, FileList, HostFile } from "../sightings.ts";

export function isText(node: unknown): node is Scalar<string> {
  return isScalar(node) && typeof node.value === "string";
}

export function childOf(node: unknown, ...keys: string[]): unknown {
  return isMap(node) ? node.getIn(keys, true) : undefined;
}

export function textAt(node: unknown, ...keys: string[]): string | undefined {
  const child = childOf(node, ...keys);
  return isText(child) ? child.value : undefined;
}

export function itemsOf(node: unknown): unknown[] {
  return isSeq(node) ? node.items : [];
}

export function quoteOf({ type }: Scalar): string {
  if (type === "QUOTE_DOUBLE") return '"';
  return type === "QUOTE_SINGLE" ? "'" : "";
}

export function contentOf(file: HostFile, node: Scalar<string>): Excerpt {
  const [start = 0, end = 0] = node.range ?? [];
  const isBlock = node.type?.startsWith("BLOCK");
  const first = isBlock ? file.text.indexOf("\n", start) + 1 : start + quoteOf(node).length;
  const spelled = Excerpt.at(first, file.text.slice(first, end));
  return spelled.meaning(node.value, { hasEscapes: node.type === "QUOTE_DOUBLE" });
}

/** What stands between two items of a list. */
export function separatorOf(file: HostFile, list: YAMLSeq): string {
  const [start = 0] = list.range ?? [];
  return list.flow ? ", " : `${file.lineEnd}${" ".repeat(start - file.startOfLine(start))}- `;
}

export function entryOf(node: Scalar<string>): Entry {
  const [start = 0, end = 0] = node.range ?? [];
  return { start, end, pattern: node.value, quote: quoteOf(node) };
}

/** A list that is written as lines of a text, with or without dashes, as actions take them. */
export function listsInText(file: HostFile, node: Scalar<string>, base: string): FileList[] {
  const [start = 0, end = 0] = node.range ?? [];
  const lists: FileList[] = [];
  let current: FileList | undefined;
  for (const line of file.lines().filter((one) => one.start > start && one.start < end)) {
    const [, lead = "", quote = "", pattern] = /^(\s*(?:- +)?)(["']?)([^\s"':]+)\2\s*(#.*)?$/.exec(line.text) ?? [];
    if (!pattern) {
      current = undefined;
      continue;
    }
    current ??= { base, entries: [], separator: file.lineEnd + lead };
    if (current.entries.length === 0) lists.push(current);
    const at = line.start + lead.length;
    current.entries.push({ start: at, end: at + pattern.length + 2 * quote.length, pattern, quote });
  }
  return lists;
}
