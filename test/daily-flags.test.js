// --json, --completion, -O, --time and the hint for a mistyped variable, which are the same in both runners.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { signalled } from "./support/processes.js";
import { JS, OTHER_SHELLS, SH } from "./support/runners.js";
import { completed, ZSH_COMPLETES } from "./support/terminal.js";
import { converted, mk2ts, pathWith, project, run, temporaryFolder, which } from "./support/tools.js";

const ABOUT = 'Say "hi" \\ $(touch hacked) `touch hacked`: \x1b[1m';

const APP = `STAGE ?= dev
REGION := north
CCFLAGS := -g
$(info reading)
.PHONY: build db\\:migrate
build: ## ${ABOUT}
\t@echo $(STAGE) $(REGION) $(CCFLAGS) $$STAGES
db\\:migrate: ## Move the data
odd$$(id)\\:x: ; @true
out.txt: ; @touch $@
`;

/** The jobs wait for each other, so that without -O their lines are mixed. */
const JOBS = `after = n=0; until [ -e $1 ] || [ $$((n += 1)) = 2000 ]; do sleep 0.01; done
both: slow quick last
slow:
\t@echo slow 1; echo slow 2 >&2; touch begun
\t@$(call after,ended); echo slow 3
quick:
\t$(info expanded)@$(call after,begun); echo quick 1 >&2; echo quick 2
last: quick
\t@touch ended
plus:
\techo held
\t+@echo free
\t-@echo again; false
below:
\t@$(MAKE) both
flags:
\t@echo "$$MAKEFLAGS"
stuck:
\t@echo said; echo warned >&2; touch up; exec sleep 600
ifdef OWN
MAKEFLAGS += -O
endif
ifdef SERIAL
.NOTPARALLEL:
endif
`;

const MANY = `FILES := $(foreach a,1 2 3 4 5 6,$(foreach b,1 2 3 4 5 6,$a$b.o))
all: $(FILES) ; @true
%.o: ; @echo $@ $(wildcard none); sleep 0.01; echo $@
`;

