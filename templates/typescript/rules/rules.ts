import type { Files } from "../host/files.ts";
import type { Run } from "../host/run.ts";
import { POSIX_VARIABLES } from "../text/built-ins.ts";
import { lacksPart, mistake, refuse, stop } from "../text/stop.ts";
import { withStem } from "../text/words.ts";
import type { Variables } from "../variables/variables.ts";
import { BuiltInSources } from "./built-in-sources.ts";
import { Target } from "./target.ts";
import type { Declaration, DeclaredAction, Described, NameList, Need, Needs, Rule, Steps } from "./target.ts";
import { Targets } from "./targets.ts";

/** A rule with its names split into words. */
export interface Heading {
  names: string[];
  needs: Needs;
  rule: Rule;
  recipe: Steps[];
}

/** What the part "patterns" plugs in. */
export interface PatternSupport {
  /** Declares a pattern rule, if that is what the heading is. */
  declare(heading: Heading): boolean;
  /** Called once all rules are declared. */
  complete(): void;
  /** Gives a target the recipe that a pattern has for it, if one does. */
  supplyRecipe(owner: Target): boolean;
  /** The pattern rule that gave a target its recipe. */
  patternOf(owner: Target): { heading: string; needs: Needs; rule: Rule } | undefined;
}

/** What the part "computed-needs" plugs in. */
export interface ComputedNeedsSupport {
  /** For a static pattern rule, a function that fills in what it says of one target. */
  matcher(heading: Heading): (owner: Target, declaration: Declaration) => void;
  expandAgain(owner: Target, declarations: Declaration[]): void;
  addExtras(): void;
  /** What a global .EXTRA_PREREQS adds to each pattern rule. */
  extras: Need[];
}

/** What the part "vpath" plugs in. */
export interface VpathSupport {
  isInUse(): boolean;
  search(name: string): string | undefined;
  locate(owner: Target): Target;
  /** Called once a target's recipe has run. */
  checkMade(owner: Target): void;
}

function textOfList(names: NameList = ""): string {
  return typeof names === "string" ? names : names.join(" ");
}

function needsText({ needs, after }: Rule): string {
  return after ? `${textOfList(needs)} | ${textOfList(after)}`.trimStart() : textOfList(needs);
}

/** The targets that a special target names, with each of their double-colon rules. */
function membersOf(special: Target): Set<Target> {
  const members = new Set<Target>();
  for (const { needs } of special.branches ?? [special]) {
    for (const { target } of needs) {
      members.add(target);
      for (const branch of target.branches ?? []) members.add(branch);
    }
  }
  return members;
}

/** Takes rules, and settles each target's recipe and prerequisites. */
export class Rules {
  readonly targets = new Targets();
  patterns: PatternSupport | undefined;
  computedNeeds: ComputedNeedsSupport | undefined;
  vpath: VpathSupport | undefined;
  /** The recipe of the latest rule, which can still grow, and the heading that `--list` puts new targets under. */
  openRecipe: Steps[] | undefined;
  section = "";
  readonly described: Described[] = [];
  /** By the recipe that each stands for. */
  readonly actions = new Map<Steps[] | undefined, DeclaredAction>();
  /** make's suffix rules are in place before it reads a makefile, and so before an -r that this adds. */
  readonly hasBuiltInSuffixRules: boolean;
  private count = 0;
  private sources: BuiltInSources | undefined;
  private readonly run: Run;
  private readonly files: Files;
  private readonly variables: Variables;

  constructor(files: Files, variables: Variables) {
    this.run = variables.run;
    this.hasBuiltInSuffixRules = !this.run.options.noBuiltInRules;
    this.files = files;
    this.variables = variables;
  }

  splitNeeds(text: string): Needs {
    const bar = `${text}|`.indexOf("|");
    return { normal: this.files.names(text.slice(0, bar)), orderOnly: this.files.names(text.slice(bar + 1)) };
  }

