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
  private readonly evaluator: Evaluator;

  constructor(evaluator: Evaluator) {
    this.evaluator = evaluator;
  }

  readonly observer: Observer = {
    assigned: (name, operator, value, owners) => {
      const written = `${name} ${operator} ${value}`;
      const step = assignmentStep(this.evaluator.engine, { name, written, owners, place: placeNow(this.evaluator) });
      const steps = this.assignments.get(name) ?? [];
      step.idle =
        operator === "?=" && steps.some(({ scoped }) => !scoped) && this.evaluator.parts.value(name) !== value;
      steps.push(step);
      this.assignments.set(name, steps);
    },
    evaluated: (_, text) => {
      this.evals.push({ place: placeNow(this.evaluator), text });
    },
  };
}
