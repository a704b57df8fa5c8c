// A call's targets as steps that point at each other, with one step at most for each file.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import { hasRecipe, type GraphTarget } from "../../ir/graph.ts";
import type { ResolvedCall } from "../../resolve/call.ts";
import { Aliases } from "./aliases.ts";
import { asNinjaSpells } from "./syntax.ts";

/** A file or a task. */
export class Node {
  /** As the makefile first wrote it. */
  readonly name: string;
  /** Where the file is, spelt as Ninja would spell it. */
  readonly file: string;
  readonly isPhony: boolean;
  /** No path in a Ninja file can spell it. */
  readonly hasOddName: boolean;
  /** What the Ninja file calls it. */
  path: string;
  step: Step | undefined;
  /** For a file without a rule, once that was asked. */
  isThere: boolean | undefined;
  /** A walk has come by. */
  isSeen = false;

  constructor({ name, file, isPhony }: { name: string; file: string; isPhony: boolean }) {
    this.name = name;
    this.file = file;
    this.isPhony = isPhony;
    this.hasOddName = /[\n\r]/.test(file);
    this.path = file;
  }
}

/** A step's lists are replaced and never changed, so the many empty ones can be one. */
const NO_NODES: Node[] = [];

/** The rules of one target or group, which become one edge. */
export class Step {
  /** A number of its own, for tables that are quicker than a Map. */
  readonly index: number;
  /** Several are the double-colon rules of a file. */
  rules: GraphTarget[];
  /** The targets that are asked for. */
  readonly outputs: Node[];
  /** The other files that its recipe may write. */
  siblings = NO_NODES;
  needs = NO_NODES;
  orderOnly = NO_NODES;
  /** The prerequisites that start only when all before them are done. */
  waits: Node[] | undefined;
  /** The intermediate files that it makes first and then removes, in their order. */
  intermediates: Step[] | undefined;
  /** Why only make can run it. */
  obstacle: string | undefined;
  /** How far a walk has got with it. */
  state: "open" | "done" | undefined;

  constructor(rule: GraphTarget, output: Node, index: number) {
    this.index = index;
    this.rules = [rule];
    this.outputs = [output];
  }

  get rule(): GraphTarget {
    return this.rules[0] as GraphTarget;
  }

  get output(): Node {
    return this.outputs[0] as Node;
  }

  get hasRecipe(): boolean {
    // An empty recipe matters only in that make looks at the file again after the prerequisites.
    const hasNeeds = this.needs.length > 0 || this.orderOnly.length > 0;
    const isEmpty = this.rules.length === 1 && this.rule.commands?.length === 0 && !hasNeeds;
    return !isEmpty && this.rules.some(hasRecipe);
  }

  get allNeeds(): Node[] {
    return this.orderOnly.length > 0 ? [...this.needs, ...this.orderOnly] : this.needs;
  }
}

function union(nodes: Node[], more: Node[]): Node[] {
  return nodes.length === 0 ? more : [...new Set([...nodes, ...more])];
}

export class Steps {
  /** In the makefile's order. */
  readonly all: Step[] = [];
  private readonly byName = new Map<string, Node>();
  /** The files that have several spellings, or an unusual one. */
  private readonly byFile = new Map<string, Node>();
  private readonly disk: Files;
  private readonly aliases: Aliases;

  constructor({ graph }: ResolvedCall, disk: Files) {
    this.disk = disk;
    this.aliases = new Aliases(graph.targets, disk.resolve("."));
    for (const { name, phony } of graph.targets)
      if (phony) this.byName.set(name, new Node({ name, file: name, isPhony: true }));
    for (const rule of graph.targets) this.add(rule);
    for (const step of this.all) this.addSiblings(step);
  }

  readonly node = (name: string): Node => {
    let node = this.byName.get(name);
    if (node) return node;
    const file = this.fileOf(name);
    const made = this.aliases.madeAs(file);
    node = made === undefined ? this.fileAt(file) : this.node(made);
    if (!node) {
      node = new Node({ name, file, isPhony: false });
      if (file !== name) this.byFile.set(file, node);
    }
    this.byName.set(name, node);
    return node;
  };

  fileAt(file: string): Node | undefined {
    const named = this.byName.get(file);
    return named && !named.isPhony ? named : this.byFile.get(file);
  }

