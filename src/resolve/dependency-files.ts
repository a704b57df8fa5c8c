// Finds the includes that only add sources to targets, so that a build can follow their changes without a conversion.
import { paths } from "../../templates/typescript/host/system.ts";
import type { Pattern } from "../../templates/typescript/parts/patterns/pattern-rules.ts";
import type { Declaration, Target } from "../../templates/typescript/rules/target.ts";
import { withoutDotSlash, words } from "../../templates/typescript/text/words.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import { dependencySyntaxOf, PLAIN_NAME, type DependencySyntax } from "./dependency-syntax.ts";
import { isSource } from "./foresight.ts";
import type { Includes } from "./includes.ts";
import type { Reading } from "./reading.ts";

export interface DependencyFile extends DependencySyntax {
  name: string;
  /** The targets that it gives prerequisites. */
  targets: Target[];
}

/** A target whose commands are the same for any sources that dependency files name. */
export interface OpenTarget {
  name: string;
  /** The prerequisites that dependency files name, and those of them that nothing else names. */
  listed: string[];
  onlyListed: Set<string>;
}

/** A pattern rule's target, and a prerequisite without which it does not apply, if that is known. */
export interface PatternSketch {
  target: string;
  source?: string | undefined;
}

export interface Dependencies {
  files: DependencyFile[];
  /** The names and globs of those that may come. */
  awaited: string[];
  open: OpenTarget[];
  /** The targets that the files name, and that the call has no use for. */
  unused: string[];
  /** The names that rules make, and the patterns of further ones. */
  made: string[];
  patterns: PatternSketch[];
  hasBuiltInRules: boolean;
}

function fileOf({ rule: { at = "" } }: Declaration): string {
  return at.slice(0, at.lastIndexOf(":"));
}

/** What a target and its dependency file mostly have in common. */
function rootOf(name: string): string {
  return paths.basename(name).replace(/^\.+|\..*/g, "");
}

export class DependencyFiles {
  private readonly evaluator: Evaluator;
  private readonly includes: Includes;
  private readonly files = new Map<string, DependencyFile>();
  private readonly missing: string[] = [];
  /** The arguments of `include $(wildcard …)` whose new matches a build can take in. */
  private readonly wildcards = new Set<string>();
  private readonly awaitedRoots: Set<string>;
  private readonly hasGlob: boolean;
  private readonly open = new Set<Target>();

  /** Call it once the targets are settled. */
  constructor(evaluator: Evaluator, reading: Reading, includes: Includes) {
    this.evaluator = evaluator;
    this.includes = includes;
    if (this.mayHaveAny(reading)) this.find(reading);
    for (const owner of this.files.size > 0 ? evaluator.engine.targets.byName.values() : []) {
      for (const declaration of owner.declarations)
        if (declaration.needs.length > 0) this.files.get(fileOf(declaration))?.targets.push(owner);
    }
    // A configure script may leave an empty one in the place of each.
    const empty = [...this.files.values()].filter(({ targets }) => targets.length === 0).map(({ name }) => name);
    const awaited = [...this.missing, ...empty, ...[...this.wildcards].flatMap(words)];
    this.awaitedRoots = new Set(awaited.map(rootOf));
    this.hasGlob = awaited.some((name) => name.includes("*"));
  }

  private mayHaveAny(reading: Reading): boolean {
    const { secondExpansion, engine } = this.evaluator;
    const expandsLists = secondExpansion && ["^", "+", "<"].some((name) => reading.hasRead(name));
    return !expandsLists && !engine.variables.isSet(".RECIPEPREFIX");
  }

  private find(reading: Reading): void {
    const { engine, sources } = this.evaluator;
    const { names, wildcards, beforeList } = this.includes;
    const seenOtherwise = this.seenOtherwise(reading);
    for (const [name, { optional }] of names) {
      if (seenOtherwise.has(engine.files.resolve(name)) || !PLAIN_NAME.test(name)) continue;
      const source = sources.byName.get(name);
      const syntax = source && dependencySyntaxOf(source.lines, (variable) => this.mayBeOwn(variable, reading));
      if (syntax) this.files.set(name, { name, targets: [], ...syntax });
      const mayCome = optional && !beforeList.has(name) && !engine.targets.byName.get(name)?.recipe;
      if (!source && mayCome) this.missing.push(name);
    }
    for (const { patterns, hasGoal } of wildcards) {
      const arePlain = words(patterns).every((word) => PLAIN_NAME.test(word.replace(/\*(?=[^/]*$)/g, "x")));
      if (hasGoal && arePlain && !beforeList.has(patterns)) this.wildcards.add(patterns);
    }
  }

  /** The absolute paths that were read twice, or by a function. */
  private seenOtherwise({ observations }: Reading): Set<string> {
    const { files, makefiles } = this.evaluator.engine;
    const direct = observations.filter((one) => one.function === "file" || one.function === "realpath");
    const seen = new Set(
      direct.flatMap(({ argument }) => words(argument.replace(/^</, ""))).map((name) => files.resolve(name)),
    );
    const once = new Set<string>();
    for (const path of makefiles.all.map(({ name }) => files.resolve(name))) (once.has(path) ? seen : once).add(path);
    return seen;
  }

  /** make itself uses names in capitals, such as VPATH, without expanding a reference. */
  private mayBeOwn(variable: string, reading: Reading): boolean {
    const { exports, variables } = this.evaluator.engine;
    const isExported = variables.exportable.has(variable) || (exports.all && /^\w+$/.test(variable));
    const isUsed = this.includes.shared.has(variable) || reading.hasRead(".VARIABLES");
    return !isExported && !isUsed && /[a-z]/.test(variable);
  }

