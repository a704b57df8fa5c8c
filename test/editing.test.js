// What happens when an owner writes more into a runner than its makefile used.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { ownerCodeOf, partsOf, supportCodeOf } from "./support/layout.js";
import { addCode } from "./support/owner-edits.js";
import { converted, mk2ts, project, run } from "./support/tools.js";

const PLAIN = "all: ; @echo old\n";

/** Edits that the core alone must follow. */
const IN_THE_CORE = {
  "an export": "export WHO = you\nall: ; @echo $$WHO\n",
  "a special target": ".SILENT:\n.IGNORE:\nall: ; false\n\techo on\n",
  "a built-in variable": "all: ; @echo $(CXX) $(RM)\n",
  "newer prerequisites": "all: a.in ; @echo $?\n",
  "a sub-make": "all: ; @$(MAKE) -s other\nother: ; @echo other $(MAKELEVEL)\n",
};

/** Edits that need a part in both languages. */
const IN_A_PART = {
  "a pattern": "all: a.txt\n%.txt: %.in ; @echo $@ from $<\n",
  "a suffix rule": ".SUFFIXES: .in .txt\nall: a.txt\n.in.txt: ; @echo $@ from $<\n",
  "a static pattern": "a.txt: %.txt: %.in ; @echo $*\n",
  "a target's variable": "all: WHO = you\nall: ; @echo $(WHO)\n",
  "a search path": "VPATH = lib\nall: b.in ; @echo $<\n",
  "a second expansion": ".SECONDEXPANSION:\na: $$@.in ; @echo $<\n",
  "a data include": "-include .env\nall: ; @echo $(WHO)\n",
};

const FILES = { "a.in": "", "lib/b.in": "", ".env": "WHO=you\n" };

/** A runner for the makefile with the support code of a plain one, as if its owner had typed the rest. */
async function grafted(format, Makefile) {
  const plain = await converted(format, PLAIN);
  const runner = await converted(format, { Makefile, ...FILES });
  fs.writeFileSync(`${runner.folder}/tasks.${format}`, ownerCodeOf(runner.read()) + supportCodeOf(plain.read()));
  fs.rmSync(`${runner.folder}/Makefile`);
  const { stdout } = await run(["make"], project({ Makefile, ...FILES }));
  return { runner, asMake: { status: 0, stdout } };
}

async function edited(format, change, ...flags) {
  const runner = await converted(format, { Makefile: PLAIN, "a.in": "" }, ...flags);
  fs.writeFileSync(`${runner.folder}/tasks.${format}`, change(runner.read()));
  return runner;
}

const CALLING_ORIGIN = {
  js: (text) => text.replace("@echo old", '@echo ${make.origin("CC")}'),
  sh: (text) => text.replace("@echo old", "@echo {{from origin CC}}"),
};

for (const format of ["js", "sh"]) {
  test(`${format}: a plain makefile gets no part`, async (t) => {
    t.deepEqual(partsOf((await converted(format, PLAIN)).read()), ["none"]);
  });

  for (const [edit, Makefile] of Object.entries(IN_THE_CORE)) {
    test(`${format}: ${edit} works at once`, async (t) => {
      const { runner, asMake } = await grafted(format, Makefile);
      t.like(await runner.run(), asMake);
    });
  }

  for (const [edit, Makefile] of Object.entries(IN_A_PART)) {
    test(`${format}: ${edit} stops the run until an upgrade adds its part`, async (t) => {
      const { runner, asMake } = await grafted(format, Makefile);
      const stopped = await runner.run();
      t.like(stopped, { status: 3, stdout: "" });
      t.regex(stopped.stderr, /mk2ts upgrade --with [a-z-]+/);
      t.is((await mk2ts(runner.folder, "upgrade")).status, 0);
      t.like(await runner.run(), asMake);
    });
  }

  test(`${format}: a source for a built-in rule stops the run, and the command that it names mends that`, async (t) => {
    const runner = await converted(format, PLAIN);
    fs.writeFileSync(path.join(runner.folder, "tool.sh"), "echo tool\n");
    const stopped = await runner.run("tool");
    t.is(stopped.status, 3);
    const [, advice] = /`mk2ts (.*)`/.exec(stopped.stderr);
    await mk2ts(runner.folder, ...advice.split(" "));
    t.is((await runner.run("tool")).status, 0);
    t.is(runner.read("tool"), "echo tool\n");
  });

  test(`${format}: a function of an absent part stops the run, and --full-runtime has it`, async (t) => {
    const stopped = await (await edited(format, CALLING_ORIGIN[format])).run();
    t.like(stopped, { status: 3, stdout: "" });
    t.regex(stopped.stderr, /'origin'.*mk2ts upgrade/);
    const full = await edited(format, CALLING_ORIGIN[format], "--full-runtime");
    t.like(await full.run(), { status: 0, stdout: "default\n" });
  });
}

