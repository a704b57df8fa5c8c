// Times mk2ts and its outputs beside GNU make and ckati, in turn, and prints the pair with the median ratio.
// Usage: npm run bench -- [--runs N] [NAME...]
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { MK2TS, OUTPUTS, PATH, project, RUNNERS, temporaryFolder, which } from "../test/support/tools.js";
import { writeProject } from "./project.js";
import { loopOverFolders, savedCommands } from "./recursive.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { runs: { type: "string", default: "5" } },
});
const GNU_TIME = process.platform === "linux" && fs.existsSync("/usr/bin/time");

function measure(command, cwd) {
  const [program, ...args] = GNU_TIME ? ["/usr/bin/time", "-f", "%M", ...command] : command;
  const start = performance.now();
  const { status, stderr } = spawnSync(program, args, {
    cwd,
    env: { PATH },
    stdio: ["ignore", "ignore", "pipe"],
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`${command.join(" ")} failed: ${stderr}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: GNU_TIME ? Number(stderr.trim().split("\n").at(-1)) / 1024 : NaN,
  };
}

function race(ours, theirs) {
  const pairs = Array.from({ length: Number(values.runs) + 1 }, () => [ours(), theirs()]).slice(1);
  return pairs.sort(([a, b], [c, d]) => a.seconds / b.seconds - c.seconds / d.seconds)[pairs.length >> 1];
}

function convert(format, folder) {
  for (const name of [OUTPUTS[format], ".mk2ts", ".ninja_log"])
    fs.rmSync(path.join(folder, name), { recursive: true, force: true });
  return measure([...MK2TS, "-o", OUTPUTS[format]], folder);
}

const generated = (objects, built) => writeProject(temporaryFolder(), objects, built);
const runner = (format) => (format === "ninja" ? ["ninja"] : RUNNERS[format]);
const conversion = (format, folder, peer) =>
  race(
    () => convert(format, folder),
    () => measure(peer, folder),
  );
const small = (format) =>
  conversion(format, project({ Makefile: "A ?= 1\nall: ; echo $(A)\n" }), [process.execPath, "-e", "0"]);

function nothingToDo(format, objects) {
  const folder = generated(objects, true);
  convert(format, folder);
  return race(
    () => measure(runner(format), folder),
    () => measure(["make"], folder),
  );
}

/** Ninja builds it, converts what the build has changed, and then makes its records. */
function stagesAtRest(files) {
  const folder = project(files);
  convert("ninja", folder);
  for (let run = 0; run < 3; run++) measure(["ninja", "-j2"], folder);
  return race(
    () => measure(["ninja", "-j2"], folder),
    () => measure(["make", "-j2"], folder),
  );
}

function build(format) {
  const folder = generated(500, false);
  convert(format, folder);
  const fromScratch = (command) => () => {
    measure(["find", "out", "-type", "f", "-delete"], folder);
    return measure([...command, "-j2"], folder);
  };
  return race(fromScratch(runner(format)), fromScratch(["make"]));
}

function growth() {
  const [large, tenth] = [generated(50_000, false), generated(5000, false)];
  return race(
    () => convert("ninja", large),
    () => convert("ninja", tenth),
  );
}

const PACKAGE = "OUT := $(patsubst %.in,%.out,$(wildcard *.in))\nall: $(OUT)\n%.out: %.in\n\tcp $< $@\n";

/** A runner with nothing to do, beside Node on an empty .ts file. */
function start(format, files, ...flags) {
  const folder = project({ ...files, "empty.ts": "const n: number = 0;\n" });
  measure([...MK2TS, "-o", OUTPUTS[format], ...flags], folder);
  return race(
    () => measure([process.execPath, OUTPUTS[format]], folder),
    () => measure([process.execPath, "empty.ts"], folder),
  );
}

function monorepo() {
  const names = Array.from({ length: 12 }, (_, index) => `p${index}`);
  const files = { Makefile: `P := ${names.join(" ")}\n.PHONY: all $(P)\nall: $(P)\n$(P): ; @$(MAKE) -C $@\n` };
  for (const name of names) Object.assign(files, { [`${name}/Makefile`]: PACKAGE, [`${name}/a.in`]: "" });
  return start("ts", files, "--runtime", "tasks.runtime.ts");
}

const MEASURES = [
  [
    "convert-ninja",
    "ckati --ninja",
    () => which("ckati") && conversion("ninja", generated(50_000, true), ["ckati", "--ninja"]),
  ],
  ["convert-ts", "make with nothing to do", () => conversion("ts", generated(20_000, true), ["make"])],
  ["growth", "a tenth of the makefile", growth],
  ...[
    ["ninja", 20_000],
    ["ts", 20_000],
    ["sh", 5000],
  ].map(([format, objects]) => [`noop-${format}`, "make", () => nothingToDo(format, objects)]),
  ["noop-saved", "make -j2", () => stagesAtRest(savedCommands())],
  ["noop-loop", "make -j2", () => stagesAtRest(loopOverFolders())],
  ...["ninja", "ts", "sh"].map((format) => [`build-${format}`, "make -j2", () => build(format)]),
  ...["ts", "js"].map((format) => [
    `start-${format}`,
    "an empty .ts file",
    () => start(format, { Makefile: PACKAGE, "a.in": "" }),
  ]),
  ["monorepo-ts", "an empty .ts file", monorepo],
  ...["ninja", "ts", "sh"].map((format) => [`small-${format}`, "node -e 0", () => small(format)]),
];

for (const [name, peer, run] of MEASURES.filter(([one]) => positionals.length === 0 || positionals.includes(one))) {
  const [ours, theirs] = run() || [];
  const shown = ({ seconds, megabytes }) =>
    `${seconds.toFixed(2)} s${GNU_TIME ? ` and ${megabytes.toFixed(0)} MB` : ""}`;
  console.log(
    ours
      ? `${name}: ${shown(ours)}; ${peer} ${shown(theirs)}; ratio ${(ours.seconds / theirs.seconds).toFixed(2)}`
      : `${name}: skipped, since ckati is not installed`,
  );
}
