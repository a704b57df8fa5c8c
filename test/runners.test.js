// What both runners do besides making targets.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { partsOf } from "./support/layout.js";
import { isRunning, WITHOUT_PRIVILEGE } from "./support/processes.js";
import { converted, MK2TS, mk2ts, PATH, project, run, RUNNERS, start, until, which } from "./support/tools.js";

const DOCUMENTED = `PREFIX ?= /usr/local
##@ Everyday
# Compile everything
build: out
test: build ## Run the tests
##@ Release
.PHONY: ship
ship: ; @echo $(PREFIX) $(HOST)
out: in ; @cp in out
`;

for (const format of ["js", "sh"]) {
  const name = `tasks.${format}`;

  test(`${format}: --list, --why and a mistyped goal`, async (t) => {
    const runner = await converted(format, { Makefile: DOCUMENTED, in: "" });
    t.is(
      (await runner.run("--list")).stdout,
      "Everyday:\n  build  Compile everything\n  test   Run the tests\nRelease:\n  ship\n  out\nVariables:\n  HOST\n  PREFIX = /usr/local\n",
    );
    t.is((await runner.run("--why", "out")).stdout, `${name}: making 'out' because it does not exist\n`);
    fs.utimesSync(path.join(runner.folder, "out"), 1, 1);
    t.is((await runner.run("--why", "out")).stdout, `${name}: making 'out' because 'in' is newer\n`);
    t.like(await runner.run("biuld"), {
      status: 2,
      stderr: `${name}: 'biuld' is unknown. Did you mean 'build'?\n${name}: *** No rule to make target 'biuld'.  Stop.\n`,
    });
    t.regex((await runner.run("--help")).stdout, /^Usage: .*--why/s);
  });

  test(`${format}: works from another folder, and with -C`, async (t) => {
    const folder = project({ "app/Makefile": "all: ; @echo $(notdir $(CURDIR) $(PWD)) $(NAME)\n", "scripts/keep": "" });
    await mk2ts(folder, "app/Makefile", "NAME=default", "-o", `scripts/${name}`);
    const runner = [RUNNERS[format][0], `scripts/${name}`];
    t.is((await run(runner, folder)).stdout, "app app default\n");
    t.regex((await run([...runner, "-sC", "app", "NAME=other"], folder)).stdout, /^app \w+ other\n$/);
  });

  test(`${format}: a broken assumption is refused with its value, and names no line of the makefile`, async (t) => {
    const runner = await converted(
      format,
      "define t\n$(1): ; @echo made\nendef\nNAMES := a\n$(foreach n,$(NAMES),$(eval $(call t,$(n))))\n",
    );
    const { status, stderr } = await runner.run("NAMES=x:y");
    t.is(status, 3);
    t.regex(stderr, /tasks\.(js:\d+|sh): .*A statement puts 'x:y' into a template.*convert the makefile again/);
    t.is((await runner.run("t=other")).status, 3);
  });

  test(`${format}: refuses what was left out of it`, async (t) => {
    const runner = await converted(format, {
      Makefile: "include part.mk\nall: tool ; @echo $(A)\ntool:\n",
      "part.mk": "A = $(words a)\n",
    });
    t.is((await runner.run("A=$(shell id)")).status, 3);
    t.is((await runner.run("MAKEFILES=more.mk")).status, 3);
    fs.writeFileSync(path.join(runner.folder, "tool.sh"), "");
    t.regex((await runner.run()).stderr, /would make 'tool' from 'tool.sh' with a built-in rule/);
    fs.writeFileSync(path.join(runner.folder, "part.mk"), "A = changed\n");
    t.regex((await runner.run()).stderr, /'part.mk' has changed since it was converted/);
  });

  test(`${format}: a frozen runner replays messages and refuses other values`, async (t) => {
    const runner = await converted(format, "$(info reading)\nA ?= 1\nall: ; @echo $(A) $(B)\n", "--freeze", "B=2");
    t.is((await runner.run("B=2")).stdout, "reading\n1 2\n");
    t.is((await runner.run("B=3")).status, 3);
    t.is((await run(RUNNERS[format], runner.folder, { env: { A: "5" } })).status, 3);
  });

  test(`${format}: a frozen runner lists its tasks with their descriptions`, async (t) => {
    const runner = await converted(format, { Makefile: DOCUMENTED, in: "" }, "--freeze");
    t.regex((await runner.run("--list")).stdout, /build +Compile everything\n +test +Run the tests/);
  });

  test(`${format}: a folder with no runner goes to make`, async (t) => {
    const runner = await converted(
      format,
      "all: ; @mkdir later; echo 'all: ; @echo $$(MAKELEVEL) $$(A)' > later/Makefile; $(MAKE) -sC later\n",
    );
    t.like(await runner.run("-j2", "A=b"), { stdout: "1 b\n", stderr: "" });
  });

  test(`${format}: a killed job, a missing shell and a closed pipe`, async (t) => {
    const runner = await converted(
      format,
      "killed: ; @echo half > $@; kill -9 $$$$\nchatty:\n\t@sleep 0.3\n\techo one\n\ttouch $@\n",
    );
    t.is((await runner.run("killed")).status, 2);
    t.false(runner.has("killed"));
    const missing = await runner.run("SHELL=/no/such/shell", "killed");
    t.is(missing.status, 2);
    t.regex(missing.stderr, /\/no\/such\/shell: No such file or directory\n.*Error 127/);
    const closed = await run(["sh", "-c", '"$@" chatty | true', "sh", ...RUNNERS[format]], runner.folder);
    t.notRegex(closed.stderr, /\n {4}at /);
    t.false(runner.has("chatty"));
  });

  test(`${format}: the same input gives the same bytes, wherever it is converted`, async (t) => {
    const files = {
      Makefile: "ROOT := $(CURDIR)\ninclude $(ROOT)/rules.mk\n$(eval $(shell echo 'here: ; @echo $(ROOT)'))\n",
      "rules.mk": "all: ; @echo $(TOKEN)\n",
    };
    const convert = async (env) => (await run([...MK2TS, "--to", format], project(files), { env })).stdout;
    const first = await convert({ TOKEN: "secret" });
    t.is(await convert({}), first);
    t.true(first.includes("rules.mk") && !first.includes("mk2ts-test"));
  });
}

