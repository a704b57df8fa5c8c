import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { parseCase } from "./support/case-file.js";
import { converted, ROOT, run, which } from "./support/tools.js";

const SHELLS = ["dash", "bash --posix", "busybox sh", "yash"]
  .map((shell) => shell.split(" "))
  .filter(([name]) => which(name));

for (const name of [
  "files/text-stays-text",
  "language/nested-define",
  "language/functions-called-by-name",
  "live/dotenv",
  "recursion/literal-make",
]) {
  test(`ShellCheck passes on the script for ${name}`, async (t) => {
    const { files } = parseCase(fs.readFileSync(path.join(ROOT, `test/cases/${name}.case`), "latin1"));
    const { folder } = await converted("sh", Object.fromEntries(files.map((file) => [file.name, file.bytes])));
    t.like(await run(["shellcheck", "-S", "warning", "tasks.sh"], folder), { status: 0, stdout: "" });
  });
}

for (const shell of SHELLS) {
  test(`${shell[0]}: an edit within the same second is rebuilt`, async (t) => {
    const { folder } = await converted("sh", { Makefile: "out: in ; @echo made\n", in: "", out: "" });
    const at = async (inTime, outTime) => {
      fs.utimesSync(`${folder}/in`, inTime, inTime);
      fs.utimesSync(`${folder}/out`, outTime, outTime);
      return (await run([...shell, "tasks.sh", "-s"], folder)).stdout;
    };
    t.deepEqual(
      [await at(1e9 + 0.5, 1e9 + 0.25), await at(1e9 + 0.25, 1e9 + 0.5), await at(1e9, 1e9)],
      ["made\n", "", ""],
    );
  });

  test(`${shell[0]}: the script's variables neither leak nor come from the environment`, async (t) => {
    const runner = await converted(
      "sh",
      "NAME := x\nall: ; @echo $(NAME) $@; env | grep -E '^(_|v_|[a-z])' | grep -v '^_=' | sort\n",
    );
    const names = new Set(runner.read().match(/(?<![\w$-])(_\w+|v_\w+|[a-z_]+)(?==)/g));
    const env = Object.fromEntries(
      [...names].filter((name) => name !== "_").map((name) => [name, "from 'outside' $(oops)"]),
    );
    t.true(names.size > 50);
    t.is(
      (await run([...shell, "tasks.sh"], runner.folder, { env })).stdout,
      (await run(["make"], runner.folder, { env })).stdout,
    );
    t.is((await run([...shell, "tasks.sh"], runner.folder)).stdout, "x all\n");
  });
}

test("text functions start no program", async (t) => {
  const functions = "$(sort $(patsubst %.c,%.o,$(filter %.c,$(subst a,b,$(notdir $(abspath $(A)))))))";
  const runner = await converted("sh", `$(info ${functions})\nall:\n`);
  const { stdout } = await run(
    ["sh", "-c", `mkdir bin; ln -s "$(command -v awk)" bin; PATH=$PWD/bin /bin/sh tasks.sh -s A='z/a.c ./c.c x'`],
    runner.folder,
  );
  t.is(stdout, "b.o c.o\n");
});