  declare(outputs: string, rule: Rule = {}): void {
    if (this.variables.automatic.target) stop("prerequisites cannot be defined in recipes");
    const needs = needsText(rule);
    if (rule.about) this.described.push({ name: rule.helpName ?? outputs, needs, about: rule.about });
    if (/(?<!\\)[:;]|[^\s(]\([^)]+\)(\s|$)/.test(`${outputs} ${needs}`))
      refuse(`'${outputs}: ${needs}' holds more than file names`);
    if (needs.includes("$") && this.targets.byName.has(".SECONDEXPANSION"))
      refuse(`'${needs}' needs a second expansion`);
    const recipe = this.recipeOf(outputs, rule);
    const heading = { needs: this.splitNeeds(needs), names: this.files.names(outputs), rule, recipe };
    this.openRecipe = recipe;
    if (outputs.includes("%")) {
      const patterns = this.patterns ?? lacksPart("patterns", `'${outputs}' is a pattern`);
      if (patterns.declare(heading)) return;
      heading.names = heading.names.map((name) => withStem(name, "%"));
    }
    if (heading.names.length > 0) this.declareTargets(heading);
  }

  private recipeOf(outputs: string, { run, action }: Rule): Steps[] {
    if (!action) return run ? [run] : [];
    if (run !== undefined) mistake(`'${outputs}' has both run and action`);
    const withoutCommands = [[]];
    this.actions.set(withoutCommands, { action, declaration: new Error() });
    return withoutCommands;
  }

  private computing(use: string): ComputedNeedsSupport {
    return this.computedNeeds ?? lacksPart("computed-needs", use);
  }

  private declareTargets(heading: Heading): void {
    const { names, rule, recipe } = heading;
    const owners = names.map((name) => this.targets.named(name));
    const isStatic = rule.pattern !== undefined;
    const match = isStatic && this.computing(`'${rule.pattern}' is a static pattern`).matcher(heading);
    const needs = match ? [] : this.targets.toNeeds(heading.needs);
    const group = rule.grouped ? owners : undefined;
    for (const owner of owners) {
      const declaration = { rule, needs, recipe, stem: undefined, group };
      if (match) match(owner, declaration);
      const [earlier] = owner.declarations;
      if (earlier && !earlier.rule.doubleColon !== !rule.doubleColon)
        stop(`target file '${owner.name}' has both : and :: entries`);
      if (earlier) owner.declarations.push(declaration);
      else owner.declarations = [declaration];
      if (rule.about || !owner.section) owner.section = this.section;
      owner.position ??= this.count++;
    }
    if (names.includes(".POSIX")) for (const [name, text] of POSIX_VARIABLES) this.variables.set(name, text, "default");
    const first = names.find((name) => !/^\.[^/]*$/.test(name));
    if (first && !this.variables.isSet(".DEFAULT_GOAL"))
      this.variables.set(".DEFAULT_GOAL", first.replaceAll(" ", "\\ "));
  }

  suffixes(): string[] {
    const keepsDefaults = !this.run.options.noBuiltInRules || this.targets.byName.has(".SUFFIXES");
    return this.targets.suffixes({ withDefaults: this.hasBuiltInSuffixRules && keepsDefaults });
  }

  /** Call it once all rules are declared. */
  complete(): void {
    const { byName, special } = this.targets;
    if (this.patterns) this.patterns.complete();
    else this.rejectSuffixRules();
    if (!this.vpath && this.variables.isSet("VPATH")) lacksPart("vpath", "VPATH is set");
    this.forgetClearedDefaults();
    for (const owner of byName.values()) if (owner.declarations.length > 0) this.merge(owner);
    for (const owner of byName.values()) {
      const { name, declarations } = owner;
      if (declarations.length > 0 && name[0] === "." && /^\.[A-Z_]+$/.test(name)) special.set(name, membersOf(owner));
    }
    for (const member of special.get(".PHONY") ?? []) member.phony = true;
    const isExtended = (owner: Target): boolean => !!owner.variables?.has(".EXTRA_PREREQS");
    if (this.variables.globals.has(".EXTRA_PREREQS") || [...byName.values()].some(isExtended))
      this.computing(".EXTRA_PREREQS is set").addExtras();
  }

