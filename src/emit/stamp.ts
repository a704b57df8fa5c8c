// An output carries a digest of itself, by which mk2ts tells its own untouched work from a file that it must keep.
import { commentText } from "./identifiers.ts";

export const STAMP = "mk2ts-digest:0000000000000000";
const STAMPED = /mk2ts-digest:([0-9a-f]{16})/;

export function sha256(text: string | Buffer): string {
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(text).digest("hex");
}

/** Sixteen hex digits that tell texts apart. It guards against accidents only, and spares loading node:crypto. */
export function fingerprint(text: string): string {
  let low = 0x811c9dc5;
  let high = 0x9e3779b9;
  for (let index = 0; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    low = Math.imul(low ^ unit, 0x01000193);
    high = Math.imul(high ^ unit, 0x5bd1e995) ^ (high >>> 15);
  }
  return [high, low].map((half) => (half >>> 0).toString(16).padStart(8, "0")).join("");
}

function digestOf(text: string): string {
  const unstamped = text.replaceAll("\r\n", "\n").replace(STAMPED, STAMP);
  return fingerprint(unstamped.toWellFormed().replace(/\ufffd+/g, "?"));
}

/** `call` is the call of make that the output stands for, which `check` reads back. */
export function stamp(text: string, call = ""): string {
  const whole = call ? text.replace(STAMP, () => `${STAMP} ${commentText(call)}`) : text;
  return whole.replace(STAMP, `mk2ts-digest:${digestOf(whole)}`);
}

/** JSON has no comments, and clang rejects a key that it does not know. So the bits are blanks after the last bracket. */
export function stampWithBlanks(json: string): string {
  const bits = BigInt(`0x${digestOf(json)}`)
    .toString(2)
    .padStart(64, "0");
  return `${json}${bits.replaceAll("0", " ").replaceAll("1", "\t")}\n`;
}

/** The same output with a digest that fits it again. */
export function restamp(text: string): string {
  return stamp(text.replace(STAMPED, STAMP));
}

/** What a shared module has in place of a call of make. */
export const SHARED = "shared";

export function isSharedModule(text: string): boolean {
  return new RegExp(`^(#|//) mk2ts-digest:[0-9a-f]{16} ${SHARED}\\b`, "m").test(text.slice(0, 4096));
}

export function callOf(text: string): string | undefined {
  return /mk2ts-digest:[0-9a-f]{16} (make.*)/.exec(text.slice(0, 65536))?.[1];
}

/** The first line of what takes the place of a Ninja file for a moment. */
export const STAND_IN =
  "# mk2ts has put this in the graph's place while a build starts. If it has stayed, run ninja.\n";

export function provenance(text: string): "untouched" | "edited" | "foreign" {
  if (text.startsWith(STAND_IN)) return "untouched";
  const blanks = /\]([ \t]{64}\n)$/.exec(text.slice(-66))?.[1];
  if (blanks) return stampWithBlanks(text.slice(0, -blanks.length)) === text ? "untouched" : "edited";
  const claimed = STAMPED.exec(text.slice(0, 4096))?.[1];
  if (claimed === undefined) return "foreign";
  return claimed === digestOf(text) ? "untouched" : "edited";
}
