import fs from "node:fs";
import test from "ava";
import { check, convert, Mk2tsError } from "../dist/index.js";
import { MK2TS, OLDEST_NODE, project, ROOT, run } from "./support/tools.js";

test("the API converts, checks and reports errors, several calls at a time", async (t) => {
  const [good, bad] = [project({ Makefile: "out: ; @echo $RANDOM > $@\n" }), project({ Makefile: "oops\n" })];
  const [written, graph, error] = await Promise.all([
    convert({ makefile: `${good}/Makefile`, output: `${good}/tasks.sh` }),
    convert({ directory: good, format: "json" }),
    t.throwsAsync(convert({ directory: bad }), { instanceOf: Mk2tsError }),
  ]);
  t.like(written, { written: [`${good}/tasks.sh`], warnings: [{ id: "single-dollar" }] });
  t.like(JSON.parse(graph.text), {
    version: 1,
    targets: [{ name: "out", commands: [{ text: "echo ANDOM > out", silent: true }] }],
  });
  t.like(error, { status: 2, diagnostic: { message: "missing separator", at: { file: "Makefile", line: 1 } } });
  t.true((await check({ output: `${good}/tasks.sh` })).same);
});

test("conversions share the caller's process, and leave its folder and environment alone", async (t) => {
  const Makefile =
    "export OWN := $(notdir $(CURDIR))\nall: ; @echo $(SEEN)\nSEEN := $(OWN) $(shell echo $$PPID; cat name)\n";
  const folder = project({ "a/Makefile": Makefile, "a/name": "first", "b/Makefile": Makefile, "b/name": "second" });
  const before = { folder: process.cwd(), environment: { ...process.env } };
  const graphs = await Promise.all(
    ["a", "b"].map((name) => convert({ directory: `${folder}/${name}`, format: "json" })),
  );
  const commands = graphs.map(({ text }) => JSON.parse(text).targets[0].commands[0].text);
  t.deepEqual(commands, [`echo a ${process.pid} first`, `echo b ${process.pid} second`]);
  t.deepEqual({ folder: process.cwd(), environment: { ...process.env } }, before);
});

test("the API converts a makefile whose calls nest deeper than Node's usual stack", async (t) => {
  const list = Array.from({ length: 2000 }, () => "x").join(" ");
  const Makefile = `count = $(if $1,$(call count,$(wordlist 2,9999,$1)),done)\nall: ; @echo $(call count,${list})\n`;
  const { text } = await convert({ directory: project({ Makefile }), format: "json" });
  t.is(JSON.parse(text).targets[0].commands[0].text, "echo done");
});

test("the packed files are enough to convert outside the checkout", async (t) => {
  const folder = project({ Makefile: "all: ; @echo $(shell echo packed)\n" });
  const [{ filename }] = JSON.parse(
    (
      await run(
        [
          "sh",
          "-c",
          `mkdir lib && cd lib && cp -R "$0/package.json" "$0/dist" "$0/templates" "$0/src" . && npm pkg delete scripts && npm pack --json --pack-destination ..`,
          ROOT,
        ],
        folder,
      )
    ).stdout,
  );
  await run(["tar", "xzf", filename], folder);
  fs.mkdirSync(`${folder}/package/node_modules`);
  for (const name of Object.keys(JSON.parse(fs.readFileSync(`${ROOT}/package.json`, "utf8")).dependencies))
    fs.symlinkSync(`${ROOT}/node_modules/${name}`, `${folder}/package/node_modules/${name}`);
  for (const [output, runner] of [
    ["tasks.js", [process.execPath, "tasks.js"]],
    ["tasks.sh", ["sh", "tasks.sh"]],
    ["build.ninja", ["ninja"]],
  ]) {
    await run(["package/dist/cli.cjs", "-o", output], folder);
    t.regex((await run(runner, folder)).stdout, /^packed$/m);
  }
});

test("the API names an option that it cannot use", async (t) => {
  await t.throwsAsync(convert({ outptu: "tasks.sh" }), { message: /convert has no option 'outptu'/ });
  await t.throwsAsync(convert({ variables: { CC: "cc" } }), { message: /'variables' must be an array of strings/ });
  await t.throwsAsync(check({}), { message: /check needs the option 'output'/ });
});

(OLDEST_NODE ? test : test.skip)("on an older Node, the command says which it needs", async (t) => {
  const { status, stderr } = await run([OLDEST_NODE, MK2TS[1], "-o", "tasks.sh"], project({ Makefile: "all: ;\n" }));
  t.is(status, 2);
  t.regex(stderr, /^mk2ts: error: mk2ts needs Node 26 or later, and \S+ is v20\.19\.\d+\n$/);
});
