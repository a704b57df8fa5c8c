// What Ninja does of its own accord, and make does not.
import fs from "node:fs";
import test from "ava";
import { signalled } from "./support/processes.js";
import { converted, mk2ts, project, run } from "./support/tools.js";

test("Ctrl-C deletes a half-made target, and keeps a precious one and a task's file", async (t) => {
  const recipe = "@echo part > $@; touch $@.up; sleep 600";
  const Makefile = `.PHONY: task\n.PRECIOUS: big.txt\nall: big.txt small.txt\nbig.txt small.txt task: ; ${recipe}\n`;
  const ninja = await converted("ninja", Makefile);
  await signalled(["ninja", "-j2"], ninja.folder, { signal: "SIGINT", when: ["big.txt.up", "small.txt.up"] });
  await signalled(["ninja", "task"], ninja.folder, { signal: "SIGINT", when: ["task.up"] });
  t.deepEqual(["big.txt", "small.txt", "task"].filter(ninja.has), ["big.txt", "task"]);
});

test("the report names the precious targets that get no link", async (t) => {
  const ninja = await converted(
    "ninja",
    ".PRECIOUS: %.txt\nall: $(addsuffix .txt,$(shell seq 21))\n%.txt: ; touch $@\n",
  );
  t.regex(ninja.report, /Ctrl-C deletes these though they are .PRECIOUS: 21.txt/);
});

test("ninja -t clean removes what was built, and no source", async (t) => {
  const Makefile = `.PHONY: all check
all: out.txt check
out.txt: in.txt a.h ; cp $< $@
in.txt: ;
a.h: b.h ; touch $@
check: ; sh ./check
`;
  const ninja = await converted("ninja", { Makefile, "in.txt": "", "a.h": "", "b.h": "", check: ":\n" });
  t.is((await ninja.run()).status, 0);
  await ninja.run("-t", "clean", "all");
  t.deepEqual(["out.txt", "in.txt", "a.h", "check"].filter(ninja.has), ["in.txt", "a.h", "check"]);
  t.is((await ninja.run()).status, 0);
});

test("tasks run side by side, and in make's order under -j1", async (t) => {
  const ninja = await converted("ninja", {
    Makefile: ".PHONY: dev api web\ndev: api web\napi: ; @sh meet.sh api web\nweb: ; @sh meet.sh web api\n",
    "meet.sh": 'echo "$1" >> order; touch "$1.up"; [ -e alone ] || until [ -e "$2.up" ]; do sleep 0.05; done\n',
  });
  t.regex(ninja.report, /Tasks that take turns.*\n {2}api\n {2}web/);
  t.is((await ninja.run("-j2")).status, 0);
  fs.renameSync(`${ninja.folder}/order`, `${ninja.folder}/alone`);
  await ninja.run();
  t.is(ninja.read("order"), "api\nweb\n");
});

test("an exported secret is not printed, and is in no file that others can read", async (t) => {
  const folder = project({
    Makefile: `include .env
export
.PHONY: all
all: late early
late: ; @test "$$LOGIN" = "$(shell echo no)"
early: ; @echo $(LOGIN) $(API_TOKEN) > seen; false
`,
    ".env": "LOGIN=hunter2\n",
  });
  fs.chmodSync(`${folder}/.env`, 0o600);
  await mk2ts(folder, "-o", "build.ninja", "API_TOKEN=hunter2b");
  const { status, stdout, stderr } = await run(["ninja", "-v", "-k0"], folder);
  t.is(status, 1);
  t.notRegex(stdout + stderr, /hunter2/);
  t.is(fs.readFileSync(`${folder}/seen`, "utf8"), "hunter2 hunter2b\n");
  fs.rmSync(`${folder}/seen`);
  const files = fs
    .readdirSync(folder, { recursive: true })
    .filter((name) => fs.lstatSync(`${folder}/${name}`).isFile());
  const holders = files.filter((name) => fs.readFileSync(`${folder}/${name}`, "utf8").includes("hunter2"));
  t.true(holders.includes(".mk2ts/environment"));
  t.deepEqual(
    [...holders, "build.ninja"].filter((name) => fs.statSync(`${folder}/${name}`).mode & 0o077),
    [],
  );
});
