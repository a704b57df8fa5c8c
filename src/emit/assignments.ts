// Which form an assignment takes, in either language.
import type { Assign, Value } from "../ir/program.ts";
import { isApply, isFixed } from "../ir/values.ts";

/** Whether its value can stand as it is, and needs no function to work it out on each use. */
export function isWorkedOutAtOnce({ eager, value, source, operator }: Assign): boolean {
  if (eager) return true;
  return value === "" ? operator === ":=" : isFixed(value) && source === undefined;
}

/** Whether it only says that a template became a function. */
export function isTemplateStub({ value, operator, override, owners }: Assign): boolean {
  return isApply(value, "compiled") && operator === "=" && !override && owners === undefined;
}

/** The template's name, and its tag unless that is the one of a first definition. */
export function stubArguments({ name, at }: Assign): Value[] {
  return at === "1" ? [name] : [name, at];
}

/** The parts that a runner needs for the `NAME=value` that it is called with. Both languages name them alike. */
export function partsForVariables(assignments: string[] = []): ("vpath" | "includes")[] {
  const setsSearchPath = assignments.some((text) => /^VPATH\s*[:+?]*=/.test(text));
  const callsFunction = assignments.some((text) => /\$[({][a-z-]+\s/.test(text));
  return [...(setsSearchPath ? (["vpath"] as const) : []), ...(callsFunction ? (["includes"] as const) : [])];
}