test("the functions and targets of make 4.4", async (t) => {
  const Makefile = `A = 1
B :::= $(A) $$x
A = 2
.NOTINTERMEDIATE:
all: slow .WAIT quick a.final
\t@echo '$(B) $(let x y,a b c,$(y)/$(x)) $(intcmp $(A),10,less,same,more) $(intcmp 03,3)'
slow: ; @sleep 0.2; touch slow
quick: ; @test -e slow
%.mid: %.raw ; @touch $@
%.final: %.mid ; @touch $@
`;
  for (const format of ["js", "sh", "ninja"]) {
    const runner = await converted(format, { Makefile, "a.raw": "" });
    const { status, stdout } = await runner.run("-j4");
    t.is(status, 0, format);
    t.true(stdout.includes("1 $x b c/a less 3\n") && runner.has("a.mid"), stdout);
  }
});

const MANY = `JOBS := $(foreach a,0 1 2 3 4 5 6 7 8 9,$(foreach b,0 1 2 3 4 5 6 7 8 9,a$a$b b$a$b c$a$b))
export NAME = it's
.DELETE_ON_ERROR:
early: $(wordlist 1,30,$(JOBS))
$(JOBS): ; @echo $@ "$$NAME" > $@
loud: early ; echo 'a\\nb' && cat && ls /dev/fd | wc -l
direct: early ; echo 'a\\nb'
lone: early ; printf '%s\\n' "a  b" c0* \\# # a comment
absent: early ; @no-such-program "a"
broken: early ; @echo half > $@; exit 7
killed: early ; @echo half > $@; kill -9 $$$$
slow: early ; @echo half > $@; echo $$$$ > $@.pid; exec sleep 60
`;

for (const format of ["js", "sh"]) {
  test(`${format}: a long build, whose jobs go through resident shells, behaves as a short one`, async (t) => {
    const runner = await converted(format, MANY);
    t.regex(partsOf(runner.read()).join(), /speed|workers/);
    const afresh = (command, goal) => run([...command, "-Bj2", goal], runner.folder, { stdin: "typed\n" });
    for (const goal of ["loud", "direct", "lone"])
      t.deepEqual(await afresh(RUNNERS[format], goal), await afresh(["make"], goal));
    t.is(runner.read("c09"), "c09 it's\n");
    t.regex((await afresh(RUNNERS[format], "broken")).stderr, /\*\*\* \[broken\] Error 7/);
    t.regex((await afresh(RUNNERS[format], "absent")).stderr, /no-such-program: not found\n.*Error 127/);
    t.is((await afresh(RUNNERS[format], "killed")).status, 2);
    const { pid, done } = start([...RUNNERS[format], "-Bj2", "slow"], runner.folder);
    await until(() => runner.has("slow.pid") && runner.read("slow.pid"));
    process.kill(pid, "SIGTERM");
    t.is((await done).status, "SIGTERM");
    t.deepEqual(["broken", "killed", "slow"].filter(runner.has), []);
    await until(() => !isRunning(Number(runner.read("slow.pid"))));
  });

  test(`${format}: a sub-runner's refusal stays a refusal`, async (t) => {
    const runner = await converted(format, {
      Makefile: "all: ; @$(MAKE) -C sub MAKEFILES=more.mk\n",
      "sub/Makefile": "all: ; @echo $(A)\n",
    });
    t.is((await runner.run()).status, 3);
  });

  test(`${format}: a built-in variable is there under a computed name`, async (t) => {
    const runner = await converted(format, "print-%: ; @echo [$($*)]\n");
    const stdout = "[cc]\n[]\n[cc -c]\n";
    t.like(await runner.run("print-CC", "print-OTHER", "print-COMPILE.c"), { status: 0, stdout });
  });

  test(`${format}: $(wildcard) skips a folder that may not be read`, async (t) => {
    const files = { Makefile: "all: ; @echo $(wildcard */*.c closed/b.c)\n", "open/a.c": "", "closed/b.c": "" };
    const { folder } = await converted(format, files);
    fs.chmodSync(`${folder}/closed`, 0);
    const result = await run([...WITHOUT_PRIVILEGE, ...RUNNERS[format]], folder);
    fs.chmodSync(`${folder}/closed`, 0o755);
    t.like(result, { status: 0, stdout: "open/a.c\n", stderr: "" });
  });

  test(`${format}: $(wildcard) sorts as the locale does`, async (t) => {
    const runner = await converted(format, {
      Makefile: "all: ; @echo $(wildcard *.c)\n",
      "a.c": "",
      "B.c": "",
      "_x.c": "",
    });
    // A stand-in for the locale's order, since few machines have one installed.
    const bin = project({ sort: `#!/bin/sh\nexec ${which("sort")} -r\n` });
    const inLocale = (LC_ALL) => run(RUNNERS[format], runner.folder, { env: { LC_ALL, PATH: `${bin}:${PATH}` } });
    t.is((await inLocale("xx_XX.UTF-8")).stdout, "a.c _x.c B.c\n");
    t.is((await inLocale("C.UTF-8")).stdout, "B.c _x.c a.c\n");
  });
}
