// Short TypeScript runners, which load one runtime and share a process.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { addCode, copyOf } from "./support/owner-edits.js";
import { converted, mk2ts, project, run, RUNNERS, start, until } from "./support/tools.js";

const RUNTIME = ["--runtime", "tasks.runtime.js"];
const RECURSIVE = { Makefile: "all: ; @$(MAKE) -s -C sub\n", "sub/Makefile": "all: ; @echo in sub\n" };
const MANIFESTS = { module: '{ "type": "module" }', commonjs: '{ "type": "commonjs" }', none: "{}" };
const QUIET_SUCCESS = { status: 0, stdout: "in sub\n", stderr: "" };

for (const [top, below] of [
  ["module", "commonjs"],
  ["commonjs", "module"],
  ["none", "none"],
]) {
  test(`ts: runners work in a package of type ${top}, with one of type ${below} inside`, async (t) => {
    const files = { ...RECURSIVE, "package.json": MANIFESTS[top], "sub/package.json": MANIFESTS[below] };
    const runner = await converted("ts", files, "--runtime", "tasks.runtime.ts");
    t.like(await runner.run(), QUIET_SUCCESS);
    t.like(await run(RUNNERS.ts, path.join(runner.folder, "sub")), QUIET_SUCCESS);
  });
}

test("an upgrade follows a change of the package's type", async (t) => {
  const runner = await converted("js", { ...RECURSIVE, "package.json": MANIFESTS.commonjs }, ...RUNTIME);
  const before = runner.read();
  for (const type of ["module", "commonjs"]) {
    fs.writeFileSync(path.join(runner.folder, "package.json"), MANIFESTS[type]);
    t.is((await mk2ts(runner.folder, "upgrade")).status, 0);
    t.like(await runner.run(), QUIET_SUCCESS);
  }
  t.is(runner.read(), before);
});

test("a plain sub-make runs in the same process, and any other in its own", async (t) => {
  const Makefile = "all:\n\t@$(MAKE) -s -C sub\n\t@cd sub && $(MAKE) -s\n\t@$(MAKE) -s -C sub; true\n";
  const { folder } = await converted("js", { Makefile, "sub/Makefile": "all: ; @echo $$PPID\n" }, ...RUNTIME);
  const { pid, done } = start(RUNNERS.js, folder);
  const parents = (await done).stdout.trim().split("\n").map(Number);
  t.deepEqual(
    parents.map((parent) => parent === pid),
    [true, true, false],
  );
});

test("runs in one process keep their own folders, variables, flags and failures", async (t) => {
  const sub = "WHO ?= $(notdir $(CURDIR))\nall: ; echo $(WHO) $$OWN $(MAKELEVEL) $(wildcard *.in); test $(WHO) != b\n";
  const files = {
    Makefile: "all: a b c\n.PHONY: a b c\na: ; $(MAKE) -C a WHO=given\nb: ; $(MAKE) -sC b\nc: ; $(MAKE) -C c\n",
    "a/Makefile": `export OWN = mine\n${sub}`,
    "b/Makefile": sub,
    "c/Makefile": sub,
    "b/b.in": "",
  };
  const runner = await converted("js", files, ...RUNTIME);
  const flags = ["-k", "--no-print-directory"];
  const { status, stdout } = await run(["make", ...flags], project(files));
  t.is(status, 2);
  t.like(await runner.run(...flags), { status, stdout });
});

test("sub-makes in one process share the job slots", async (t) => {
  const job = "@mkdir ../on/$$$$; ls ../on | wc -l >> ../counts; sleep 0.2; rmdir ../on/$$$$";
  const sub = `all: x y z\nx y z: ; ${job}\n`;
  const Makefile = "all: a b\n.PHONY: a b\na b: ; @mkdir -p on\n\t@$(MAKE) -sC $@\n";
  const runner = await converted("js", { Makefile, "a/Makefile": sub, "b/Makefile": sub }, ...RUNTIME);
  t.like(await runner.run("-j3"), { status: 0, stderr: "" });
  const counts = runner.read("counts").trim().split("\n").map(Number);
  t.is(counts.length, 6);
  t.true(Math.max(...counts) <= 3, String(counts));
});

test("a signal deletes the half-made target of a sub-make in the same process", async (t) => {
  const files = { ...RECURSIVE, "sub/Makefile": "out: ; @echo half > $@; exec sleep 60\n" };
  const runner = await converted("js", files, ...RUNTIME);
  const { pid, done } = start(RUNNERS.js, runner.folder);
  await until(() => runner.has("sub/out"));
  process.kill(pid, "SIGTERM");
  t.is((await done).status, "SIGTERM");
  t.false(runner.has("sub/out"));
});

