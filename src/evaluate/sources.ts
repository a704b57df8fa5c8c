// The makefiles that were read, for recording and for messages.
import { onDisk } from "../../templates/typescript/bytes.ts";
import { fs, reason, stop } from "../../templates/typescript/host.ts";
import type { Position } from "../syntax/position.ts";
import { decodeSource, splitLines, type Line } from "../syntax/source.ts";

export interface Source {
  text: string;
  lines: Line[];
}

export const sources = new Map<string, Source>();

export const NOT_TEXT = "is not a text file";

/** Reads a makefile, once for each pass; undefined if there is none. */
export function loadSource(name: string): Source | undefined {
  let bytes: Buffer;
  try {
    bytes = fs.readFileSync(onDisk(name));
  } catch (failure) {
    const { code } = failure as NodeJS.ErrnoException;
    return code === "ENOENT" || code === "ENOTDIR" ? undefined : stop(`${name}: ${reason(failure)}`);
  }
  const text = decodeSource(bytes) ?? stop(`${name} ${NOT_TEXT}`);
  const known = sources.get(name);
  if (known?.text === text) return known;
  const source = { text, lines: splitLines(text) };
  sources.set(name, source);
  return source;
}

export function sourceLine({ file, line }: Position): string | undefined {
  return line > 0 ? sources.get(file)?.text.split("\n", line)[line - 1] : undefined;
}
