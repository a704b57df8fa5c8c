// What a conversion to Ninja tells its user.
import { SHELL } from "../../calls/shell/programs.ts";
import { counted } from "../../counted.ts";
import { missingPrerequisites } from "../../emit/ninja/advice.ts";
import { fitsOnPath } from "../../emit/ninja/environment.ts";
import type { TopResult } from "../../emit/ninja/top.ts";
import type { Execution } from "../../evaluate/asked.ts";
import type { Evaluator } from "../../evaluate/evaluator.ts";
import type { Environment } from "../../ir/graph.ts";
import type { ConvertOptions } from "../options.ts";
import type { ReportSection } from "../result.ts";

/** From this many commands or seconds on, a cache would be felt. */
const WORTH_CACHING = { count: 5, seconds: 0.1 };
const LONGEST_COMMAND = 100;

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

function commandOf({ argv }: Execution): string {
  const [program = "", , script] = argv;
  const text = (SHELL.test(program) && argv.length === 3 ? script : argv.join(" "))?.replace(/\s+/g, " ").trim() ?? "";
  const half = LONGEST_COMMAND / 2;
  return text.length > LONGEST_COMMAND ? `${text.slice(0, half)}…${text.slice(-half)}` : text;
}

export function reportOnCommands(
  { cached, obstacle }: TopResult,
  { evaluator, options }: { evaluator: Evaluator; options: ConvertOptions },
): ReportSection[] {
  const all = evaluator.asked.effects.filter((effect) => "argv" in effect);
  if (obstacle || options.output === undefined) return [];
  if (options.cacheShell) {
    return [
      {
        title: "Cached until a program that it starts or a file that it names changes (mk2ts refresh --forget)",
        lines: all.filter((one) => cached.includes(one)).map(commandOf),
        isList: true,
      },
      {
        title: "Not cached, since the text does not tell which files it names",
        lines: all.filter((one) => !cached.includes(one)).map(commandOf),
      },
    ];
  }
  const seconds = all.reduce((sum, one) => sum + one.seconds, 0);
  const wouldPay = all.length >= WORTH_CACHING.count || seconds >= WORTH_CACHING.seconds;
  const advice = `each run repeats ${counted(all.length, "$(shell) command")}, which --cache-shell would spare`;
  return [{ title: "Could be faster", lines: wouldPay ? [advice] : [] }];
}
