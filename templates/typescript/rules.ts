import { uses } from "./features.ts";
import { names } from "./files.ts";
import { refuse, stop, warning } from "./host.ts";
import { progress } from "./jobs.ts";
import { addPattern } from "./patterns.ts";
import type { Scope } from "./target-variables.ts";
import { splitPattern, stemOf } from "./text.ts";
import { assign, isSet, auto } from "./variables.ts";

/** Commands, each run in its own shell. `@` hides one, `-` lets it fail, `+` runs it even under -n. */
export type Steps = string[] | ((job: typeof auto) => string[]);

export interface Rule {
  about?: string;
  needs?: string;
  after?: string;
  needsLater?: (job: typeof auto) => string;
  pattern?: string;
  grouped?: boolean;
  doubleColon?: boolean;
  run?: Steps;
  at?: string;
}

export interface Need {
  target: Target;
  orderOnly: boolean;
  waits?: boolean;
  extra?: boolean;
}

/** What one rule says of one target. */
export interface Declaration {
  rule: Rule;
  needs: Need[];
  recipe: Steps[];
  stem?: string;
  group?: Target[];
}

export interface Target {
  name: string;
  path: string;
  declarations: Declaration[];
  needs: Need[];
  recipe?: Steps[];
  phony?: boolean;
  time?: number;
  parent?: Target;
  done?: Promise<boolean>;
  stem?: string;
  searched?: boolean;
  intermediate?: boolean;
  precious?: boolean;
  group?: Target[];
  making?: Promise<boolean>;
  branches?: Target[];
  isBranch?: boolean;
  variables?: Scope;
  scopes?: Scope[];
  position?: number;
  section?: string;
  located?: Target;
  /** For a walk over the graph to mark where it has been. */
  visit?: unknown;
}

export const targets = new Map<string, Target>();

/** The rule that `steps` adds to, and the heading that `--list` puts new targets under. */
export const latest = { recipe: undefined as Steps[] | undefined, section: "" };

export function target(name: string): Target {
  return (
    targets.get(name) ??
    (uses.manyJobs
      ? wholeTarget(name)
      : targets.set(name, { name, path: name, declarations: [], needs: [] }).get(name)!)
  );
}

/** With every field from the start, all targets have one shape, and large graphs resolve much faster. */
function wholeTarget(name: string): Target {
  const no = undefined;
  // prettier-ignore
  const whole = {
    name, path: name, declarations: [], needs: [], recipe: no, phony: no, parent: no, stem: no, searched: no,
    variables: no, position: no, located: no, visit: no,
  };
  targets.set(name, whole);
  return whole;
}

/** The prerequisites in a text, before and after its `|`. */
export function splitNeeds(text: string, bar = `${text}|`.indexOf("|")): [string[], string[]] {
  return [names(text.slice(0, bar)), names(text.slice(bar + 1))];
}

export function toNeeds([normal, orderOnly]: [string[], string[]]): Need[] {
  const needs = [...normal, ...orderOnly].map((name, i) => ({ target: target(name), orderOnly: i >= normal.length }));
  return uses.serial ? markWaits(needs) : needs;
}

function markWaits(needs: Need[]): Need[] {
  const wait = targets.get(".WAIT");
  if (!wait || !needs.some((need) => need.target === wait)) return needs;
  const marked = needs.map((need, i) => ({ ...need, waits: needs[i - 1]?.target.name === ".WAIT" }));
  return marked.filter((need) => need.target.name !== ".WAIT");
}

export function withStem(pattern: string, stem: string, [before, after] = splitPattern(pattern)): string {
  return after === undefined ? before : before + stem + after;
}