  private isListing(declaration: Declaration): boolean {
    return this.files.has(fileOf(declaration));
  }

  /** A guess: if it is wrong, the first compile costs a conversion. */
  private mayGetFile(owner: Target): boolean {
    if (this.files.has(owner.name)) return false;
    if (this.awaitedRoots.has(rootOf(owner.name))) return true;
    if (!this.hasGlob) return false;
    return /\.(l?o|obj)$/.test(owner.name) || writtenLines(owner).some(({ source }) => /\s-M|\.d\b/.test(source));
  }

  /** The sources that only dependency files give the target. Undefined if it is to keep the prerequisites that it has. */
  sourcesOf(owner: Target): Set<Target> | undefined {
    const { targets, files } = this.evaluator.engine;
    if (this.files.size + this.awaitedRoots.size === 0) return undefined;
    const isFleeting = targets.isIntermediate(owner) && !targets.isMarked(".SECONDARY", owner);
    if (isFleeting || !PLAIN_NAME.test(owner.name)) return undefined;
    if (!owner.declarations.some((one) => this.isListing(one)) && !this.mayGetFile(owner)) return undefined;
    return new Set(this.needsOf(owner).onlyListed.filter((need) => isSource(need) && files.isListed(need.path)));
  }

  private needsOf(owner: Target): { listed: Target[]; onlyListed: Target[] } {
    const needs = new Set(owner.declarations.filter((one) => this.isListing(one)).flatMap((one) => one.needs));
    const others = new Set(owner.needs.filter((need) => !needs.has(need)).map(({ target }) => target));
    const listed = [...new Set(owner.needs.filter((need) => needs.has(need)).map(({ target }) => target))];
    return { listed, onlyListed: listed.filter((target) => !others.has(target)) };
  }

  setOpen(owner: Target, isOpen: boolean): void {
    if (isOpen) this.open.add(owner);
    else this.open.delete(owner);
  }

  /** Call it once all recipes are expanded. `order` has the targets of the call. */
  finish(order: Target[], reading: Reading): Dependencies {
    const { engine, parts } = this.evaluator;
    const unused = this.keepFollowable(order, reading);
    const awaited = this.open.size > 0 ? this.awaited() : [];
    const followed = new Set(awaited);
    // Any other wildcard is an input like the rest.
    for (const { patterns } of this.includes.wildcards)
      if (!words(patterns).every((word) => followed.has(word))) engine.files.wildcard(patterns);
    const live = [...parts.patternRules.byShape.values()].filter(({ recipe }) => recipe.length > 0);
    const isFollowed = this.files.size + awaited.length > 0;
    const made = isFollowed ? [...engine.targets.byName.values()].filter((target) => !isSource(target)) : [];
    return {
      files: [...this.files.values()],
      awaited,
      open: isFollowed ? [...this.open].map((owner) => this.describe(owner)) : [],
      unused,
      made: made.map(({ name }) => withoutDotSlash(name)),
      patterns: engine.rules.defaultRecipe() ? [{ target: "%" }] : live.flatMap((pattern) => this.sketchesOf(pattern)),
      hasBuiltInRules: live.some(({ isBuiltIn }) => isBuiltIn),
    };
  }

  /** A build tests make's own rules for any name in another way. */
  private sketchesOf({ outputs, needs, rule, isBuiltIn }: Pattern): PatternSketch[] {
    const isSimple = !rule.needsLater && !rule.doubleColon && !this.evaluator.engine.rules.vpath?.isInUse();
    const source = isSimple
      ? needs.normal.find((need) => PLAIN_NAME.test(need.replace("%", "x")) && need.includes("%"))
      : undefined;
    const targets = outputs.map((output) => output.join("%")).filter((target) => !isBuiltIn || target !== "%");
    return targets.map((target) => ({ target, source }));
  }

  private awaited(): string[] {
    const { beforeList } = this.includes;
    const roots = new Set([...this.open].map(({ name }) => rootOf(name)));
    const missing = this.missing.filter((name) => !beforeList.has(name) && roots.has(rootOf(name)));
    return [...missing, ...[...this.wildcards].filter((patterns) => !beforeList.has(patterns)).flatMap(words)];
  }

  /** Drops the files that matter in another way, and returns the targets that do not matter. */
  private keepFollowable(order: Target[], reading: Reading): string[] {
    const { sources } = this.evaluator;
    if (this.files.size === 0) return [];
    const reached = new Set(order);
    const needed = new Set(order.flatMap(({ needs }) => needs.map(({ target }) => target)));
    const isUnused = (owner: Target): boolean => !reached.has(owner) || (!owner.recipe && !needed.has(owner));
    for (const file of this.files.values()) {
      // Recipes have used variables since the first look.
      const syntax = dependencySyntaxOf(sources.byName.get(file.name)?.lines ?? [], (name) =>
        this.mayBeOwn(name, reading),
      );
      const addsSources = file.targets.every((owner) => this.open.has(owner) || isUnused(owner));
      if (syntax && addsSources && this.open.size > 0) Object.assign(file, syntax);
      else this.files.delete(file.name);
    }
    const named = [...this.files.values()].flatMap(({ targets }) => targets);
    return named.filter((owner) => !this.open.has(owner)).map(({ name }) => name);
  }

  private describe(owner: Target): OpenTarget {
    const { listed, onlyListed } = this.needsOf(owner);
    const pathsOf = (targets: Target[]): string[] => targets.map(({ path }) => path);
    return { name: owner.name, listed: pathsOf(listed), onlyListed: new Set(pathsOf(onlyListed)) };
  }
}
