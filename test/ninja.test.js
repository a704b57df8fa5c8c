import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { converted, MK2TS, pause, project, run } from "./support/tools.js";

const C_FILES = {
  "a.c": '#include "a.h"\nint a(void) { return A; }\n',
  "a.h": "#define A 1\n",
  "b.c": "int b(void) { return 2; }\n",
};
const COMPILE = "all: a.o b.o\n%.o: %.c\n\t@mkdir -p .\n\t$(CC) -I. -MMD -MP -c -o $@ $<\n";

async function touch(folder, name) {
  await pause(20);
  fs.appendFileSync(path.join(folder, name), "\n");
}

const made = ({ stdout }) => [...stdout.matchAll(/ninja: (?:make|regenerate) (.*)/g)].map(([, name]) => name).sort();

for (const [how, include] of [
  ["by name", "-include a.d b.d"],
  ["by wildcard", "ifeq ($(wildcard *.d),)\na.o b.o: a.h\nendif\n-include $(wildcard *.d)"],
]) {
  test(`dependency files included ${how} are depfiles, and make shares the tree`, async (t) => {
    const ninja = await converted("ninja", { Makefile: `${COMPILE}${include}\n`, ...C_FILES });
    t.deepEqual(made(await ninja.run()), ["a.o", "b.o"]);
    await touch(ninja.folder, "a.h");
    t.deepEqual(made(await ninja.run()), ["a.o"]);
    t.is((await run(["make", "-q", "a.o", "b.o"], ninja.folder)).status, 0);
  });
}

test("a sub-make's compiles are edges, with their headers and a compilation database", async (t) => {
  const sub = Object.fromEntries(
    Object.entries({ Makefile: `${COMPILE}-include a.d b.d\n`, ...C_FILES }).map(([name, text]) => [
      `lib/${name}`,
      text,
    ]),
  );
  const ninja = await converted("ninja", {
    Makefile: ".PHONY: all\nall:\n\t@echo before\n\t$(MAKE) -C lib CC='env cc'\n",
    ...sub,
  });
  t.regex(ninja.report, /Sub-makes in the graph: lib\/Makefile/);
  t.deepEqual(made(await ninja.run()), ["lib/a.o", "lib/b.o"]);
  await touch(ninja.folder, "lib/a.h");
  t.deepEqual(made(await ninja.run()), ["lib/a.o"]);
  const entry = JSON.parse((await ninja.run("-t", "compdb")).stdout).find(({ file }) => file === "lib/b.c");
  t.regex(entry.command, /env cc -I\. -MMD -MP -c -o b\.o b\.c.* -working-directory=lib$/);
});

test("it regenerates for a changed input and not otherwise, with the environment of its conversion", async (t) => {
  const folder = project({ Makefile: "list: $(wildcard parts/*.txt) ; @echo $(COLOUR) $^ > $@\n", "parts/a.txt": "" });
  const { stderr } = await run([...MK2TS, "-o", "build.ninja"], folder, { env: { COLOUR: "red" } });
  const ninja = () => run(["ninja"], folder);
  t.regex(stderr, /Taken from the environment.*: COLOUR/);
  t.deepEqual(made(await ninja()), ["list"]);
  await touch(folder, "parts/notes.md");
  t.deepEqual(made(await ninja()), []);
  await touch(folder, "parts/b.txt");
  t.deepEqual(made(await ninja()), ["build.ninja", "list"]);
  t.is(fs.readFileSync(`${folder}/list`, "utf8"), "red parts/a.txt parts/b.txt\n");
});

test("a goal that changes other targets' recipes still gets its own", async (t) => {
  const Makefile =
    ".PHONY: all debug show\nall: show\ndebug: MODE = debug\ndebug: show\nshow: ; @echo mode=$(MODE)\nifneq ($(filter clean,$(MAKECMDGOALS)),)\nWHAT = all\nendif\nclean: ; @echo clean $(WHAT)\n";
  const ninja = await converted("ninja", Makefile);
  t.regex((await ninja.run()).stdout, /^mode=$/m);
  t.regex((await ninja.run("debug")).stdout, /^mode=debug$/m);
  t.regex((await ninja.run("clean")).stdout, /^clean all$/m);
});

