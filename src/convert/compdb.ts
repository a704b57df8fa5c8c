// Converts to a compilation database, by a dry run.
import { paths } from "../../templates/typescript/host/system.ts";
import type { Database } from "../compdb/database.ts";
import { counted } from "../counted.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Console, Product, ReportSection } from "./result.ts";

/** Each warning about it starts so. */
export const THE_DATABASE = "the compilation database";

export function doubtsAbout({ lacking, undecided, gaps }: Database): ReportSection[] {
  const describe = ([word, [first = "", ...others]]: [string, string[]]): string => {
    const more = others.length > 0 ? ` and ${others.length} more` : "";
    return `${word.replace(/(\\\n|\s)+/g, " ")} for ${paths.relative(".", first)}${more}`;
  };
  return [
    { title: "Left out of the arguments, since only a run can tell", lines: [...lacking].map(describe) },
    {
      title: "The first of several compiles was taken, since only a run can tell which",
      lines: [...undecided].map((source) => paths.relative(".", source)),
    },
    { title: "Sources may be missing", lines: [...gaps] },
  ];
}

/** For the API and for `--quiet`, which have no report. */
export function warnOfDoubts(doubts: ReportSection[], console: Console): void {
  const [first, ...others] = doubts.flatMap(({ title, lines }) => lines.map((line) => `${title}: ${line}`));
  if (first === undefined) return;
  const hint = others.length > 0 ? `${first} (1 of ${others.length + 1})` : first;
  console.warning({ severity: "warning", message: `${THE_DATABASE} is not complete`, hint });
}

export async function convertToCompdb(
  evaluator: Evaluator,
  { output, console }: { output: string; console: Console },
): Promise<Product> {
  const { dryRun } = await import("../compdb/dry-run.ts");
  const { database, callCount, prospects } = await dryRun(evaluator, console);
  const { size } = database.entries;
  const doubts = doubtsAbout(database);
  warnOfDoubts(doubts, console);
  const found = `${counted(size, "source")} in ${counted(callCount, "call")} of make`;
  const advice = size === 0 ? ". Name a goal that compiles with --goal" : "";
  const awaited = [...prospects.awaited].map((path) => paths.relative(".", path));
  return {
    files: [{ path: output, text: database.text() }],
    report: [
      { title: "Found", lines: [found + advice] },
      { title: "Went on without these, which an earlier sub-make would have made", lines: awaited },
      ...doubts,
    ],
  };
}
