// make's functions whose arguments are all expanded first, by the code that outputs carry too.
import { TEXT_FUNCTIONS } from "../../templates/typescript/text/functions.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import type { Evaluator } from "./evaluator.ts";

const { filterOut, wordCount, ...sameNamed } = TEXT_FUNCTIONS;

/** Their result depends on their arguments alone. */
export const PURE_FUNCTIONS = new Map<string, (...args: string[]) => string>(
  Object.entries({ ...sameNamed, "filter-out": filterOut, words: wordCount }),
);

/** Whether a function looks at the variable that its argument names. */
export function isAboutVariable(name: string): name is "flavor" | "origin" | "value" {
  return name === "flavor" || name === "origin" || name === "value";
}

/** Applies a function that acts, or looks at the disk. */
export function applyEffect({ engine }: Evaluator, name: string, [first = "", second]: string[]): string {
  switch (name) {
    case "error":
      return stop(first || " ");
    case "info":
      engine.run.print(first);
      return "";
    case "warning":
      engine.run.warn(first);
      return "";
    case "file":
      return engine.files.file(first, second);
    case "realpath":
    case "wildcard":
      return engine.files[name](first);
    default:
      return stop(`the '${name}' function is not supported`, 3);
  }
}
