// Compares the dry runs of all tasks. A dry run may write files, so those that run side by side have their own copies.
import { os } from "../../templates/typescript/host/system.ts";
import type { Reference } from "../check/reference.ts";
import type { Plan } from "./plan.ts";
import { Rehearsal, type TrialResult } from "./rehearsal.ts";
import type { Stage } from "./stage.ts";
import { trialsOf, type Trial } from "./trials.ts";

export interface DryRuns {
  results: TrialResult[];
  skipped: Trial[];
}

interface DryRunOptions {
  stage: Stage;
  reference: Reference;
  onTrial: (title: string) => void;
}

const MOST_STAGES = 4;

/** Further copies pay only where the work that is left takes longer than this. */
const LONG_MILLISECONDS = 20_000;

export async function compareDryRuns(plan: Plan, { stage, reference, onTrial }: DryRunOptions): Promise<DryRuns> {
  const trials = await trialsOf(plan, stage);
  const waiting = trials.filter(({ danger }) => !danger);
  const results = new Map<Trial, TrialResult>();
  const helpers: Promise<void>[] = [];
  const failures: unknown[] = [];
  const giveUp = (problem: unknown): void => {
    failures.push(problem);
    waiting.length = 0;
  };
  const work = async (own: Stage): Promise<void> => {
    const rehearsal = await Rehearsal.prepare(own, plan, reference);
    const start = Date.now();
    for (let trial = waiting.shift(); trial; trial = waiting.shift()) {
      onTrial(trial.title);
      results.set(trial, await rehearsal.play(trial));
      const timeLeft = ((Date.now() - start) / results.size) * waiting.length;
      const hasRoom = helpers.length + 1 < Math.min(MOST_STAGES, os().availableParallelism());
      if (own === stage && hasRoom && timeLeft > LONG_MILLISECONDS) helpers.push(stage.withAnother(work).catch(giveUp));
    }
  };
  await work(stage).catch(giveUp);
  await Promise.all(helpers);
  if (failures.length > 0) throw failures[0];
  return {
    results: trials.flatMap((trial) => results.get(trial) ?? []),
    skipped: trials.filter(({ danger }) => danger),
  };
}
