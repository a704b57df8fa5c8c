// A makefile is called deletable only if all works without it.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { ownerCodeOf } from "./support/layout.js";
import { converted, mk2ts, pathWith, project, run, RUNNERS, SHELLS, temporaryFolder } from "./support/tools.js";

function listed(report, title) {
  const [section = ""] = new RegExp(`^${title}:(\\n .*)*`, "m").exec(report) ?? [];
  return section
    .split("\n")
    .slice(1)
    .map((line) => line.trim());
}

function reasonsIn(report) {
  return Object.fromEntries(listed(report, "Must stay").map((line) => line.split(/: (.*)/, 2)));
}

/** As git does it: a folder goes with its last file. */
function deleteListed(folder, report) {
  for (const name of listed(report, "Can now be deleted")) {
    fs.rmSync(path.join(folder, name));
    const parent = path.dirname(path.join(folder, name));
    if (fs.readdirSync(parent).length === 0) fs.rmdirSync(parent);
  }
}

const NO_MAKE = { PATH: pathWith({ make: "echo 'no make here' >&2; exit 127" }) };

/** Each is the recipe of a rule of its own, and needs the file of its name. */
const NEEDING = {
  "tested.mk": "test -f tested.mk",
  "found.mk": "find . -name 'foun?.mk'",
  "globbed.mk": "for f in glob*.mk; do cat $$f; done",
  "piped.mk": "echo piped.mk | xargs grep x",
  "above.mk": "cd tools && grep x ../above.mk",
  "copied.mk": "cp copied.mk /tmp",
  "edited.mk": "sed -i s/a/b/ edited.mk",
  "opened.mk": "echo $(file <opened.mk)",
  "computed.mk": "$(call version_in,computed)",
  "otherwise.mk": "$(if $(RARE),ls otherwise.mk)",
  "exported.mk": 'python3 -c "$$PROGRAM"',
  "written.mk": "echo 'include ../written.mk' > out/Makefile",
  "nested.mk": "sh tools/outer.sh",
  "python.mk": "python3 $(TOOLS)/version.py",
  "given.mk": "tools/bump given.mk",
  "listed.mk": "git ls-files | grep 'listed\\.mk$$'",
  "only/folder.mk": "cat $(FOLDER)../VERSION",
};

const HARMLESS = {
  "printed.mk": "echo 'see printed.mk' >&2; echo printed.mk",
  "remarked.mk": "true # remarked.mk",
  "searched.mk": "grep -c x searched.mk",
  "stamped.mk": "echo '/* made by stamped.mk */' > out.h",
  "filtered.mk": "cc $(filter %.o,a.o filtered.mk)",
  "elsewhere.mk": "rm -f out/elsewhere.mk out/*; find out -name '*.mk'",
  "noted.mk": "sh tools/quiet.sh",
};

test("a makefile stays on each kind of evidence, and the reason names its reader", async (t) => {
  const recipes = Object.entries({ ...NEEDING, ...HARMLESS });
  const { report } = await converted("sh", {
    ...Object.fromEntries(
      recipes.map(([name], index) => [name, `t${index}: ; ${recipes[index][1].replace("#", "\\#")}\n`]),
    ),
    "remarked.mk": `remarked:\n\t${HARMLESS["remarked.mk"]}\n`,
    "only/folder.mk": `FOLDER := $(dir $(lastword $(MAKEFILE_LIST)))\nfolder: ; ${NEEDING["only/folder.mk"]}\n`,
    Makefile: `TOOLS := $(shell pwd)/tools
version_in = $(shell ls $(1).mk)
export PROGRAM = print(open("exported.mk").read())
include ${recipes.map(([name]) => name).join(" ")}
`,
    "tools/outer.sh": '"$(dirname "$0")/inner.sh"\n',
    "tools/inner.sh": "#!/bin/sh\ncat <<END\nit's here\nEND\n[ -f nested.mk ]\n",
    "tools/quiet.sh": "# noted.mk\necho 'Run it from noted.mk'\n",
    "tools/version.py": "# printed.mk\nprint(open('python.mk').read())\n",
    "tools/bump": "#!/bin/sh\n",
  });
  const reasons = reasonsIn(report);
  t.deepEqual(Object.keys(reasons), Object.keys(NEEDING));
  t.deepEqual(listed(report, "Can now be deleted"), ["Makefile", ...Object.keys(HARMLESS)]);
  t.like(reasons, {
    "tested.mk": "tested.mk:1 names it in: test -f tested.mk",
    "nested.mk": "tools/inner.sh:5 names it in: [ -f nested.mk ]",
    "python.mk": "tools/version.py:2 names it",
    "only/folder.mk": "only/folder.mk:2 uses its folder, which git would remove with it",
  });
});

