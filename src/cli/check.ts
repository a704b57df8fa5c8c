import { runCheck, type CheckResult, type ScenarioResult } from "../check/index.ts";
import { FOLLOWED_VERSION } from "../check/reference.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { Arguments } from "./arguments.ts";
import { write } from "./terminal.ts";

function listOf(names: string[]): string {
  return names.length > 4 ? `${names.slice(0, 4).join(", ")} and ${names.length - 4} more` : names.join(", ");
}

function describeScenario({ verdict, status, failure, unstable, refusal, difference }: ScenarioResult): string {
  const shown = unstable && listOf(unstable);
  const lines = [
    `${verdict === "different" ? "DIFFERENT" : verdict}${verdict === "same" && status !== 0 ? ` (both fail, with status ${status})` : ""}`,
    ...(failure ? [`  ${failure}`] : []),
    ...(shown ? [`  not compared, since two runs of make differ from each other: ${shown}`] : []),
    ...(refusal ? [`  ${refusal}`] : []),
    ...(difference ? [`${difference.at ? `${difference.at}: ` : ""}${difference.summary}`] : []),
    ...(difference?.diff.length ? ["  --- make", "  +++ output", ...difference.diff.map((line) => `  ${line}`)] : []),
    ...(difference?.needs
      ? [`It does the same as make only while these are not deleted: ${listOf(difference.needs)}`]
      : []),
  ];
  return `${lines.join("\n")}\n`;
}

function summary(output: string, { scenarios, sources, variations, deleted }: CheckResult): string {
  const sample = (part: number, total: number, what: string): string[] =>
    total === 0
      ? []
      : [
          part === total
            ? `${total === 1 ? "the one" : `all ${total}`} ${what}`
            : `a sample of ${part} of the ${total} ${what}`,
        ];
  const notes = [
    ...sample(sources.touched, sources.total, `source${sources.total === 1 ? "" : "s"} touched`),
    ...sample(variations.tried, variations.total, `tested value${variations.total === 1 ? "" : "s"} tried`),
  ];
  if (deleted.length > 0) notes.push(`run without ${listOf(deleted)}`);
  const refused = scenarios.filter(({ verdict }) => verdict === "refused").length;
  const counts = `${scenarios.length - refused} scenarios${refused > 0 ? `, and refuses ${refused}` : ""}`;
  const failed =
    scenarios[0]?.status === 0 ? "" : " The build itself fails, so the recipes after the failure were not run.";
  return `${output} does what make does in ${counts}${notes.length > 0 ? ` (${notes.join("; ")})` : ""}.${failed}\n`;
}

/** What the reader should know about the check itself, whatever its result. */
function caveats({ makeVersion, notIsolated }: CheckResult): string {
  const lines: string[] = [];
  if (makeVersion !== FOLLOWED_VERSION)
    lines.push(`It was compared with GNU make ${makeVersion}; mk2ts follows ${FOLLOWED_VERSION}.\n`);
  if (notIsolated)
    lines.push(`The check was not isolated, since ${notIsolated}. A recipe may have written outside the copies.\n`);
  return lines.join("");
}

/** After `--check`, the output itself says which makefile and variables it stands for. */
export async function checkCommand({
  command,
  operands: [output, ...goals],
  options,
  flags,
}: Arguments): Promise<number> {
  if (output === undefined) throw usageError("check needs the output to check", "For example: mk2ts check tasks.ts");
  const own =
    command === "check" ? { makefile: options.makefile ?? options.files?.[0], variables: options.variables } : {};
  const shows = !flags.quiet && !flags.json;
  const result = await runCheck(
    { output, goals, all: flags.all, sandbox: flags.sandbox, format: options.format, ...own },
    {
      started: (title) => void (shows && write(2, `check: ${title} … `)),
      finished: (scenario) =>
        void (shows
          ? write(2, describeScenario(scenario))
          : !flags.json &&
            scenario.verdict !== "same" &&
            write(2, `check: ${scenario.title} … ${describeScenario(scenario)}`)),
    },
  );
  if (flags.json) write(1, `${JSON.stringify(result, undefined, 2)}\n`);
  if (shows && result.same) write(2, summary(output, result));
  if (shows || (!flags.json && !result.same)) write(2, caveats(result));
  return result.same ? 0 : result.scenarios.at(-1)?.verdict === "refused" ? 3 : 1;
}
