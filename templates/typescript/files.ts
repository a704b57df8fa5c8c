import { decode, encode, onDisk } from "./bytes.ts";
import { uses } from "./features.ts";
import { childProcess, fs, os, paths, reason, refuse, script, session, stop } from "./host.ts";
import { words } from "./text.ts";
import { get } from "./variables.ts";

export const MISSING = -Infinity;

/** Like make, the runner reads a folder once, and does not see what recipes add to it later. */
export const listings = new Map<string, Set<string>>();

/** The makefiles that became this file, by full path. They still count when they are deleted. */
export const converted = new Set<string>();

export function stat(name: string): import("node:fs").Stats | undefined {
  try {
    return fs.statSync(uses.rawBytes ? onDisk(name) : name, { throwIfNoEntry: false });
  } catch {}
}

export function modified(name: string): number {
  const time = stat(name)?.mtimeMs ?? MISSING;
  if (uses.goneMakefiles && isConverted(name)) return Math.max(time, fs.statSync(script).mtimeMs);
  return time;
}

export const convertedNames = new Set<string>();

export function isConverted(name: string): boolean {
  return convertedNames.has(name.slice(name.lastIndexOf("/") + 1)) && converted.has(paths.resolve(name));
}

/** For each folder, the converted makefiles in it and the folders that lead to them. */
export const remembered = new Map<string, string[]>();

export function rememberMakefiles(home: string): void {
  for (const name of [...words(session.settings.makefile), ...Object.keys(session.settings.inlined ?? {})])
    rememberFile(paths.resolve(home, name));
}

export function rememberFile(file: string): void {
  converted.add(file);
  convertedNames.add(paths.basename(file));
  for (let [path, known] = [file, false]; !known && path !== "/"; path = paths.dirname(path)) {
    known = remembered.has(paths.dirname(path));
    if (!remembered.get(paths.dirname(path))?.push(paths.basename(path)))
      remembered.set(paths.dirname(path), [paths.basename(path)]);
  }
}

export function listing(folder: string): Set<string> {
  return listings.get(folder) ?? listings.set(folder, new Set(readFolder(folder || "."))).get(folder)!;
}

function readFolder(folder: string): string[] {
  const entries = stat(folder)?.isDirectory() ? readableEntries(folder) : [];
  return uses.goneMakefiles ? [...entries, ...(remembered.get(paths.resolve(folder)) ?? [])] : entries;
}

/** To make, a folder that it may not read is empty. */
export function readableEntries(folder: string): string[] {
  try {
    return uses.rawBytes ? rawEntries(folder) : fs.readdirSync(folder);
  } catch {
    return [];
  }
}

function rawEntries(folder: string): string[] {
  const entries = fs.readdirSync(onDisk(folder));
  return entries.some((entry) => entry.includes("\ufffd"))
    ? fs.readdirSync(onDisk(folder), "buffer").map(decode)
    : entries;
}

export function listed(name: string): boolean {
  const cut = name.lastIndexOf("/") + 1;
  return listing(name.slice(0, cut)).has(name.slice(cut)) || (/(^|\/)\.{0,2}$/.test(name) && !!stat(name));
}

const CHARACTER_CLASSES: Record<string, string> = {
  alnum: "a-zA-Z0-9",
  alpha: "a-zA-Z",
  digit: "0-9",
  lower: "a-z",
  upper: "A-Z",
};

function bracketsAsRegExp(brackets: string): string {
  const [, not, set = ""] = /^\[([!^]?)(.*)\]$/s.exec(brackets) ?? [];
  const range = set.replace(/\[:(\w+):\]|[\]\\]/g, (mark, kind) => CHARACTER_CLASSES[kind] ?? `\\${mark}`);
  return `[${not && "^"}${range.replace(/(.)-(.)/g, (span, from, to) => (from > to ? "" : span))}]`;
}