test("an owner's code that uses the process finds itself in its own folder", async (t) => {
  const runner = await converted("js", RECURSIVE, ...RUNTIME);
  addCode(runner, "sub/tasks.js", { tasks: 'make.task("first", { run: `@echo ${process.cwd()}` });' });
  t.like(await runner.run(), { status: 0, stdout: `${runner.folder}/sub\n` });
});

test("a runner that a recipe has changed is read anew", async (t) => {
  const change = "sed 's/in sub/changed/' sub/tasks.js > new; mv new sub/tasks.js";
  const Makefile = `all:\n\t@$(MAKE) -sC sub\n\t@${change}\n\t@$(MAKE) -sC sub\n`;
  const runner = await converted("js", { ...RECURSIVE, Makefile }, ...RUNTIME);
  t.like(await runner.run(), { status: 0, stdout: "in sub\nchanged\n" });
});

test("under -j, the $(shell) of a sub-make does not hold other jobs up", async (t) => {
  const waiting = "touch ../asked; for i in 1 2 3 4 5 6 7 8 9; do [ -e ../answered ] || sleep 1; done; ls ../answered";
  const files = {
    Makefile: "all: a b\na: ; @$(MAKE) -sC sub\nb:\n\t@until [ -e asked ]; do sleep 0.1; done\n\t@touch answered\n",
    "sub/Makefile": `all: ; @echo $(shell ${waiting})\n`,
  };
  const runner = await converted("js", files, ...RUNTIME);
  t.like(await runner.run("-j2"), { status: 0, stdout: "../answered\n" });
});

const HEADER = "// mk2ts-digest:0000000000000000\n";
const LOADS = {
  commonjs: (name, file) => `const { ${name} } = module.require("${file}");`,
  module: (name, file) => `import { ${name} } from "${file}";`,
};

const models = {};

/** sub/tasks.js loads tasks.common.js, which loads tasks.deep.js, whose function has the given body. */
async function withModules(body, type = "commonjs") {
  models[type] ??= converted("js", { ...RECURSIVE, "package.json": MANIFESTS[type] }, ...RUNTIME);
  const runner = copyOf(await models[type]);
  const write = (name, top, code) => {
    const declaration = `function ${name}(make) {\n  ${code}\n}\n`;
    const exported = type === "module" ? `export ${declaration}` : `${declaration}module.exports = { ${name} };\n`;
    fs.writeFileSync(path.join(runner.folder, `tasks.${name}.js`), `${HEADER}${top}\n${exported}`);
  };
  write("deep", "", body);
  write("common", LOADS[type]("deep", "./tasks.deep.js"), "deep(make);");
  addCode(runner, "sub/tasks.js", { top: LOADS[type]("common", "../tasks.common.js"), tasks: "common(make);" });
  return runner;
}

const PARENT = 'make.task("parent", { run: "@echo $PPID" });';

for (const [title, body, flags, type, isShared] of [
  ["a clean module", PARENT, [], "commonjs", true],
  ["a clean ES module", PARENT, [], "module", true],
  ["a module that uses the process", `${PARENT} process.cwd();`, [], "commonjs", false],
  ["a module that calls shell under -j", `${PARENT} make.shell("true");`, ["-j2"], "commonjs", false],
]) {
  test(`a sub-make with ${title} ${isShared ? "shares the" : "gets its own"} process`, async (t) => {
    const { folder } = await withModules(body, type);
    const { pid, done } = start([...RUNNERS.js, ...flags], folder);
    const { status, stdout } = await done;
    t.is(status, 0);
    t.is(Number(stdout) === pid, isShared);
  });
}

test("a module that a recipe has changed is read anew, and a fault in it names its line", async (t) => {
  const change = "sed 's/info/nope/' tasks.deep.js > new; mv new tasks.deep.js";
  const runner = await withModules('make.info("a");');
  const commands = ["@make -sC sub", `@${change}`, "@make -sC sub"];
  addCode(runner, "tasks.js", { tasks: `make.task("first", { run: ${JSON.stringify(commands)} });` });
  const { status, stdout, stderr } = await runner.run();
  t.deepEqual([status, stdout], [2, "a\nin sub\n"]);
  t.regex(stderr, /^tasks\.deep\.js:4: \*\*\* make.nope is not a function/);
});

test("a variable that only a module names gets no hint", async (t) => {
  const runner = await withModules('make.byDefault("STAGE", "$STAGES");');
  const { stderr } = await run([...RUNNERS.js, "STAGES=1", "STAEG=1"], path.join(runner.folder, "sub"));
  t.is(stderr, "tasks.js: nothing here reads 'STAEG'. Did you mean 'STAGE'?\n");
});

test("neither a module nor a runtime is taken for the runner of a makefile", async (t) => {
  const runner = await withModules("");
  for (const name of ["common.mk", "runtime.mk"]) {
    fs.writeFileSync(path.join(runner.folder, name), "all: ; @echo by make\n");
    t.like(await runner.run("-f", name), { status: 0, stdout: "by make\n" });
  }
});
