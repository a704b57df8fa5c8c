// make names the files that it removes in the order of its hash table. The hash is a form of Bob Jenkins's lookup3.
import { encode } from "./bytes.ts";

const MIXING_TURNS = [4, 6, 8, 16, 19, 4];
const CLOSING_TURNS = [14, 11, 25, 16, 4, 14, 24];
const FEWEST_SLOTS = 1024;
/** Special targets and built-in rules take about so many slots. */
const TAKEN_SLOTS = 75;

function rotated(value: number, bits: number): number {
  return (value << bits) | (value >>> (32 - bits));
}

function hashOfName(name: string): number {
  const bytes = encode(`${name}\0\0\0\0`);
  const end = bytes.indexOf(0);
  const lanes = new Int32Array(3).fill(0xdeadbeef);
  const lane = (index: number): number => lanes[index % 3] ?? 0;
  const mix = (bits: number, turn: number): void => {
    lanes[turn % 3] = (lane(turn) - lane(turn + 2)) ^ rotated(lane(turn + 2), bits);
    lanes[(turn + 2) % 3] = lane(turn + 2) + lane(turn + 1);
  };
  for (let index = 0; index * 4 <= end; index++) {
    if (index > 0 && index % 3 === 0) MIXING_TURNS.forEach(mix);
    lanes[index % 3] = lane(index) + bytes.readInt32LE(index * 4);
  }
  for (const [turn, bits] of CLOSING_TURNS.entries())
    lanes[(turn + 2) % 3] = (lane(turn + 2) ^ lane(turn + 1)) - rotated(lane(turn + 1), bits);
  return lane(2) + end - (end % 4);
}

/** `known` is how many files the run knows. Two names that want one slot may come in the other order. */
export function inTableOrder(names: string[], { known }: { known: number }): string[] {
  let slots = FEWEST_SLOTS;
  while (known + TAKEN_SLOTS > (slots * 15) / 16) slots *= 2;
  const slotOf = new Map(names.map((name) => [name, hashOfName(name) & (slots - 1)]));
  return names.toSorted((a, b) => (slotOf.get(a) ?? 0) - (slotOf.get(b) ?? 0));
}