function globPiece(piece: string): string {
  if (/^\[./s.test(piece))
    return uses.brackets ? bracketsAsRegExp(piece) : refuse(`'${piece}' is a new kind of pattern`);
  return piece === "*" ? ".*" : piece === "?" ? "." : piece.slice(-1).replace(/\W/, "\\$&");
}

export function globPattern(part: string): RegExp {
  return new RegExp(
    `^${part[0] === "." ? "" : "(?!\\.)"}${part.replace(/\[[!^]?[^](?:\[?:\w+:\]|[^\]])*\]|\\?[^]/g, globPiece)}$`,
    "s",
  );
}

export function glob(pattern: string): string[] {
  let found = [""];
  for (const [, part = "", slash] of pattern.matchAll(/(?!$)([^/]*)(\/*)/g)) {
    const matcher = /[*?[]/.test(part) && globPattern(part);
    const entries = (folder: string) =>
      matcher ? [".", "..", ...listing(folder)].filter((entry) => matcher.test(entry)) : [part.replace(/\\(.)/g, "$1")];
    found = found.flatMap((folder) => entries(folder).map((entry) => folder + entry + slash));
  }
  return inLocaleOrder(/[*?[][^/]*$/.test(pattern) && !pattern.endsWith("/.*") ? found : found.filter(present));
}

/** make sorts matches as the C library does in the user's locale, and `sort` is the way to ask that. */
function inLocaleOrder(found: string[], { LC_ALL, LC_COLLATE, LANG } = process.env): string[] {
  if (found.length < 2 || /^(C|POSIX)\b/.test(LC_ALL || LC_COLLATE || LANG || "C")) return found.sort();
  const sorted = childProcess
    .spawnSync("sort", { input: found.join("\n"), encoding: "utf8", maxBuffer: 1 << 29 })
    .stdout?.split("\n", found.length);
  return String(sorted?.toSorted()) === String(found.sort()) ? sorted : found;
}

/** A link to nothing counts, as it does in a folder's listing. */
function present(name: string): boolean {
  if (stat(name) || (uses.goneMakefiles && isConverted(name))) return true;
  try {
    return listed(name) && fs.lstatSync(name).isSymbolicLink();
  } catch {
    return false;
  }
}

function inHome(name: string): string {
  return name.replace(/^~(?=\/|$)/, () => get("HOME") || os.homedir());
}

/** File names as make reads them in a rule: with escapes and patterns, and without a leading `./`. */
export function names(text: string): string[] {
  return /[\\*?[~]|\.\//.test(text) ? escapedWords(text).flatMap((word) => fileNames(word)) : words(text);
}

function escapedWords(text: string): string[] {
  return text.match(/(?:\\[\\ \t]|[^ \t-\r])+/g) ?? [];
}

function fileNames(
  word: string,
  name = word.replace(/(\\*)\1\\([ \t:;])/g, "$1$2").replace(/^(\.\/+)+(?=[^/])/, ""),
): string[] | string {
  if (!/^~|[*?[]/.test(name)) return name;
  const found = uses.globs ? glob(inHome(name)) : refuse(`The file name '${name}' is a pattern`);
  return uses.globs && found.length === 0 ? inHome(name) : found;
}

export function wildcard(patterns: string): string {
  return escapedWords(patterns).map(inHome).flatMap(glob).join(" ");
}

export function realpath(text: string): string {
  const found = words(text).flatMap((name) => {
    if (stat(name)) return fs.realpathSync.native(name);
    return uses.goneMakefiles && isConverted(name) ? paths.resolve(name) : [];
  });
  return found.join(" ");
}

export function readText(name: string): string {
  try {
    return decode(fs.readFileSync(uses.rawBytes ? onDisk(name) : name));
  } catch (failure) {
    throw (failure as NodeJS.ErrnoException).errno ? stop(`${name}: ${reason(failure)}`) : failure;
  }
}

/** `>name` writes, `>>name` appends and `<name` reads. */
export function file(operation: string, text?: string): string {
  const [, mode, name] =
    /^(>>|>|<)[ \t-\r]*(.*)/s.exec(operation) ?? stop(`file: invalid file operation: ${operation}`);
  if (!name) stop("file: missing filename");
  if (mode === "<") {
    if (text !== undefined) stop("file: too many arguments");
    return stat(name) ? readText(name).replace(/\r?\n$/, "") : "";
  }
  try {
    const content = text === undefined || text.endsWith("\n") ? (text ?? "") : `${text}\n`;
    fs.writeFileSync(name, uses.rawBytes ? encode(content) : content, { flag: mode === ">" ? "w" : "a" });
    return "";
  } catch (failure) {
    stop(`open: ${name}: ${reason(failure)}`);
  }
}
