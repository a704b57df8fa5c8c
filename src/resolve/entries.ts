// The Graph's entry for each target.
import type { Target } from "../../templates/typescript/rules/target.ts";
import { Automatic } from "../../templates/typescript/variables/variables.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { writtenLines } from "../evaluate/rules.ts";
import type { Environment, GraphTarget } from "../ir/graph.ts";
import { describe, type Position } from "../syntax/position.ts";
import { Descriptions } from "./about.ts";
import type { DependencyFiles } from "./dependency-files.ts";
import { Allowance } from "./computed-names.ts";
import type { PatternMarks } from "./pattern-marks.ts";
import type { Probes } from "./probes.ts";
import { resolveCommonSurroundings, resolveRecipe, type CommonSurroundings } from "./recipes.ts";
import { SharedRecipes } from "./shared-recipes.ts";
import { listedRules, needsOfGroup, pathsAmong } from "./structure.ts";

export interface Entries {
  common: CommonSurroundings;
  targets: GraphTarget[];
}

export interface Manner {
  /**
   * For a back end in which nothing passes from a goal to one that is typed after it, and in which the targets of a
   * rule share a recipe that must wait.
   */
  forEdges: boolean;
  marks: PatternMarks;
  dependencyFiles?: DependencyFiles | undefined;
  probes?: Probes;
}

class EntryMaker {
  readonly common: CommonSurroundings;
  private readonly evaluator: Evaluator;
  private readonly descriptions: Descriptions;
  private readonly marks: PatternMarks;
  private readonly shared: SharedRecipes | undefined;
  private readonly dependencyFiles: DependencyFiles | undefined;
  private readonly probes: Probes | undefined;
  private readonly allowance = new Allowance();
  /** The targets of one rule come in a row, and share one text. */
  private latest: { position?: Position; text: string } = { text: "" };

  constructor(evaluator: Evaluator, { forEdges, marks, dependencyFiles, probes }: Manner) {
    this.probes = probes;
    this.dependencyFiles = dependencyFiles;
    this.shared = forEdges ? new SharedRecipes(evaluator) : undefined;
    this.evaluator = evaluator;
    this.descriptions = new Descriptions(evaluator.sources);
    this.marks = marks;
    marks.rewind();
    this.common = resolveCommonSurroundings(evaluator, { forEdges });
    // Even a target without variables of its own may then have other surroundings.
    if (marks.mayChange()) this.common.ingredients = undefined;
  }

  private placeOf(branch: Target): string | undefined {
    const position = writtenLines(branch)[0]?.at;
    if (!position) return branch.declarations[0]?.rule.at;
    if (position !== this.latest.position) this.latest = { position, text: describe(position) };
    return this.latest.text;
  }

  entryFor(owner: Target, branch: Target): GraphTarget {
    const { targets } = this.evaluator.engine;
    const others = branch.group?.filter((member) => member.name !== owner.name) ?? [];
    const needs = needsOfGroup(owner, branch);
    const entry: GraphTarget = {
      name: owner.name,
      at: this.placeOf(branch),
      about: this.descriptions.of(owner),
      prerequisites: pathsAmong(needs, { orderOnly: false }),
      stem: branch.stem,
      commands: undefined,
    };
    const orderOnly = pathsAmong(needs, { orderOnly: true }).filter((path) => !entry.prerequisites.includes(path));
    const isSerial = targets.isMarked(".NOTPARALLEL", owner) && !targets.isMarked(".NOTPARALLEL");
    const waits = isSerial ? needs.slice(1) : needs.filter((need) => need.waits);
    if (owner.phony) entry.phony = true;
    if (orderOnly.length > 0) entry.orderOnly = orderOnly;
    if (waits.length > 0) entry.waits = waits.map((need) => need.target.path);
    if (others.length > 0) entry.alsoMakes = others.map(({ name }) => name);
    if (owner.branches) entry.doubleColon = true;
    if (targets.isIntermediate(owner)) {
      entry.intermediate = true;
      entry.secondary = targets.isMarked(".SECONDARY", owner) || undefined;
    }
    if (targets.isPrecious(owner)) entry.precious = true;
    if (branch.recipe) this.addRecipe(entry, branch);
    return entry;
  }

  private addRecipe(entry: GraphTarget, branch: Target): void {
    const { common, shared, marks, dependencyFiles, probes, allowance } = this;
    marks.rewind([branch]);
    const isPlainFile = !entry.phony && !entry.doubleColon && !branch.group;
    const listed = isPlainFile ? dependencyFiles?.sourcesOf(branch) : undefined;
    const recipe = resolveRecipe(this.evaluator, branch, {
      common,
      shared,
      probes: isPlainFile ? probes : undefined,
      listed,
      allowance,
    });
    const { environment, shellExports, shell, commands, deferred, error, idleForces } = recipe;
    if (listed) dependencyFiles?.setOpen(branch, !!recipe.takesAnySources);
    entry.commands = commands;
    if (!commands) Object.assign(entry, { deferred, error });
    if (idleForces?.length) entry.prerequisites = entry.prerequisites.filter((path) => !idleForces.includes(path));
    if (shellExports !== common.shellExports && JSON.stringify(shellExports) !== JSON.stringify(common.shellExports))
      entry.shellExports = shellExports ?? {};
    if (environment === common.environment) return;
    const changed = Object.entries(environment).filter(([name, value]) => value !== common.environment[name]);
    if (changed.length > 0) entry.environment = Object.fromEntries(changed) as Environment;
    if (shell.join("\0") !== common.shell.join("\0")) entry.shell = shell;
  }
}

/** `order` has each target after those that it needs. The entries keep the makefile's order. */
export function resolveEntries(evaluator: Evaluator, order: Target[], how: Manner): Entries {
  Object.assign(evaluator.engine.variables.automatic, new Automatic());
  const maker = new EntryMaker(evaluator, how);
  const rules = listedRules(order);
  if (how.marks.mayChange())
    how.marks.refuseIfOrderMatters(rules.map(({ branch }) => branch).filter(({ recipe }) => recipe));
  const targets: GraphTarget[] = [];
  const { progress } = evaluator.place;
  progress?.begin(() => `Resolving target ${targets.length} of ${rules.length}`);
  for (const { owner, branch } of rules) {
    targets.push(maker.entryFor(owner, branch));
    progress?.tick();
  }
  return { common: maker.common, targets };
}
