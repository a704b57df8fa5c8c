// Random makefiles through all outputs. For a long run: RANDOM_RUNS=2000 RANDOM_SEED=7 npx ava test/random.test.js
import test from "ava";
import * as fc from "fast-check";
import { judge } from "./support/differential.js";
import { caseFor, randomCase } from "./support/random-makefiles.js";

const numRuns = Number(process.env.RANDOM_RUNS ?? 4);
const seed = Number(process.env.RANDOM_SEED ?? 1);

for (const format of ["ts", "sh", "ninja"]) {
  test(`${format} does what make does with random makefiles, or refuses`, async (t) => {
    t.timeout(numRuns * 60_000);
    const counts = { same: 0, refused: 0 };
    const property = fc.asyncProperty(randomCase, async (source) => {
      const { verdict, detail } = await judge(caseFor(format, source), format);
      if (verdict === "different") throw new Error(`${source}\n${detail}`);
      counts[verdict]++;
    });
    await fc.assert(property, { seed, numRuns });
    t.log(counts);
    t.true(counts.refused <= numRuns / 4);
  });
}
