// Expands a recipe before its lists of prerequisites are known: which of them will be newer, and which sources a
// dependency file will name.
import type { Command } from "../../templates/typescript/rules/recipes.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { unique } from "../../templates/typescript/text/words.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { isVague, SOME, SOURCES, UNSURE, VagueWords } from "../evaluate/vague-words.ts";
import { doesNothing } from "../ir/no-ops.ts";
import type { Probes } from "./probes.ts";
import { ifKnown } from "./simplify.ts";

export interface Foreseen {
  /** What the recipe comes to whenever it has to run. Undefined if only that run can tell. */
  commands: Command[] | undefined;
  /** Prerequisites such as FORCE, if the recipe does nothing while only those outdate the target. */
  idleForces: string[];
}

/** Which of the prerequisites that are files outdate the target. */
type Newer = "none" | "some" | "unknown";

export function isSource({ recipe, needs, phony, branches }: Target): boolean {
  return !recipe && needs.length === 0 && !phony && !branches;
}

export class Foresight {
  private readonly evaluator: Evaluator;
  private readonly owner: Target;
  private readonly probes: Probes;
  private readonly inputs: string[];
  private readonly named: Target[];
  /** The inputs that are in `$?` on each run, and the others. */
  private forces: Target[] = [];
  private files: string[] = [];

  /** Use it inside the target's scope. `listed` are the sources that dependency files name, which may change. */
  constructor(
    evaluator: Evaluator,
    owner: Target,
    { listed, probes }: { listed?: Set<Target> | undefined; probes: Probes },
  ) {
    this.probes = probes;
    this.evaluator = evaluator;
    this.owner = owner;
    const named = owner.needs.filter(({ orderOnly, extra, target }) => !orderOnly && !extra && !listed?.has(target));
    this.named = named.map(({ target }) => target);
    this.inputs = [...this.named.map(({ path }) => path), ...(listed ? [SOURCES] : [])];
  }

  /** `shell` is what would run the commands. */
  recipe(shell: string[]): Foreseen {
    // A look for missing prerequisites becomes an input of the conversion, and most recipes are known without one.
    const always = this.named.some(({ phony }) => phony) ? undefined : this.commands("unknown");
    if (always) return { commands: always, idleForces: [] };
    this.forces = [...new Set(this.named.filter((target) => this.isForce(target)))];
    const forced = new Set(this.forces.map(({ path }) => path));
    this.files = unique(this.inputs).filter((path) => !forced.has(path));
    const isIdle = (): true | undefined =>
      this.commands("none")?.every(({ text }) => doesNothing(text, shell)) || undefined;
    if (!this.isOnlyForced() || !this.probes.keptIfKnown(isIdle))
      return { commands: this.probes.keptIfKnown(() => this.commands("unknown")), idleForces: [] };
    const commands = this.files.length > 0 ? this.probes.keptIfKnown(() => this.commands("some")) : [];
    return { commands, idleForces: this.forces.map(({ path }) => path) };
  }

  private isForce(target: Target): boolean {
    if (target.phony) return true;
    return isSource(target) && target.declarations.length > 0 && !this.isThere(target.path);
  }

  private isThere(name: string): boolean {
    const { files } = this.evaluator.engine;
    return files.isListed(name) && !!files.stat(name);
  }

  /** A task that does something may write the target, and make would see that after the empty recipe. */
  private isOnlyForced(): boolean {
    const isEmpty = ({ recipe, needs, branches }: Target): boolean => !recipe && needs.length === 0 && !branches;
    return this.forces.length > 0 && this.forces.every(isEmpty);
  }

  private commands(newer: Newer): Command[] | undefined {
    const { evaluator } = this;
    const { variables, recipes, targets } = evaluator.engine;
    const exact = { ...variables.automatic };
    Object.assign(variables.automatic, this.vagueLists(newer));
    evaluator.unknown.delete("?");
    evaluator.vague = new VagueWords({
      files: this.files,
      isMade: (name) => !!targets.byName.get(name)?.phony || !!targets.byName.get(name)?.recipe,
      wildcard: (names) => (newer === "none" ? this.presentWhileIdle(names) : undefined),
      shell: (text) => (this.forces.length > 0 ? this.probes.answer(this.owner, text) : undefined),
    });
    const commands = ifKnown(evaluator, () => recipes.commandsOf(this.owner));
    evaluator.vague = undefined;
    evaluator.unknown.add("?");
    Object.assign(variables.automatic, exact);
    return commands?.some(({ text }) => isVague(text)) ? undefined : commands;
  }

  private vagueLists(newer: Newer): Record<string, string> {
    const forces = this.forces.map(({ path }) => path);
    const lists = { none: forces, some: [SOME, ...forces], unknown: [UNSURE] };
    if (!this.inputs.includes(SOURCES)) return { newer: lists[newer].join(" ") };
    return {
      newer: lists[newer].join(" "),
      inputs: unique(this.inputs).join(" "),
      allInputs: this.inputs.join(" "),
      orderOnly: UNSURE,
      ...(this.hasSureFirstInput() ? {} : { input: UNSURE }),
    };
  }

  /** The prerequisites of the rule that has the recipe come first. */
  private hasSureFirstInput(): boolean {
    const { needs, declarations } = this.owner;
    const first = needs.find(({ orderOnly }) => !orderOnly);
    const declaration = declarations.find((one) => first && one.needs.includes(first));
    return !!first && (!declaration || declaration.recipe.length > 0);
  }

  /** A prerequisite that is missing would be in `$?`. */
  private presentWhileIdle(names: string[]): string | undefined {
    const files = new Set(this.files);
    const isPrerequisite = (name: string): boolean => files.has(name) || this.forces.some(({ path }) => path === name);
    if (!names.every((name) => isPrerequisite(name) && !/[*?[\\~]/.test(name))) return undefined;
    return names.filter((name) => files.has(name) || this.isThere(name)).join(" ");
  }
}
