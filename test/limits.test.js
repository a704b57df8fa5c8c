import fs from "node:fs";
import test from "ava";
import * as fc from "fast-check";
import { randomCase } from "./support/random-makefiles.js";
import { converted, mk2ts, project } from "./support/tools.js";

const DEEP = `count = $(if $(1),$(call count,$(wordlist 2,9999,$(1))),bottom)
d := 0 1 2 3 4 5 6 7 8 9
all: ; @echo $(call count,$(foreach a,1 2 3 4 5,$(foreach b,$d,$(foreach c,$d,$d))))
`;

for (const format of ["js", "ninja"]) {
  test(`a call 5,000 deep works in ${format}`, async (t) => {
    t.regex((await (await converted(format, DEEP)).run()).stdout, /^bottom$/m);
  });
}

const ENDLESS = {
  call: ["f = x$(call f)\nA := $(call f)\n", /^Makefile:2: \*\*\* calls, evals or includes nest without end/],
  eval: [
    "f = $(eval $(value f))\n$(eval $(value f))\n",
    /^Makefile:2: \*\*\* calls, evals or includes nest without end/,
  ],
  include: ["include Makefile\n", /^Makefile:1: \*\*\* calls, evals or includes nest without end/],
  doubling: ["f = $(call f,$(1) $(1))\nA := $(call f,x)\n", /^Makefile:2: \*\*\* a value grows without end/],
  "doubling in a loop": [
    `A := x\n$(foreach n,${"1 ".repeat(60)},$(eval A += $(A)))\n`,
    /^Makefile:2: \*\*\* a value grows without end/,
  ],
};

for (const [kind, [text, message]] of Object.entries(ENDLESS)) {
  test(`endless ${kind} stops with its line, and writes nothing`, async (t) => {
    const folder = project({ Makefile: `${text}all:\n` });
    const { status, stderr } = await mk2ts(folder, "-o", "tasks.sh");
    t.regex(stderr, message);
    t.is(status, 2);
    t.true(stderr.split("\n").length < 40);
    t.deepEqual(fs.readdirSync(folder), ["Makefile"]);
  });
}

const junk = fc.constantFrom(
  "$",
  "$(",
  ")",
  "${",
  "\\",
  "\\\n",
  "\n",
  "\t",
  ":",
  "::",
  "=",
  "%",
  "#",
  ";",
  "|",
  ",",
  '"',
  "\r",
  "\xff",
  "define x\n",
  "endef\n",
  "endif\n",
  "else\n",
  "$(eval ",
  "$$",
  "",
);

function mutated(source) {
  const edit = (text, [position, length, inserted]) =>
    text.slice(0, position % text.length) + inserted + text.slice((position % text.length) + length);
  return fc
    .tuple(source, fc.array(fc.tuple(fc.nat(5000), fc.nat(6), junk), { minLength: 1, maxLength: 4 }))
    .map(([text, edits]) => Buffer.from(edits.reduce(edit, text), "latin1"));
}

const numRuns = Number(process.env.FUZZ_RUNS ?? 24);

test("a mutated makefile converts or gets a diagnostic", async (t) => {
  const makefiles = await fc.sample(mutated(randomCase.map((text) => text.split(/^-- .* --\n/m)[1])), {
    seed: 3,
    numRuns,
  });
  await Promise.all(
    makefiles.map(async (Makefile, index) => {
      const { status, stderr } = await mk2ts(project({ Makefile }), "--to", index % 2 ? "sh" : "json");
      t.true([0, 2, 3].includes(status) && !/internal error|\n {4}at /.test(stderr), `${Makefile}\n${stderr}`);
    }),
  );
});

for (const format of ["js", "sh"]) {
  test(`a mutated data file is read or refused by ${format}`, async (t) => {
    const runner = await converted(format, "-include .env\nall: ; @:\n");
    const data = fc.constant(
      "# settings\nA = one $(B)\nexport B := two \\\n  three\noverride C += $(A:o=0)\nx.o: x.c x\\ y.h\nx.h:\nexport A\n",
    );
    for (const text of await fc.sample(mutated(data), { seed: 5, numRuns })) {
      fs.writeFileSync(`${runner.folder}/.env`, text);
      const { status, stderr } = await runner.run("all");
      t.true(
        status === 0
          ? stderr === ""
          : [2, 3].includes(status) && /^tasks\.\w+(:\d+)?: \*\*\* (?!Cannot read|Invalid).*Stop\.\n$/s.test(stderr),
        `${text}\n${stderr}`,
      );
    }
  });
}

const DIGITS = "0 1 2 3 4 5 6 7 8 9";

test("a recipe that may read any of very many variables is left to make, or refused", async (t) => {
  const Makefile = `d := ${DIGITS}
$(foreach a,1 2 3,$(foreach b,$d,$(foreach c,$d,$(foreach e,$d,$(foreach f,$d,$(eval V$a$b$c$e$f = $f))))))
all: ; @echo got $(V$(shell echo 12345))
`;
  const { folder, run } = await converted("ninja", Makefile);
  t.regex((await run()).stdout, /^got 5$/m);
  const { status, stderr } = await mk2ts(folder, "--to", "json");
  t.regex(stderr, /the recipe at Makefile:3 may read too many variables by computed names/);
  t.is(status, 3);
});

test("templates that are too long in all are refused for a runner", async (t) => {
  const Makefile = `define T\n${"\n".repeat(130_000)}A = 1\nendef\n$(eval $(T))\n$(eval $(T))\nall:\n`;
  const { status, stderr } = await mk2ts(project({ Makefile }), "--to", "sh");
  t.regex(stderr, /the templates of \$\(eval\) come to more than 250000 lines/);
  t.is(status, 3);
});

const WITH_MANY_OTHERS = {
  "reads its goals": "ASKED := $(MAKECMDGOALS)\nall: ; @echo all",
  "builds little by default": "all: $(foreach a,$d,$(addprefix own$a,$d))\nown%: ; @echo $@",
};

for (const [kind, start] of Object.entries(WITH_MANY_OTHERS)) {
  test(`Ninja's graph leaves out the very many other targets of a makefile that ${kind}`, async (t) => {
    const others = "$(foreach a,$d x,$(foreach b,$d,$(foreach c,$d,$(addprefix t$a$b$c,$d)))): ; @echo made $@";
    const { folder, run } = await converted("ninja", `d := ${DIGITS}\n${start}\n${others}\n`);
    t.notRegex(fs.readFileSync(`${folder}/build.ninja`, "utf8"), /t1234/);
    t.regex((await run("t1234")).stdout, /^made t1234$/m);
  });
}
