import type { Engine } from "../../build/engine.ts";
import type { Steps } from "../../rules/target.ts";
import { PatternRules } from "./pattern-rules.ts";
import { PatternSearch } from "./search.ts";

/** Pattern rules, suffix rules and make's built-in rules. */
export function patternsPart({ engine }: { engine: Engine }) {
  const patternRules = new PatternRules(engine);
  const search = new PatternSearch(engine, patternRules);
  engine.rules.patterns = {
    declare: (heading) => patternRules.declare(heading),
    complete: () => patternRules.complete(),
    supplyRecipe: (owner) => search.supplyRecipe(owner),
    patternOf: (owner) => patternRules.patternOf(owner),
  };
  return {
    patternRules,
    /** Gives one of make's own rules, such as `.c.o`, another recipe. */
    builtInRule(heading: string, run: Steps): void {
      patternRules.builtIn.set(heading, run);
    },
    /** In `needsLater`: the stem without the target's folder. */
    matchedStem: (): string => engine.variables.automatic.stem.slice(search.folder.length),
    /** In `needsLater`: puts prerequisites that were written with a `%` into the target's folder. */
    inTargetFolder: (needs: string): string => needs.replace(/[^ \t-\r|]+/g, (name) => search.folder + name),
  };
}
