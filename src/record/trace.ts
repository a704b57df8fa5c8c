// What the evaluation at conversion met at the places that recording cannot work out by itself.
import type { Evaluator, Irregularity, Observer } from "../evaluate/evaluator.ts";
import { describe } from "../syntax/position.ts";

function add(map: Map<string, Set<string>>, key: string, values: string[]): void {
  const known = map.get(key) ?? new Set();
  for (const value of values) known.add(value);
  map.set(key, known);
}

export class Trace {
  /** The texts that each `$(eval)` read. */
  readonly texts = new Map<string, Set<string>>();
  /** The files that each include read, by its line or its `$(eval)`. */
  readonly includes = new Map<string, Set<string>>();
  /** Rule lines whose shape came from a variable, by position and text. */
  readonly irregularLines = new Map<string, Irregularity>();
  readonly irregularSites = new Set<string>();
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  /** Takes in what another evaluation of the makefile met. Returns whether any of that is new. */
  adopt(other: Trace): boolean {
    const count = (): number =>
      [...this.texts.values(), ...this.includes.values()].reduce((sum, { size }) => sum + size, 0);
    const before = count();
    for (const [site, texts] of other.texts) add(this.texts, site, [...texts]);
    for (const [site, names] of other.includes) add(this.includes, site, [...names]);
    for (const site of other.irregularSites) this.irregularSites.add(site);
    return count() > before;
  }

  readonly observer: Observer = {
    evaluated: (site, text) => add(this.texts, site, [text]),
    included: (names) => add(this.includes, this.evaluator.site ?? describe(this.evaluator.at), names),
    irregular: (line, how, site) => {
      this.irregularLines.set(`${describe(this.evaluator.at)}:${line}`, how);
      if (site) this.irregularSites.add(site);
    },
  };
}
