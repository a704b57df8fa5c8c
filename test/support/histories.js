// Plays random histories, for the test and for scripts/histories.mjs.
import { parseCase } from "./case-file.js";
import { judgeEach } from "./differential.js";
import { randomHistory } from "./random-histories.js";

/** The settings of a run, from HISTORY_RUNS, HISTORY_SEED and HISTORY_FORMATS. */
export function historySettings({ defaultRuns }) {
  const formats = (process.env.HISTORY_FORMATS ?? "js,sh,ninja").split(/[, ]+/);
  // Runners share their histories, and so one play of make's side.
  const groups = [
    { formats: formats.filter((format) => format !== "ninja"), history: randomHistory({ keepsMakefiles: false }) },
    { formats: formats.filter((format) => format === "ninja"), history: randomHistory({ keepsMakefiles: true }) },
  ];
  return {
    numRuns: Number(process.env.HISTORY_RUNS ?? defaultRuns),
    seed: Number(process.env.HISTORY_SEED ?? 1),
    groups: groups.filter((group) => group.formats.length > 0),
  };
}

/**
 * Resolves to `{ format, verdict, detail }` for each format. Two files can get the same time on one side only,
 * so a difference is played again. If it does not come back, the verdict is "unsteady".
 */
export async function playHistory(text, formats) {
  const testCase = parseCase(text);
  const outputs = formats.map((format) => ({ format }));
  const results = await judgeEach(testCase, outputs);
  for (const [index, result] of results.entries()) {
    result.format = formats[index];
    if (result.verdict !== "different") continue;
    const [again] = await judgeEach(testCase, [outputs[index]]);
    if (again.verdict !== "different") result.verdict = "unsteady";
  }
  return results;
}
