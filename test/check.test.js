import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { converted, MK2TS, mk2ts, OUTPUTS, run, temporaryFolder } from "./support/tools.js";

const FILES = {
  Makefile:
    "book: one two\n\t@echo binding\n\tcat one two > $@\nifeq ($(COVER),hard)\n\techo stiff >> $@\nendif\n.PHONY: deploy\ndeploy: ; touch $(HOME)/deployed\n",
  one: "1\n",
  two: "2\n",
};

async function checkEdited(format, from, to, ...args) {
  const output = await converted(format, FILES);
  const edited = output.read().replace(from, to);
  if (edited === output.read()) throw new Error(`${from} is not in the output`);
  fs.writeFileSync(path.join(output.folder, OUTPUTS[format]), edited);
  return mk2ts(output.folder, "check", OUTPUTS[format], ...args);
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
    const { status, stderr } = await checkEdited(format, /(needs:? .|file )one two/, "$1one");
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

test("it refuses a makefile that would lead a copy back to the original", async (t) => {
  const output = await converted("sh", FILES);
  fs.writeFileSync(`${output.folder}/Makefile`, `all: ; touch ${output.folder}/touched\n`);
  t.is((await mk2ts(output.folder, "check", "tasks.sh")).status, 3);
  t.false(output.has("touched"));
});
