// Random projects that change between builds, through all outputs. What fails is shrunk.
// For a longer run: HISTORY_RUNS=200 HISTORY_SEED=7 HISTORY_FORMATS=sh,ninja npx ava --timeout 1h test/histories.test.js
// scripts/histories.mjs plays the same histories, and does not stop at a failure.
// To shrink its "seed7-31", give HISTORY_SEED=7 HISTORY_INDEX=31 HISTORY_RUNS=1.
import test from "ava";
import * as fc from "fast-check";
import { historySettings, playHistory } from "./support/histories.js";

const { numRuns, seed, groups } = historySettings({ defaultRuns: 3 });
const startIndex = process.env.HISTORY_INDEX;

/** Shrinking then stops with the smallest history so far, well before ava gives up on the test. */
const SHRINKING_MILLISECONDS = startIndex ? 240_000 : 45_000;

for (const { formats, history } of groups) {
  test(`${formats.join(" and ")}: the same files as make through random histories, or a refusal`, async (t) => {
    t.timeout(numRuns * 60_000 + SHRINKING_MILLISECONDS);
    const counts = { same: 0, refused: 0, unsteady: 0 };
    const played = new Map();
    let deadline = Infinity;
    const property = fc.asyncProperty(fc.noBias(history), async (text) => {
      if (Date.now() > deadline) return;
      // Many steps of shrinking drop a choice that had no effect on the text.
      if (!played.has(text)) played.set(text, await playHistory(text, formats));
      for (const { verdict, detail } of played.get(text)) {
        if (verdict === "different") {
          deadline = Math.min(deadline, Date.now() + SHRINKING_MILLISECONDS);
          throw new Error(`${text}\n${detail}`);
        }
        counts[verdict]++;
      }
    });
    await fc.assert(property, { seed, numRuns, path: startIndex });
    t.log(counts);
    t.true(counts.refused <= (numRuns * formats.length) / 4);
  });
}
