// What happened while makefiles were read, as far as `explain` tells of it.
import { find } from "../../templates/typescript/variables.ts";
import { context, type Observer } from "../evaluate/context.ts";
import { describe } from "../syntax/position.ts";

export interface Step {
  /** The line, and the templates and calls that led there. */
  place: string;
  text: string;
  /** An assignment that holds only for some targets. */
  scoped?: boolean;
}

function placeNow(): string {
  const through = context.trail.flatMap((step) =>
    step.kind === "call"
      ? `$(call ${step.name})`
      : step.kind === "eval"
        ? `$(eval${step.template ? ` ${step.template.name}` : ""})`
        : [],
  );
  return describe(context.at) + (through.length > 0 ? `, in ${[...new Set(through)].join(", ")}` : "");
}

export class History {
  readonly assignments = new Map<string, Step[]>();
  readonly evals: Step[] = [];

  readonly observer: Observer = {
    assigned: (name, operator, value, owners) => {
      const origin = owners === undefined ? find(name)?.origin : "file";
      const overruled =
        origin === "command line" || origin?.startsWith("environment")
          ? `  (no effect: the ${origin.replace(" override", "")} sets it)`
          : "";
      const step = {
        place: placeNow(),
        scoped: owners !== undefined,
        text: `${owners === undefined ? "" : `${owners.trim()}: `}${name} ${operator} ${value}${overruled}`,
      };
      if (!this.assignments.get(name)?.push(step)) this.assignments.set(name, [step]);
    },
    evaluated: (_, text) => void this.evals.push({ place: placeNow(), text }),
  };
}
