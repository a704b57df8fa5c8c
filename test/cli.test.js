import fs from "node:fs";
import test from "ava";
import { converted, mk2ts, project, run } from "./support/tools.js";

const HELLO = "WHO ?= wörld\nall:\n\t@echo hello $(WHO)\n";

test("an edited or foreign file is kept unless --force is given", async (t) => {
  const output = await converted("sh", { Makefile: HELLO, "mine.sh": "echo mine\n" });
  t.is((await mk2ts(output.folder, "-o", "tasks.sh")).status, 0);
  fs.appendFileSync(`${output.folder}/tasks.sh`, "# note\n");
  t.regex((await mk2ts(output.folder, "-o", "tasks.sh")).stderr, /tasks.sh was edited since mk2ts wrote it/);
  t.like(await mk2ts(output.folder, "-o", "mine.sh"), { status: 2 });
  t.is(output.read("mine.sh"), "echo mine\n");
  t.is((await mk2ts(output.folder, "-o", "tasks.sh", "--force")).status, 0);
  t.false(output.read().includes("# note"));
});

test("a wrong call gets a message that names the cause", async (t) => {
  const folder = project({ Makefile: HELLO, "sub/keep": "" });
  const calls = [
    [["sub"], /sub: Is a directory/],
    [["absent.mk"], /absent.mk: No such file or directory/],
    [["-C", "sub"], /no makefile found/],
    [["-o", "absent/tasks.sh"], /cannot write absent\/tasks.sh: No such file or directory/],
    [["-o", "sub", "--to", "sh"], /cannot write sub: Is a directory/],
    [["-o", "tasks.py"], /cannot tell the format/],
    [["--frobnicate"], /unknown flag '--frobnicate'/],
    [["lint", "--freeze"], /--freeze does not apply to lint/],
    [["-o", "tasks.sh", "--check", "--no-shell"], /--no-shell cannot be kept while checking/],
    [["check", "tasks.sh", "--no-shell"], /--no-shell cannot be kept while checking/],
  ];
  for (const [args, message] of calls) {
    const { status, stderr } = await mk2ts(folder, ...args);
    t.regex(stderr, message);
    t.is(status, 2);
  }
});

const SAVED_AS = {
  "UTF-8 with a mark": Buffer.from(`\ufeff${HELLO}`),
  "UTF-16LE": Buffer.from(`\ufeff${HELLO.replaceAll("\n", "\r\n")}`, "utf16le"),
  "UTF-16BE": Buffer.from(`\ufeff${HELLO}`, "utf16le").swap16(),
  "CR line ends": HELLO.replaceAll("\n", "\r"),
};

for (const [form, Makefile] of Object.entries(SAVED_AS)) {
  test(`a makefile saved as ${form} reads as a clean one`, async (t) => {
    t.is((await (await converted("sh", { Makefile })).run()).stdout, "hello wörld\n");
  });
}

test("make's flags for reading mean what they mean to make", async (t) => {
  const folder = project({
    "sub/one.mk": "include found.mk\nall: ; @echo $(A) $(B) $(C) [$(CC)]\n",
    "sub/two.mk": "B = b\n",
    "sub/inc/found.mk": "A = a\n",
  });
  await mk2ts(
    folder,
    "-C",
    "sub",
    "-f",
    "one.mk",
    "-f",
    "two.mk",
    "-I",
    "inc",
    "-R",
    "--eval",
    "C = c",
    "-o",
    "sub/tasks.sh",
  );
  t.is((await run(["sh", "sub/tasks.sh"], folder)).stdout, "a b c []\n");
});

test("--no-shell runs nothing, and nothing runs past an $(error)", async (t) => {
  const folder = project({ Makefile: "ifndef KEY\n$(error no key)\nendif\nA := $(shell touch ran)\nall:\n" });
  t.is((await mk2ts(folder, "--to", "json", "--no-shell", "KEY=1")).status, 3);
  t.is((await mk2ts(folder, "--to", "sh")).status, 0);
  t.false(fs.existsSync(`${folder}/ran`));
});

test("--data and --inline override the guess", async (t) => {
  const files = { Makefile: "include a.mk\n-include b.mk\nall:\n", "a.mk": "A = 1\n", "b.mk": "B = 1\n" };
  t.regex((await converted("sh", files)).report, /a.mk: inlined\n {2}b.mk: data/);
  t.regex(
    (await converted("sh", files, "--data", "a.mk", "--inline", "b.mk")).report,
    /a.mk: data.*\n {2}b.mk: inlined/,
  );
});

test("the report says what to delete and where make is still called", async (t) => {
  const files = {
    Makefile: "all: ; $(MAKE) -C lib $(FLAGS)\n",
    "lib/Makefile": "all:\n",
    "package.json": '{ "scripts": { "build": "make -j4 all" } }',
    "README.md": "Make sure to run `make all`.\nmake sure\n",
  };
  t.snapshot((await converted("sh", files)).report);
});

test("the report keeps an include that another makefile needs, and leaves a make in another folder alone", async (t) => {
  const folder = project({
    Makefile: "include common.mk\nall:\n",
    "common.mk": "A = 1\n",
    "other/Makefile": "include ../common.mk\n",
    "build.sh": "cd build && make all\n",
  });
  await run(["sh", "-c", "git init -q && git add ."], folder);
  const { stderr } = await mk2ts(folder, "-o", "tasks.sh");
  t.regex(stderr, /Can now be deleted:\n {2}Makefile\nMust stay:\n {2}common.mk: other\/Makefile includes it\n/);
  t.notRegex(stderr, /build.sh/);
});

const EXPLAINED = {
  Makefile:
    "FLAGS := -Wall\ndefine tool\nFLAGS += -D$(1)\n$(1): $(1).o\nendef\n$(eval $(call tool,app))\n%.o: %.c | out\n\t@cc $(FLAGS) -c $<\n\ttouch $(shell touch ran)\ninclude made.mk\nmade.mk: ; touch $@\nout:\n",
  "app.c": "",
};

for (const args of [["FLAGS"], ["app.o"], ["app"], [], ["--evals"], ["FLGS"]]) {
  test(`explain ${args.join(" ")}`, async (t) => {
    const folder = project(EXPLAINED);
    const { stdout, stderr } = await mk2ts(folder, "explain", ...args);
    t.snapshot(stdout + stderr);
    t.deepEqual(fs.readdirSync(folder).sort(), ["Makefile", "app.c"]);
  });
}

test("a picture of a large project has its files in groups", async (t) => {
  const sources = Object.fromEntries(
    Array.from({ length: 60 }, (_, index) => [`src/${index % 2 ? "a" : "b"}/${index}.c`, ""]),
  );
  const folder = project({
    Makefile: 'app: $(patsubst %.c,%.o,$(wildcard src/*/*.c)) ; link\nsay"hi: ; true\n',
    ...sources,
  });
  t.snapshot((await mk2ts(folder, "--to", "dot")).stdout);
  t.snapshot((await mk2ts(folder, "--to", "mermaid", "--goal", "app")).stdout);
});
