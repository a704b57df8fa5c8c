// A value of the conversion can carry the project's folder into a Program, as through a variable that a sub-make gets.
import paths from "node:path";
import type { Program, Value } from "../program.ts";
import { apply, concat } from "../values.ts";

/** The fields of a Program that hold a text which is no Value. */
const PLAIN_TEXT = new Set(["at", "definedAt", "file", "lines", "about", "helpName", "title", "text"]);

/** `root` is the project's folder, and `folder` the one that the runner works in. Both are absolute. */
export function withoutMachinePaths(program: Program, { root, folder }: { root: string; folder: string }): Program {
  const mention = new RegExp(`(?<![\\w.])${RegExp.escape(root)}(?![\\w.-])`);
  const wayToRoot = paths.relative(folder, root) || ".";
  const asText = (text: string): string => text.split(mention).join(wayToRoot);
  const asValue = (text: string): Value => {
    const [first = "", ...others] = text.split(mention);
    return concat(first, ...others.flatMap((rest) => [apply("abspath", wayToRoot), rest]));
  };
  const changed = (node: unknown, isText: boolean): unknown => {
    if (typeof node === "string") return isText ? asText(node) : asValue(node);
    if (Array.isArray(node)) return node.map((item) => changed(item, isText));
    if (typeof node !== "object" || node === null) return node;
    const holdsText = (key: string): boolean => PLAIN_TEXT.has(key) && !(key === "text" && "cases" in node);
    return Object.fromEntries(Object.entries(node).map(([key, value]) => [key, changed(value, holdsText(key))]));
  };
  const includeDirs = program.settings.includeDirs?.map(asText);
  const body = JSON.stringify(program.body).includes(root) ? changed(program.body, false) : program.body;
  return { ...program, body: body as Program["body"], settings: { ...program.settings, includeDirs } };
}
