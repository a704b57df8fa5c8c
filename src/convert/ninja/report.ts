// What a conversion to Ninja tells its user.
import { missingPrerequisites } from "../../emit/ninja/advice.ts";
import { fitsOnPath } from "../../emit/ninja/environment.ts";
import type { TopResult } from "../../emit/ninja/top.ts";
import type { Environment } from "../../ir/graph.ts";
import type { ReportSection } from "../result.ts";

function inOneLine(names: string[]): string[] {
  return names.length > 0 ? [names.join(", ")] : [];
}

export function reportOn(
  { plan, habits, sideBySide, obstacle }: TopResult,
  { kept, folder }: { kept: Environment; folder: string },
): ReportSection[] {
  const taken = {
    title: "Taken from the environment, and kept when it regenerates",
    lines: inOneLine(Object.keys(kept)),
  };
  if (obstacle) return [taken, { title: "The goal is left to make", lines: [obstacle] }];
  const cuts = plan.cuts.flatMap(({ cause }) =>
    cause ? `'${cause.node.name}' waits for '${cause.step.rule.name}'` : [],
  );
  const intermediates = plan.steps.all.filter(({ rule }) => rule.intermediate && !rule.secondary && !rule.precious);
  return [
    taken,
    {
      title: "Sub-makes run GNU make",
      lines: fitsOnPath(folder) ? [] : ["a folder with ':' in its path cannot be on the PATH"],
    },
    { title: "Runs in phases, to keep make's order", lines: cuts },
    {
      title: "Tasks that take turns on a terminal, and otherwise or with -j run side by side without standard input",
      lines: sideBySide.map(({ rule }) => rule.name),
    },
    { title: "Relies on make's left-to-right order, which Ninja does not keep", lines: missingPrerequisites(plan) },
    { title: "Intermediate files that Ninja keeps", lines: intermediates.map(({ rule }) => rule.name) },
    { title: "Ninja makes the folder of these before their recipe runs", lines: habits.makesFolder },
    { title: "Ctrl-C deletes these though they are .PRECIOUS", lines: habits.deletesPrecious },
    {
      title: "`ninja -t clean GOAL` deletes these though their recipe does not write them",
      lines: habits.cleansSource,
    },
  ];
}
