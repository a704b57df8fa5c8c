// Reading the files that an upgrade looks at, and naming them in messages.
import fs from "node:fs";
import paths from "node:path";
import { reason } from "../../templates/typescript/host/system.ts";
import { decode } from "../../templates/typescript/text/bytes.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { shown } from "../paths.ts";

export function cannot(action: "read" | "write", path: string, failure: unknown): Error {
  return usageError(`cannot ${action} ${shown(path)}: ${reason(failure)}`);
}

/** A byte that is not UTF-8 stands as U+DC00 plus its value. */
export function readText(path: string): string {
  try {
    return decode(fs.readFileSync(path));
  } catch (failure) {
    throw cannot("read", path, failure);
  }
}

/** A path without links, as far as it exists. */
export function realPlace(path: string): string {
  if (fs.existsSync(path)) return fs.realpathSync(path);
  return paths.join(realPlace(paths.dirname(path)), paths.basename(path));
}
