// What users stored with a released mk2ts. upgrade.test.js has the runners.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { MK2TS, mk2ts, project, ROOT, run } from "./support/tools.js";

const LAUNCHER = `exec ${MK2TS.map((word) => `'${word}'`).join(" ")} "$@"\n`;

function released(name) {
  return fs.readFileSync(path.join(ROOT, "test/fixtures/format-1", name), "utf8");
}

test("a released build.ninja regenerates itself, with the variables that it was given", async (t) => {
  const folder = project({
    "build.ninja": released("build.ninja.txt"),
    ".mk2ts/conversion.json": released("conversion.json.txt"),
    ".mk2ts/mk2ts.sh": LAUNCHER,
  });
  fs.writeFileSync(path.join(folder, "Makefile"), released("Makefile").replace("hello", "welcome"));
  const { status, stdout } = await run(["ninja"], folder);
  t.is(status, 0);
  t.regex(stdout, /^welcome you cc$/m);
});

test("a released build.ninja with helper files regenerates, and rebuilds only what is out of date", async (t) => {
  const stored = JSON.parse(released("built-project.json.txt"));
  const folder = project({ ...stored, ".mk2ts/mk2ts.sh": LAUNCHER });
  fs.writeFileSync(path.join(folder, "c.in"), "c\n");
  const { status, stdout } = await run(["ninja"], folder);
  t.is(status, 0);
  t.deepEqual(stdout.match(/^made .*/gm), ["made c.out", "made all.txt from c.out"]);
  t.false(fs.existsSync(path.join(folder, ".mk2ts/conversion.json")));
  t.is((await mk2ts(folder, "refresh", ".mk2ts/conversion.json")).status, 0);
});

test("a released Graph counts as untouched, and today's has all of its fields", async (t) => {
  const folder = project({ Makefile: released("Makefile"), "graph.json": released("graph.json.txt") });
  t.is((await mk2ts(folder, "-o", "graph.json", "WHO=you")).status, 0);
  const today = JSON.parse(fs.readFileSync(path.join(folder, "graph.json"), "utf8"));
  t.like(today, { ...JSON.parse(released("graph.json.txt")), stamp: today.stamp });
});
