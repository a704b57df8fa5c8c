// What `test` says, where that is the same before and after a build.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import { isSource } from "./compiles.ts";
import { isKnown } from "./words.ts";

/** Whether a command succeeds. Undefined where only a run can tell. */
export type Outcome = boolean | undefined;

export interface TestSetting {
  folder: string;
  /** Whether a recipe makes the file at this absolute path. */
  isMade: (path: string) => boolean;
}

export function negated(outcome: Outcome): Outcome {
  return outcome === undefined ? undefined : !outcome;
}

/** Any file but a source may come or go with the build. */
function isThere(name: string, { folder, isMade }: TestSetting): Outcome {
  if (!isSource(name) || !isKnown(folder)) return undefined;
  const path = paths.resolve(folder, name);
  return isMade(path) || !!statOf(path);
}

export function outcomeOfTest(args: string[], setting: TestSetting): Outcome {
  const [first = "", second = "", third] = args;
  if (!args.every(isKnown)) return undefined;
  if (args.length <= 1) return first !== "";
  if (args.length === 3 && /^(==?|!=)$/.test(second)) return (first === third) === (second !== "!=");
  if (first === "!") return negated(outcomeOfTest(args.slice(1), setting));
  if (args.length > 2) return undefined;
  if (first === "-n" || first === "-z") return (second === "") === (first === "-z");
  return /^-[efr]$/.test(first) ? isThere(second, setting) : undefined;
}