/** Declares how to make one or more files; a `%` makes it a pattern. `after` must exist first, but never outdates them. */
export function rule(outputs: string, spec: Rule = {}): void {
  if (uses.lateRules && auto.target) stop("prerequisites cannot be defined in recipes");
  const needs = spec.after ? `${spec.needs ?? ""}|${spec.after}` : (spec.needs ?? "");
  if (/(?<!\\)[:;]|[^\s(]\([^)]+\)(\s|$)/.test(`${outputs} ${needs}`))
    refuse(`'${outputs}: ${needs}' holds more than file names`);
  if (uses.secondExpansion && needs.includes("$") && targets.has(".SECONDEXPANSION"))
    refuse(`'${needs}' needs a second expansion`);
  const [recipe, split, list] = [spec.run ? [spec.run] : [], splitNeeds(needs), names(outputs)];
  if (uses.steps) latest.recipe = recipe;
  if (
    outputs.includes("%") &&
    (uses.patterns ? addPattern(list, split, spec, recipe) : refuse(`'${outputs}' is a pattern`))
  )
    return;
  const owners = list.map((name) => target(uses.mixedTargets && outputs.includes("%") ? withStem(name, "%") : name));
  const shared = uses.staticPatterns && spec.pattern !== undefined ? [] : toNeeds(list.length > 0 ? split : [[], []]);
  const match =
    uses.staticPatterns && spec.pattern !== undefined && list.length > 0 && staticMatcher(spec.pattern, split);
  for (const owner of owners) {
    const declaration: Declaration = uses.hooks
      ? { rule: spec, needs: shared, recipe, stem: undefined }
      : { rule: spec, needs: shared, recipe };
    if (uses.staticPatterns && match) match(owner, declaration);
    if (uses.groups && spec.grouped) declaration.group = owners;
    if (uses.doubleColon && !(owner.declarations[0]?.rule ?? spec).doubleColon !== !spec.doubleColon) {
      stop(`target file '${owner.name}' has both : and :: entries`);
    }
    if (uses.sections && (spec.about || !owner.section)) owner.section = latest.section;
    owner.position ??= progress.considered++;
    if (uses.hooks && owner.declarations.length === 0) owner.declarations = [declaration];
    else owner.declarations.push(declaration);
  }
  const first = owners.find(({ name }) => !/^\.[^/]*$/.test(name))?.name;
  if (first && !isSet(".DEFAULT_GOAL")) assign(".DEFAULT_GOAL", ":=", first.replaceAll(" ", "\\ "));
}

function staticMatcher(
  written: string,
  [normal, orderOnly]: [string[], string[]],
): (owner: Target, declaration: Declaration) => void {
  const [first, second] = names(written);
  if (first === undefined || second) stop(second ? "multiple target patterns" : "missing target pattern");
  const pattern = splitPattern(first);
  if (pattern[1] === undefined) stop("target pattern contains no '%'");
  const shapes = [...normal, ...orderOnly].map((name, i) => {
    const [[before, after], late] = [splitPattern(name), i >= normal.length];
    const fixed = after === undefined && { target: target(before), orderOnly: late };
    return (stem: string): Need => fixed || { target: target(before + stem + after), orderOnly: late };
  });
  return (owner, declaration) => {
    const stem = stemOf(pattern, owner.name);
    declaration.stem = stem ?? owner.name;
    if (stem === undefined) return void warning(`target '${owner.name}' doesn't match the target pattern`);
    const needs = shapes.map((shape) => shape(stem));
    declaration.needs = stem ? needs : needs.filter((need) => need.target.name);
    if (uses.serial) declaration.needs = markWaits(declaration.needs);
  };
}

/** Declares a task: a name that is not a file, and so is always out of date. */
export function task(name: string, spec: Rule = {}): void {
  rule(".PHONY", { needs: name });
  rule(name, spec);
}

/** Adds commands to the rule just declared. */
export function steps(more: Steps): void {
  latest.recipe?.push(more);
}

export function endRule(): void {
  latest.recipe = undefined;
}

export function inRule(): boolean {
  return latest.recipe !== undefined;
}

export function section(title: string): void {
  latest.section = title;
}

export const specialTargets = new Map<string, Set<Target>>();

/** Whether a special target such as .SILENT names this target, or names none and so covers all. */
export function marked(special: string, subject?: Target): boolean {
  const members = specialTargets.get(special);
  return !!members && (members.size === 0 || (!!subject && members.has(subject)));
}