test("what only the real make can run stays, with its includes and its sub-makefiles", async (t) => {
  const { report } = await converted("sh", {
    Makefile: `all: ; for d in boxed installed listed linked called; do $(MAKE) -C $$d; done
tools: ; sudo apt-get install make
`,
    "boxed/Makefile":
      "include part.mk\nall: ; docker run --rm -v $(CURDIR):/src image sh -c 'make inner'\ninner: ; $(MAKE) -C sub\n",
    "boxed/part.mk": "part: ;\n",
    "boxed/sub/Makefile": "all: ;\n",
    "installed/Makefile": "all: ; sudo $(MAKE) install\n",
    "listed/Makefile": "all: ; $(MAKE) -pRrq : | grep ^a\n",
    "linked/Makefile": "all: ;\n",
    "called/Makefile": "all: ;\n",
    "example/Makefile": "LIB = ../called\nall:\n\t$(MAKE) -C $(LIB)\ninclude ../linked/Makefile\n",
  });
  t.deepEqual(reasonsIn(report), {
    "boxed/Makefile": "boxed/Makefile:2 starts make through docker",
    "boxed/part.mk": "boxed/Makefile includes it",
    "installed/Makefile": "installed/Makefile:1 starts make through sudo",
    "listed/Makefile": "listed/Makefile:1 asks make for its database",
    "linked/Makefile": "example/Makefile includes it",
    "called/Makefile": "example/Makefile, which is not converted, runs make on it",
    "boxed/sub/Makefile": "boxed/Makefile:2 starts make through docker",
  });
});

test("another repository's makefiles stay, and get no runner", async (t) => {
  const folder = project({
    Makefile: "include kit/common.mk\nall: ; $(MAKE) -C kit; $(MAKE) -C build\n",
    "kit/common.mk": "lint: ;\n",
    "kit/Makefile": "all: ;\n",
    "build/Makefile": "all: ;\n",
    ".gitignore": "build\n",
  });
  await run(["sh", "-c", "git init -q . && git init -q kit"], folder);
  const { stderr } = await mk2ts(folder, "-o", "tasks.sh");
  t.deepEqual(reasonsIn(stderr), { "kit/common.mk": "it belongs to the repository in kit" });
  t.deepEqual(listed(stderr, "Left to make"), [
    "kit/Makefile: it belongs to the repository in kit",
    "build/Makefile: git ignores it",
  ]);
});

test("a makefile stays where not all could be searched, and any number of scripts is", async (t) => {
  const numbered = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));
  const chain = numbered(400, (index) => [`${index}.sh`, `sh ${index + 1}.sh\n`]);
  const scripted = await converted("sh", { Makefile: "all: ; sh 0.sh\n", ...chain, "400.sh": "test -f Makefile\n" });
  t.deepEqual(reasonsIn(scripted.report), { Makefile: "400.sh:1 names it in: test -f Makefile" });

  const folder = project({ Makefile: "all:\n", "a/Makefile": "include ../Makefile\n" });
  await run(["sh", "-c", "awk 'BEGIN { while (n++ < 5000) print n }' | xargs touch"], folder);
  const { stderr } = await mk2ts(folder, "-o", "tasks.sh");
  t.deepEqual(reasonsIn(stderr), { Makefile: "without git, only 5000 files were searched for what needs it" });
});

