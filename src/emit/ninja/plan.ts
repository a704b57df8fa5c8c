// How one call of make runs under Ninja: which steps, in which phases, and which other goals its graph can serve.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import { sharesVariables } from "../../ir/graph.ts";
import type { ResolvedCall } from "../../resolve/call.ts";
import { cutsOf, type Cut, type Event } from "./phases.ts";
import { Roles } from "./roles.ts";
import { Steps, type Node, type Step } from "./steps.ts";
import { walk } from "./walk.ts";

export class Plan {
  readonly steps: Steps;
  readonly roles: Roles;
  readonly goals: Node[];
  /** The steps that remake makefiles, those that the goals need, and all others. Each comes after what it needs. */
  readonly remaking: { needed: Step[]; optional: Step[] };
  readonly own: Step[];
  readonly others: Step[];
  readonly cuts: Cut[];
  /** Recipes run one at a time, from left to right. */
  readonly isSerial: boolean;
  /** The files that are not there and have no rule, each with what needs it. */
  readonly lacking = new Map<Node, Step | undefined>();
  private readonly call: ResolvedCall;
  private readonly disk: Files;

  constructor(call: ResolvedCall, { disk, isSerial }: { disk: Files; isSerial: boolean }) {
    this.call = call;
    this.disk = disk;
    this.isSerial = isSerial;
    this.steps = new Steps(call, disk);
    this.roles = new Roles(disk.resolve("."), { stepCount: this.steps.all.length });
    const nodes = (names: string[]): Node[] => names.map(this.steps.node);
    const { needed, optional } = call.remade;
    this.goals = nodes(call.goals);
    this.steps.foldIntermediates([...this.goals, ...nodes(needed), ...nodes(optional)]);
    this.remaking = { needed: this.walk(nodes(needed)), optional: this.walk(nodes(optional)) };
    const events: Event[] = [];
    this.own = this.walk(this.goals, events);
    this.cuts = cutsOf(events, this.roles, { isSerial });
    this.others = walk(this.steps.all.map(({ output }) => output));
  }

  private walk(roots: Node[], events: Event[] = []): Step[] {
    let folderTask: Node | undefined;
    return walk(roots, {
      enter: (node, user) => {
        const { step } = node;
        // make weighs only the members of a group that are asked for.
        if (step && !step.outputs.includes(node)) step.outputs.push(node);
        if (step) events.push({ kind: "enters", node });
        if (step || this.isThere(node)) return;
        this.lacking.set(node, user);
        events.push({ kind: "lacks", node });
      },
      wait: () => events.push({ kind: "waits" }),
      leave: (step) => {
        if (step.hasRecipe) {
          putAfter(step, folderTask);
          putAfter(step, this.finishedFolderOf(step));
        }
        if (this.roles.of(step) === "folders") folderTask = step.output;
        events.push({ kind: "runs", step });
      },
    });
  }

  private isThere(node: Node): boolean {
    node.isThere ??= this.disk.isListed(node.file) || !!this.disk.stat(node.file);
    return node.isThere;
  }

  /** The target's folder, if make has run a rule for that by now. Had Ninja made it first, a `mkdir` would fail. */
  private finishedFolderOf({ output }: Step): Node | undefined {
    if (output.isPhony || !output.file.includes("/")) return undefined;
    const folder = this.steps.fileAt(paths.dirname(output.file));
    return folder?.step?.hasRecipe && folder.step.state === "done" ? folder : undefined;
  }

  get phases(): Step[][] {
    const starts = [0, ...this.cuts.map(({ position }) => position)];
    return starts.map((start, index) => this.own.slice(start, starts[index + 1]));
  }

  /** Why only make can serve the call. */
  obstacle(): string | undefined {
    const flag = this.call.graph.flags.find((one) => /^-[Bnqt]$/.test(one));
    if (flag) return `the makefile sets ${flag}`;
    const unnamed = this.goals.find(isUnnamed);
    if (unnamed) return `Ninja cannot name the file '${unnamed.name}'`;
    const steps = [...this.remaking.needed, ...this.remaking.optional, ...this.own];
    for (const step of steps) {
      const obstacle = obstacleIn(step);
      if (obstacle) return obstacle;
    }
    return passVariables(steps) ? "recipes pass variables to each other with $(eval)" : undefined;
  }

  /** The targets that a graph of all steps makes as make would, if one of them is the only goal. */
  servedGoals(): Node[] {
    const { graph } = this.call;
    if (graph.readsGoals || graph.flags.some((flag) => /^-[Bknqt]$/.test(flag))) return [];
    const remaking = [...this.remaking.needed, ...this.remaking.optional];
    if (remaking.some((step) => obstacleIn(step) || sharesVariables(step.rule) || step.rule.deferred?.sets)) return [];
    const served = remaking.flatMap(({ outputs }) => outputs);
    // What needs one of these is not served.
    const troubling = new Set<Step>();
    const isTroubling = (need: Node): boolean =>
      need.step ? troubling.has(need.step) || !need.step.outputs.includes(need) : !this.isThere(need);
    for (const step of [...this.own, ...this.others]) {
      const isSpecial = this.isSpecial(step) || step.allNeeds.some(isTroubling);
      if (!isSpecial && !step.rule.intermediate) served.push(...step.outputs);
      const mayNeedOrder = /^(task|cleaning|folders|stamp)$/.test(this.roles.of(step));
      if (isSpecial || mayNeedOrder || step.rule.deferred?.sets) troubling.add(step);
    }
    return served;
  }

  /** Whether its edge is right only on the way to the goals of the conversion. */
  private isSpecial(step: Step): boolean {
    const { rule, waits, outputs, intermediates } = step;
    const { dependOnGoal } = this.call;
    if (dependOnGoal.has(rule.name) || intermediates?.some((one) => dependOnGoal.has(one.rule.name))) return true;
    if (waits?.length || obstacleIn(step) || outputs.length > 1) return true;
    if (this.isSerial && step.allNeeds.filter((need) => need.step).length > 1) return true;
    return !!rule.deferred && JSON.stringify(rule.deferred.recipe).includes("MAKECMDGOALS");
  }
}

function putAfter(step: Step, earlier: Node | undefined): void {
  if (earlier && earlier.step !== step && !step.allNeeds.includes(earlier))
    step.orderOnly = [...step.orderOnly, earlier];
}

function isUnnamed({ isPhony, hasOddName }: Node): boolean {
  return hasOddName && !isPhony;
}

function obstacleIn(step: Step): string | undefined {
  const unnamed = step.outputs.find(isUnnamed) ?? step.allNeeds.find(isUnnamed);
  return step.obstacle ?? (unnamed && `Ninja cannot name the file '${unnamed.name}'`);
}

function passVariables(steps: Step[]): boolean {
  if (!steps.some(({ rule, rules, intermediates }) => rule.deferred ?? intermediates ?? rules[1])) return false;
  const rules = steps.flatMap((step) => [step, ...(step.intermediates ?? [])].flatMap((one) => one.rules));
  const recipes = rules.filter(({ commands, deferred }) => commands ?? deferred);
  const set = new Set(recipes.flatMap(({ deferred }) => deferred?.sets ?? []));
  if (set.size === 0 || recipes.length < 2) return false;
  return set.has("*") || recipes.some(({ deferred }) => deferred?.borrows?.some((name) => set.has(name)));
}
