// Finds the files under a folder that carry one of mk2ts's marks.
import fs from "node:fs";
import paths from "node:path";
import { cannot } from "./files.ts";

const OTHERS_FOLDERS =
  /^(node_modules|bower_components|__pycache__|\.(git|hg|svn|jj|mk2ts|cache|venv|tox|yarn|pnpm-store))$/;
/** Backups, and texts that may quote a runner. */
const COPIES = /(~|\.(bak|orig|rej|swp|tmp|patch|diff|md|mdx|rst|txt|log|snap))$/;
/** These are read whole, since their owner may have removed the header. */
const SCRIPTS = /\.(sh|[cm]?[jt]s)$/;
const HEAD_SIZE = 4096;
const LARGEST_SCRIPT = 16 * 1024 * 1024;

export function isCopy(path: string): boolean {
  return COPIES.test(path);
}

function hasMark(path: string): boolean {
  const found = fs.statSync(path);
  if (!found.isFile()) return false;
  const start = Buffer.alloc(Math.min(found.size, SCRIPTS.test(path) ? LARGEST_SCRIPT : HEAD_SIZE));
  const descriptor = fs.openSync(path, "r");
  try {
    fs.readSync(descriptor, start);
  } finally {
    fs.closeSync(descriptor);
  }
  return start.includes("mk2ts-digest:") || start.includes("mk2ts-support:");
}

/** What is closed to the user, or a link to nothing, is no runner of theirs. */
function unlessClosed<Result>(path: string, look: () => Result): Result | undefined {
  try {
    return look();
  } catch (failure) {
    if (/^(EACCES|EPERM|ENOENT|ENOTDIR|ELOOP)$/.test((failure as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw cannot("read", path, failure);
  }
}

function isOthersFolder(path: string): boolean {
  return OTHERS_FOLDERS.test(paths.basename(path)) || fs.existsSync(paths.join(path, ".git"));
}

/** It enters no linked folder, and no other repository. */
export function markedFilesIn(folder: string): string[] {
  const entries = unlessClosed(folder, () => fs.readdirSync(folder, { withFileTypes: true })) ?? [];
  const found = entries.flatMap((entry) => {
    const path = paths.join(folder, entry.name);
    if (entry.isDirectory()) return isOthersFolder(path) ? [] : markedFilesIn(path);
    return !isCopy(path) && unlessClosed(path, () => hasMark(path)) ? [path] : [];
  });
  return found.sort();
}
