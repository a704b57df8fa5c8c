import type { Engine } from "../../build/engine.ts";
import type { Heading } from "../../rules/rules.ts";
import type { Declaration, Need, Target } from "../../rules/target.ts";
import { stop } from "../../text/stop.ts";
import { splitPattern, stemOf } from "../../text/words.ts";

function staticMatcher(engine: Engine, { rule, needs }: Heading): (owner: Target, declaration: Declaration) => void {
  const { run, files, targets } = engine;
  const [written, second] = files.names(rule.pattern ?? "");
  if (second) stop("multiple target patterns");
  const pattern = splitPattern(written ?? stop("missing target pattern"));
  if (pattern[1] === undefined) stop("target pattern contains no '%'");
  const makers = [...needs.normal, ...needs.orderOnly].map((name, i): ((stem: string) => Need) => {
    const [before, after] = splitPattern(name);
    const orderOnly = i >= needs.normal.length;
    if (after !== undefined) return (stem) => ({ target: targets.named(before + stem + after), orderOnly });
    const fixed = { target: targets.named(before), orderOnly };
    return () => fixed;
  });
  return (owner, declaration) => {
    const stem = stemOf(pattern, owner.name);
    declaration.stem = stem ?? owner.name;
    if (stem === undefined) {
      run.warn(`target '${owner.name}' doesn't match the target pattern`);
      return;
    }
    const filled = makers.map((make) => make(stem));
    declaration.needs = targets.markWaits(stem ? filled : filled.filter((need) => need.target.name));
  };
}

/** A second expansion sees the prerequisites that are known by then as `$<`, `$^` and `$+`. */
function expandAgain({ rules, targets, recipes, variables }: Engine, owner: Target, all: Declaration[]): void {
  const pending = new Set(all.filter(({ rule }) => rule.needsLater));
  for (const declaration of pending) {
    owner.needs = all.filter((other) => !pending.has(other)).flatMap((other) => other.needs);
    const expand = (): string => declaration.rule.needsLater?.(variables.automatic) ?? "";
    const text = recipes.within(owner, expand, { stem: declaration.stem ?? owner.stem ?? "" });
    declaration.needs = targets.toNeeds(rules.splitNeeds(text));
    pending.delete(declaration);
  }
}

/** Returns those that hold for all targets. */
function addExtras({ files, targets, variables }: Engine): Need[] {
  const toExtras = (text: string): Need[] =>
    files.names(text).map((name) => ({ target: targets.named(name), orderOnly: false, extra: true }));
  const common = toExtras(variables.setting(".EXTRA_PREREQS"));
  for (const owner of targets.byName.values()) {
    const own = owner.variables?.get(".EXTRA_PREREQS");
    if (!own && (owner.variables || (owner.declarations.length === 0 && !owner.phony))) continue;
    const extras = own ? toExtras(variables.valueOf(".EXTRA_PREREQS", own)) : common;
    const first = owner.branches?.[0] ?? owner;
    if (!extras.some((extra) => extra.target === owner)) first.needs = [...first.needs, ...extras];
  }
  return common;
}

/** Static pattern rules, second expansion and .EXTRA_PREREQS. */
export function computedNeedsPart({ engine }: { engine: Engine }): void {
  engine.rules.computedNeeds = {
    matcher: (heading) => staticMatcher(engine, heading),
    expandAgain: (owner, declarations) => expandAgain(engine, owner, declarations),
    extras: [],
    addExtras() {
      this.extras = addExtras(engine);
    },
  };
}
