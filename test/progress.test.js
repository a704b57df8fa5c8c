// The line that shows how far a long conversion has come.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { MK2TS, project, run, which } from "./support/tools.js";

const ERASE = "\r\u001b[K";

/** What a terminal shows in the end, and each text that was erased on the way. */
function screenOf(output) {
  const pieces = output.replaceAll("\u001b[?7l", "").replaceAll("\u001b[?7h", "").replaceAll("\r\n", "\n").split(ERASE);
  const erased = pieces.slice(0, -1).map((piece) => piece.slice(piece.lastIndexOf("\n") + 1));
  const kept = pieces.slice(0, -1).map((piece) => piece.slice(0, piece.lastIndexOf("\n") + 1));
  return { shown: kept.join("") + pieces.at(-1), erased: erased.filter(Boolean) };
}

/** Time passes only as the makefile says: each byte of the file "clock" is a second. */
const CLOCK = `Date.now = () => require("node:fs").statSync("clock").size * 1000;`;

const FILES = {
  Makefile: "$(shell printf 1 >> clock)\ninclude early.mk\n$(shell printf 1 >> clock)\ninclude late.mk\n",
  "early.mk": "all: ; @true\n",
  "late.mk": "$(shell printf 1 >> clock; echo from a command >&2)\n$(shell printf 1 >> clock)\nA = 1\nB = 2\n",
  "clock.cjs": CLOCK,
};

async function onTerminal(folder, line) {
  fs.writeFileSync(path.join(folder, "clock"), "");
  const command = `${MK2TS[0]} -r ./clock.cjs ${MK2TS[1]} ${line}`;
  const { stdout } = await run(["script", "-qc", command, "/dev/null"], folder);
  return screenOf(stdout);
}

const withScript = which("script") && process.platform === "linux" ? test : test.skip;
const READING = ["Reading makefile 2: Makefile", "Reading makefile 3: late.mk", "Reading makefile 3: late.mk"];

withScript("progress shows after two seconds, and gives way to all other output", async (t) => {
  const folder = project(FILES);
  const erased = [...READING, "Writing 1 target"];
  const converted = await onTerminal(folder, "Makefile -o build.ninja");
  t.deepEqual(converted, { shown: "from a command\nWrote: build.ninja\n", erased });
  t.deepEqual(await onTerminal(folder, "refresh"), { shown: "from a command\n", erased });
  const runner = await onTerminal(folder, "Makefile -o tasks.sh");
  t.deepEqual(runner.erased, [...READING, "Analysing Makefile", "Writing 1 runner"]);
});

withScript("there is no progress with --quiet, or away from a terminal", async (t) => {
  const folder = project(FILES);
  t.deepEqual(await onTerminal(folder, "Makefile -o graph.json --quiet"), { shown: "from a command\n", erased: [] });
  const piped = await onTerminal(folder, "Makefile -o graph.json 2>&1 | cat");
  t.deepEqual(piped, { shown: "from a command\nWrote: graph.json\n", erased: [] });
});
