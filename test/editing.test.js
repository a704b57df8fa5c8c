// What happens when an owner writes more into a runner than its makefile used.
import fs from "node:fs";
import test from "ava";
import { converted, run } from "./support/tools.js";

const MAKEFILE = "all: ; @echo old\n";

async function edited(format, change, ...flags) {
  const runner = await converted(format, { Makefile: MAKEFILE, "a.c": "" }, ...flags);
  fs.writeFileSync(`${runner.folder}/tasks.${format}`, change(runner.read()));
  return runner;
}

const USING_WILDCARD = {
  ts: (text) => text.replace('["@echo old"]', '() => [`@echo ${basename(wildcard("*.c"))}`]'),
  sh: (text) => text.replace(/run '@echo old'/, `wildcard '*.c'; basename "$it"; run "@echo $it"`),
};

for (const [format, change] of Object.entries(USING_WILDCARD)) {
  test(`${format}: a function that was left out stops the run and names the flag`, async (t) => {
    const { status, stdout, stderr } = await (await edited(format, change)).run();
    t.regex(stderr, /--full-runtime/);
    t.is(stdout, "");
    t.not(status, 0);
  });

  test(`${format}: --full-runtime has it`, async (t) => {
    t.like(await (await edited(format, change, "--full-runtime")).run(), { status: 0, stdout: "a\n" });
  });
}

test("sh: $newer is refused where it was left out", async (t) => {
  const runner = await edited("sh", (text) => text.replace("run '@echo old'", 'run "@echo $newer"'));
  t.like(await runner.run(), { status: 3, stdout: "" });
});

test("sh: the full runtime passes ShellCheck", async (t) => {
  const { folder } = await converted("sh", MAKEFILE, "--full-runtime");
  t.like(await run(["shellcheck", "-S", "warning", "tasks.sh"], folder), { status: 0, stdout: "" });
});
