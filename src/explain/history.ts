// What happened while makefiles were read, as far as `explain` tells of it.
import { assignmentStep, type Step } from "../../templates/typescript/parts/explain/explanation.ts";
import type { Evaluator, Observer } from "../evaluate/evaluator.ts";
import { describe } from "../syntax/position.ts";

function placeNow({ trail, at }: Evaluator): string {
  const through = trail.flatMap((step) =>
    step.kind === "call"
      ? `$(call ${step.name})`
      : step.kind === "eval"
        ? `$(eval${step.template ? ` ${step.template.name}` : ""})`
        : [],
  );
  return describe(at) + (through.length > 0 ? `, in ${[...new Set(through)].join(", ")}` : "");
}

export class History {
  readonly assignments = new Map<string, Step[]>();
  readonly evals: Step[] = [];
  /** The variables that a line has set. One that was undefined since is another. */
  private readonly assigned = new Set<unknown>();
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  readonly observer: Observer = {
    assigned: (name, operator, value, owners) => {
      const written = `${name} ${operator} ${value}`;
      const step = assignmentStep(this.evaluator.engine, { name, written, owners, place: placeNow(this.evaluator) });
      const steps = this.assignments.get(name) ?? [];
      const variable = this.evaluator.engine.variables.globals.get(name);
      step.idle = operator === "?=" && this.assigned.has(variable);
      if (owners === undefined) this.assigned.add(variable);
      steps.push(step);
      this.assignments.set(name, steps);
    },
    evaluated: (_, text) => {
      this.evals.push({ place: placeNow(this.evaluator), text });
    },
  };
}
