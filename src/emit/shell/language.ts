// POSIX sh as a runner's language.
import { featuresOf, type Features } from "../../ir/features.ts";
import type { RunnerLanguage } from "../runner-language.ts";
import { fingerprint } from "../stamp.ts";
import { ownerCode } from "./index.ts";
import { runtimeLoadedBy } from "./loader.ts";
import { runtimeFunctions, supportFor } from "./support.ts";

/** Format 1 switched ShellCheck off for the whole file. */
const BLANKET_SWITCH =
  /^# Variables and arguments are read and set through eval;.*\r?\n# shellcheck disable=SC2034,.*\r?\n/m;

function support(parts: string[]): string {
  const names = Object.keys(featuresOf({ builtIns: [], body: [], settings: { makefile: "" } }));
  const features = Object.fromEntries(names.map((name) => [name, name !== "frozen" || parts.includes(name)]));
  return supportFor([...runtimeFunctions().keys()].join("\n"), features as Features);
}

function withoutLayout(code: string): string {
  return code.trim().replace(/\s+/g, " ");
}

export const shell: RunnerLanguage = {
  comment: "#",
  parts: ["frozen"],
  ownerCode: async (program, place) => ownerCode(program, place),
  partsShownBy: async () => [],
  partsNeededBy: async (code) => (/^ *_frozen=/m.test(code) ? ["frozen"] : []),
  supportCode: async (parts) => `\n${support(parts)}\nmain "$@"\n`,
  runtimeCode: async () => `\n${support([])}`,
  digest: async (code) => fingerprint(withoutLayout(code)),
  runtimeNamedBy: async (text) => runtimeLoadedBy(text),
  repairOwnerCode: async (code) => code,
  migrate: async (old) => old.ownerCode.replace(BLANKET_SWITCH, ""),
};
