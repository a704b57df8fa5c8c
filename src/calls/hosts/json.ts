// package.json, and other JSON files that hold commands or lists of files.
import { findNodeAtLocation, parseTree, type Node } from "jsonc-parser";
import { paths } from "../../../templates/typescript/host/system.ts";
import { Excerpt } from "../excerpt.ts";
import { UNKNOWN } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import type { HostFile, Setting } from "../sightings.ts";
import { readArgumentList } from "./argument-list.ts";

/** By the keys that lead to them, joined with slashes. */
const COMMANDS =
  /^(scripts|tasks|husky\/hooks|simple-git-hooks|lint-staged|config\/ghooks)\/|^\w+Command(\/[^/]+)?$|^wireit\/.*\/command$/;
/** To a dev container, a list is the words of one command. */
const WORD_LISTS = /^\w+Command(\/[^/]+)?$/;
const FILE_LISTS = /^files$|\/(inputs|files)$|^globalDependencies$/;

function contentOf(file: HostFile, { offset, length, value }: Node): Excerpt {
  return Excerpt.at(offset + 1, file.text.slice(offset + 1, offset + length - 1)).meaning(value, { hasEscapes: true });
}

function noteList(file: HostFile, items: Node[]): void {
  const strings = items.filter(({ type }) => type === "string");
  const first = strings[0]?.offset ?? 0;
  const before = file.text.slice(file.startOfLine(first), first);
  file.lists.push({
    base: file.folder,
    entries: strings.map(({ offset, length, value }) => ({
      start: offset,
      end: offset + length,
      pattern: value,
      quote: '"',
    })),
    separator: before.trim() ? ", " : `,${file.lineEnd}${before}`,
  });
}

function settingOf(file: HostFile): Setting {
  const isOfTheFolderAbove = /(^|\/)\.(vscode|devcontainer)(\/|$)/.exec(file.folder);
  const setting = file.startingIn(isOfTheFolderAbove ? file.folder.slice(0, isOfTheFolderAbove.index) : file.folder);
  if (/"cwd"/.test(file.text)) return { ...setting, folders: [UNKNOWN] };
  return file.path.includes("devcontainer") ? { ...setting, machine: { name: "the container", nodes: [] } } : setting;
}

function wordsOf(file: HostFile, nodes: Node[]): Excerpt[] {
  return nodes.filter(({ type }) => type === "string").map((node) => contentOf(file, node));
}

/** A task of an editor may name a program, and its arguments under another key. */
function noteEditorTask(file: HostFile, task: Node): void {
  const program = findNodeAtLocation(task, ["command"]);
  if (program?.type !== "string" || program.value.includes(" ")) return;
  const args = findNodeAtLocation(task, ["args"])?.children ?? [];
  const setting = { ...settingOf(file), doubt: "its arguments stand apart from it" };
  readArgumentList(file, wordsOf(file, [program, ...args]), { setting, joiner: '", "' });
}

function visit(file: HostFile, node: Node, keys: string[]): void {
  const route = keys.join("/");
  const { children = [] } = node;
  // In the tasks of an editor, a lone word is a program whose arguments stand elsewhere.
  const isLine =
    paths.basename(file.path) !== "tasks.json" || (route === "tasks/command" && String(node.value).includes(" "));
  if (node.type === "string" && COMMANDS.test(route) && isLine) readShell(file, contentOf(file, node), settingOf(file));
  if (node.type === "array" && FILE_LISTS.test(route)) return noteList(file, children);
  if (node.type === "array" && WORD_LISTS.test(route))
    return readArgumentList(file, wordsOf(file, children), { setting: settingOf(file), joiner: '", "' });
  if (node.type === "object" && route === "tasks" && file.path.endsWith("tasks.json")) noteEditorTask(file, node);
  const [key, value] = children;
  if (node.type !== "property") for (const child of children) visit(file, child, keys);
  else if (value) visit(file, value, [...keys, key?.value]);
}

export function readJson(file: HostFile): void {
  const tree = parseTree(file.text.replace(/^\ufeff/, " "), [], { allowTrailingComma: true });
  if (tree) visit(file, tree, []);
}
