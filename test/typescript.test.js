import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { parseCase } from "./support/case-file.js";
import { converted, mk2ts, project, ROOT, run } from "./support/tools.js";

const WITH_PATTERNS =
  "CFLAGS ?= -O2\nOBJS := $(patsubst src/%.c,build/%.o,$(wildcard src/*.c))\napp: $(OBJS)\n\t$(CC) -o $@ $^\nbuild/%.o: src/%.c | build\n\t$(CC) $(CFLAGS) -c -o $@ $<\nbuild: ; mkdir $@\n.PHONY: clean\nclean:\n\trm -rf build app\n";

test("outputs pass tsc --strict, side by side in one project", async (t) => {
  const cases = [
    "files/text-stays-text",
    "language/nested-define",
    "language/second-expansion-in-folders",
    "language/suffix-rules-and-libraries",
    "language/target-variables",
    "language/oneshell",
    "language/double-colon",
    "live/dotenv",
    "live/help-from-comments",
    "recursion/literal-make",
  ];
  const makefiles = [
    ...cases.map((name) =>
      parseCase(fs.readFileSync(path.join(ROOT, `test/cases/${name}.case`), "latin1")).files.map((file) => [
        file.name,
        file.bytes,
      ]),
    ),
    [["Makefile", "all:\nifeq ($(A),a)\nifeq ($(A),b)\n\t@echo never\nendif\nendif\n"]],
    [["Makefile", WITH_PATTERNS]],
  ];
  const folder = project(
    Object.fromEntries(
      makefiles.flatMap((files, index) => files.map(([name, content]) => [`${index}/${name}`, content])),
    ),
  );
  await Promise.all(makefiles.map((_, index) => mk2ts(`${folder}/${index}`, "-o", "tasks.ts")));
  await mk2ts(`${folder}/4`, "-o", "frozen.ts", "--freeze");
  await mk2ts(`${folder}/4`, "-o", "full.ts", "--full-runtime");
  const outputs = [...makefiles.map((_, index) => `${index}/tasks.ts`), "4/frozen.ts", "4/full.ts"];
  const flags = [
    "--strict",
    "--noEmit",
    "--erasableSyntaxOnly",
    "--target",
    "es2022",
    "--module",
    "nodenext",
    "--typeRoots",
    `${ROOT}/node_modules/@types`,
  ];
  t.like(await run([`${ROOT}/node_modules/.bin/tsc`, ...flags, ...outputs], folder), { status: 0, stdout: "" });
});

test("a template is a function and its loop a loop, with the makefile's comments", async (t) => {
  const Makefile =
    "# Where to ship\nHOSTS := a b\ndefine ship\nship-$(1): ; @scp app $(1)\nendef\n$(foreach host,$(HOSTS),$(eval $(call ship,$(host))))\n";
  const text = (await converted("ts", Makefile)).read();
  t.regex(
    text,
    /\/\/ Where to ship\n.*function ship\(host: string\): void.*for \(const host of words\(v\.HOSTS\)\) \{\n\s+ship\(host\);/s,
  );
  t.notRegex(text, /\$\((1|call|eval)/);
});

test("a large loop inside one eval stays a loop", async (t) => {
  const Makefile =
    "LIST_all := $(wildcard *.in)\ndefine one\n\nLIST_$(1) += $(1)\n$(1).out: ; @touch $$@\nendef\n$(eval $(foreach n,$(LIST_all),$(call one,$(n))))\n";
  const text = (await converted("js", { Makefile, "first.in": "" })).read();
  t.true(text.includes("of spaced(") && !text.includes("first.in"));
});