  /** A bare `.DEFAULT:` takes back the recipes before it. */
  private forgetClearedDefaults(): void {
    const declarations = this.targets.byName.get(".DEFAULT")?.declarations ?? [];
    const bare = declarations.findLastIndex(({ needs, recipe }) => needs.length + recipe.length === 0);
    if (bare > 0) declarations.splice(0, bare);
  }

  defaultRecipe(): Steps[] | undefined {
    const fallback = this.targets.byName.get(".DEFAULT");
    return (fallback?.branches?.[0] ?? fallback)?.recipe;
  }

  private rejectSuffixRules(): void {
    const known = this.suffixes();
    for (const { name, declarations } of this.targets.byName.values()) {
      const joinsSuffixes = (from: string): boolean =>
        name.startsWith(from) && (name === from || known.includes(name.slice(from.length)));
      if (declarations.some(({ recipe }) => recipe.length > 0) && known.some(joinsSuffixes))
        lacksPart("patterns", `'${name}' is a suffix rule`);
    }
  }

  private merge(owner: Target): void {
    const { declarations } = owner;
    if (!declarations[0]?.rule.doubleColon) return this.mergeDeclarations(owner);
    owner.branches = declarations.map((one) => Object.assign(new Target(owner.name), owner, { declarations: [one] }));
    for (const branch of owner.branches) this.mergeDeclarations(branch);
  }

  /** The rule with the recipe gives the first prerequisites, and the last recipe wins. */
  private mergeDeclarations(owner: Target): void {
    const { declarations } = owner;
    const makers = declarations.filter(({ recipe }) => recipe.length > 0).reverse();
    const others = declarations.filter(({ recipe }) => recipe.length === 0);
    const ordered = declarations.length === 1 ? declarations : [...makers, ...others];
    for (let i = 1; i < makers.length; i++) this.warnOfSecondRecipe(owner, makers[i]!, makers[i - 1]!);
    if (others.some(({ group }) => group)) stop("grouped targets must provide a recipe");
    owner.group = makers[0]?.group;
    owner.stem = declarations.findLast(({ stem }) => stem !== undefined)?.stem;
    if (ordered.some(({ rule }) => rule.needsLater))
      this.computing(`'${owner.name}' has needsLater`).expandAgain(owner, ordered);
    owner.recipe = makers[0]?.recipe;
    owner.needs = ordered.length === 1 ? ordered[0]!.needs : ordered.flatMap(({ needs }): Need[] => needs);
  }

  private warnOfSecondRecipe({ name }: Target, old: Declaration, next: Declaration): void {
    if (old.recipe === next.recipe) {
      this.run.warn(`target '${name}' given more than once in the same rule`, next.rule.at);
      return;
    }
    this.run.warn(`warning: overriding recipe for target '${name}'`, next.rule.at);
    this.run.warn(`warning: ignoring old recipe for target '${name}'`, old.rule.at);
  }

  builtInSources(): BuiltInSources {
    this.sources ??= new BuiltInSources(this.files, this.targets, this.suffixes());
    return this.sources;
  }

  /** Gives a target without a recipe the one that a pattern or .DEFAULT has for it. */
  findRecipe(owner: Target): void {
    if (owner.recipe || owner.phony || owner.searched) return;
    owner.searched = true;
    if (this.patterns?.supplyRecipe(owner)) return;
    const source = !this.patterns && !this.run.options.noBuiltInRules && this.builtInSources().sourceOf(owner.name);
    if (source) lacksPart("patterns", `make would make '${owner.name}' from '${source}' with a built-in rule`);
    if (owner.declarations.length === 0) owner.recipe = this.defaultRecipe();
  }

  /** The target that stands for a file which is not where it is named. */
  locate(owner: Target): Target {
    if (this.vpath) return this.vpath.locate(owner);
    const isLibrary = owner.name.startsWith("-l") && !owner.phony && owner.declarations.length === 0;
    return isLibrary ? lacksPart("vpath", `'${owner.name}' names a library`) : owner;
  }
}
