// What becomes of each converted makefile.
import { paths } from "../../templates/typescript/host/system.ts";
import type { Uses } from "../calls/index.ts";
import type { Succession } from "../calls/succession.ts";

export interface Fates {
  deleted: string[];
  /** Each with its reason, as are those that stay. */
  shims: Map<string, string>;
  staying: Map<string, string>;
}

/** `wantedShims` are the makefiles that get one in any case. */
export function decideFates(succession: Succession, uses: Uses, wantedShims: string[]): Fates {
  const { repository, makefiles } = succession;
  const staying = new Map<string, string>();
  const shims = new Map<string, string>();
  const keep = (path: string, reason: string): void => {
    if (!staying.has(path)) staying.set(path, reason);
  };
  for (const { path, staysBecause } of makefiles.values()) {
    if (staysBecause) keep(path, staysBecause);
    if (!repository.has(path)) keep(path, "git does not track it, and could not bring it back");
  }
  for (const { call, label, makefiles: needed, needsMake } of uses.unsure) {
    for (const path of call.isProse ? [] : needed) {
      if (needsMake) keep(path, `${label} needs make itself`);
      else if (!shims.has(path)) shims.set(path, `${label} may call it`);
    }
  }
  for (const path of wantedShims) if (makefiles.get(path)?.runner) shims.set(path, "--shim asks for it");
  // A makefile that stays should still work.
  for (const path of staying.keys()) {
    const name = paths.relative(".", paths.join(repository.root, path));
    for (const include of succession.includesOf(path)) keep(include, `${name} includes it`);
    for (const sub of succession.subMakefilesOf(path)) if (!shims.has(sub)) shims.set(sub, `${name} may call it`);
  }
  for (const path of staying.keys()) shims.delete(path);
  const deleted = [...makefiles.keys()].filter((path) => !staying.has(path) && !shims.has(path));
  return { deleted, shims, staying };
}
