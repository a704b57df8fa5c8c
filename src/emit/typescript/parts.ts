// The parts of the support code, and the names that each gives an owner.
import { Engine } from "../../../templates/typescript/build/engine.ts";
import { FUNCTIONS_OF_PARTS, ownerFunctions } from "../../../templates/typescript/command-line/owner-functions.ts";
import { NodeHost } from "../../../templates/typescript/host/node-host.ts";
import { noOptions } from "../../../templates/typescript/text/options.ts";
import { words } from "../../../templates/typescript/text/words.ts";

/** Each is a folder of `templates/typescript/parts`. */
export const PARTS = [
  "patterns",
  "computed-needs",
  "target-variables",
  "vpath",
  "includes",
  "templates",
  "help",
  "frozen",
  "speed",
  "watch",
  "explain",
] as const;

export type PartName = (typeof PARTS)[number];

export const PART_OF_FUNCTION = new Map(
  Object.entries(FUNCTIONS_OF_PARTS).flatMap(([part, names]) => words(names).map((name) => [name, part as PartName])),
);

/** An engine that has read nothing. */
export function emptyEngine(folder: string): Engine {
  return new Engine({ host: new NodeHost(), name: "", folder, environment: {}, options: noOptions() });
}

/** All that an owner can take from `make`. */
export const OWNER_NAMES: ReadonlySet<string> = new Set([
  "v",
  ...Object.keys(ownerFunctions(emptyEngine("/"))),
  ...PART_OF_FUNCTION.keys(),
]);
