// The state that the parts of recording share.
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { FunctionDeclaration, Statement, Value } from "../ir/program.ts";
import type { FunctionCall } from "../syntax/expression.ts";
import type { Position } from "../syntax/position.ts";
import type { Line } from "../syntax/source.ts";
import { Holes, type Place } from "./holes.ts";
import { Knowledge } from "./knowledge.ts";
import type { Trace } from "./trace.ts";

/** Where a text stands. */
export interface Scope {
  at: Position;
  /** Loop variables and arguments that are known by position in the text, and need no look-up. */
  bound: ReadonlyMap<string, Value>;
  place: Place;
  /** The `$(eval)` that the text comes from. */
  site?: string;
  /** The lines are those of a file, so they have positions of their own. */
  file?: string;
  /** It stands under a test of whether a file exists. */
  guarded?: boolean;
}

/** Whether a line with a tab would be part of a recipe. With "maybe" it depends on the arms taken. */
export interface RuleState {
  open: "no" | "yes" | "maybe" | "discarded";
  /** Where to note that the rule is over, should the run have to know. */
  ends: (() => void)[];
}

export type IncludeKind = "data" | "inlined" | "generated";

export interface IncludePolicy {
  classify: (name: string, optional: boolean) => IncludeKind;
  /** The name under which an output knows the file. */
  keyOf: (name: string) => string;
}

/** Text holds values, and values hold text, so the two halves of recording reach each other through here. */
export interface Passes {
  readLines: (recorder: Recorder, lines: Line[], scope: Scope, out: Statement[], state?: RuleState) => void;
  recordEval: (recorder: Recorder, call: FunctionCall, scope: Scope) => Statement[];
}

export class Recorder {
  readonly knowledge = new Knowledge();
  readonly holes = new Holes();
  readonly functions: FunctionDeclaration[] = [];
  /** Values with an `$(eval)` that runs later, and so may use templates that are not read yet. */
  readonly deferred: (() => void)[] = [];
  /** The included files and the templates that are being recorded. */
  readonly openFiles: string[] = [];
  readonly openTemplates = new Map<string, FunctionDeclaration | undefined>();
  readonly siteFunctions = new Map<string, FunctionDeclaration>();
  readonly includes = new Map<string, IncludeKind>();
  /** The variables that were set for some target. */
  readonly scopedNames = new Set<string>();
  readonly mode = { posix: false, secondExpansion: false, oneShell: false, recipePrefix: "\t" };
  readonly evaluator: Evaluator;
  readonly trace: Trace;
  readonly policy: IncludePolicy;
  readonly passes: Passes;
  /** The words that the makefiles may pass around as names, once they are needed. */
  plainWords: Set<string> | undefined;
  /** How many lines the texts of `$(eval)` have had so far. */
  templateLines = 0;
  private serial = 0;

  constructor(evaluator: Evaluator, trace: Trace, policy: IncludePolicy, passes: Passes) {
    this.evaluator = evaluator;
    this.trace = trace;
    this.policy = policy;
    this.passes = passes;
  }

  /** A name of its own for a local or a function: a hint for the emitters, then `#` and a number. */
  fresh(hint: string): string {
    return `${hint}#${this.serial++}`;
  }

  finishDeferred(): void {
    this.knowledge.forgetOrder();
    for (let next = this.deferred.shift(); next; next = this.deferred.shift()) this.knowledge.maybe(next);
  }

  /** Runs an attempt; if it throws, all that it recorded is dropped. */
  attempt<T>(work: () => T): T {
    const functions = this.functions.length;
    const deferred = this.deferred.length;
    const mode = { ...this.mode };
    let result: T | undefined;
    try {
      this.knowledge.branch(() => {
        result = work();
      });
    } catch (problem) {
      const dropped = new Set(this.functions.splice(functions));
      for (const [site, declaration] of this.siteFunctions)
        if (dropped.has(declaration)) this.siteFunctions.delete(site);
      this.deferred.length = deferred;
      Object.assign(this.mode, mode);
      throw problem;
    }
    return result as T;
  }
}

export const NOTHING_BOUND: ReadonlyMap<string, Value> = new Map();
