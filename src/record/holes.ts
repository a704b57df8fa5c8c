// A hole is a value that is not known until the run. In makefile text it stands as a mark that no makefile can hold.
import type { SYNTAX } from "../../templates/typescript/parts/templates/assumptions.ts";
import type { Statement, Value } from "../ir/program.ts";

export type Place = keyof typeof SYNTAX | "blank";

export interface Hole {
  value: Value;
  /** Where the text put it, which decides what it may not hold. */
  places: Set<Place>;
  /** It is one word, so no whitespace needs trimming. */
  word?: boolean;
  /** Its references are expanded when the text is read. */
  reexpanded?: boolean;
  /** It stands for lines that a loop makes. */
  loop?: LoopHole;
}

/** Adds the loop to `out`. `read` takes one turn's text; `gap` is what follows that text, given what follows the last. */
export type LoopHole = (
  out: Statement[],
  last: Value,
  read: (text: string, body: Statement[], gap: () => string) => void,
) => void;

const MARK = /\0(\d+)\0/g;

export class Holes {
  private readonly all: Hole[] = [];

  mark(hole: Hole): string {
    return `\0${this.all.push(hole) - 1}\0`;
  }

  /** Text and holes in turn. */
  split(text: string): (string | Hole)[] {
    if (!text.includes("\0")) return [text];
    const pieces = text.split(MARK).map((piece, index) => (index % 2 ? (this.all[Number(piece)] as Hole) : piece));
    if (pieces.some((piece) => typeof piece === "string" && piece.includes("\0"))) throw new CannotStage();
    return pieces.filter((piece) => piece !== "");
  }

  in(text: string): Hole[] {
    return this.split(text).filter((piece) => typeof piece !== "string");
  }
}

export function hasHoles(text: string): boolean {
  return text.includes("\0");
}

export function withoutHoles(text: string, filler = ""): string {
  return text.replace(MARK, filler);
}

/** The values decide the syntax of a text, so it cannot be compiled once for all of them. */
export class CannotStage extends Error {}
