// How one call of make runs under Ninja: which steps, and in which phases.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import type { ResolvedCall } from "../../resolve/call.ts";
import { cutsOf, type Cut, type Event } from "./phases.ts";
import { withCutsBeforeCalls } from "./rest.ts";
import { Roles } from "./roles.ts";
import type { Node, Step, Steps } from "./steps.ts";
import { NO_TURNS, turnsOf, type Turns } from "./turns.ts";
import { walk } from "./walk.ts";

interface PlanSetting {
  steps: Steps;
  disk: Files;
  isSerial: boolean;
  hasStages: boolean;
  /** Whether dependency files give the step further sources. */
  isOpen: (step: Step) => boolean;
}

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
  private readonly disk: Files;
  private readonly isOpen: PlanSetting["isOpen"];

  constructor(call: ResolvedCall, { steps, disk, isSerial, hasStages, isOpen }: PlanSetting) {
    this.isOpen = isOpen;
    this.disk = disk;
    this.isSerial = isSerial;
    this.steps = steps;
    this.roles = new Roles(disk.resolve("."), { stepCount: this.steps.all.length, graph: call.graph });
    const nodes = (names: string[]): Node[] => names.map(this.steps.node);
    const { needed, optional } = call.remade;
    this.goals = nodes(call.goals);
    this.steps.foldIntermediates([...this.goals, ...nodes(needed), ...nodes(optional)]);
    this.remaking = { needed: this.walk(nodes(needed)), optional: this.walk(nodes(optional)) };
    const events: Event[] = [];
    this.own = this.walk(this.goals, events);
    this.cuts = cutsOf(events, this.roles, { isSerial });
    if (hasStages) this.cuts = withCutsBeforeCalls(this);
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
        if (step && user && this.declaresCall(user, step)) this.roles.declaredCalls.add(step);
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
        events.push({ kind: "runs", step, lateWriters: this.lateWritersOf(step) });
      },
    });
  }

  /** As in `main.o: | generated.stamp`, whose recipe also writes a header of `main.o`. */
  lateWritersOf(step: Step): Step[] {
    const { roles } = this;
    const earlier = this.isSerial ? step.allNeeds : step.orderOnly;
    if (earlier.length === 0 || !step.hasRecipe || roles.isTask(step)) return [];
    // make has looked at the first prerequisite before any other.
    const hasLaterSource = this.isOpen(step) || step.needs.slice(1).some((need) => !need.step?.hasRecipe);
    if (!hasLaterSource) return [];
    const behind = new Set(earlier.flatMap((need) => need.step ?? []));
    for (const one of behind)
      for (const need of roles.activityOf(one) === "nothing" ? one.allNeeds : []) if (need.step) behind.add(need.step);
    return [...behind].filter((one) => roles.mayWriteOthers(one));
  }

  /** As in `lib/libx.a: lib ;`, where the task `lib` is a sub-make. */
  private declaresCall(user: Step, step: Step): boolean {
    const { roles } = this;
    if (user.output.isPhony || !user.hasRecipe) return false;
    return roles.activityOf(user) === "nothing" && roles.activityOf(step) === "call" && roles.of(step) === "task";
  }

  isThere(node: Node): boolean {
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

  turnsOf(phase: Step[]): Turns {
    return this.isSerial ? NO_TURNS : turnsOf(phase, this.roles);
  }

  /** The steps that remake makefiles. */
  get remakingSteps(): Step[] {
    return [...this.remaking.needed, ...this.remaking.optional];
  }
}

function putAfter(step: Step, earlier: Node | undefined): void {
  if (earlier && earlier.step !== step && !step.allNeeds.includes(earlier))
    step.orderOnly = [...step.orderOnly, earlier];
}
