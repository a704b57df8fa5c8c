// A runner's --graph and --explain, against what mk2ts says of the makefile.
import test from "ava";
import { addCode, placeOf } from "./support/owner-edits.js";
import { converted, mk2ts, project } from "./support/tools.js";

const MANY = Array.from({ length: 45 }, (_, index) => `docs/page${index}.md`);
const Makefile = `$(info reading)
MODE ?= quick
.PHONY: all site twice
all: app twice
app: main.o a.h | dir
\t@echo $(MODE) $^ > $@
%.o: %.c
\t-cp $< $@
a.h b.h &: spec
\ttouch a.h b.h
dir: ; mkdir $@
twice:: spec ; @echo one
twice:: dir ; @echo two
site: $(wildcard docs/*.md)
`;
const FILES = { Makefile, "main.c": "", spec: "", ...Object.fromEntries(MANY.map((name) => [name, ""])) };
const full = converted("js", FILES, "--full-runtime");

test("--graph draws what mk2ts drew", async (t) => {
  const runner = await full;
  for (const goals of [[], ["app"]]) {
    const drawn = await mk2ts(
      runner.folder,
      "--to",
      "mermaid",
      "-o",
      "-",
      ...goals.flatMap((goal) => ["--goal", goal]),
    );
    t.regex(drawn.stdout, /main\.c/);
    const stdout = drawn.stdout.replace(/ *%% mk2ts-digest.*\n/, "");
    t.like(await runner.run("--graph", ...goals), { status: 0, stdout, stderr: "reading\n" });
  }
});

test("--explain says what mk2ts said, with the runner's lines", async (t) => {
  const runner = await full;
  const names = ["MODE", "app", "main.o", "main.c", "twice"];
  const said = await mk2ts(runner.folder, "explain", ...names);
  const { status, stdout } = await runner.run("--explain", ...names);
  t.is(status, 0);
  t.is(stdout.replace(/tasks\.js:\d+/g, "PLACE"), said.stdout.replace(/Makefile:\d+/g, "PLACE"));
  const stderr = "reading\ntasks.js: 'MODEE' is neither a variable nor a target. Did you mean 'MODE'?\n";
  t.like(await runner.run("--explain", "MODEE"), { status: 2, stdout: "", stderr });
});

test("--explain starts no command and writes no file", async (t) => {
  const runner = await converted("js", "all: ; @true\n", "--full-runtime");
  const tasks = `make.lazy("NOW", () => make.shell("touch ran"));
    make.byDefault("WHO", "me");
    make.task("x", { run: () => ["echo " + make.v.NOW + make.file(">written", ""), "@touch made"] });
    make.task("y", { action: ({ sh }) => sh("touch acted") });`;
  addCode(runner, "tasks.js", { tasks });
  const at = (text) => placeOf(runner, "tasks.js", text);
  const { stdout } = await runner.run("--explain", "NOW", "WHO", "x", "y", "WHO=you");
  t.regex(stdout, /value: +\(known only when it is used\)\n +text: +\(\) => make.shell\("touch ran"\)\n/);
  t.true(stdout.includes(`${at('"me"')}: WHO ?= me  (no effect: the command line sets it)\n`));
  const command = "echo $(shell touch ran)$(file >written)  (known only when it is used)";
  t.true(stdout.includes(`${at('"x"')}: ${command}\n    ${at('"x"')}: @touch made\n`));
  t.true(stdout.endsWith(`${at('"y"')}: (an action)\n`));
  t.deepEqual(["ran", "written", "made", "acted"].filter(runner.has), []);
});

test("a runner without the part says how to add it", async (t) => {
  const runner = await converted("js", "all: ; @echo ran\n");
  for (const args of [["--graph"], ["--explain", "all"]]) {
    const { status, stdout, stderr } = await runner.run(...args);
    t.deepEqual([status, stdout], [3, ""]);
    t.regex(stderr, /mk2ts upgrade --with explain/);
  }
});

test("mk2ts explain names the assignment that counts, and not a later ?=", async (t) => {
  const folder = project({ Makefile: "PORT = 4000\nPORT ?= 3000\nHOST ?= here\nHOST ?= here\nall:\n" });
  t.is((await mk2ts(folder, "explain")).stdout, "PORT = 4000  # Makefile:1\nHOST = here  # Makefile:3\n");
});
