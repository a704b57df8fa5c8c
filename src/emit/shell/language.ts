// POSIX sh as a runner's language.
import type { RunnerLanguage } from "../runner-language.ts";
import { fingerprint } from "../stamp.ts";
import { moduleCode, ownerCode } from "./index.ts";
import { runtimeLoadedBy } from "./loader.ts";
import { migrate } from "./migration.ts";
import { partsNeededBy } from "./needed-parts.ts";
import { partsShownBy } from "./shown-parts.ts";
import { PARTS, supportOfRunner } from "./support.ts";

function supportCode(names: string[]): string {
  const parts = PARTS.filter((part) => names.includes(part));
  return `${supportOfRunner(parts)}\nmain "$@"\n`;
}

/** A formatter changes indentation and line ends, and breaks lines where a semicolon stood. */
function digest(code: string): string {
  return fingerprint(code.replace(/\\\r?\n|[\s;]/g, ""));
}

export const shell: RunnerLanguage = {
  comment: "#",
  parts: PARTS,
  ownerCode: async (program, place) => ownerCode(program, place),
  moduleCode: async (module) => moduleCode(module),
  partsShownBy: async (program) => partsShownBy(program),
  partsNeededBy: async (code, path) => partsNeededBy(code, path),
  supportCode: async (parts) => supportCode(parts),
  runtimeCode: async () => `# shellcheck shell=sh\n${supportOfRunner(PARTS)}`,
  digest: async (code) => digest(code),
  runtimeNamedBy: async (text) => runtimeLoadedBy(text),
  repairOwnerCode: async (code) => code,
  migrate: async (old, state) => migrate(old, state),
};
