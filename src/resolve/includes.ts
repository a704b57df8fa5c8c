// What the reading of makefiles did with its includes, as far as that tells whether one may change by itself.
import type { Evaluator, Observer } from "../evaluate/evaluator.ts";

export class Includes {
  /** Each included name, and whether it may be missing. One that gave the default goal, or could have, is left out. */
  readonly names = new Map<string, { optional: boolean }>();
  /** The arguments of each `include $(wildcard …)`. The listings have not noted these. */
  readonly wildcards: { patterns: string; hasGoal: boolean }[] = [];
  /** The names and wildcards that came before a use of MAKEFILE_LIST, which would show a new file. */
  readonly beforeList = new Set<string>();
  /** The file that assigned each variable, and the variables that anything else has used or assigned. */
  readonly homes = new Map<string, string>();
  readonly shared = new Set<string>();
  private sinceList: string[] = [];
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  /** For a new reading. */
  clear(): void {
    for (const notes of [this.names, this.beforeList, this.homes, this.shared]) notes.clear();
    this.wildcards.length = 0;
    this.sinceList = [];
  }

  private hasGoal(): boolean {
    const { invocation, engine } = this.evaluator;
    return invocation.goals.length > 0 || engine.variables.isSet(".DEFAULT_GOAL");
  }

  read(name: string): void {
    const { at, reading } = this.evaluator;
    if (name === "MAKEFILE_LIST") for (const earlier of this.sinceList.splice(0)) this.beforeList.add(earlier);
    const home = this.homes.get(name);
    if (home !== undefined && (home !== at.file || !reading)) this.shared.add(name);
  }

  readonly observer: Observer = {
    included: (names, optional) => {
      for (const name of this.hasGoal() ? names : []) {
        this.names.set(name, { optional });
        this.sinceList.push(name);
      }
    },
    includingWildcard: (patterns) => {
      this.wildcards.push({ patterns, hasGoal: this.hasGoal() });
      this.sinceList.push(patterns);
    },
    assigned: (name) => {
      if (this.homes.has(name)) this.shared.add(name);
      else this.homes.set(name, this.evaluator.at.file);
    },
  };
}
