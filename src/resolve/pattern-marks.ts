// A pattern's `?=` that finds the global variable decides anew whether that one is exported and private. make does so
// just before the first recipe that the pattern holds for, and later recipes see it. A Graph cannot say that.
import type { Target } from "../../templates/typescript/rules/target.ts";
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import { refusal } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Position } from "../syntax/position.ts";
import { resolveRecipe } from "./recipes.ts";

type Marks = Pick<Variable, "exported" | "private">;

/** A global variable that a pattern may mark. */
interface Exposed {
  name: string;
  variable: Variable;
  initial: Marks;
}

/** What expanding one target's recipe does to a global variable. */
interface Change {
  name: string;
  owner: Target;
}

function textOf(marks: Marks): string {
  return `${marks.exported} ${!!marks.private}`;
}

function withAskers(owner: Target): Target[] {
  const chain = [owner];
  for (let asker = owner.parent; asker; asker = asker.parent) chain.push(asker);
  return chain;
}

/** Whether a pattern that the target fits has a `?=` for a global variable. */
export function mayMarkGlobal({ engine, parts, patternDefaults }: Evaluator, owner: Target): boolean {
  if (patternDefaults.size === 0) return false;
  const fitting = parts.targetVariables.fitting(owner);
  return fitting.some((one) => patternDefaults.has(one) && engine.variables.globals.has(one.name));
}

export class PatternMarks {
  private readonly evaluator: Evaluator;
  private readonly exposed: Exposed[];
  /** The targets whose patterns were applied before any recipe. */
  private readonly settled: Set<Target>;

  constructor(evaluator: Evaluator) {
    const { forPatterns, matched } = evaluator.parts.targetVariables;
    const defaults = forPatterns.filter(({ assignment }) => assignment.operator === "?=");
    this.evaluator = evaluator;
    this.exposed = [...new Set(defaults.map(({ name }) => name))].flatMap((name) => {
      const variable = evaluator.engine.variables.globals.get(name);
      if (!variable) return [];
      return { name, variable, initial: { exported: variable.exported, private: variable.private } };
    });
    this.settled = new Set(this.mayChange() ? matched.keys() : []);
  }

  mayChange(): boolean {
    return this.exposed.length > 0;
  }

  /** Afterwards the variables are as if these targets' recipes were still to come, and no other had run. */
  rewind(owners: Target[] = []): void {
    if (!this.mayChange()) return;
    const { matched } = this.evaluator.parts.targetVariables;
    for (const { variable, initial } of this.exposed) Object.assign(variable, initial);
    for (const target of owners.flatMap(withAskers)) if (!this.settled.has(target)) matched.delete(target);
  }

  /** `owners` are all that have a recipe. */
  refuseIfOrderMatters(owners: Target[]): void {
    const changes = this.changesBy(owners);
    for (const owner of changes.length > 0 ? owners : []) {
      const alone = this.recipeOf(owner);
      const others = changes.filter((change) => change.owner !== owner);
      const culprit = others.find((change) => this.recipeOf(owner, { after: change.owner }) !== alone);
      if (culprit) this.refuse(owner, culprit);
    }
    this.rewind();
  }

  /** Two targets stand for all that leave the same marks, so that each of the two has another to follow. */
  private changesBy(owners: Target[]): Change[] {
    const byOutcome = new Map<string, Change[]>();
    for (const owner of owners) {
      this.rewind([owner]);
      this.applyPatterns(owner);
      const changed = this.exposed.filter(({ variable, initial }) => textOf(variable) !== textOf(initial));
      const outcome = changed.map(({ name, variable }) => `${name} ${textOf(variable)}`).join("\n");
      const known = byOutcome.get(outcome) ?? [];
      if (known.length < 2) byOutcome.set(outcome, changed[0] ? [...known, { name: changed[0].name, owner }] : []);
    }
    return [...byOutcome.values()].flat();
  }

  private applyPatterns(owner: Target): void {
    this.evaluator.engine.recipes.withVariablesOf(owner, () => undefined);
  }

  private recipeOf(owner: Target, { after }: { after?: Target } = {}): string {
    this.rewind(after ? [after, owner] : [owner]);
    if (after) this.applyPatterns(after);
    return JSON.stringify(resolveRecipe(this.evaluator, owner));
  }

  private placeOf({ name, owner }: Change): Position | undefined {
    const { parts, patternDefaults } = this.evaluator;
    const applied = withAskers(owner).flatMap((target) => parts.targetVariables.fitting(target));
    const statement = applied.findLast((one) => one.name === name && one.assignment.operator === "?=");
    return statement && patternDefaults.get(statement);
  }

  private refuse(owner: Target, change: Change): never {
    throw refusal(
      `this '?=' changes whether the global '${change.name}' is exported or private, ` +
        `so the recipe of '${owner.name}' depends on whether that of '${change.owner.name}' ran before it`,
      this.placeOf(change),
      "Assign with '=', or remove the line. A runner without --freeze does what make does.",
    );
  }
}
