// --watch, under real edits and signals.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { addCode, copyOf } from "./support/owner-edits.js";
import { converted, RUNNERS, start, until } from "./support/tools.js";

const WAITING = "tasks.js: waiting for changes\n";

const SEVERAL_GOALS = `.PHONY: restless
out: in ; @cat in > read; until [ -e go ]; do sleep 0.05; done; cp read out
restless: in $(wildcard *.x) ; @echo more >> in; touch $$$$.x
endless: ; @echo $$$$ > pid; exec sleep 60
`;
const model = converted("js", { Makefile: SEVERAL_GOALS, in: "one" }, "--full-runtime");

/** Its `after` makes a change, and resolves to all that is printed until the watcher waits again. */
function watch(t, runner, ...args) {
  const write = (name, text) => fs.writeFileSync(path.join(runner.folder, name), text);
  write(".said", "");
  const { pid, done } = start(
    ["sh", "-c", 'exec "$@" >> .said 2>&1', "sh", ...RUNNERS.js, "--watch", ...args],
    runner.folder,
  );
  let isOver = false;
  void done.then(() => (isOver = true));
  t.teardown(() => isOver || process.kill(-pid, "SIGKILL"));
  let seen = 0;
  async function after(change) {
    change?.();
    await until(() => runner.read(".said").includes(WAITING, seen));
    const end = runner.read(".said").indexOf(WAITING, seen);
    const said = runner.read(".said").slice(seen, end);
    seen = end + WAITING.length;
    return said;
  }
  return { pid, done, write, after };
}

test("a source, a glob, an include and the runner each start a round, and no failure ends the watch", async (t) => {
  const Makefile = `-include .env
.PHONY: all check
all: check late
\t@echo $(WORD) $(wildcard *.md)
check: in
\t@grep good in
`;
  const files = { Makefile, in: "bad\n", late: "", ".env": "WORD=one\n" };
  const runner = await converted("js", files, "--full-runtime");
  const { pid, done, write, after } = watch(t, runner);
  const failure = "tasks.js: *** [check] Error 1\n";
  t.is(await after(), failure);
  t.is(await after(() => write("late", "x")), `tasks.js: 'late' changed\n${failure}`);
  const saveByRename = () => {
    write("in.new", "good\n");
    fs.renameSync(path.join(runner.folder, "in.new"), path.join(runner.folder, "in"));
  };
  t.is(await after(saveByRename), "tasks.js: 'in' changed\ngood\none\n");
  t.is(await after(() => write("a.md", "")), "tasks.js: 'a.md' changed\ngood\none a.md\n");
  t.is(await after(() => write(".env", "WORD=two\n")), "tasks.js: '.env' changed\ngood\ntwo a.md\n");
  const text = runner.read();
  t.regex(await after(() => write("tasks.js", `${text}\n)`)), /SyntaxError/);
  const edited = text.replace("= make;", '= make; make.info("edited");');
  t.is(await after(() => write("tasks.js", edited)), "tasks.js: 'tasks.js' changed\nedited\ngood\ntwo a.md\n");
  process.kill(-pid, "SIGINT");
  t.is((await done).status, "SIGINT");
});

test("a change during a round is made up for, though the output looks newer", async (t) => {
  const runner = copyOf(await model);
  const { write, after } = watch(t, runner, "out");
  await until(() => runner.has("read") && runner.read("read") === "one");
  write("in", "two");
  t.is(await after(() => write("go", "")), "tasks.js: 'in' changed meanwhile\n");
  t.is(runner.read("out"), "two");
});

test("a task that changes its own source and glob comes to rest", async (t) => {
  const runner = copyOf(await model);
  t.regex(await watch(t, runner, "restless").after(), /'in' and 1 more changed again, probably by a task\n$/);
  t.is(runner.read("in"), `one${"more\n".repeat(3)}`);
});

test("the sources of sub-makes and loaded files count, and SIGTERM ends a round", async (t) => {
  const files = {
    Makefile: "all:\n\t@$(MAKE) -sC a\n\t@$(MAKE) -sC b; true\n",
    "a/Makefile": "out: in ; @cp in out; echo a\n",
    "b/Makefile": "out: in ; @cp in out; echo b; if [ -s in ]; then echo $$$$ > pid; exec sleep 60; fi\n",
    "a/in": "",
    "b/in": "",
    "own.js": "",
  };
  const runner = await converted("js", files, "--runtime", "tasks.runtime.js");
  addCode(runner, "tasks.js", { top: 'require("./own.js");' });
  const { pid, done, write, after } = watch(t, runner);
  t.is(await after(), "a\nb\n");
  t.is(await after(() => write("a/in", "x")), "tasks.js: 'a/in' changed\na\n");
  t.is(await after(() => write("own.js", "// new")), "tasks.js: 'own.js' changed\n");
  write("b/in", "x");
  await until(() => runner.has("b/pid"));
  process.kill(-pid, "SIGTERM");
  t.is((await done).status, "SIGTERM");
  t.false(runner.has("b/out"));
});

test("SIGTERM to the watcher alone reaches the command that runs", async (t) => {
  const runner = copyOf(await model);
  const { pid, done } = watch(t, runner, "endless");
  await until(() => runner.has("pid") && runner.read("pid"));
  process.kill(pid, "SIGTERM");
  t.is((await done).status, "SIGTERM");
  t.throws(() => process.kill(Number(runner.read("pid")), 0), { code: "ESRCH" });
});

test("a runner without the part says how to add it, also under another's watch", async (t) => {
  const runner = await converted("js", "all: ; @echo ran\n");
  const asked = await runner.run("--watch");
  const started = await start(RUNNERS.js, runner.folder, { env: { MK2TS_WATCH: runner.folder } }).done;
  for (const { status, stdout, stderr } of [asked, started]) {
    t.deepEqual([status, stdout], [3, ""]);
    t.regex(stderr, /mk2ts upgrade --with watch/);
  }
});
