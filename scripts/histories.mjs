// Plays many random histories without stopping at a failure, and saves each that is not the same as make.
//   HISTORY_RUNS=3000 HISTORY_SEED=7 HISTORY_FORMATS=ninja node scripts/histories.mjs FOLDER
// Given .case files in place of a folder, it plays those.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import * as fc from "fast-check";
import { parseCase } from "../test/support/case-file.js";
import { historySettings, playHistory } from "../test/support/histories.js";

const { numRuns, seed, groups } = historySettings({ defaultRuns: 100 });
const places = process.argv.slice(2);
if (places.length === 0) {
  console.error("usage: node scripts/histories.mjs FOLDER | FILE.case...");
  process.exit(2);
}
const replays = places[0].endsWith(".case");

async function randomJobs({ formats, history }) {
  const texts = await fc.sample(fc.noBias(history), { seed, numRuns });
  return texts.map((text, index) => ({ name: `seed${seed}-${index}`, text, formats }));
}

function savedJobs(group) {
  return places.flatMap((name) => {
    const text = fs.readFileSync(name, "latin1");
    const only = parseCase(text).formats;
    const formats = group.formats.filter((format) => only.includes(format === "js" ? "ts" : format));
    return formats.length > 0 ? [{ name, text, formats }] : [];
  });
}

function report({ name, text }, { format, verdict, detail }) {
  console.log(`${verdict} ${name}: ${replays ? detail : detail.split("\n")[0].slice(0, 160)}`);
  if (replays) return;
  const stem = path.join(places[0], `${verdict}-${format}-${name}`);
  fs.mkdirSync(places[0], { recursive: true });
  fs.writeFileSync(`${stem}.case`, text, "latin1");
  fs.writeFileSync(`${stem}.txt`, detail, "latin1");
}

const counts = {};
for (const format of groups.flatMap(({ formats }) => formats))
  counts[format] = { same: 0, refused: 0, unsteady: 0, different: 0 };

async function work(queue) {
  for (const job of queue) {
    for (const result of await playHistory(job.text, job.formats)) {
      counts[result.format][result.verdict]++;
      if (result.verdict !== "same") report(job, result);
    }
  }
}

// Twice as many histories as cores, so that one runs while another pauses for the clock.
const jobs = await Promise.all(groups.map(replays ? savedJobs : randomJobs));
const queue = jobs.flat().values();
await Promise.all(Array.from({ length: 2 * os.availableParallelism() }, () => work(queue)));
console.table(counts);
process.exitCode = Object.values(counts).some(({ different }) => different > 0) ? 1 : 0;
