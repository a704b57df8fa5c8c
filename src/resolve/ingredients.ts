// The variables that a text is worked out from, where it comes to the same whichever recipe expands it.
import { trim } from "../../templates/typescript/text/words.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { expand } from "../evaluate/expand.ts";
import { isAboutVariable } from "../evaluate/functions.ts";
import { ARITY, type Expression, type FunctionCall } from "../syntax/expression.ts";
import { ifKnown, textOf } from "./simplify.ts";

const AUTOMATIC = /^[@<^+?*|%][DF]?$/;
const ARGUMENT = /^\d+$/;

/** What lies around a piece of text. A call hides all the arguments of the calls around it. */
interface Surroundings {
  inCall: boolean;
  inLoop: boolean;
}

export class Ingredients {
  readonly names = new Set<string>();
  /** False once something was met that may differ between recipes, or that this search cannot follow. */
  areFixed = true;
  private readonly evaluator: Evaluator;
  /** The texts to follow in place of those of the variables that replace themselves. */
  private readonly standIns: ReadonlyMap<string, Expression>;
  private readonly followed = new Set<string>();

  constructor(evaluator: Evaluator, standIns: ReadonlyMap<string, Expression>) {
    this.evaluator = evaluator;
    this.standIns = standIns;
  }

  /** Adds what `work` reads as it expands. */
  during<T>(work: () => T): T {
    const { evaluator } = this;
    const { observer } = evaluator;
    const read = (name: string): void => {
      this.note(name, { inCall: !!evaluator.engine.variables.callee });
      observer.read?.(name);
    };
    evaluator.observer = { ...observer, read };
    const result = work();
    evaluator.observer = observer;
    return result;
  }

  /** Adds what the expression may read. */
  add(expression: Expression, around: Surroundings = { inCall: false, inLoop: false }): void {
    if (typeof expression === "string" || expression.kind === "invalid") return;
    if (expression.kind === "sequence") for (const part of expression.parts) this.add(part, around);
    else if (expression.kind === "call") this.addCall(expression, around);
    else this.follow(this.nameIn(expression.name, around).replace(/:[^=]*=.*/s, ""), around);
  }

  private addCall({ name, args }: FunctionCall, around: Surroundings): void {
    const inLoop = around.inLoop || name === "foreach" || name === "let";
    for (const arg of args) this.add(arg, { ...around, inLoop });
    if (name === "eval") this.areFixed = false;
    if (name === "shell") for (const setting of ["SHELL", ".SHELLFLAGS"]) this.follow(setting, around);
    if (name !== "call" && !isAboutVariable(name)) return;
    const named = trim(this.nameIn(args[0] ?? "", around));
    if (ARITY.has(named) || this.standIns.has(named)) this.areFixed = false;
    else if (name === "call") this.follow(named, { ...around, inCall: true });
    else this.note(named, around);
  }

  private nameIn(expression: Expression, { inCall, inLoop }: Surroundings): string {
    if (typeof expression === "string") return expression;
    const expandNow = (): string | undefined => ifKnown(this.evaluator, () => expand(this.evaluator, expression));
    const name = inCall || inLoop ? undefined : this.during(expandNow);
    if (name === undefined) this.areFixed = false;
    return name ?? "";
  }

  private note(name: string, { inCall }: Pick<Surroundings, "inCall">): void {
    if (ARGUMENT.test(name) && inCall) return;
    if (ARGUMENT.test(name) || AUTOMATIC.test(name) || name === ".SHELLSTATUS") this.areFixed = false;
    this.names.add(name);
  }

  private follow(name: string, around: Surroundings): void {
    this.note(name, around);
    const visit = `${around.inCall} ${around.inLoop} ${name}`;
    const variable = this.evaluator.engine.variables.find(name);
    if (!variable || this.followed.has(visit)) return;
    this.followed.add(visit);
    this.add(this.standIns.get(name) ?? textOf(this.evaluator, name, variable).expression, around);
  }
}
