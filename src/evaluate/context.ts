// Where the evaluator is, and who is watching. Variables and rules live in the runtime that outputs share.
import { frame, globals, nested, type Text } from "../../templates/typescript/variables.ts";
import type { Operator } from "../syntax/assignment.ts";
import type { Expression } from "../syntax/expression.ts";
import type { Position } from "../syntax/position.ts";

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
  /** For a second reading, which runs nothing: the result that a command had, and the includes to pass over. */
  replay?: (command: string) => string | undefined;
  skips?: (include: string) => boolean;
  restarted?: () => void;
  /** Returning true goes on after an `$(error)`. */
  error?: (message: string) => boolean;
}

export const context = {
  /** The line being read, or the recipe line being expanded. */
  at: { file: "", line: 0 } as Position,
  trail: [] as Step[],
  observer: {} as Observer,
  /** The latest variable of several lines that was expanded: what an `$(eval)` is likely reading. */
  template: undefined as { name: string; at: Position } | undefined,
  /** The `$(eval)` whose text is being read. */
  site: undefined as string | undefined,
  /** What to do for `$(shell)`, `$(file >)` and the remaking of includes. */
  commands: "run" as "run" | "refuse" | "skip",
  posix: false,
  secondExpansion: false,
  /** False once all makefiles are read, after which no rule may be declared. */
  reading: true,
  /** Set by the reader, which expansion must call for `$(eval)`. */
  readText: (_text: string): void => {},
};

/** Where the text that is being expanded was written. */
export function writtenAt(): Position {
  const step = context.trail.at(-1);
  return (step && (step.kind === "variable" || step.kind === "call") && step.at) || context.at;
}

/** Makes expansion usable again after it was left by an exception. */
export function recover(): void {
  for (const step of context.trail.splice(0)) {
    if (step.kind !== "variable") continue;
    for (const scope of [...nested.scopes, globals]) Object.assign(scope.get(step.name) ?? {}, { busy: undefined });
  }
  frame.locals.clear();
  Object.assign(frame, { callee: "", args: [] });
}
