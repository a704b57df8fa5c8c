// The converter's host sees all that an evaluation asks of the machine.
import test from "ava";
import { project, ROOT, run } from "./support/tools.js";

// The package exports none of this, so a Node that reads TypeScript runs the source.
const PRINT_ASKED = `
  import { locateMakefiles } from "${ROOT}/src/convert/options.ts";
  import { SILENT } from "${ROOT}/src/convert/result.ts";
  import { evaluateTolerantly } from "${ROOT}/src/convert/tolerant.ts";
  import { Evaluator } from "${ROOT}/src/evaluate/evaluator.ts";
  import { GuestSignals, placeOfProcess } from "${ROOT}/src/evaluate/place.ts";

  const evaluator = new Evaluator(placeOfProcess(new GuestSignals()), locateMakefiles({}).invocation);
  await evaluateTolerantly(evaluator, { watcher: {}, console: SILENT });
  const plain = (_, value) => (value instanceof Set ? [...value] : value instanceof Map ? Object.fromEntries(value) : value);
  console.log(JSON.stringify(evaluator.asked, plain));
`;

test("globs, tests for a file, links, includes and commands are all recorded", async (t) => {
  const Makefile = `include part.mk
A := $(wildcard src/*.c absent) $(realpath part.mk) $(shell echo asked) $(file >note,text)
all:
`;
  const folder = project({ Makefile, "part.mk": "", "src/a.c": "" });
  const { stdout, stderr } = await run([process.execPath, "--input-type=module", "-e", PRINT_ASKED], folder);
  t.is(stderr, "");
  const asked = JSON.parse(stdout);
  t.deepEqual(asked.listed[`${folder}/src/`].patterns, ["*.c"]);
  t.is(asked.statted[`${folder}/absent`], "missing");
  t.deepEqual(asked.realPaths, { [`${folder}/part.mk`]: `${folder}/part.mk` });
  t.deepEqual(Object.keys(asked.read), [`${folder}/Makefile`, `${folder}/part.mk`]);
  t.like(asked.effects, [{ argv: ["echo", "asked"], status: 0 }, { path: `${folder}/note` }]);
});
