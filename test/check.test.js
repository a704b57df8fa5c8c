import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { converted, MK2TS, mk2ts, OUTPUTS, pathWith, project, run, temporaryFolder, which } from "./support/tools.js";

const FILES = {
  Makefile:
    "book: one two\n\t@echo binding\n\tcat one two > $@\nifeq ($(COVER),hard)\n\techo stiff >> $@\nendif\n.PHONY: deploy\ndeploy: ; touch $(HOME)/deployed\n",
  one: "1\n",
  two: "2\n",
};

/** Converts, edits the output, and resolves to a function that checks it. A text is replaced wherever it stands. */
async function edited(format, files, from, to) {
  const output = await converted(format, files);
  const text = from instanceof RegExp ? output.read().replace(from, to) : output.read().replaceAll(from, to);
  if (text === output.read()) throw new Error(`${from} is not in the output`);
  fs.writeFileSync(path.join(output.folder, OUTPUTS[format]), text);
  return (...args) => mk2ts(output.folder, "check", OUTPUTS[format], ...args);
}

async function checkEdited(format, from, to, ...args) {
  const check = await edited(format, FILES, from, to);
  return check(...args);
}

for (const format of ["ts", "sh", "ninja"]) {
  test(`${format}: a faithful output passes, and the user's tree is left alone`, async (t) => {
    const output = await converted(format, FILES, "--check", "--all");
    t.regex(
      output.report,
      /touching one … same\n.*touching two … same\n.*dry run of deploy … same\n.*does what make does/s,
    );
    t.false(output.has("book"));
  });
}

