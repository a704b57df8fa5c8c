// What each step is to the order of a build.
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import type { Graph } from "../../ir/graph.ts";
import { activityOf, type Activity } from "./activity.ts";
import {
  looksLikeCleaning,
  looksLikeStamp,
  looksLikeTask,
  onlyMakesFolders,
  onlyPrints,
  writingOf,
} from "./guesses.ts";
import type { Step } from "./steps.ts";

/**
 * - `nothing` has no recipe, and `message` one that changes no file.
 * - `product` writes its target alone, `file` may write more, and `stamp` is there for what else it writes.
 * - `task`, `cleaning` and `folders` are no files. The last only makes folders.
 */
export type Role = "nothing" | "message" | "product" | "file" | "stamp" | "task" | "cleaning" | "folders";

interface Judgement {
  writesTarget: boolean;
  role: Role;
  isTask: boolean;
  activity: Activity;
  /** It may write files that are not its targets. */
  mayWriteOthers: boolean;
}

export class Roles {
  private readonly known: Judgement[];
  private readonly withProducts = new Map<Step, boolean>();
  private readonly folder: string;
  private readonly graph: Graph;
  /** The calls of make for which an empty recipe says what they make. They count as the recipes of files do. */
  readonly declaredCalls = new Set<Step>();

  constructor(folder: string, { stepCount, graph }: { stepCount: number; graph: Graph }) {
    this.graph = graph;
    this.known = Array.from({ length: stepCount });
    this.folder = folder;
  }

  of(step: Step): Role {
    return this.judge(step).role;
  }

  activityOf(step: Step): Activity {
    return this.judge(step).activity;
  }

  isTask(step: Step): boolean {
    return this.judge(step).isTask;
  }

  /** A task that may change files. */
  isActingTask(step: Step): boolean {
    const role = this.of(step);
    return role === "task" || role === "cleaning";
  }

  /** Whether what comes after it may rely on its being done. */
  mayNeedOrder(step: Step): boolean {
    const role = this.of(step);
    return this.isActingTask(step) || role === "folders" || role === "stamp";
  }

  mayWriteOthers(step: Step): boolean {
    return this.judge(step).mayWriteOthers;
  }

  writesTarget(step: Step): boolean {
    return this.judge(step).writesTarget;
  }

  /** Whether it needs a file that is built, as a test does. */
  usesProducts(step: Step): boolean {
    let uses = this.withProducts.get(step);
    uses ??= step.allNeeds.some(({ step: other }) => {
      if (!other) return false;
      return (other.hasRecipe && !this.isTask(other)) || this.usesProducts(other);
    });
    this.withProducts.set(step, uses);
    return uses;
  }

  private judge(step: Step): Judgement {
    const known = this.known[step.index];
    if (known) return known;
    const { writesTarget, writesNothingElse } = writingOf(step);
    const isTask = step.output.isPhony || (!writesTarget && looksLikeTask(step) && !this.isFile(step));
    const activity = step.hasRecipe ? activityOf(step, this.graph) : "nothing";
    const role = roleOf(step, { isTask, writesNothingElse, activity });
    const mayWriteOthers = /^(file|stamp|task|cleaning)$/.test(role) && !onlyMakesFolders(step);
    const judgement = { writesTarget, isTask, activity, role, mayWriteOthers };
    this.known[step.index] = judgement;
    return judgement;
  }

  /** It only serves a guess, so it is no input of the conversion. */
  private isFile({ output }: Step): boolean {
    return !!statOf(`${this.folder}/${output.file}`)?.isFile();
  }
}

function roleOf(
  step: Step,
  { isTask, writesNothingElse, activity }: Pick<Judgement, "isTask" | "activity"> & { writesNothingElse: boolean },
): Role {
  if (!step.hasRecipe) return "nothing";
  if (writesNothingElse && !isTask) return "product";
  if (activity === "nothing" || onlyPrints(step)) return "message";
  if (isTask && onlyMakesFolders(step)) return "folders";
  if (isTask) return looksLikeCleaning(step) ? "cleaning" : "task";
  return looksLikeStamp(step) ? "stamp" : "file";
}
