import type { Engine } from "../../build/engine.ts";
import { Target, type Needs } from "../../rules/target.ts";
import { folderOf, stemOf, withStem, type Stencil } from "../../text/words.ts";
import { isOwn, type Pattern, type PatternRules } from "./pattern-rules.ts";

/** One of a pattern rule's targets. One with a slash is matched against the whole path. */
interface PatternOutput {
  pattern: Pattern;
  output: Stencil;
  hasSlash: boolean;
}

/** A pattern rule that fits a name. `folder` is the part of the name that the pattern did not see. */
interface Match {
  pattern: Pattern;
  output: Stencil;
  folder: string;
  stem: string;
  needs: Needs;
  /** How to make those of its prerequisites that are not there. */
  links?: Map<string, Match>;
}

function allOf({ normal, orderOnly }: Needs): string[] {
  return orderOnly.length > 0 ? [...normal, ...orderOnly] : normal;
}

function matchesAnything([before, after]: Stencil): boolean {
  return !before && !after;
}

/** Finds the pattern rule, or the chain of them, that makes a file. */
export class PatternSearch {
  /** The folder of the target whose prerequisites are being expanded a second time. */
  folder = "";
  /** Names that no chain of rules can make, and the patterns that can fit a name, by its last character. */
  private readonly impossible = new Set<string>();
  private readonly byEnding = new Map<string, PatternOutput[]>();
  private ownOutputs: Stencil[] | undefined;
  private readonly engine: Engine;
  private readonly rules: PatternRules;

  constructor(engine: Engine, rules: PatternRules) {
    this.engine = engine;
    this.rules = rules;
  }

  supplyRecipe(owner: Target): boolean {
    const match = this.mayMatch(owner.name) && this.search(owner.name, owner);
    if (match) this.adopt(owner, match);
    return !!match;
  }

  /** A quick test, which is false only for names that no rule can make. */
  private mayMatch(name: string): boolean {
    const { rules } = this.engine;
    const sources = rules.builtInSources();
    this.ownOutputs ??= [...this.rules.byShape.values()].filter(isOwn).flatMap(({ outputs }) => outputs);
    const suffix = sources.suffixOf(name);
    // make's rules for these endings are patterns, which hold whatever .SUFFIXES says.
    const hasBuiltInPattern = name.endsWith(".out") || (!suffix && /\.(c|tex)$/.test(name));
    if (hasBuiltInPattern || rules.vpath?.isInUse()) return true;
    const endings = sources.endingsFor(suffix);
    const ownName = name.slice(folderOf(name).length);
    const mayHelp = (output: Stencil): boolean => {
      const [, after = ""] = output;
      const mayBeLink = endings.some((ending) => after.endsWith(ending) || ending.endsWith(after));
      return mayBeLink || stemOf(output, name) !== undefined || stemOf(output, ownName) !== undefined;
    };
    return this.ownOutputs.some(mayHelp) || sources.mayBeCheckedOut(name) || !!sources.sourceOf(name);
  }

  private outputsEndingIn(last: string): PatternOutput[] {
    let fitting = this.byEnding.get(last);
    if (!fitting) {
      const isLive = ({ recipe, needs }: Pattern): boolean => recipe.length > 0 || allOf(needs).length === 0;
      fitting = [...this.rules.byShape.values()]
        .filter(isLive)
        .flatMap((pattern) =>
          pattern.outputs.map((output) => ({ pattern, output, hasSlash: output.join("").includes("/") })),
        )
        .filter(({ output: [, after] }) => !after || after.endsWith(last));
      this.byEnding.set(last, fitting);
    }
    return fitting;
  }