test(".WAIT and .NOTPARALLEL order tasks without making one need the other", async (t) => {
  const tasks = ".PHONY: all one two\none: slow ; @echo one\ntwo: ; @echo two\nslow: ; @sleep 0.2; touch $@\n";
  for (const head of ["all: one .WAIT two\n", ".NOTPARALLEL:\nall: one two\n"]) {
    const ninja = await converted("ninja", head + tasks);
    const printed = async (...args) => (await ninja.run("-j4", ...args)).stdout.match(/^(one|two)$/gm);
    t.deepEqual([await printed(), await printed("two")], [["one", "two"], ["two"]]);
  }
});

test("the report names a missing prerequisite, and a sub-make that stays one", async (t) => {
  const { report } = await converted(
    "ninja",
    "all: table.txt page.txt\n\tfor d in a b; do $(MAKE) -C $$d; done\ntable.txt: ; touch $@\npage.txt: ; cat table.txt > $@\n",
  );
  t.regex(report, /'page.txt' \(Makefile:4\) uses 'table.txt', but does not have 'table.txt' as a prerequisite/);
  t.regex(report, /left to make.*Makefile:2: 'all'/);
});

test("a task that only sets a variable leaves the other edges plain", async (t) => {
  const ninja = await converted(
    "ninja",
    "all: a.txt b.txt\n%.txt: ; echo $(FLAGS) > $@\nsmall: ; $(eval FLAGS = -m32)\n",
  );
  t.notRegex(ninja.report, /left to make/);
  t.regex((await ninja.run("-t", "commands")).stdout, /^echo +> a.txt$/m);
});

test("an exported value of several lines leaves commands in the Ninja file", async (t) => {
  const ninja = await converted(
    "ninja",
    'define TEXT\n-a\\nb\n\t"c" 100%\nendef\nexport TEXT\nout: Makefile ; printenv TEXT > $@\n',
  );
  await ninja.run();
  t.is(ninja.read("out"), '-a\\nb\n\t"c" 100%\n');
  t.regex((await ninja.run("-t", "compdb")).stdout, /printenv TEXT > out/);
});

test("converting again removes the scripts of recipes that changed", async (t) => {
  const folder = project({ Makefile: "all: ; @echo $(shell echo first)\n" });
  const scripts = async () => {
    await run([...MK2TS, "-o", "build.ninja"], folder);
    return fs.readdirSync(path.join(folder, ".mk2ts/recipes"));
  };
  const before = await scripts();
  fs.writeFileSync(path.join(folder, "Makefile"), "all: ; @echo $(shell echo second)\n");
  const after = await scripts();
  t.is(after.length, 1);
  t.notDeepEqual(after, before);
  t.regex((await run(["ninja"], folder)).stdout, /^second$/m);
});

test("a long list of exports stands once in the file, and reaches each recipe", async (t) => {
  const text = `costs $5, ${"and more, ".repeat(8)}or less`;
  const rules = 'all: one two\none two: ; @echo "$@ $$NOTE"\n';
  const folder = project({ Makefile: `export NOTE = ${text.replace("$", "$$$$")}\n${rules}` });
  await run([...MK2TS, "-o", "build.ninja"], folder);
  t.is(fs.readFileSync(path.join(folder, "build.ninja"), "utf8").split("or less").length, 2);
  const { stdout } = await run(["ninja"], folder);
  for (const name of ["one", "two"]) t.true(stdout.includes(`${name} ${text}\n`));
});

test("a goal that starts with a dash is handed to make as a goal", async (t) => {
  const ninja = await converted("ninja", "all: out\n-n: MODE = other\n-n: out\nout: ; @echo $(MODE) > $@\n");
  t.regex(ninja.report, /left to make.*-n/s);
  t.is((await ninja.run("--", "-n")).status, 0);
  t.is(ninja.read("out"), "other\n");
});
