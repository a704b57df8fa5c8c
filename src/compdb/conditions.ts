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

interface Test extends TestSetting {
  /** It stands in a substitution, where it picks the name of a file that the recipe needs. */
  picksName: boolean;
}

/** Any file but a source may come or go with the build. */
function isThere(name: string, { folder, isMade, picksName }: Test): Outcome {
  if (!isSource(name) || !isKnown(folder)) return undefined;
  const path = paths.resolve(folder, name);
  if (isMade(path)) return picksName || undefined;
  return !!statOf(path);
}

export function outcomeOfTest(args: string[], setting: Test): Outcome {
  const [first = "", second = "", third] = args;
  if (!args.every(isKnown)) return undefined;
  if (args.length <= 1) return first !== "";
  if (args.length === 3 && /^(==?|!=)$/.test(second)) return (first === third) === (second !== "!=");
  if (first === "!") return negated(outcomeOfTest(args.slice(1), setting));
  if (args.length > 2) return undefined;
  if (first === "-n" || first === "-z") return (second === "") === (first === "-z");
  return /^-[efr]$/.test(first) ? isThere(second, setting) : undefined;
}