// tasks.js stands for tasks.ts, which takes several times as long to start.
for (const format of ["js", "sh", "ninja"]) {
  test(`${format}: a changed message is found, with a diff and the line`, async (t) => {
    const { status, stderr } = await checkEdited(format, "echo binding", "echo gluing");
    t.is(status, 1);
    t.regex(stderr, /build … DIFFERENT\nMakefile:2: .*\n {2}--- make\n {2}\+\+\+ output\n {2}-binding\n {2}\+gluing/);
  });

  test(`${format}: a changed file is found`, async (t) => {
    const { status, stdout } = await checkEdited(format, "echo binding", "echo binding; echo 0 > one", "--json");
    t.is(status, 1);
    t.like(JSON.parse(stdout), { same: false, scenarios: [{ title: "build", verdict: "different" }] });
  });

  test(`${format}: a lost prerequisite is found`, async (t) => {
    const { status, stderr } = await checkEdited(format, /(needs |needs: \["|write )one(", "| )two/, "$1one");
    t.is(status, 1);
    t.regex(stderr, /touching two … DIFFERENT\nMakefile:2: make rebuilds book, and the output does not/);
  });
}

test("the content and the mode of a file count", async (t) => {
  for (const [edit, message] of [
    ["echo b >", /content of out differs\n.*-a\n {2}\+b/s],
    ["umask 77; echo a >", /out is a file 644 for make, and a file 600/],
  ]) {
    const output = await converted("sh", "out: ; @umask 22; echo a > $@\n");
    fs.writeFileSync(`${output.folder}/tasks.sh`, output.read().replace("echo a >", edit));
    t.regex((await mk2ts(output.folder, "check", "tasks.sh")).stderr, message);
  }
});

test("an arm that the default run does not take is compared too", async (t) => {
  const { status, stderr } = await checkEdited("sh", "echo stiff", "echo soft");
  t.is(status, 1);
  t.regex(stderr, /dry run with COVER=hard … DIFFERENT/);
});

test("what differs between two runs of make is not blamed on the output", async (t) => {
  const { report } = await converted("sh", "stamp: ; @echo $$$$ | tee $@\n", "--check");
  t.regex(report, /build … same\n {2}not compared, since two runs of make differ from each other: stdout, stamp/);
});

test("it says so when make is not installed", async (t) => {
  const { folder } = await converted("sh", FILES);
  const { status, stderr } = await run([...MK2TS, "check", "tasks.sh"], folder, { env: { PATH: temporaryFolder() } });
  t.is(status, 2);
  t.regex(stderr, /GNU make is not installed/);
});

for (const format of ["js", "sh"]) {
  test(`${format}: a runner is run without the makefiles that can go`, async (t) => {
    const { folder, report } = await converted(
      format,
      {
        Makefile: "include parts/it's.mk\nall: ; @$(MAKE) -sC sub\n",
        "parts/it's.mk": "tag: ; @sh version.sh\n",
        "sub/Makefile": "# 1.4\nall: ; @true\n",
        "version.sh": "ls sub | grep -v tasks\n",
      },
      "--check",
      "--goal=all",
    );
    t.regex(report, /does what make does.*run without Makefile, parts\/it's.mk, sub\/Makefile\)/);
    const { status, stderr } = await mk2ts(folder, "check", OUTPUTS[format], "tag");
    t.is(status, 1);
    t.regex(stderr, /It does the same as make only while these are not deleted: Makefile, /);
  });

  test(`${format}: a frozen runner, whose sub-makes go to make, keeps its makefiles`, async (t) => {
    const files = { Makefile: "all: ; @$(MAKE) -s other\nother: ; @echo other\n" };
    const { stdout } = await mk2ts(project(files), "-o", OUTPUTS[format], "--freeze", "--check", "--json");
    t.like(JSON.parse(stdout), { same: true, deleted: [] });
  });

  test(`${format}: a built tree whose targets depend on the makefile raises no alarm`, async (t) => {
    const folder = project({ Makefile: "out: in Makefile ; cp in $@\n", in: "" });
    await run(["make"], folder);
    t.is((await mk2ts(folder, "-o", OUTPUTS[format], "--check")).status, 0);
  });
}

test("a generated makefile and its includes must stay, and are checked in place", async (t) => {
  const { report } = await converted(
    "sh",
    { Makefile: "# Generated by configure.\ninclude rules.mk\n", "rules.mk": "all: ; @ls -A | grep -v tasks\n" },
    "--check",
  );
  t.regex(report, /Must stay:\n {2}Makefile: it is generated.*\n {2}rules.mk: Makefile includes it\n/);
  t.notRegex(report, /Can now be deleted|run without/);
});

for (const format of ["sh", "ninja"]) {
  test(`${format}: a check in which nothing could be built ends with make's message`, async (t) => {
    const { folder } = await converted(format, "fine: ; @echo fine\nbroken: ; @cat missing > $@\n");
    const mistyped = await mk2ts(folder, "check", OUTPUTS[format], "fien");
    t.is(mistyped.status, 2);
    t.regex(mistyped.stderr, /nothing could be built.*No rule to make target 'fien'/s);
    t.is((await mk2ts(folder, "check", OUTPUTS[format], "broken")).status, 2);
  });

  test(`${format}: a target that starts with a dash is not taken for flags`, async (t) => {
    const { report } = await converted(format, "all: ; @echo hi\n-version: ; @echo $@\n", "--check", "--all");
    t.regex(report, /dry run of -version … same\n/);
  });
}

test("a build that fails after it has made something is compared, and the summary says so", async (t) => {
  const { report } = await converted("sh", "all: made ; @false\nmade: ; @echo made > $@\n", "--check");
  t.regex(report, /build … same \(both fail, with status 2\).*The build itself fails/s);
});

test("a mistyped goal does not pass for what was made before it", async (t) => {
  const { folder } = await converted("sh", "-include a.d\na.d: ; @echo A=1 > $@\nb: ; @echo b > $@\n");
  fs.rmSync(`${folder}/a.d`);
  for (const goals of [["tset"], ["b", "tset"]]) t.is((await mk2ts(folder, "check", "tasks.sh", ...goals)).status, 2);
});

test("in a tree that is built already, every recipe still runs", async (t) => {
  const files = {
    Makefile: "app: in version ; cat $^ > $@\nversion: ; echo 1 > $@\n",
    in: "",
    version: "1\n",
    app: "1\n",
  };
  const check = await edited("ninja", files, "echo 1 >", "echo 2 >");
  t.regex((await check()).stderr, /rebuild of every target … DIFFERENT\nMakefile:2: the content of version differs/);
});

test("the sources of a build in another folder are copied and touched", async (t) => {
  const top = project({
    "src/Makefile": "VPATH = $(dir $(MAKEFILE_LIST))\napp: a.c ; cp $< $@\n",
    "src/a.c": "",
    "b/keep": "",
  });
  const { stderr } = await mk2ts(`${top}/b`, "-f", "../src/Makefile", "-o", "build.ninja", "--check");
  t.regex(stderr, /touching ..\/src\/a.c … same/);
});

test("a copy of the makefile may be kept in another folder", async (t) => {
  const top = project({ "p/Makefile": "out: in ; cp in $@\n", "p/in": "", "old/keep": "" });
  await mk2ts(`${top}/p`, "-o", "tasks.sh");
  fs.renameSync(`${top}/p/Makefile`, `${top}/old/Makefile`);
  t.is((await mk2ts(`${top}/p`, "check", "tasks.sh", "--makefile", "../old/Makefile")).status, 0);
});

test("deleting a makefile does not make git's tree dirty", async (t) => {
  const folder = project({ Makefile: "all: ; @git describe --always --dirty\n" });
  await run(
    ["sh", "-c", "git init; git add .; git -c user.name=test -c user.email=test@example.com commit -m first"],
    folder,
  );
  t.is((await mk2ts(folder, "-o", "tasks.sh", "--check")).status, 0);
});

test("a makefile's own -j lets lines come in any order", async (t) => {
  const Makefile = "MAKEFLAGS += -j2\nall: a b\na: ; @sleep 0.3; echo a\nb: ; @sleep 0.0; echo b\n";
  const check = await edited("sh", Makefile, "sleep 0.0", "sleep 0.6");
  t.regex((await check()).stderr, /build … same\n.*second run … same\n/s);
});

test("ninja: colours, open lines and a folder entered through a link raise no alarm", async (t) => {
  const Makefile = "all: a b\n\t@printf '\\033[32mdone\\033[0m\\n'\na b: ; @printf .; echo $(PWD) > $@\n";
  const link = `${temporaryFolder()}/link`;
  fs.symlinkSync(project({ Makefile }), link);
  const { status, stderr } = await mk2ts(link, "-o", "build.ninja", "--check");
  t.is(status, 0, stderr);
});

const COPIES_EACH = "%.out: %.in ; cp $< $@\n";

for (const [way, Makefile, from, to] of [
  ["$(wildcard)", `all: $(patsubst %.in,%.out,$(wildcard *_test.in))\n${COPIES_EACH}`, "*_test.in", "a_test.in"],
  [
    "$(shell)",
    `all: $(patsubst %.in,%.out,$(shell ls | grep in$$))\n${COPIES_EACH}`,
    "ls | grep",
    "echo a_test.in | grep",
  ],
  ["a pattern in a rule", "list: *.in ; echo $^ > $@\n", "*.in", "a_test.in"],
  ["a search that finds nothing yet", "all: ; @echo $(FOUND)\nFOUND := $(wildcard *.new)\n", "*.new", "none"],
]) {
  test(`a new source shows an output with a fixed list, where the makefile has ${way}`, async (t) => {
    const check = await edited("sh", { Makefile, "a_test.in": "a\n" }, from, to);
    const { status, stderr } = await check();
    t.is(status, 1);
    t.regex(stderr, /rebuild after adding \S*mk2ts\S* … DIFFERENT/);
  });
}

test("a removed source shows an output that holds on to it", async (t) => {
  const files = { Makefile: "SOURCES := $(wildcard *.in)\nall: $(SOURCES) ; @echo $^\n", "a.in": "" };
  const check = await edited("sh", files, "--needs '{{SOURCES}}'", "--needs a.in '{{SOURCES}}'");
  t.regex((await check()).stderr, /adding a_mk2ts.in … same\n.*removing a.in … DIFFERENT/);
});

test("ninja: a new and a removed source pass", async (t) => {
  const files = { Makefile: `all: $(patsubst %.in,%.out,$(wildcard *.in))\n${COPIES_EACH}`, "a.in": "" };
  t.regex((await converted("ninja", files, "--check")).report, /adding a_mk2ts.in … same\n.*removing a.in … same/);
});

/** Stand-ins for other versions of make: GNU make 4.3, with its messages reworded. */
function otherMake(version, script) {
  const reworded = `{ { ${which("make")} "$@"; echo $? > "$status"; } 2>&1 >&3 | sed "${script}" >&2; } 3>&1 | sed "${script}"`;
  const make = `[ "$1" != --version ] || exec echo GNU Make ${version}\nstatus=$(mktemp)\n${reworded}\nexit $(cat "$status")`;
  return { env: { PATH: pathWith({ make }) } };
}

const MAKE_381 = otherMake(
  "3.81",
  "/^make/ { s/'\\([^']*\\)'/\\`\\1'/g; s/No such file or directory/Command not found/; }",
);
const MAKE_44 = otherMake("4.4.1", "s/^make: Circular/make: warning: circular/");

const TALKATIVE = `all: out loop
\t@$(MAKE) -f Makefile nothing
\t-no-such-program
\t$(MAKE) -f Makefile out
out: ; @touch $@
loop: all
nothing:
absent: missing
`;

for (const [version, options] of Object.entries({ 3.81: MAKE_381, "4.4.1": MAKE_44 })) {
  test(`the wording of make ${version} raises no alarm, and the summary names it`, async (t) => {
    const { status, stderr } = await run(
      [...MK2TS, "-o", "tasks.sh", "--check", "--all"],
      project({ Makefile: TALKATIVE }),
      options,
    );
    t.is(status, 0, stderr);
    t.true(stderr.includes(`compared with GNU make ${version}; mk2ts follows 4.3`));
  });
}

const LOOKS_FOR_S = `ifeq ($(findstring s,$(firstword -$(MAKEFLAGS))),)
SAY = @echo making $@;
endif
out: in quiet ; $(SAY) cp in $@
quiet: ; touch $@
`;

for (const [name, Makefile, options] of [
  ["a makefile that looks for -s", LOOKS_FOR_S, {}],
  ["one that silences only some targets", `${LOOKS_FOR_S}.SILENT: out\n`, {}],
  ["a makefile that looks for -s, with make 3.81,", LOOKS_FOR_S, MAKE_381],
]) {
  test(`ninja: ${name} raises no alarm`, async (t) => {
    const { status, stderr } = await run(
      [...MK2TS, "-o", "build.ninja", "--check"],
      project({ Makefile, in: "" }),
      options,
    );
    t.is(status, 0, stderr);
  });
}

const SHARED_WORDS = `all: first second
unused: ; @echo done
first: ; @cat message
second: ; @echo next
`;

for (const [what, from, to, blamed] of [
  ["a line that another recipe prints too", "cat message", "cat /dev/null", undefined],
  ["a line that only the output prints", "cat message", "cat message message", undefined],
  ["a line that only one recipe can have printed", "echo next", "echo other", "Makefile:4"],
  ["a recipe that fails", "echo next", "false", "Makefile:4"],
]) {
  test(`${what} is blamed on ${blamed ?? "no line"}`, async (t) => {
    const check = await edited("sh", { Makefile: SHARED_WORDS, message: "done\n" }, from, to);
    const { verdict, difference } = JSON.parse((await check("--json")).stdout).scenarios[0];
    t.deepEqual([verdict, difference.at], ["different", blamed]);
  });
}

for (const [what, from, to, blamed] of [
  ["a wrong file that others are made from", "cp in z.o", "echo wrong > z.o", "Makefile:6"],
  ["a missing file that makes a later recipe fail", "cp in z.o", "true", "Makefile:6"],
  ["a later command of a recipe", "echo two", "echo deux", "Makefile:3"],
]) {
  test(`${what} is blamed on ${blamed}`, async (t) => {
    const Makefile = "app: z.o\n\t@echo one\n\t@echo two\n\t@cp z.o app\nz.o: in\n\t@cp in z.o\n";
    const check = await edited("sh", { Makefile, in: "" }, from, to);
    t.is(JSON.parse((await check("--json")).stdout).scenarios[0].difference.at, blamed);
  });
}

test("a file beyond 2 GiB is compared", async (t) => {
  const { report } = await converted(
    "sh",
    "disk: ; @printf a | dd of=$@ bs=1 seek=2200000000 2>/dev/null\n",
    "--check",
  );
  t.regex(report, /does what make does/);
});

test("a large file is compared to its last byte", async (t) => {
  const check = await edited(
    "sh",
    "disk: ; @printf a | dd of=$@ bs=1 seek=3000000 2>/dev/null\n",
    "printf a",
    "printf b",
  );
  t.regex((await check()).stderr, /the content of disk differs/);
});

test("what make's first two runs do alike by chance is not blamed on the output", async (t) => {
  // The runs are make's, the output's and then make's again. Only the fourth shows that make's number varies too.
  const counter = `${temporaryFolder()}/runs`;
  const number = `echo >> ${counter}; echo $(($(wc -l < ${counter}) % 2))`;
  const { folder } = await converted("sh", "all: ; @number\n");
  const options = { env: { PATH: pathWith({ number }) } };
  const { stdout } = await run([...MK2TS, "check", "tasks.sh", "--no-sandbox", "--json"], folder, options);
  t.like(JSON.parse(stdout).scenarios[0], { verdict: "same", unstable: ["stdout"] });
});
