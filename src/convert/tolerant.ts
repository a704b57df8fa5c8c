// Evaluation for those who can go on where make would stop: live outputs, lints and explanations.
import { fs } from "../../templates/typescript/host.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { context } from "../evaluate/context.ts";
import { evaluateMakefiles, type Invocation, type Listener } from "../evaluate/session.ts";
import { ignoredByGit, SETTINGS_FILE } from "../record/include-policy.ts";
import type { Position } from "../syntax/position.ts";
import { asMk2tsError, diagnosticHere } from "./diagnose.ts";
import type { Console } from "./result.ts";
import { needsWideStack } from "../evaluate/limits.ts";

/** Such a file is often written after conversion, by its user or by configure. */
const WRITTEN_LATER = /(^|\/)\.?(config|settings|local)[^/]*$|\.d$/;

/** An `$(error)` or a missing data file does not stop it. Returns the first `$(error)`. */
export async function evaluateTolerantly(
  invocation: Invocation,
  watcher: Partial<Listener>,
  data: string[],
  console: Console,
): Promise<Diagnostic | undefined> {
  let [guard, inWarningCall] = [undefined as Diagnostic | undefined, false];
  const listener: Listener = {
    ...watcher,
    output: () => {},
    effect: (name) => void (inWarningCall = name === "warning"),
    result: () => void (inWarningCall = false),
    warning: (message, at) =>
      void (
        inWarningCall ||
        guard ||
        message.includes("undefined variable") ||
        console.warning({ severity: "warning", message, at })
      ),
    error(message) {
      guard ??= { ...diagnosticHere("error", message), hint: undefined };
      // make would have stopped here, so nothing after it may run.
      context.commands = "skip";
      return true;
    },
    missing(name, at) {
      const isData =
        data.includes(name) ||
        SETTINGS_FILE.test(name) ||
        WRITTEN_LATER.test(name) ||
        (!invocation.noShell && ignoredByGit([name]).has(name));
      if (isData) missing.set(name, at);
      return isData;
    },
  };
  const missing = new Map<string, Position>();
  try {
    await evaluateMakefiles(invocation, listener);
  } catch (problem) {
    if (!guard || needsWideStack(problem)) throw asMk2tsError(problem);
  }
  for (const [name, at] of missing) {
    const hint = "It is taken for data, which the output reads on each run.";
    if (!fs.existsSync(name))
      console.warning({ severity: "warning", message: `${name}: No such file or directory`, at, hint });
  }
  return guard;
}
