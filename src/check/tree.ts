// The files of a copy, as they are after a run.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { onDisk } from "../../templates/typescript/text/bytes.ts";
import { walk, type Entry } from "./places.ts";

export interface FileState {
  /** Its kind and mode, such as `file 644`. */
  kind: string;
  /** Where it can be read, until the copy's next run. */
  stored: string;
  stats: Entry["stats"];
  /** Nothing has happened to it since it was copied. */
  isAsCopied: boolean;
  digest?: string;
}

/** By their names from the makefile's folder. */
export type Tree = Map<string, FileState>;

const LARGEST_SHOWN = 64 * 1024;
const CHUNK = 1024 * 1024;
const BOOKKEEPING = /\/(\.git|\.mk2ts|\.ninja_\w+|\.rustc_info\.json)$/;

function kindOf({ path, stats }: Entry): string {
  if (stats.isSymbolicLink()) return `link to ${fs.readlinkSync(onDisk(path))}`;
  const type = stats.isDirectory() ? "folder" : stats.isFile() ? "file" : "special file";
  return `${type} ${(stats.mode & 0o7777n).toString(8)}`;
}

function isUnchanged(before: Entry["stats"], after: Entry["stats"]): boolean {
  return before.ctimeNs === after.ctimeNs && before.mtimeNs === after.mtimeNs && before.ino === after.ino;
}

/** `earlier` is the same copy's last tree; without it, the copy is new. No content is read. */
export function readTree(roots: string[], folder: string, earlier?: Tree): Tree {
  const tree: Tree = new Map();
  for (const root of roots) {
    for (const entry of walk(root, (path) => BOOKKEEPING.test(path))) {
      const { path, stats } = entry;
      const name = paths.relative(folder, path) || ".";
      const known = earlier?.get(name);
      const fresh = { kind: kindOf(entry), stored: path, stats, isAsCopied: !earlier };
      tree.set(name, known && isUnchanged(known.stats, stats) ? known : fresh);
    }
  }
  return tree;
}

/** The files that were written or touched between two trees. */
export function writtenBetween(before: Tree, after: Tree): Set<string> {
  const files = [...after].filter(([, { stats }]) => !stats.isDirectory());
  const written = files.filter(([name, { stats }]) => before.get(name)?.stats.mtimeNs !== stats.mtimeNs);
  return new Set(written.map(([name]) => name));
}

function digestOf(path: string): string {
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256");
  const chunk = Buffer.alloc(CHUNK);
  let descriptor: number;
  try {
    descriptor = fs.openSync(onDisk(path), "r");
  } catch {
    return "unreadable";
  }
  for (let size; (size = fs.readSync(descriptor, chunk)) > 0;) hash.update(chunk.subarray(0, size));
  fs.closeSync(descriptor);
  return hash.digest("hex");
}

/** For two entries of one kind. */
export function haveSameContent(one: FileState, other: FileState): boolean {
  if (!one.stats.isFile() || (one.isAsCopied && other.isAsCopied)) return true;
  if (one.stats.size !== other.stats.size) return false;
  one.digest ??= digestOf(one.stored);
  other.digest ??= digestOf(other.stored);
  return one.digest === other.digest;
}

/** The content of a small text file. */
export function textOf({ stored, stats }: FileState): string | undefined {
  if (!stats.isFile() || stats.size >= LARGEST_SHOWN || (stats.mode & 0o400n) === 0n) return undefined;
  const bytes = fs.readFileSync(onDisk(stored));
  return bytes.includes(0) ? undefined : bytes.toString();
}