/** Where an owner's statements can go, and some that give defaults. */
const NEW_DEFAULTS = {
  js: ["= make;", 'make.byDefault("NEW", "1"); make.byDefault("MAKE_MORE", "1");'],
  sh: [/^tasks\(\) \{$/m, "by_default NEW 1; by_default MAKE_MORE 1"],
};

const MERGED = ["sh", "-c", 'exec "$@" 2>&1', "sh"];

/** What a command does in a new copy of the project, without the names of the program, the folder and the line. */
async function outcome(format, Makefile, command) {
  const { folder } = format ? await converted(format, Makefile) : { folder: project({ Makefile }) };
  const { status, stdout, stderr } = await run(command, folder);
  const plain = (text) =>
    text
      .replaceAll(folder, "FOLDER")
      .replace(/^(make|tasks\.\w+)/gm, "make")
      .replace(/Makefile:\d+: /g, "");
  return { status, stdout: plain(stdout), stderr: plain(stderr) };
}

function testSync({ label, format, command }, args, { merged = false } = {}) {
  test(`${label}: ${args} prints as make does${merged ? ", to one file" : ""}`, async (t) => {
    const lead = merged ? MERGED : [];
    const expected = await outcome(undefined, JOBS, [...lead, "make", ...args.split(" ")]);
    t.deepEqual(await outcome(format, JOBS, [...lead, ...command, ...args.split(" ")]), expected);
  });
}

function testSignal({ label, format, command }, signal, ...args) {
  test(`${label}: ${signal} loses no output under -O ${args.join(" ")}`, async (t) => {
    const { folder } = await converted(format, JOBS);
    const TMPDIR = temporaryFolder();
    const options = { signal, alone: signal === "SIGTERM", env: { TMPDIR } };
    const result = await signalled([...command, "-O", ...args, "stuck"], folder, options);
    t.like(result, { status: signal, stdout: "said\n" });
    t.regex(result.stderr, /^warned$/m);
    t.deepEqual(fs.readdirSync(TMPDIR), []);
  });
}

function testPipes({ label, format, command }) {
  test(`${label}: under -O output that fills a pipe stays whole, and a closed pipe ends the run`, async (t) => {
    const { folder } = await converted(format, "all: a b c\na b c: ; @yes $@ | head -n 100000\n");
    const into = (reader) =>
      run(["sh", "-c", `{ "$@"; echo $? >&2; } | ${reader}`, "sh", ...command, "-wOtarget", "-j3"], folder);
    const whole = await into("grep -v directory | uniq -c | sort");
    t.deepEqual(whole.stdout.trim().split(/\s+/), ["100000", "a", "100000", "b", "100000", "c"]);
    t.like(await into("true"), { stderr: "141\n" });
  });
}

function testJson({ label, format, command }) {
  test(`${label}: --json is all that is on standard output`, async (t) => {
    const { folder } = await converted(format, APP);
    const { status, stdout, stderr } = await run([...command, "--json", "-w"], folder);
    t.deepEqual(JSON.parse(stdout), {
      tasks: [
        { name: "build", about: ABOUT },
        { name: "db:migrate", about: "Move the data" },
        { name: "odd$(id):x", about: "" },
      ],
      variables: ["CCFLAGS", "REGION", "STAGE"],
    });
    t.regex(stderr, /Entering.*\nreading\n.*Leaving/);
    t.is(status, 0);
  });
}

function testTimeAndHint({ label, format, command }) {
  test(`${label}: a hint comes first, and --time last, also after a failure`, async (t) => {
    const Makefile = `STAGE ?= dev
all: first idle a.txt broken never
first: ; @echo $(STAGE)$(MAKEFLAGS) >&2; sleep 0.2
idle:
a.txt never: ; @true
broken: ; @false
`;
    const { status, stderr } = await outcome(format, Makefile, [...command, "--time", "STAEG=prod"]);
    const seconds = stderr.match(/\d\.\d\d/g).map(Number);
    t.deepEqual(stderr.replace(/\d\.\d\d/g, "N.NN").split("\n"), [
      "make: nothing here reads 'STAEG'. Did you mean 'STAGE'?",
      "dev -- STAEG=prod",
      "make: *** [broken] Error 1",
      "  first   N.NN s",
      "  a.txt   N.NN s",
      "  broken  N.NN s",
      "  total   N.NN s",
      "",
    ]);
    t.true(seconds[0] >= 0.19 && seconds[3] >= seconds[0]);
    t.is(status, 2);
  });
}

for (const runner of [JS, SH]) {
  const { label, format, command } = runner;
  const name = command[1];

  testJson(runner);
  testTimeAndHint(runner);
  testSync(runner, "-O -j2 both");
  testSync(runner, "--output-sync -j2 -w both", { merged: true });
  testSync(runner, "-Oline -j2 -w plus", { merged: true });
  testSync(runner, "-O -j2 -w plus");
  testSync(runner, "-Orecurse -j2 -w plus");
  testSync(runner, "-O -w plus");
  testSync(runner, "-O -j2 below");
  testSync(runner, "-j2 both OWN=1", { merged: true });
  testSync(runner, "-O -j2 -w slow -n");
  testSync(runner, "-kO -j2 flags");
  testSync(runner, "-Onone flags");
  testSync(runner, "-Oall flags");
  testSignal(runner, "SIGINT", "-j2");
  testSignal(runner, "SIGTERM", "-j2", "SERIAL=1");
  testPipes(runner);

  test(`${label}: under -O a failure follows its job's output, and a job that ends later keeps its own`, async (t) => {
    const Makefile = `all: late broken
late: ; @echo late 1; touch begun; until grep -q Error log; do sleep 0.01; done; echo late 2
broken: ; @until [ -e begun ]; do sleep 0.01; done; echo broken; exit 7
`;
    const { folder, read } = await converted(format, Makefile);
    t.is((await run(["sh", "-c", '"$@" -O -j2 -k >log 2>&1', "sh", ...command], folder)).status, 2);
    t.regex(read("log"), /^broken\n.*\[broken\] Error 7\nlate 1\nlate 2\n.*not remade/);
  });

  test(`${label}: a long build keeps to -O, and --time sums its files`, async (t) => {
    const runner = await converted(format, MANY);
    t.regex((await runner.run("-j4", "-O")).stdout, /^((\d\d\.o\n)\2){36}$/);
    const { stderr } = await runner.run("-j4", "--time");
    t.regex((await runner.run("-n", "--time")).stderr, /^ {2}total +[\d.]+ s\n$/);
    t.regex(stderr, /^ {2}all {7,8}[\d.]+ s\n {2}36 files +[\d.]+ s\n {2}total +[\d.]+ s\n$/);
  });

  test(`${label}: only a typed variable that nothing reads gets a hint`, async (t) => {
    const { folder } = await converted(format, APP);
    const typed = ["region=x", "STAGES=x", "CFLAGS=x", "REGION=x", "UNLIKE=x", "STAG:=x", "STAG=y"];
    const { status, stderr } = await run([...command, ...typed], folder, { env: { MAKEFLAGS: "STAEG=x" } });
    t.deepEqual(stderr.split("\n"), [
      `${name}: nothing here reads 'region'. Did you mean 'REGION'?`,
      `${name}: nothing here reads 'STAG'. Did you mean 'STAGE'?`,
      "",
    ]);
    t.is(status, 0);
  });

  test(`${label}: a name that is computed, or stands in a data file, is read`, async (t) => {
    const Makefile = "URL_a := x\nN ?= a\n-include .env\nall: ; @echo $(URL_$(N))\n";
    const runner = await converted(format, Makefile);
    fs.writeFileSync(path.join(runner.folder, ".env"), "URL_d = x\n");
    t.deepEqual(await runner.run("N=b", "URL_b=read", "URL_c=idle", "URL_d=data"), {
      status: 0,
      stdout: "read\n",
      stderr: `${name}: nothing here reads 'URL_c'. Did you mean 'URL_a'?\n`,
    });
  });

  test(`${label}: a default that the owner adds is listed`, async (t) => {
    const runner = await converted(format, "all: ; @echo $(OLD)\n");
    const [place, statements] = NEW_DEFAULTS[format];
    fs.writeFileSync(path.join(runner.folder, name), runner.read().replace(place, `$&\n${statements}`));
    t.deepEqual(JSON.parse((await runner.run("--list", "--json")).stdout).variables, ["NEW", "OLD"]);
  });

  test(`${label}: completion offers the tasks, the variables and each flag of --help`, async (t) => {
    const runner = await converted(format, APP);
    const lines = (await runner.run("--completion", "words")).stdout.split("\n").slice(0, -1);
    const flags = (await runner.run("--help")).stdout.match(/(?<=^ +)-[-\w]+/gm);
    t.deepEqual(lines.slice(0, 3), [`build\t${ABOUT}`, "db:migrate\tMove the data", "odd$(id):x\t"]);
    t.deepEqual(lines.slice(3, 6), ["CCFLAGS=\t", "REGION=\t", "STAGE=\t"]);
    t.deepEqual(
      lines.slice(6).map((line) => /^(\S+)\t\w/.exec(line)[1]),
      flags,
    );
    for (const flag of ["--json", "--time", "--completion", "-O"]) t.true(flags.includes(flag));
    t.deepEqual(await runner.run("--completion=csh"), {
      status: 2,
      stdout: "",
      stderr: `${name}: *** --completion takes bash, zsh or fish, not 'csh'.  Stop.\n`,
    });
  });
}

for (const runner of OTHER_SHELLS) {
  testJson(runner);
  testTimeAndHint(runner);
  testSync(runner, "-O -j2 -w both", { merged: true });
  testSignal(runner, "SIGINT", "-j2");
  testPipes(runner);
}

test("sh: --time shows whole seconds where date has no more", async (t) => {
  const { folder } = await converted("sh", APP);
  const PATH = pathWith({ date: `exec ${which("date")} +%s.N` });
  const { stderr } = await run([...SH.command, "--time"], folder, { env: { PATH } });
  t.regex(stderr, /^ {2}build +\d+ s\n {2}total +\d+ s\n$/);
});

test("sh: the flags of the TypeScript runner alone say so", async (t) => {
  const runner = await converted("sh", APP);
  for (const flag of ["--watch", "--graph", "--explain"]) {
    const stderr = `tasks.sh: *** Only the TypeScript runner has ${flag}.  Stop.\n`;
    t.deepEqual(await runner.run(flag, "build"), { status: 2, stdout: "", stderr });
  }
});

test("sh: -f takes neither shared tasks nor the support code for a runner", async (t) => {
  const files = {
    Makefile: "all: ; @true\n",
    "common.mk": "all: ; @echo by make\n",
    "support.mk": "all: ; @echo by make\n",
    "tasks.common.sh": "common() {\n  :\n}\n",
  };
  const runner = await converted("sh", files, "--runtime", "tasks.support.sh");
  for (const file of ["common.mk", "support.mk"])
    t.deepEqual(await runner.run("-f", file), { status: 0, stdout: "by make\n", stderr: "" });
});

/** A project with both runners, and a third in another folder, also under an odd name. */
async function withBothRunners() {
  const folder = project({ Makefile: APP, "notes.md": "", "sub/Makefile": "deploy: ; @true\n" });
  await mk2ts(folder, "-o", "tasks.js");
  await mk2ts(folder, "-o", "tasks.sh");
  await mk2ts(path.join(folder, "sub"), "-o", "tasks.sh");
  fs.copyFileSync(path.join(folder, "sub/tasks.sh"), path.join(folder, "sub/it's.sh"));
  return folder;
}

const bothRunners = withBothRunners();

const COMPLETIONS = {
  "./tasks.js bu": "./tasks.js build |",
  "node tasks.js db:m": "node tasks.js db:migrate |",
  "node tasks.js --wat": "node tasks.js --watch |",
  "sh tasks.sh ST": "sh tasks.sh STAGE=|",
  "sh tasks.sh STAGE=not": "sh tasks.sh STAGE=notes.md |",
  "./tasks.sh -f not": "./tasks.sh -f notes.md |",
  "./tasks.sh build --ti": "./tasks.sh build --time |",
  "./tasks.sh od": "./tasks.sh odd\\$\\(id\\):x |",
  "sub/tasks.sh ": "sub/tasks.sh deploy |",
  "sh ~/project/sub/tasks.sh d": "sh ~/project/sub/tasks.sh deploy |",
  "node other.js ea": "node other.js earlier |",
  "sh other.sh la": "sh other.sh lazy |",
};

/** Completion for node that is there already, and for sh that is loaded on first use. */
const EARLIER = {
  bash: `_earlier() { COMPREPLY=(earlier); }; complete -F _earlier node
_lazy() { COMPREPLY=(lazy); }; _load() { complete -F _lazy "$1"; return 124; }; complete -D -F _load`,
  zsh: `autoload -Uz compinit; compinit -D -u
_earlier() { compadd earlier }; compdef _earlier node
echo 'compadd lazy' >~/_lazy; fpath+=~; compdef -a _lazy sh`,
};

function loading(shell) {
  const commands = ["node tasks.js", "sh tasks.sh", `sh "sub/it's.sh"`, "sh tasks.sh"];
  return commands.map((command) => `${command} --completion ${shell}`);
}

for (const shell of ["bash", "zsh"]) {
  const testIfThere = shell === "bash" || ZSH_COMPLETES ? test : test.skip;
  testIfThere(`${shell} completes for both runners, and for other scripts as before`, async (t) => {
    const folder = await bothRunners;
    const setup = [EARLIER[shell], ...loading(shell).map((command) => `eval "$(${command})"`)].join("\n");
    t.deepEqual(await completed(shell, Object.keys(COMPLETIONS), { folder, setup }), Object.values(COMPLETIONS));
    t.false(fs.existsSync(path.join(folder, "hacked")));
  });
}

(which("fish") ? test : test.skip)("fish completes for both runners, with descriptions", async (t) => {
  const lines = ["./tasks.js db:", "sh tasks.sh ST", "sub/tasks.sh ", "./tasks.sh --js", "./tasks.sh -f not"];
  const script = [
    ...loading("fish").map((command) => `${command} | source`),
    ...[...lines, "sh other.sh not"].map((line) => `complete -C '${line}'`),
  ];
  t.deepEqual(await run(["fish", "--no-config", "-c", script.join("\n")], await bothRunners), {
    status: 0,
    stdout: "db:migrate\tMove the data\nSTAGE=\ndeploy\n--json\tshow them as JSON\nnotes.md\nnotes.md\n",
    stderr: "",
  });
});
