// The text functions exist in TypeScript and in sh. Both are held to GNU make on the same random arguments.
import test from "ava";
import * as fc from "fast-check";
import { MK2TS, project, run, SHELLS } from "./support/tools.js";

const piece = fc.constantFrom(
  "a",
  "b",
  "ab",
  ".c",
  ".",
  "/",
  "../",
  "%",
  "\\",
  "\\%",
  " ",
  " ",
  "  ",
  "\t",
  "*",
  "?",
  "[a]",
  "-n",
  "'",
  '"',
  "é",
  "~",
);
const text = fc.array(piece, { maxLength: 7 }).map((pieces) => pieces.join(""));
const number = fc.integer({ min: 1, max: 4 }).map(String);

const FUNCTIONS = [
  ...["strip", "sort", "words", "firstword", "lastword", "dir", "notdir", "suffix", "basename", "abspath"].map(
    (name) => [name, text],
  ),
  ...["findstring", "filter", "filter-out", "addprefix", "addsuffix", "join"].map((name) => [name, text, text]),
  ["subst", text, text, text],
  ["patsubst", text, text, text],
  ["word", number, text],
  ["wordlist", number, number, text],
];

// The arguments come from the environment, so that the outputs cannot have worked the results out at conversion.
const calls = [];
for (const [name, ...args] of FUNCTIONS) {
  const samples = await fc.sample(fc.tuple(...args), { seed: 7, numRuns: name === "patsubst" ? 120 : 30 });
  calls.push(...samples.map((values) => ({ name, values })));
}
const env = Object.fromEntries(
  calls.flatMap(({ values }, call) => values.map((value, index) => [`V${call}_${index}`, value])),
);
const makefile = `${calls.map(({ name, values }, call) => `$(info [$(${name} ${values.map((_, index) => `$(V${call}_${index})`).join(",")})])\n`).join("")}all: ; @:\n`;

for (const [format, runner] of [
  ["js", [process.execPath, "tasks.js"]],
  // yash cannot hold bytes beyond ASCII in the C locale.
  ...SHELLS.filter(([name]) => name !== "yash").map((shell) => [shell[0], [...shell, "tasks.sh"]]),
]) {
  test(`the text functions of ${format} give what make gives`, async (t) => {
    const folder = project({ Makefile: makefile });
    const placeholders = Object.fromEntries(Object.keys(env).map((name) => [name, "1"]));
    await run([...MK2TS, "-o", runner.at(-1)], folder, { env: placeholders });
    const results = async (command) =>
      (await run(command, folder, { env })).stdout
        .split("\n")
        .map((line, index) => `${JSON.stringify(calls[index])} ${line}`);
    const expected = await results(["make"]);
    t.is(expected.length, calls.length + 1);
    t.deepEqual(await results(runner), expected);
  });
}
