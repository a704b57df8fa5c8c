// A forced recipe is expanded on each run. Where it tries the machine's compiler with `$(shell)`, the reading of the
// makefile may as well do that, and the recipe is then known.
import type { Target } from "../../templates/typescript/rules/target.ts";
import { placesOf } from "../calls/shell/search.ts";
import { programsOfProbe } from "../calls/shell/read-only.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";

/** No build installs there on its way. */
const OF_THE_MACHINE = /^\/(usr\/)?s?bin\//;

export class Probes {
  private readonly answers = new Map<string, string>();
  private readonly evaluator: Evaluator;
  private readonly reached: Target[];

  /** `reached` are the targets that the call's goals lead to. */
  constructor(evaluator: Evaluator, reached: Target[]) {
    this.evaluator = evaluator;
    this.reached = reached;
  }

  /** The output of a command in the target's recipe, if it is a probe. */
  answer(owner: Target, text: string): string | undefined {
    const { engine, commands } = this.evaluator;
    if (commands !== "run" || !this.reached.includes(owner) || text.includes("\n")) return undefined;
    const launch = engine.shell.launchFor({ text, shell: engine.shell.current(), environment: engine.run.environment });
    const key = JSON.stringify(launch.argv);
    if (this.answers.has(key)) return this.answers.get(key);
    const isOfMachine = (program: string): boolean => {
      const { places, isFound } = placesOf(program, launch);
      return isFound && OF_THE_MACHINE.test(places.at(-1) ?? "");
    };
    if (!programsOfProbe(launch.argv)?.every(isOfMachine)) return undefined;
    this.answers.set(key, engine.shell.capture(text));
    return this.answers.get(key);
  }

  /** A recipe that must wait after all runs its probes itself. */
  keptIfKnown<T>(work: () => T | undefined): T | undefined {
    const { effects } = this.evaluator.asked;
    const before = { effects: effects.length, answers: this.answers.size };
    const result = work();
    if (result !== undefined) return result;
    effects.length = before.effects;
    for (const key of [...this.answers.keys()].slice(before.answers)) this.answers.delete(key);
    return undefined;
  }
}
