// Where paths lead, and which of them a text names.
import { entriesOf, statOf } from "../../templates/typescript/host/node-host.ts";
import { fs, os, paths } from "../../templates/typescript/host/system.ts";
import { onDisk } from "../../templates/typescript/text/bytes.ts";

const MOST_LINKS = 20;
const SYSTEM =
  /^\/(usr|s?bin|lib\w*|(private\/)?etc|dev|proc|sys|run|nix|snap|opt\/homebrew|System|Library|Applications)(\/|$)/;

/** What may stand before a full path: no part of another path, but a flag such as `-I`. */
const PATH_START = String.raw`(?<=^|[^\w./~+)}%*-]|(?:^|\s)-[A-Za-z]+)`;
const FULL_PATH = new RegExp(String.raw`${PATH_START}/[\w.@+-][^\s:;,'"=(){}|&<>$\x60*?%\\]*`, "g");
const HOME_PATH = /(?:\$\$?[({]?HOME[)}]?|(?<![\w/])~)(\/[^\s:;,'"=(){}|&<>$`*?%\\]+)/g;

export function linkText(path: string): string | undefined {
  try {
    return fs.readlinkSync(path);
  } catch {
    return undefined;
  }
}

/** Where a path leads through all links, even if its end is not there yet. */
export function destination(path: string, followed = 0): string {
  try {
    return fs.realpathSync.native(path);
  } catch {
    const entry = placeOfEntry(path);
    const link = followed < MOST_LINKS ? linkText(entry) : undefined;
    return link === undefined ? entry : destination(paths.resolve(entry, "..", link), followed + 1);
  }
}

/** The same, but a link at the path's end is not followed. */
export function placeOfEntry(path: string): string {
  return paths.join(destination(paths.dirname(path)), paths.basename(path));
}

export function nearestFolder(path: string): string {
  return statOf(path)?.isDirectory() ? path : nearestFolder(paths.dirname(path));
}

export function homeFolder(): string {
  return destination(paths.resolve(os().homedir()));
}

export function mayWrite(path: string): boolean {
  try {
    fs.accessSync(statOf(path) ? path : nearestFolder(path), fs.constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export function isSystem(path: string): boolean {
  return SYSTEM.test(path);
}

/** Programs and system folders work only where they are. Text such as sed's `/word/d` is no place at all. */
export function isToolOrText(path: string): boolean {
  const stats = statOf(path);
  const isProgram = !!stats?.isFile() && (stats.mode & 0o111) !== 0;
  const isSpecial = !!stats && !stats.isFile() && !stats.isDirectory();
  return isSystem(path) || isProgram || isSpecial || nearestFolder(path) === "/";
}

/** The full paths in a text, with those that start from the home folder. */
export function pathsIn(text: string): string[] {
  const fromHome = [...text.matchAll(HOME_PATH)].map(([, rest = ""]) => os().homedir() + rest);
  return [...(text.match(FULL_PATH) ?? []), ...fromHome].map((path) => paths.resolve(path));
}

/** Matches any of the paths, also where a shell or Ninja has escaped their odd characters. */
export function patternOf(spellings: string[]): RegExp {
  const escaped = (mark: string): string => `[\\\\$]?\\u{${mark.codePointAt(0)?.toString(16)}}`;
  const choices = spellings.map((path) => path.replace(/[^\w/]/gu, escaped));
  return new RegExp(`${PATH_START}(?:${choices.join("|")})(?![\\w.+-])`, "gu");
}

export interface Entry {
  path: string;
  stats: import("node:fs").BigIntStats;
}

/** A file, or a folder with all that is in it. It follows no link, as Node's own recursive listing may. */
export function* walk(path: string, skips: (path: string) => boolean = () => false): Generator<Entry> {
  if (skips(path)) return;
  let stats: Entry["stats"];
  try {
    stats = fs.lstatSync(onDisk(path), { bigint: true });
  } catch {
    return;
  }
  yield { path, stats };
  if (stats.isDirectory()) for (const name of entriesOf(path)) yield* walk(paths.join(path, name), skips);
}
