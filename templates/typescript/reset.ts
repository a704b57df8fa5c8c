import { exporting } from "./environment.ts";
import { uses } from "./features.ts";
import { listings } from "./files.ts";
import { included } from "./includes.ts";
import { patterns } from "./patterns.ts";
import { latest, specialTargets, targets } from "./rules.ts";
import { searchCache } from "./search.ts";
import { patternAssignments } from "./target-variables.ts";
import { auto, exportable, globals } from "./variables.ts";
import { searchPaths } from "./vpath.ts";

/** Forgets all that was declared, so that it can be read again. */
export function reset(): void {
  for (const store of [globals, exportable, targets, specialTargets, listings]) store.clear();
  for (const name of Object.keys(auto)) Object.assign(auto, { [name]: "" });
  included.length = 0;
  if (uses.exports) exporting.all = false;
  if (uses.steps || uses.sections) Object.assign(latest, { recipe: undefined, section: "" });
  if (uses.patterns) for (const store of [patterns, searchCache.impossible, searchCache.byEnding]) store.clear();
  if (uses.targetVariables) patternAssignments.length = 0;
  if (uses.vpath) Object.assign(searchPaths, { list: [], general: undefined });
}
