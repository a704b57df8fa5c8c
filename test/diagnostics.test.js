// The whole text of each error and lint, as its user sees it.
import test from "ava";
import { MK2TS, mk2ts, project, run } from "./support/tools.js";

const ERRORS = {
  "spaces for a tab": "all:\n    echo hello\n",
  "eight spaces for a tab": "all:\n        echo hello\n",
  "no-break spaces for a tab": "all:\n\u00a0\u00a0echo hello\n",
  "a statement without eval": "define setup\nLEVEL = 3\nendef\n$(setup)\n",
  "a tab outside a rule": "ifeq (1,1)\n\t$(info hello)\nendif\n",
  "a recipe after a target's variable": "dump: KIND = full\n\t@echo $(KIND)\n",
  "ifeq without a space": "ifeq($(A),1)\nendif\n",
  "an unclosed conditional": "all:\nifdef A\nB := 2\n",
  "an unclosed define": "all:\ndefine body\ntext\n",
  "an unclosed call": "A := $(patsubst %.c,%.o,$(B)\n",
  "a variable that refers to itself": "FLAGS = $(FLAGS) -g\nNOW := $(FLAGS)\n",
  "a missing include": "all:\ninclude rules.mk\n",
  "BSD make": ".if defined(DEBUG)\nCFLAGS += -g\n.endif\n",
  NMAKE: "!IFDEF DEBUG\nCFLAGS = /Zi\n!ENDIF\n",
  "a space after a backslash": "LIST = a \\ \n  b\n",
  "an unconditional error": "all:\n$(error not for this system)\n",
  "a plug-in": "load extra.so\nall:\n",
  "a template, through an include and a call": {
    Makefile: "all:\ninclude parts.mk\n",
    "parts.mk":
      "define widget\n$(1)_DONE := yes\nthis line is wrong for $(1)\nendef\nadd = $(eval $(call widget,$(1)))\n$(call add,knob)\n",
  },
  "an empty file": "",
  "a binary file": Buffer.from([0x7f, 0x45, 0x4c, 0x46, 0, 1, 2]),
};

for (const [title, makefile] of Object.entries(ERRORS)) {
  test(`error: ${title}`, async (t) => {
    const { status, stdout, stderr } = await mk2ts(
      project(makefile.Makefile ? makefile : { Makefile: makefile }),
      "--to",
      "sh",
    );
    t.is(stdout, "");
    t.snapshot(`${stderr}status ${status}`);
  });
}

test("an include that its rule cannot make is a warning", async (t) => {
  const folder = project({ Makefile: "include made.mk\nmade.mk: absent ; touch $@\n" });
  const { status, stderr } = await mk2ts(folder, "-o", "tasks.sh", "--quiet");
  t.snapshot(`${stderr}status ${status}`);
});

const LINTS = {
  "single-dollar": "all:\n\t@echo $RANDOM\n\tfor i in $(seq 1 3); do echo $i; done\n\tawk '{ print $1 }' list\n",
  "shell-variable-in-function": "all:\n\tfor f in *.c; do echo $(basename $$f); done\n",
  "lost-shell-state": "all:\n\tcd sub\n\texport A=1\n\t. ./settings\n\tname=value\n\ttrue\n",
  "split-shell-block": "all:\n\tfor f in a b; do\n\t  echo $$f\n\tdone\n",
  "bash-syntax": "all:\n\t[[ -e file ]] && echo yes\n\ttool &> log\n",
  "directive-in-recipe": "all:\n\tifeq (a,b)\n\tNAME := value\n\tendif\n",
  "automatic-in-conditional": "all:\nifeq ($@,all)\n\ttrue\nendif\n",
  "quoted-comparison": 'MODE := fast\nifeq ($(MODE),"fast")\nendif\nall:\n',
  "space-in-argument": "flags = $(FLAGS_$(1))\nall: ; echo $(call flags, debug)\n",
  "early-expansion":
    "define t\n$(1)_LIST := a\n$(1): $($(1)_LIST)\nifdef LOUD\n$(info loud)\nendif\nendef\n$(eval $(call t,x))\n",
  "template-global": "define t\nSOURCE := $(1).c\n$(1):\n\tcc $$(SOURCE)\nendef\n$(eval $(call t,x))\n",
  "early-shell": "all:\n\tdate > stamp\n\techo $(shell cat stamp)\n",
  "export-in-shell": 'export MODE := fast\nSEEN := $(shell echo "$$MODE")\nALSO != printenv MODE\nall:\n',
  "file-needs-phony": ".PHONY: setup\nout.txt: setup\n\ttouch $@\nsetup:\n\tmkdir -p work\n",
};

for (const [id, makefile] of Object.entries(LINTS)) {
  test(`lint: ${id}`, async (t) => {
    const { status, stdout } = await mk2ts(project({ Makefile: makefile }), "lint");
    t.is(status, 1);
    t.deepEqual([...new Set(stdout.match(/(?<=\[)[a-z-]+(?=\]\n)/g))], [id]);
    t.snapshot(stdout);
  });
}

test("correct code that resembles a mistake gets no lint", async (t) => {
  const Makefile = `SHELL := bash
Q = @
QUOTED := "yes"
ifeq ($(QUOTED),"yes")
endif
say = echo $(1)
define t
$(1)_LIST := a
$(1): $$($(1)_LIST)
$(if $(1),,$(error no name))
endef
$(eval $(call t,x))
out: FORCE
\t$Qcd sub && [[ -e a ]]
\tA=1 tool $(foreach i,1 2,$i) '$$(date)'
\tfor f in a; do \\
\t  $(call say, $$f); \\
\tdone > $@
.PHONY: FORCE prepare
prepare: ; @echo prepare
stamp: prepare FORCE ; date > $@
export MODE := fast
SEEN := $(shell echo $(MODE) $$HOME; MODE=own; echo $$MODE)
`;
  t.deepEqual(await mk2ts(project({ Makefile }), "lint"), { status: 0, stdout: "", stderr: "" });
});

test("a lint can be silenced for a line or a file, and comes as JSON", async (t) => {
  const Makefile =
    "# mk2ts-ignore-file: bash-syntax\nall:\n# mk2ts-ignore: single-dollar\n\techo $HOME\n\tpushd $PWD\n";
  const findings = JSON.parse((await mk2ts(project({ Makefile }), "lint", "--json")).stdout);
  t.deepEqual(
    findings.map(({ id, file, line }) => [id, file, line]),
    [["single-dollar", "Makefile", 5]],
  );
});

test("colour follows FORCE_COLOR and NO_COLOR", async (t) => {
  const folder = project({ Makefile: "oops\n" });
  const coloured = async (env) => (await run(MK2TS, folder, { env })).stderr.includes("\x1b[31m");
  t.deepEqual(
    [await coloured({}), await coloured({ FORCE_COLOR: "1" }), await coloured({ FORCE_COLOR: "1", NO_COLOR: "1" })],
    [false, true, false],
  );
});
