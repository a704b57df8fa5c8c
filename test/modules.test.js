// With --runtime, an include that several makefiles share becomes one module.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { converted, mk2ts, project, ROOT, run, RUNNERS } from "./support/tools.js";

const FILES = {
  Makefile: "all: ; @for name in a b deep/c; do $(MAKE) -sC $$name all || exit; done\n",
  "common.mk": `include $(dir $(lastword $(MAKEFILE_LIST)))flags.mk
define step
step-$(1): ; @echo step $(1) of $(NAME)
all: step-$(1)
endef
all: ; @echo shared-recipe $(NAME) $(FLAGS) $(MAKEFILE_LIST)
`,
  "flags.mk": "FLAGS = $(foreach flag,x y,-$(flag)$(words $(NAME)))\n",
  "a/Makefile": "NAME := a\ninclude ../common.mk\n$(foreach flag,one two,$(eval $(call step,$(flag))))\n",
  "b/Makefile": "NAME := b\nROOT := ..\ninclude $(ROOT)/common.mk\n.PHONY: all\n",
  "deep/c/Makefile": "include ../../common.mk\ninclude own.mk\n",
  "deep/c/own.mk": "NAME = $(words own recipe)\n",
};

function filesWith(folder, text) {
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.includes("tasks."));
  return names.filter((name) => fs.readFileSync(path.join(folder, name), "utf8").includes(text));
}

async function migrated(format, more = {}) {
  const runner = await converted(format, { ...FILES, ...more }, "--runtime", `tasks.runtime.${format}`);
  for (const name of Object.keys(FILES)) fs.rmSync(path.join(runner.folder, name));
  const { stdout } = await run(["make"], project(FILES));
  return { runner, asMake: { status: 0, stdout, stderr: "" } };
}

for (const format of ["js", "sh"]) {
  test(`${format}: a shared include stands once, with its template and its own include`, async (t) => {
    const { runner, asMake } = await migrated(format);
    t.like(await runner.run(), asMake);
    t.deepEqual(filesWith(runner.folder, "shared-recipe"), [`tasks.common.${format}`]);
    t.true(runner.has(`tasks.flags.${format}`));
    t.false(runner.has(`deep/c/tasks.own.${format}`));
    t.regex(runner.report, /Shared by runners.*\n.*flags.mk: tasks.flags.*\n.*common.mk: tasks.common/);
  });

  test(`${format}: a later conversion uses the module, and never changes it`, async (t) => {
    const common = "all: ; @echo shared-recipe\n";
    const folder = project({
      "common.mk": common,
      "a/Makefile": "include ../common.mk\n",
      "b/Makefile": "include ../common.mk\n",
    });
    const convert = (name) =>
      mk2ts(folder, `${name}/Makefile`, "-o", `${name}/tasks.${format}`, "--runtime", `tasks.runtime.${format}`);
    await convert("a");
    await convert("b");
    t.deepEqual(filesWith(folder, "shared-recipe"), [`tasks.common.${format}`]);
    fs.appendFileSync(path.join(folder, `tasks.common.${format}`), "\n");
    t.regex((await convert("b")).stderr, /holds other code, so the runner has a copy of its own/);
    t.like(await run(RUNNERS[format], path.join(folder, "b")), { status: 0, stdout: "shared-recipe\n" });
  });
}

test("ts: modules are typed, and an upgrade follows a change of the package's type", async (t) => {
  const { runner, asMake } = await migrated("ts", { "package.json": '{ "type": "commonjs" }' });
  const flags = "--noEmit --strict --noUnusedLocals --allowImportingTsExtensions --module nodenext --typeRoots".split(
    " ",
  );
  const tsc = [`${ROOT}/node_modules/.bin/tsc`, ...flags, `${ROOT}/node_modules/@types`, "a/tasks.ts", "b/tasks.ts"];
  t.like(await run(tsc, runner.folder), { status: 0, stdout: "" });
  fs.writeFileSync(path.join(runner.folder, "package.json"), '{ "type": "module" }');
  t.is((await mk2ts(runner.folder, "upgrade")).status, 0);
  t.like(await runner.run(), asMake);
  const misspelt = runner.read("a/tasks.ts").replace('set("NAME"', 'set("NAEM"');
  fs.writeFileSync(path.join(runner.folder, "a/tasks.ts"), misspelt);
  t.regex((await run(tsc, runner.folder)).stdout, /^a\/tasks.ts.*NAEM.*\n$/);
});
