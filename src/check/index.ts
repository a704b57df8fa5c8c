// Runs GNU make and an output through the same scenarios, and compares what they do.
import { Copies } from "./copies.ts";
import { Grounds } from "./grounds.ts";
import type { Search } from "./inspection.ts";
import { Judge, MAKES_COPY, type ScenarioResult } from "./judge.ts";
import { Processes } from "./processes.ts";
import { findReference, type Reference } from "./reference.ts";
import {
  scratchScenario,
  sourceScenarios,
  taskScenarios,
  touchScenarios,
  variationScenarios,
  type Scenario,
} from "./scenarios.ts";
import { findSubject, type CheckOptions, type Subject } from "./subject.ts";

export type { ScenarioResult };

export interface CheckResult {
  same: boolean;
  /** They end with the first that differs. */
  scenarios: ScenarioResult[];
  /** How many sources the graph names, and how many of them were touched. */
  sources: { total: number; touched: number };
  /** How many values conditionals mention, and how many of them were tried. */
  variations: { total: number; tried: number };
  /** The makefiles that the output was run without. */
  deleted: string[];
  makeVersion: string;
  /** Why the builds ran without a sandbox, if they did. */
  notIsolated?: string;
}

export interface Progress {
  started: (title: string) => void;
  finished: (result: ScenarioResult) => void;
}

interface Request {
  subject: Subject;
  reference: Reference;
  all: boolean;
  sandbox: boolean;
  progress: Progress;
}

function searchesInCopies(searches: Search[], grounds: Grounds): Search[] {
  return searches.flatMap((search) => {
    const fresh = grounds.inCopies(search.fresh);
    return fresh ? { fresh, found: search.found && grounds.inCopies(search.found) } : [];
  });
}

async function checkIn(copies: Copies, { subject, reference, all, sandbox, progress }: Request): Promise<CheckResult> {
  const isNinja = subject.format === "ninja";
  const grounds = await Grounds.lay(subject, copies, { sandbox });
  const inspection = await grounds.inspectFirst();
  const judge = new Judge({ subject, reference, copies, workplace: grounds.workplace }, grounds, inspection);
  const result: CheckResult = {
    same: true,
    scenarios: [],
    sources: { total: 0, touched: 0 },
    variations: { total: 0, tried: 0 },
    deleted: judge.deleted,
    makeVersion: reference.version,
    notIsolated: grounds.obstacle,
  };
  let hasFailed = false;
  const play = async (scenarios: Scenario[]): Promise<void> => {
    for (const scenario of scenarios) {
      // After a failure Ninja's tree is not make's, since they had come to other jobs.
      if (!result.same || (isNinja && hasFailed && scenario.change)) return;
      progress.started(scenario.title);
      const played = await judge.play(scenario);
      result.scenarios.push(played);
      result.same = played.verdict === "same" || (played.verdict === "refused" && !!scenario.dry);
      hasFailed ||= played.status !== 0 && !scenario.dry;
      progress.finished(played);
    }
  };

  await play([{ title: "build" }, { title: "second run" }]);
  if (!result.same) return result;
  const built = await grounds.inspectAfter(MAKES_COPY);
  const sources = built.sources.flatMap((source) => grounds.inCopies(source) ?? []);
  const before = result.scenarios.length;
  await play(touchScenarios(sources));
  result.sources = { total: sources.length, touched: result.scenarios.length - before };

  if (!isNinja) await play([{ title: "dry run of every recipe", args: ["-B"], dry: true }]);
  if (all && inspection.graph) await play(taskScenarios(inspection.graph));
  if (!isNinja) {
    const variations = variationScenarios(inspection.values);
    result.variations = { total: inspection.values.length, tried: variations.length };
    await play(variations);
  }
  const products = built.products.flatMap((product) => grounds.inCopies(product) ?? []);
  if (products.some((product) => !judge.hasRebuilt(product))) await play([scratchScenario(products)]);
  await play(sourceScenarios(searchesInCopies(built.searches, grounds)));
  return result;
}

export async function runCheck(options: CheckOptions, progress: Progress): Promise<CheckResult> {
  const subject = findSubject(options);
  const reference = findReference();
  return Processes.during(async (processes) => {
    const copies = new Copies(processes);
    try {
      return await checkIn(copies, {
        subject,
        reference,
        all: !!options.all,
        sandbox: options.sandbox ?? true,
        progress,
      });
    } finally {
      copies.remove();
    }
  });
}
