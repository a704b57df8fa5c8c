import type { Engine } from "../../build/engine.ts";
import type { Heading } from "../../rules/rules.ts";
import type { Needs, Rule, Steps, Target } from "../../rules/target.ts";
import { BUILT_IN_RULES } from "../../text/built-ins.ts";
import { stop } from "../../text/stop.ts";
import { splitPattern, words, type Stencil } from "../../text/words.ts";

export interface Pattern {
  outputs: Stencil[];
  needs: Needs;
  rule: Rule;
  recipe: Steps[];
  isBuiltIn: boolean;
  /** It is a link of the chain that is being tried. */
  busy?: boolean;
}

export function isOwn({ isBuiltIn, recipe }: Pattern): boolean {
  return !isBuiltIn && recipe.length > 0;
}

/** The pattern rules of a run: its own, its suffix rules, and make's. */
export class PatternRules {
  /** In the order in which they are tried, by their targets and prerequisites. */
  readonly byShape = new Map<string, Pattern>();
  /** The recipes of make's own rules, by their suffixes (`.c.o`) or their whole heading (`%.out: %`). */
  readonly builtIn = new Map<string, Steps>();
  private readonly engine: Engine;

  constructor(engine: Engine) {
    const { variables } = engine;
    this.engine = engine;
    for (const [heading, recipe] of BUILT_IN_RULES)
      this.builtIn.set(heading, () => recipe.split("\n").map((line) => variables.expand(variables.compile(line))));
  }

  /** Declares a pattern rule, if that is what the targets make it. A later one of the same shape replaces it. */
  declare(heading: Heading): boolean {
    const arePlain = heading.names.map((name) => splitPattern(name)[1] === undefined);
    if (arePlain[0] !== false) {
      if (arePlain.includes(false)) this.engine.run.warn("*** mixed implicit and normal rules: deprecated syntax");
      return false;
    }
    if (arePlain.includes(true)) stop("mixed implicit and normal rules");
    if (heading.rule.pattern !== undefined) stop("mixed implicit and static pattern rules");
    this.add(heading, { replaces: true });
    return true;
  }

  private add({ names, needs, rule, recipe }: Heading, { replaces = false, isBuiltIn = false } = {}): void {
    const written = rule.needsLater ? `#${this.byShape.size}` : [...needs.normal, ...needs.orderOnly].join(" ");
    const shape = `${names.join(" ")}: ${written}`;
    if (replaces) this.byShape.delete(shape);
    if (!this.byShape.has(shape))
      this.byShape.set(shape, { outputs: names.map(splitPattern), needs, rule, recipe, isBuiltIn });
  }

  patternOf(owner: Target): (Pattern & { heading: string }) | undefined {
    for (const [heading, pattern] of this.byShape) if (pattern.recipe === owner.recipe) return { ...pattern, heading };
    return undefined;
  }

  /** Whether the makefile has patterns or suffix rules of its own. */
  hasOwn(): boolean {
    return [...this.byShape.values()].some(isOwn);
  }

  /** Adds suffix rules and built-in rules after the makefile's own patterns. */
  complete(): void {
    if (!this.engine.rules.hasBuiltInSuffixRules) this.builtIn.clear();
    const suffixes = this.engine.rules.suffixes();
    for (const from of suffixes) {
      // A known suffix keeps rules that match anything away from such files.
      this.add({ names: [`%${from}`], needs: { normal: [], orderOnly: [] }, rule: {}, recipe: [] });
      for (const to of ["", ...suffixes]) if (to !== from) this.addSuffixRule(from, to);
    }
    for (const [heading, steps] of this.builtIn) {
      const [output = "", colons, sources] = heading.split(/(:+) /);
      if (!sources || this.engine.run.options.noBuiltInRules) continue;
      const needs = { normal: words(sources), orderOnly: [] };
      const rule = { doubleColon: colons === "::" };
      this.add({ names: [output], needs, rule, recipe: [steps] }, { isBuiltIn: true });
    }
  }

  private addSuffixRule(from: string, to: string): void {
    const own = this.engine.targets.byName.get(from + to)?.declarations.findLast(({ recipe }) => recipe.length > 0);
    const steps = this.builtIn.get(from + to);
    const recipe = own?.recipe ?? (steps && [steps]);
    if (!recipe) return;
    if (to && own?.needs.length) {
      if (this.engine.targets.byName.get(".POSIX")?.declarations.length) return;
      this.engine.run.warn("warning: ignoring prerequisites on suffix rule definition");
    }
    const needs = { normal: [`%${from}`], orderOnly: [] };
    this.add({ names: [`%${to}`], needs, rule: own?.rule ?? {}, recipe }, { isBuiltIn: !own });
  }
}
