// What happened while makefiles were read, as far as `explain` tells of it.
import type { Evaluator, Observer } from "../evaluate/evaluator.ts";
import { describe } from "../syntax/position.ts";

export interface Step {
  /** The line, and the templates and calls that led there. */
  place: string;
  text: string;
  /** An assignment that holds only for some targets. */
  scoped?: boolean;
}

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
      const origin = owners === undefined ? this.evaluator.engine.variables.find(name)?.origin : "file";
      const overruled =
        origin === "command line" || origin?.startsWith("environment")
          ? `  (no effect: the ${origin.replace(" override", "")} sets it)`
          : "";
      const step = {
        place: placeNow(this.evaluator),
        scoped: owners !== undefined,
        text: `${owners === undefined ? "" : `${owners.trim()}: `}${name} ${operator} ${value}${overruled}`,
      };
      const steps = this.assignments.get(name) ?? [];
      steps.push(step);
      this.assignments.set(name, steps);
    },
    evaluated: (_, text) => {
      this.evals.push({ place: placeNow(this.evaluator), text });
    },
  };
}