for (const format of ["js", "sh"]) {
  test(`${format}: a help task that writes to its deleted makefile fails`, async (t) => {
    const runner = await converted(format, {
      Makefile: "update-help: ; @./note $(MAKEFILE_LIST)\n",
      note: '#!/bin/sh\necho "# noted" >> "$1"\n',
    });
    deleteListed(runner.folder, runner.report);
    const { status, stderr } = await runner.run();
    t.is(status, 2);
    t.regex(stderr, /^\.\/note changed a deleted makefile, so the change is lost$/m);
  });
}

const HELP = {
  "help-grep": "grep -E '^[a-z-]+:.*## ' $(MAKEFILE_LIST) | sed 's/^Makefile:/top /'",
  "help-loop": 'for f in $(MAKEFILE_LIST); do echo "== $$f"; grep "## " "$$f" | grep -v grep; done',
  "help-value": `echo "Tasks: $$(grep -h '^one' $(MAKEFILE_LIST) | cut -d: -f1) in Makefile"`,
  "help-ticks": "lines=`fgrep -h 'First' $(abspath $(firstword $(MAKEFILE_LIST))) | head -n 1`; echo $$lines",
  "help-input": 'while read -r a b; do [ "$$a" != one: ] || echo $$b; done < Makefile',
  "help-names": `awk '/^(one|two):/ { print FILENAME, $$1 }' $(MAKEFILE_LIST)`,
  "help-script": "sh describe.sh $(MAKEFILE_LIST)",
  "help-wildcard": "wc -l ./Makefile $(CURDIR)/mk/more.mk | sed 's|$(CURDIR)|.|'",
  "help-prose": `printf '%s\\n' "Makefile < mk/more.mk" Makefile; grep -c '^one' Makefile`,
};

const LOOKING = {
  Makefile: `SUBS := $(patsubst %/Makefile,%,$(wildcard */Makefile))
include mk/more.mk
one: ## First
all: lib/Makefile app/rules.mk
\t@echo $(SUBS) / $(wildcard *.mk */*.mk mk Make* [gG]NU*) / $(notdir $(ROOT) $(realpath lib/Makefile mk/none))
lib/Makefile: ; cp template $@
by-xargs: ; @echo app | xargs -I% $(MAKE) -s -C %
by-script: ; @sh build.sh
by-program: ; @awk 'BEGIN { system("ma" "ke -s one-more") }'
one-more: ; @echo more
noting: ; @sh -c 'command -v ma""ke' > noted
noted: noting ; @test -n "$$(cat noted)"
path: ; @echo $$PATH
${Object.entries(HELP)
  .map(([name, command]) => `${name}:\n\t@${command}\n`)
  .join("")}`,
  "mk/more.mk": "ROOT := $(realpath $(dir $(lastword $(MAKEFILE_LIST)))../app)\ntwo: ## Second\n",
  "describe.sh": 'for file; do echo "$file"; grep "^two" "$file"; done; true\n',
  "build.sh": 'for part in lib; do (cd "$part" && ${MAKE:-make} -s); done\n',
  "app/Makefile": "include rules.mk\n",
  "app/rules.mk": "app: ../Makefile ; @echo app\n",
  "lib/Makefile": "lib: ; @echo lib\n",
};