const MISTAKES = {
  'task("x", { neds: "all" });': [3, /'x' has the unknown option 'neds'.*mk2ts upgrade/],
  'task("x", { needs: 1 });': [2, /'needs' of 'x' must be an array or a string, and is a number/],
  'task("x", { run() {} });': [2, /The recipe of 'x' must give commands/],
  'task("x", ["echo x"]);': [2, /The options of 'x' must be an object/],
  'make.set("A", "a", { exported: true });': [3, /'A' has the unknown option 'exported'/],
  'make.set("A", 1);': [2, /The value of 'A' must be a string or a function, and is a number/],
  'make.v.A = "a";': [2, /v.A can only be read/],
  'make.wildcard("a", "b");': [2, /'b' is one argument too many for wildcard/],
  "return Promise.resolve();": [2, /cannot be async/],
};

for (const [line, [status, message]] of Object.entries(MISTAKES)) {
  test(`js: ${line} stops the run`, async (t) => {
    const runner = await edited("js", (text) => text.replace("= make;", `$& const { task } = make; ${line}`));
    const stopped = await runner.run("x");
    t.like(stopped, { status, stdout: "" });
    t.regex(stopped.stderr, message);
  });
}

const SHELL_MISTAKES = {
  "task x recipe absent": /The recipe of 'x' calls a function that is not there/,
  "lazy A from absent; get A": /The value of 'A' calls a function that is not there/,
  "lazy A '{{B | absent}}'; get A": /A placeholder calls a function that is not there: 'absent'/,
  "assign A '{{shell date'": /A placeholder is not closed/,
  "assign A": /'A' is given no value/,
  "task x --neds a": /'neds' in the rule for 'x' is no option/,
  "shell echo a": /a command must be one word/,
  "release() { run 'echo x'; }": /tasks.sh:6: the support code has a function 'release'/,
};

for (const [line, message] of Object.entries(SHELL_MISTAKES)) {
  test(`sh: ${line} stops the run`, async (t) => {
    const runner = await edited("sh", (text) => text.replace("tasks() {\n", `$&  ${line}\n`));
    const stopped = await runner.run("x");
    t.like(stopped, { status: 2, stdout: "" });
    t.regex(stopped.stderr, message);
  });
}

test("sh: a recipe's own shell function may have any name", async (t) => {
  const runner = await converted("sh", "# it's\nall:\n\t@true; \\\n\tinfo() { echo \"it's $$1\"; }; info mine\n");
  t.like(await runner.run(), { status: 0, stdout: "it's mine\n" });
});

test("js: a name that was not taken from make stops the run, and an upgrade takes it", async (t) => {
  const runner = await edited("js", (text) => text.replace("@echo old", '@echo ${wildcard("*.in")}'));
  const stopped = await runner.run();
  t.is(stopped.status, 3);
  t.regex(stopped.stderr, /wildcard is not defined.*mk2ts upgrade/);
  await mk2ts(runner.folder, "upgrade");
  t.like(await runner.run(), { status: 0, stdout: "a.in\n" });
});

test("ts: an owner's imports do not replace the globals of the support code", async (t) => {
  const runner = await converted("ts", { Makefile: PLAIN, "package.json": '{ "type": "module" }' });
  const imports =
    'import { setImmediate } from "node:timers/promises";\nimport { EOL as Map, EOL as process } from "node:os";';
  addCode(runner, "tasks.ts", { top: imports });
  t.like(await runner.run(), { status: 0, stdout: "old\n" });
});

test("js: an owner's names do not collide with those of the support code", async (t) => {
  const own = 'const fs = "a", words = "b", Engine = "c";\n';
  const change = (text) => text.replace(/^const/m, `${own}$&`).replace("@echo old", "@echo ${fs}${words}${Engine}");
  t.like(await (await edited("js", change)).run(), { status: 0, stdout: "abc\n" });
});
