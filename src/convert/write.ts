// Writes outputs whole or not at all, and never over somebody's work.
import { fs, paths, reason } from "../../templates/typescript/host/system.ts";
import { decode, encode } from "../../templates/typescript/text/bytes.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { provenance } from "../emit/stamp.ts";
import type { OutputFile } from "./result.ts";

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

export function differsFromDisk({ path, text }: OutputFile): boolean {
  return !fs.existsSync(path) || !fs.readFileSync(path).equals(encode(text));
}

export function removeOthers(folder: string, files: OutputFile[]): void {
  const kept = new Set(files.map(({ path }) => path));
  for (const name of fs.existsSync(folder) ? fs.readdirSync(folder) : [])
    if (!kept.has(paths.join(folder, name))) fs.rmSync(paths.join(folder, name), { recursive: true, force: true });
}

export function writeFiles(files: OutputFile[], force: boolean): void {
  for (const { path, helper, isRuntime } of files.slice(1)) if (!helper && !isRuntime) checkWritable(path, force);
  const staged: [string, string][] = [];
  let current = "";
  try {
    // The main output comes last, so that it is the newest and never refers to a file that is not there yet.
    for (const { path, text, executable } of files.toReversed()) {
      current = path;
      const existing = fs.statSync(path, { throwIfNoEntry: false });
      if (existing && !existing.isFile()) fs.writeFileSync(path, encode(text));
      else {
        const target = existing ? fs.realpathSync(path) : path;
        fs.mkdirSync(paths.dirname(target), { recursive: true });
        staged.push([`${target}.${process.pid}.tmp`, target]);
        fs.writeFileSync(`${target}.${process.pid}.tmp`, encode(text), { mode: executable ? 0o777 : 0o666 });
      }
    }
    for (const [temporary, target] of staged) fs.renameSync(temporary, (current = target));
  } catch (failure) {
    for (const [temporary] of staged) fs.rmSync(temporary, { force: true });
    throw cannotWrite(current, failure);
  }
}
