// Where an evaluation is, and who is watching. Variables and rules live in its engine, which outputs carry too.
import { Engine } from "../../templates/typescript/build/engine.ts";
import { NodeHost } from "../../templates/typescript/host/node-host.ts";
import type { Start } from "../../templates/typescript/host/run.ts";
import { computedNeedsPart } from "../../templates/typescript/parts/computed-needs/index.ts";
import { patternsPart } from "../../templates/typescript/parts/patterns/index.ts";
import {
  targetVariablesPart,
  type PatternAssignment,
} from "../../templates/typescript/parts/target-variables/index.ts";
import { vpathPart } from "../../templates/typescript/parts/vpath/index.ts";
import { noOptions } from "../../templates/typescript/text/options.ts";
import { reflectionOf } from "../../templates/typescript/variables/reflection.ts";
import type { Text } from "../../templates/typescript/variables/variables.ts";
import type { Operator } from "../syntax/assignment.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Position } from "../syntax/position.ts";
import { Asked } from "./asked.ts";
import type { Place } from "./place.ts";
import { Sources } from "./sources.ts";
import type { VagueWords } from "./vague-words.ts";

/** How make would have been called. */
export interface Invocation {
  makefiles: string[];
  assignments: string[];
  goals: string[];
  /** Such as `-r`, `-R` and `-e`. */
  flags: string[];
  includeDirs: string[];
  evals: string[];
  noShell: boolean;
}

/** A step that led to what is being evaluated. `at` is where it was written. */
export type Step =
  | { kind: "include"; name: string; at: Position }
  | { kind: "variable" | "call"; name: string; at?: Position }
  | { kind: "eval"; text: string; at: Position; template?: { name: string; at: Position }; line: number };

/** A value that is expanded on each use. */
export type LazyText = Exclude<Text, string> & { source: string; expression: () => Expression; at?: Position };

/** A rule line whose colon or semicolon came from a variable: `text` is what the part that held it expanded to. */
export interface Irregularity {
  part: "head" | "needs";
  words: number;
  text: string;
}

/** A variable that replaces itself with its value on first use. */
export interface ComputedOnce {
  /** Its text. */
  expression: Expression;
  /** Its own name, and those of all that its value is worked out from. */
  names: string[];
}

export interface Observer {
  /** Any use of a variable, also by `ifdef`, `?=` and `+=`. */
  read?: (name: string) => void;
  assigned?: (name: string, operator: Operator, text: string, owners?: string) => void;
  /** Before a function with an effect, or with a result that depends on the disk. */
  effect?: (name: string, argument?: string) => void;
  result?: (name: string, argument: string, result: string) => void;
  evaluated?: (site: string, text: string) => void;
  irregular?: (line: string, how: Irregularity, site?: string) => void;
  included?: (names: string[], optional: boolean) => void;
  /** Before `include $(wildcard …)`. Whoever listens takes on the questions that it asks of folders. */
  includingWildcard?: (patterns: string) => void;
  restarted?: () => void;
  /** Returning true goes on after an `$(error)`. */
  error?: (message: string) => boolean;
}

export const NOWHERE: Position = { file: "", line: 0 };

/** The parts that make's language needs, and what they add. */
function plugIn(engine: Engine) {
  computedNeedsPart({ engine });
  return {
    ...patternsPart({ engine }),
    ...targetVariablesPart({ engine }),
    ...vpathPart({ engine }),
    ...reflectionOf(engine.variables),
  };
}

export class Evaluator {
  readonly place: Place;
  readonly invocation: Invocation;
  /** These four are new for each reading of the makefiles. */
  asked = new Asked();
  engine!: Engine;
  parts!: ReturnType<typeof plugIn>;
  sources!: Sources;
  /** The line being read, or the recipe line being expanded. */
  at = NOWHERE;
  trail: Step[] = [];
  observer: Observer = {};
  /** The latest variable of several lines that was expanded: what an `$(eval)` is likely reading. */
  template: { name: string; at: Position } | undefined;
  /** The `$(eval)` whose text is being read. */
  site: string | undefined;
  /** What to do for `$(shell)`, `$(file >)` and the remaking of includes. */
  commands: "run" | "refuse" | "skip" = "run";
  /** The number after a -j that was given. The evaluation itself runs one job at a time. */
  jobs: number | undefined;
  posix = false;
  secondExpansion = false;
  /** False once all makefiles are read, after which no rule may be declared. */
  reading = true;
  /** The variables whose value is not known now: `$?`, those that recipes set, and those of loops that must wait. */
  readonly unknown = new Set<string>();
  /** Set while the lists of a recipe's prerequisites hold marks. */
  vague: VagueWords | undefined;
  /** By name, for a back end in which each recipe is a process of its own. */
  computedOnce = new Map<string, ComputedOnce>();
  /** Where each `?=` for a pattern stands. */
  readonly patternDefaults = new Map<PatternAssignment, Position>();
  /** Set by the reader, which expansion must call for `$(eval)`. */
  readText: (text: string) => void = () => {};
  /** Set while recipes are expanded to be run. */
  beforeRecipe: ((target: string) => void) | undefined;

  constructor(place: Place, invocation: Invocation) {
    this.place = place;
    this.invocation = invocation;
    this.restart({ ...place, host: new NodeHost(place.signals), name: "mk2ts", options: noOptions() });
  }

  /** Forgets all that was read. */
  restart(start: Start): void {
    this.engine = new Engine(start);
    this.parts = plugIn(this.engine);
    this.sources = new Sources(this.engine);
    this.at = NOWHERE;
    this.trail = [];
    this.site = undefined;
    this.posix = false;
    this.secondExpansion = false;
    this.reading = true;
  }

  /** Where the text that is being expanded was written. */
  writtenAt(): Position {
    const step = this.trail.at(-1);
    const isInValue = step?.kind === "variable" || step?.kind === "call";
    return (isInValue && step.at) || this.at;
  }

  /** Makes expansion usable again after it was left by an exception. */
  recover(): void {
    const { variables } = this.engine;
    for (const step of this.trail.splice(0)) {
      if (step.kind !== "variable") continue;
      for (const scope of [...variables.scopes, variables.globals]) {
        const variable = scope.get(step.name);
        if (variable) variable.busy = undefined;
      }
    }
    variables.locals.clear();
    variables.callee = "";
    variables.args = [];
  }
}
