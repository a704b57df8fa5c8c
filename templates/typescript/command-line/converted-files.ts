import type { Files } from "../host/files.ts";
import { encode } from "../text/bytes.ts";

/** By this a runner knows a makefile that was converted, however its lines end. */
export function digestOfText(text: string): string {
  const clean = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(encode(clean)).digest("hex").slice(0, 12);
}

export function hasChanged(files: Files, name: string, digest: string): boolean {
  return !!files.stat(name) && digestOfText(files.readText(name)) !== digest;
}
