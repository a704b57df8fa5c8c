// What the recorder knows of variables' text at a point of the makefile, across the arms of conditionals.
import type { Expression } from "../syntax/expression.ts";
import type { Position } from "../syntax/position.ts";

export interface Definition {
  text: string;
  lazy: boolean;
  at: Position;
  /** The text cannot stand in for the variable: it depends on the run. It still tells what the value may hold. */
  inexact?: boolean;
  /** Its text, once that was parsed. */
  parsed?: Expression;
}

/** The definitions that can reach a point; undefined stands for none. */
export type Alternatives = (Definition | undefined)[];

const MOST_ALTERNATIVES = 8;

function simplify(alternatives: Alternatives): Alternatives {
  const unique = [...new Set(alternatives)];
  if (unique.length <= MOST_ALTERNATIVES) return unique;
  const known = unique.filter((one) => one !== undefined);
  // What a value may hold shows in its marks and keywords, so a few plain words stand for all.
  const words = [...new Set(known.flatMap((one) => one.text.split(" ")))];
  const text = words
    .filter((word, index) => index < 20 || /[^\w./-]|include$|export$|^vpath|^undefine/.test(word))
    .join(" ");
  return [{ ...(known[0] as Definition), text, lazy: true, inexact: true }];
}

export class Knowledge {
  /** Every definition so far, for code that runs at an unknown time. */
  private readonly everything = new Map<string, Alternatives>();
  private layers = [new Map<string, Alternatives>()];

  /** What a variable is before the recorded text says anything of it. */
  initial: (name: string) => Definition | undefined = () => undefined;

  reaching(name: string): Alternatives {
    return this.layers.findLast((layer) => layer.has(name))?.get(name) ?? [this.initial(name)];
  }

  names(): Iterable<string> {
    return this.everything.keys();
  }

  define(name: string, alternatives: Alternatives): void {
    this.layers.at(-1)?.set(name, simplify(alternatives));
    this.everything.set(name, simplify([...(this.everything.get(name) ?? []), ...alternatives.filter(Boolean)]));
  }

  /** From here on, any definition can reach. */
  forgetOrder(): void {
    const all = [...this.everything].map(([name, known]): [string, Alternatives] => [
      name,
      [...known, ...this.reaching(name)],
    ]);
    this.layers = [new Map(all.map(([name, known]) => [name, simplify(known)]))];
  }

  /** Runs arms of which exactly one will run. If one throws, nothing is learnt. */
  branch(...arms: (() => void)[]): void {
    const results = arms.map((arm) => {
      const layer = new Map<string, Alternatives>();
      this.layers.push(layer);
      try {
        arm();
      } finally {
        this.layers.pop();
      }
      return layer;
    });
    for (const name of new Set(results.flatMap((layer) => [...layer.keys()]))) {
      this.layers.at(-1)?.set(name, simplify(results.flatMap((layer) => layer.get(name) ?? this.reaching(name))));
    }
  }

  /** Runs code that may run or not. */
  maybe<T>(arm: () => T): T {
    let result: T | undefined;
    this.branch(
      () => {
        result = arm();
      },
      () => {},
    );
    return result as T;
  }
}
