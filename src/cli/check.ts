import { runCheck, type CheckResult, type ScenarioResult } from "../check/index.ts";
import { FOLLOWED_VERSION } from "../check/reference.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { Arguments } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

function listOf(names: string[]): string {
  return names.length > 4 ? `${names.slice(0, 4).join(", ")} and ${names.length - 4} more` : names.join(", ");
}

function describeVerdict({ verdict, status }: ScenarioResult): string {
  if (verdict === "different") return "DIFFERENT";
  return verdict === "same" && status !== 0 ? `same (both fail, with status ${status})` : verdict;
}

function describeDifference({ at, summary, diff, needs }: NonNullable<ScenarioResult["difference"]>): string[] {
  const lines = [at ? `${at}: ${summary}` : summary];
  if (diff.length > 0) lines.push("  --- make", "  +++ output", ...diff.map((line) => `  ${line}`));
  if (needs) lines.push(`It does the same as make only while these are not deleted: ${listOf(needs)}`);
  return lines;
}

function describeScenario(scenario: ScenarioResult): string {
  const { failure, unstable = [], refusal, difference } = scenario;
  const lines = [describeVerdict(scenario)];
  if (failure) lines.push(`  ${failure}`);
  if (unstable.length > 0)
    lines.push(`  not compared, since two runs of make differ from each other: ${listOf(unstable)}`);
  if (refusal) lines.push(`  ${refusal}`);
  if (difference) lines.push(...describeDifference(difference));
  return `${lines.join("\n")}\n`;
}

function sample(part: number, total: number, what: string): string[] {
  if (total === 0) return [];
  if (part !== total) return [`a sample of ${part} of the ${total} ${what}`];
  return [total === 1 ? `the one ${what}` : `all ${total} ${what}`];
}

function summaryOf(output: string, { scenarios, sources, variations, deleted }: CheckResult): string {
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
export async function checkCommand(args: Arguments, terminal: Terminal): Promise<number> {
  const { command, options, flags } = args;
  const [output, ...goals] = args.operands;
  if (output === undefined) throw usageError("check needs the output to check", "For example: mk2ts check tasks.ts");
  const own =
    command === "check" ? { makefile: options.makefile ?? options.files?.[0], variables: options.variables } : {};
  const shows = !flags.quiet && !flags.json;
  const say = (text: string): void => terminal.write(2, text);
  const result = await runCheck(
    { output, goals, all: flags.all, sandbox: flags.sandbox, format: options.format, ...own },
    {
      started(title) {
        if (shows) say(`check: ${title} … `);
      },
      finished(scenario) {
        const isNews = !flags.json && scenario.verdict !== "same";
        if (shows) say(describeScenario(scenario));
        else if (isNews) say(`check: ${scenario.title} … ${describeScenario(scenario)}`);
      },
    },
  );
  if (flags.json) terminal.write(1, `${JSON.stringify(result, undefined, 2)}\n`);
  if (shows && result.same) say(summaryOf(output, result));
  if (shows || (!flags.json && !result.same)) say(caveats(result));
  if (result.same) return 0;
  return result.scenarios.at(-1)?.verdict === "refused" ? 3 : 1;
}
