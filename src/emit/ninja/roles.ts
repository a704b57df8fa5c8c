// What each step is to the order of a build.
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import {
  looksLikeCleaning,
  looksLikeStamp,
  looksLikeTask,
  onlyMakesFolders,
  onlyPrints,
  writingOf,
  type Writing,
} from "./guesses.ts";
import type { Step } from "./steps.ts";

/**
 * - `nothing` has no recipe, and `message` one that changes no file.
 * - `product` writes its target alone, `file` may write more, and `stamp` is there for what else it writes.
 * - `task`, `cleaning` and `folders` are no files. The last only makes folders.
 */
export type Role = "nothing" | "message" | "product" | "file" | "stamp" | "task" | "cleaning" | "folders";

interface Judgement extends Writing {
  role: Role;
  isTask: boolean;
}

export class Roles {
  private readonly known = new Map<Step, Judgement>();
  private readonly withProducts = new Map<Step, boolean>();
  private readonly folder: string;

  constructor(folder: string) {
    this.folder = folder;
  }

  of(step: Step): Role {
    return this.judge(step).role;
  }

  isTask(step: Step): boolean {
    return this.judge(step).isTask;
  }

  /** A task that may change files. */
  isActingTask(step: Step): boolean {
    const role = this.of(step);
    return role === "task" || role === "cleaning";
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
    let judgement = this.known.get(step);
    if (!judgement) {
      const writing = writingOf(step);
      // This is only a guess, so the look at the disk is no input of the conversion.
      const isTask =
        step.output.isPhony ||
        (!writing.writesTarget && looksLikeTask(step) && !statOf(`${this.folder}/${step.output.file}`)?.isFile());
      judgement = { ...writing, isTask, role: roleOf(step, { ...writing, isTask }) };
      this.known.set(step, judgement);
    }
    return judgement;
  }
}

function roleOf(step: Step, { isTask, writesNothingElse }: Omit<Judgement, "role">): Role {
  if (!step.hasRecipe) return "nothing";
  if (writesNothingElse && !isTask) return "product";
  if (onlyPrints(step)) return "message";
  if (isTask && onlyMakesFolders(step)) return "folders";
  if (isTask) return looksLikeCleaning(step) ? "cleaning" : "task";
  return looksLikeStamp(step) ? "stamp" : "file";
}