  /** Ninja shortens `a/../b` as text, which names another file if `a` is a link. */
  private fileOf(name: string): string {
    if (!name.includes("/..")) return asNinjaSpells(name);
    const [, upward = "", rest = ""] = /^(.*[^./][^/]*\/+\.\.)(?:\/(.*))?$/s.exec(name) ?? [];
    const real = upward && this.disk.stat(upward) ? this.disk.realpath(upward) : "";
    const isAsText = !real || real === this.disk.resolve(upward);
    const path = isAsText ? name : `${paths.relative(this.disk.resolve("."), real) || "."}/${rest}`;
    return asNinjaSpells(path);
  }

  private add(rule: GraphTarget): void {
    const output = this.node(rule.name);
    if (rule.doubleColon && output.isPhony && output.step) return this.addAfter(output.step, rule);
    const step = output.step ?? this.newStep(rule, output);
    if (step.rule !== rule) this.merge(step, rule);
    step.needs = union(step.needs, rule.prerequisites.map(this.node));
    if (rule.orderOnly) step.orderOnly = union(step.orderOnly, rule.orderOnly.map(this.node));
    if (rule.waits) step.waits = union(step.waits ?? [], rule.waits.map(this.node));
  }

  private newStep(rule: GraphTarget, output: Node): Step {
    output.step = new Step(rule, output, this.all.length);
    this.all.push(output.step);
    return output.step;
  }

  private merge(step: Step, rule: GraphTarget): void {
    if (rule.doubleColon && step.rule.doubleColon) step.rules.push(rule);
    else if (!step.hasRecipe) step.rules = [rule];
    else if (hasRecipe(rule)) step.obstacle = `'${rule.name}' and '${step.rule.name}' are one file with two recipes`;
  }

  /** A task's double-colon rules run in turn, each with its prerequisites. The last one keeps the task's node. */
  private addAfter(earlier: Step, rule: GraphTarget): void {
    const { output } = earlier;
    const turn = new Node({ name: output.name, file: `${output.name}::${this.all.length}`, isPhony: true });
    turn.step = earlier;
    earlier.outputs[0] = turn;
    const step = this.newStep(rule, output);
    step.needs = [turn, ...rule.prerequisites.map(this.node)];
    step.orderOnly = rule.orderOnly?.map(this.node) ?? [];
    step.waits = [...step.allNeeds.slice(1, 2), ...(rule.waits?.map(this.node) ?? [])];
  }

  private addSiblings(step: Step): void {
    for (const { alsoMakes } of step.rules) {
      if (!alsoMakes) continue;
      const others = alsoMakes.map(this.node).filter((node) => node !== step.output);
      step.siblings = union(step.siblings, others);
      for (const sibling of others) sibling.step ??= step;
    }
  }

  /** An intermediate file that only one recipe needs is made and removed within that one's edge. */
  foldIntermediates(kept: Node[]): void {
    const isDisposable = (step: Step): boolean => {
      const { intermediate, secondary, precious, alsoMakes, doubleColon } = step.rule;
      return !!intermediate && !secondary && !precious && !alsoMakes && !doubleColon && step.hasRecipe;
    };
    const users = new Map(this.all.filter(isDisposable).map((step): [Node, Step[]] => [step.output, []]));
    if (users.size === 0) return;
    for (const step of this.all) for (const need of step.allNeeds) users.get(need)?.push(step);
    const folded = new Set<Node>();
    for (const [node, [user, second]] of users) {
      const hasOneUser = user && !second && user.hasRecipe && !user.rule.doubleColon;
      if (hasOneUser && !kept.includes(node) && !this.disk.stat(node.file)) folded.add(node);
    }
    const others = this.all.splice(0).filter((step) => !folded.has(step.output));
    for (const step of others) {
      foldInto(step, folded);
      this.all.push(step);
    }
  }
}

function foldInto(user: Step, folded: Set<Node>): void {
  const chainTo = (step: Step): Step[] =>
    step.allNeeds.flatMap((need) => (folded.has(need) ? [...chainTo(need.step as Step), need.step as Step] : []));
  const chain = chainTo(user);
  if (chain.length === 0) return;
  const remaining = (nodes: Node[]): Node[] => [...new Set(nodes)].filter((node) => !folded.has(node));
  user.intermediates = chain;
  user.needs = remaining([...chain, user].flatMap((step) => step.needs));
  user.orderOnly = remaining([...chain, user].flatMap((step) => step.orderOnly));
}

/** The step, and all that it needs. */
export function stepsBehind(step: Step): Set<Step> {
  const found = new Set([step]);
  for (const one of found) for (const need of one.allNeeds) if (need.step) found.add(need.step);
  return found;
}
