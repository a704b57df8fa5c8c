// Short TypeScript runners, which load one runtime and share a process.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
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
  const edited = runner.read("sub/tasks.js").replace('"@echo in sub"', "`@echo ${process.cwd()}`");
  fs.writeFileSync(path.join(runner.folder, "sub/tasks.js"), edited);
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