  private candidates(name: string, { isLink }: { isLink: boolean }): Match[] {
    const parent = folderOf(name.slice(0, -1));
    const found: Match[] = [];
    for (const { pattern, output, hasSlash } of this.outputsEndingIn(name.slice(-1))) {
      const folder = hasSlash ? "" : parent;
      const stem = stemOf(output, name.slice(folder.length));
      if (stem !== undefined && folder + stem && !pattern.busy)
        found.push({ pattern, output, folder, stem, needs: pattern.needs });
    }
    // A rule that matches anything gives way to any other, unless it is terminal.
    const isSpecific = isLink || found.some(({ output }) => !matchesAnything(output));
    const givesWay = ({ pattern, output }: Match): boolean =>
      isSpecific && matchesAnything(output) && !pattern.rule.doubleColon;
    return found
      .filter((match) => match.pattern.recipe.length > 0 && !givesWay(match))
      .sort((a, b) => a.folder.length + a.stem.length - b.folder.length - b.stem.length);
  }

  private isAvailable(need: string): boolean {
    const { targets, files, rules } = this.engine;
    return targets.byName.has(need) || files.isListed(need) || !!rules.vpath?.search(need);
  }

  private search(name: string, owner?: Target): Match | undefined {
    const found = this.candidates(name, { isLink: !owner });
    for (const match of found) {
      match.needs = this.needsOf(match, owner ?? name);
      if (allOf(match.needs).every((need) => this.isAvailable(need))) return match;
    }
    return found.find((match) => this.canChain(match));
  }

  private needsOf({ pattern, folder, stem }: Match, subject: Target | string): Needs {
    const { files, rules, recipes, variables } = this.engine;
    const { needsLater } = pattern.rule;
    if (needsLater) {
      this.folder = folder;
      const owner = typeof subject === "string" ? new Target(subject) : subject;
      return rules.splitNeeds(recipes.within(owner, () => needsLater(variables.automatic), { stem: folder + stem }));
    }
    const fill = (need: string): string | string[] => {
      if (!need.includes("%")) return need;
      const name = folder + withStem(need, stem);
      return /[*?[]/.test(need) ? files.names(name) : name;
    };
    return { normal: pattern.needs.normal.flatMap(fill), orderOnly: pattern.needs.orderOnly.flatMap(fill) };
  }

  /** Whether other patterns can make all that a match needs. */
  private canChain(match: Match): boolean {
    if (match.pattern.rule.doubleColon) return false;
    const links = new Map<string, Match>();
    match.links = links;
    match.pattern.busy = true;
    const possible = allOf(match.needs).every((need) => {
      if (this.isAvailable(need)) return true;
      const link = this.impossible.has(need) ? undefined : this.search(need);
      if (link) links.set(need, link);
      else this.impossible.add(need);
      return link;
    });
    match.pattern.busy = false;
    return possible;
  }

  private adopt(owner: Target, { pattern, output, folder, stem, needs, links }: Match): void {
    const { targets, rules } = this.engine;
    for (const [name, link] of links ?? []) {
      if (targets.byName.has(name)) continue;
      const between = targets.named(name);
      between.intermediate = true;
      between.searched = true;
      this.adopt(between, link);
    }
    if (pattern.rule.doubleColon) for (const name of allOf(needs)) targets.named(name).searched = true;
    owner.needs = [...targets.toNeeds(needs), ...(rules.computedNeeds?.extras ?? []), ...owner.needs];
    owner.recipe = pattern.recipe;
    owner.stem = folder + stem;
    this.markByPattern(owner, output);
    if (pattern.outputs.length === 1) return;
    owner.group = pattern.outputs.map((one) => {
      const member = one === output ? owner : targets.named(one.join(folder + stem));
      this.markByPattern(member, one);
      return member;
    });
  }

  /** .PRECIOUS and .NOTINTERMEDIATE can name the pattern that makes a file. */
  private markByPattern(made: Target, output: Stencil): void {
    const { targets } = this.engine;
    const patternAsTarget = targets.byName.get(output.join("%"));
    if (patternAsTarget && targets.isPrecious(patternAsTarget)) made.precious = true;
    if (targets.isMarked(".NOTINTERMEDIATE", patternAsTarget)) made.intermediate = false;
  }
}