for (const format of ["js", "sh"]) {
  test(`${format}: help, searches for makefiles and calls of make work without the files`, async (t) => {
    const goals = ["all", "by-xargs", "by-script", "by-program", ...Object.keys(HELP)];
    const runner = await converted(format, LOOKING);
    const wanted = await run(["make", "-s", ...goals], runner.folder);
    t.is(wanted.status, 0);
    t.deepEqual(reasonsIn(runner.report), {});
    deleteListed(runner.folder, runner.report);
    for (const command of format === "sh" ? SHELLS.map((shell) => [...shell, "tasks.sh"]) : [RUNNERS.js])
      t.like(await run([...command, "-s", ...goals], runner.folder, { env: NO_MAKE }), wanted, command.join(" "));
  });

  test(`${format}: a folder that gets a runner later counts as one with a makefile`, async (t) => {
    const runner = await converted(format, LOOKING);
    deleteListed(runner.folder, runner.report);
    fs.renameSync(path.join(runner.folder, "lib"), path.join(runner.folder, "new"));
    fs.writeFileSync(path.join(runner.folder, "template"), "");
    fs.mkdirSync(path.join(runner.folder, "lib"));
    t.regex((await runner.run("all")).stdout, /^cp template lib\/Makefile\napp new \//);
  });

  test(`${format}: the make that a command has noted still starts the runner, and a printed PATH is the caller's`, async (t) => {
    const runner = await converted(format, LOOKING);
    deleteListed(runner.folder, runner.report);
    const env = { ...NO_MAKE, HOME: temporaryFolder() };
    t.is((await run([...RUNNERS[format], "noted", "path"], runner.folder, { env })).stdout, `${env.PATH}\n`);
    t.is((await run([runner.read("noted").trim(), "one-more"], runner.folder, { env })).stdout, "more\n");
    const homeless = { ...NO_MAKE, HOME: "/nowhere/at/all" };
    t.is((await run([...RUNNERS[format], "by-script"], runner.folder, { env: homeless })).stdout, "lib\n");
  });

  test(`${format}: make -p goes to the real make while the makefile is there, and is then refused`, async (t) => {
    const runner = await converted(format, "NAME := shop\nall: ; @$(MAKE) -pq none >base || test $$? = 1\nnone: ; :\n");
    t.is((await runner.run()).status, 0);
    t.regex(runner.read("base"), /^NAME := shop$/m);
    fs.rmSync(path.join(runner.folder, "Makefile"));
    t.regex((await runner.run()).stderr, /make -p needs the makefile, which is gone/);
  });

  test(`${format}: no folder of the conversion is left in a runner`, async (t) => {
    const runner = await converted(format, {
      Makefile: "all: ; @$(MAKE) -s -C app/deep ROOT=$(CURDIR) -I $(CURDIR)/mk\n",
      "app/deep/Makefile": `include $(ROOT)/mk/rules.mk\ninclude found.mk
help: ; @grep '^[a-z]*: ##' $(MAKEFILE_LIST) | sed 's|$(ROOT)||'\n`,
      "mk/found.mk": "found: ## Found\n",
      "mk/rules.mk": `all: help ## All
define newline\n\n\nendef
$(eval $(subst ;,$(newline)\t,$(shell echo 'all:;@cat $(ROOT)/VERSION $(abspath ../NOTE)')))\n`,
      VERSION: "7\n",
      "app/NOTE": "note\n",
    });
    t.false(ownerCodeOf(runner.read(`app/deep/tasks.${format}`)).includes(runner.folder));
    const wanted = await run(["make"], runner.folder);
    deleteListed(runner.folder, runner.report);
    const moved = path.join(temporaryFolder(), "moved");
    fs.renameSync(runner.folder, moved);
    t.like(await run(RUNNERS[format], moved, { env: NO_MAKE }), wanted);
  });
}

test("sh: a sub-makefile that the build removes is made again, and one that was a link keeps its real place", async (t) => {
  const folder = project({
    Makefile: `all: made/Makefile ; @$(MAKE) -s -C made; $(MAKE) -s -C linked
made/Makefile: ; cp template $@
clean: ; @rm made/Makefile\n`,
    template: "all: ; @echo made\n",
    "made/Makefile": "all: ; @echo made\n",
    "common/shared.mk": "all: ; @echo $(patsubst $(abspath ..)/%,%,$(realpath $(MAKEFILE_LIST)))\n",
    "linked/.keep": "",
  });
  fs.symlinkSync("../common/shared.mk", path.join(folder, "linked/Makefile"));
  const { stderr } = await mk2ts(folder, "-o", "tasks.sh");
  t.deepEqual(listed(stderr, "Can now be deleted"), ["Makefile", "linked/Makefile", "common/shared.mk"]);
  deleteListed(folder, stderr);
  await run([...RUNNERS.sh, "clean"], folder);
  t.is((await run(RUNNERS.sh, folder, { env: NO_MAKE })).stdout, "cp template made/Makefile\nmade\ncommon/shared.mk\n");
});
