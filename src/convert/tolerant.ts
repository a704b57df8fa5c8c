// Evaluation for those who can go on where make would stop: live outputs, lints and explanations.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { needsWideStack } from "../evaluate/limits.ts";
import { evaluateMakefiles, type Listener } from "../evaluate/makefiles.ts";
import { ignoredByGit, SETTINGS_FILE } from "../record/include-policy.ts";
import type { Position } from "../syntax/position.ts";
import { asMk2tsError, diagnosticHere } from "./diagnose.ts";
import type { Console } from "./result.ts";

/** Such a file is often written after conversion, by its user or by configure. */
const WRITTEN_LATER = /(^|\/)\.?(config|settings|local)[^/]*$|\.d$/;

export interface Tolerance {
  watcher: Partial<Listener>;
  /** The includes that are known to be data. */
  data?: string[];
  console: Console;
}

/** An `$(error)` or a missing data file does not stop it. Returns the first `$(error)`. */
export async function evaluateTolerantly(
  evaluator: Evaluator,
  { watcher, data = [], console }: Tolerance,
): Promise<Diagnostic | undefined> {
  const missing = new Map<string, Position>();
  let guard: Diagnostic | undefined;
  let isInWarningCall = false;
  const isData = (name: string): boolean => {
    if (data.includes(name) || SETTINGS_FILE.test(name) || WRITTEN_LATER.test(name)) return true;
    return !evaluator.invocation.noShell && ignoredByGit(evaluator.place, [name]).has(name);
  };
  // If its rule fails now, the output tries again, and stops there or goes on under -k.
  const hasRule = (name: string): boolean => {
    const { rules, targets } = evaluator.engine;
    const include = targets.named(name);
    rules.findRecipe(include);
    return !!(include.recipe ?? include.branches);
  };
  const listener: Listener = {
    ...watcher,
    output() {},
    effect(name) {
      isInWarningCall = name === "warning";
    },
    result() {
      isInWarningCall = false;
    },
    warning(message, at) {
      const isLeftToTheOutput = isInWarningCall || guard || message.includes("undefined variable");
      if (!isLeftToTheOutput) console.warning({ severity: "warning", message, at });
    },
    error(message) {
      guard ??= { ...diagnosticHere(evaluator, "error", message), hint: undefined };
      // make would have stopped here, so nothing after it may run.
      evaluator.commands = "skip";
      return true;
    },
    missing(name, at) {
      if (isData(name) || hasRule(name)) missing.set(name, at);
      return missing.has(name);
    },
  };
  try {
    await evaluateMakefiles(evaluator, listener);
  } catch (problem) {
    if (!guard || needsWideStack(problem)) throw asMk2tsError(evaluator, problem);
  }
  for (const [name, at] of missing) {
    const hint = hasRule(name)
      ? "Its rule did not make it, so it is taken for data. If it holds more than that, make it and convert again."
      : "It is taken for data, which the output reads on each run.";
    if (!evaluator.engine.files.stat(name))
      console.warning({ severity: "warning", message: `${name}: No such file or directory`, at, hint });
  }
  return guard;
}
