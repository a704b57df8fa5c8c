import { stop } from "../../text/stop.ts";
import { trim } from "../../text/words.ts";

function integer(text: string, place: string): bigint {
  if (!/^[-+]?\d+$/.test(trim(text))) stop(`non-numeric ${place} argument to 'intcmp' function: '${text}'`);
  return BigInt(text);
}

/** "<", "=" or ">" for two whole numbers. */
export function compare(left: string, right: string): string {
  const difference = integer(left, "first") - integer(right, "second");
  if (difference === 0n) return "=";
  return difference < 0n ? "<" : ">";
}

/** The number that both sides stand for, if they are equal. */
export function sameNumber(left: string, right: string): string {
  return compare(left, right) === "=" ? String(BigInt(left)) : "";
}
