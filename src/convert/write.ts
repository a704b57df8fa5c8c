// Writes outputs whole or not at all, and never over somebody's work.
import type { ProcessSignals } from "../../templates/typescript/host/signals.ts";
import { fs, orNothing, paths, reason } from "../../templates/typescript/host/system.ts";
import { decode, encode } from "../../templates/typescript/text/bytes.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { provenance } from "../emit/stamp.ts";
import { isInside, upwardFrom } from "../paths.ts";
import type { OutputFile, Product } from "./result.ts";

function cannotWrite(path: string, failure: unknown): Error {
  return usageError(
    `cannot write ${paths.relative(".", path) || "."}: ${typeof failure === "string" ? failure : reason(failure)}`,
  );
}

export function checkWritable(path: string, force: boolean): void {
  try {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    fs.accessSync(existing ? path : paths.dirname(path), fs.constants.W_OK);
    if (existing?.isDirectory()) throw "Is a directory";
    if (!existing?.isFile() || existing.size === 0 || force) return;
  } catch (failure) {
    throw cannotWrite(path, failure);
  }
  const state = provenance(decode(fs.readFileSync(path)));
  const why = state === "edited" ? "was edited since mk2ts wrote it" : "was not written by mk2ts";
  if (state !== "untouched")
    throw usageError(
      `${paths.relative(".", path)} ${why}`,
      "It is kept. Pass --force to overwrite it, or choose another name.",
    );
}

function differsFromDisk({ path, text, isLink }: OutputFile): boolean {
  return isLink
    ? orNothing(() => fs.readlinkSync(path)) !== text
    : !orNothing(() => fs.readFileSync(path))?.equals(encode(text));
}

function leftOverIn(folder: string, files: OutputFile[]): string[] {
  const kept = new Set(files.map(({ path }) => path));
  const names = orNothing(() => fs.readdirSync(folder)) ?? [];
  return names.map((name) => paths.join(folder, name)).filter((path) => !kept.has(path));
}

function handOver(files: OutputFile[], folder: string): void {
  const { uid, gid } = fs.statSync(folder);
  if (process.geteuid?.() !== 0 || uid === 0) return;
  const foldersAbove = (path: string): string[] => upwardFrom(path).filter((one) => isInside(`${folder}/.mk2ts`, one));
  const written = new Set(files.flatMap(({ path }) => [path, ...foldersAbove(path)]));
  for (const path of written) if (isInside(folder, path)) orNothing(() => fs.lchownSync(path, uid, gid));
}

export async function writeProduct(
  { files, ownFolders = [], unused = [], ownedLike }: Product,
  { signals, force }: { signals: ProcessSignals; force: boolean },
): Promise<void> {
  const due = files.filter((file) => !file.helper || differsFromDisk(file));
  // A signal waits until no file is half written.
  signals.catch();
  writeFiles(due, force);
  if (ownedLike !== undefined) handOver(due, ownedLike);
  const leftOver = ownFolders.flatMap((folder) => leftOverIn(folder, files));
  // One that another user has left does no harm.
  for (const path of [...leftOver, ...unused]) orNothing(() => fs.rmSync(path, { recursive: true, force: true }));
  await signals.release();
}

function writeFiles(files: OutputFile[], force: boolean): void {
  for (const { path, helper, isRuntime } of files.slice(1)) if (!helper && !isRuntime) checkWritable(path, force);
  const staged: [string, string][] = [];
  let current = "";
  try {
    // The main output comes last, so that it is the newest and never refers to a file that is not there yet.
    for (const { path, text, executable, isLink, mode = executable ? 0o777 : 0o666, helper } of files.toReversed()) {
      current = path;
      const existing = helper ? undefined : fs.statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) fs.writeFileSync(path, encode(text));
      else {
        const target = existing ? fs.realpathSync(path) : path;
        fs.mkdirSync(paths.dirname(target), { recursive: true });
        const temporary = `${target}.${process.pid}.tmp`;
        staged.push([temporary, target]);
        if (isLink) fs.symlinkSync(encode(text), temporary);
        else fs.writeFileSync(temporary, encode(text), { mode });
      }
    }
    for (const [temporary, target] of staged) fs.renameSync(temporary, (current = target));
  } catch (failure) {
    for (const [temporary] of staged) fs.rmSync(temporary, { force: true });
    throw cannotWrite(current, failure);
  }
}
