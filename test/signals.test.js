// Signals and pipes end a runner or a conversion as they end make.
import fs from "node:fs";
import test from "ava";
import { isRunning, signalled } from "./support/processes.js";
import { JS, OTHER_SHELLS, SH, SH_WITH_PLAIN_ENV } from "./support/runners.js";
import { converted, inTurn, MK2TS, pause, project, run, start, temporaryFolder, until } from "./support/tools.js";

const HALF_MADE = `all: one two
one two:
\t@echo half > $@; echo $$$$ > $@.id; mv $@.id $@.pid; exec sleep 600
\t@touch later
`;

/** Like a tool that cleans up on the first signal, and notes all that it gets. */
const LISTENER = `const fs = require("fs");
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
  process.on(signal, () => {
    fs.appendFileSync("signals", signal + "\\n");
    setTimeout(process.exit, 700, 0);
  });
fs.writeFileSync("up", "");
setInterval(() => {}, 1000);
`;

/** Each `$(shell)` that waits gives a wrong, empty value if it is cut short. The second hides that it was. */
const WAITS = "$(shell touch up; sleep 600; echo old)";
const WAITS_AND_HIDES = `$(shell ${process.execPath} listener.cjs)`;

/** make leaves no core file: it exits with 1. */
const endingOf = (signal) => (signal === "SIGQUIT" ? 1 : signal);

function testHalfMade({ label, format, command, env }, signal, jobs) {
  test(`${label}: ${signal} under -j${jobs} deletes half-made targets, and leaves no job and no folder`, async (t) => {
    const runner = await converted(format, HALF_MADE);
    const when = ["one.pid", "two.pid"].slice(0, jobs);
    const TMPDIR = temporaryFolder();
    const options = { signal, when, alone: signal === "SIGTERM", env: { ...env, TMPDIR } };
    t.is((await signalled([...command, `-j${jobs}`], runner.folder, options)).status, endingOf(signal));
    t.deepEqual(["one", "two", "later"].filter(runner.has), []);
    t.deepEqual(when.map((name) => Number(runner.read(name))).filter(isRunning), []);
    t.deepEqual(fs.readdirSync(TMPDIR), []);
  });
}

function testOneSignal({ label, format, command, env }, jobs) {
  test(`${label}: one Ctrl-C under -j${jobs} reaches a job once, and nothing starts after it`, async (t) => {
    const Makefile = `out:\n\t@touch out; ${process.execPath} listener.cjs\n\t@touch later\n`;
    const runner = await converted(format, { Makefile, "listener.cjs": LISTENER });
    const { status } = await signalled([...command, `-j${jobs}`], runner.folder, { signal: "SIGINT", env });
    await until(() => runner.has("signals"));
    t.deepEqual([status, runner.read("signals")], ["SIGINT", "SIGINT\n"]);
    t.deepEqual(["out", "later"].filter(runner.has), []);
  });
}

function testInterruptedShell({ label, format, command, env }, place, Makefile) {
  test(`${label}: Ctrl-C in a $(shell) ${place} starts nothing more`, async (t) => {
    const runner = await converted(format, { Makefile, "listener.cjs": LISTENER });
    const result = await signalled([...command, "-j2", "WAIT=yes"], runner.folder, { signal: "SIGINT", env });
    t.like(result, { status: "SIGINT", stdout: "" });
    t.false(runner.has("later"));
  });
}

function testClosedPipe({ label, format, command, env }, count) {
  test(`${label}: a closed pipe ends a build of ${count} jobs quietly`, async (t) => {
    const names = Array.from({ length: count }, (_, index) => `t${index}`).join(" ");
    const recipe = "\t@echo half > $@\n\t: $@\n\t@sleep 0.05; echo whole > $@\n";
    const runner = await converted(format, `all: ${names}\n${names}:\n${recipe}`);
    const pipeline = `{ "$@" -j2; echo $? > status; } | head -n ${Math.ceil(count / 10)}`;
    const { stderr } = await run(["sh", "-c", pipeline, "sh", ...command], runner.folder, { env });
    const made = names.split(" ").filter(runner.has);
    t.is(runner.read("status"), "141\n");
    t.notRegex(stderr, /\n {4}at |error:/i);
    t.true(made.length < count);
    t.deepEqual(new Set(made.map((name) => runner.read(name))), new Set(["whole\n"]));
  });
}

function testWholeTarget({ label, format, command, env }) {
  test(`${label}: Ctrl-C deletes a target by whether its time has changed, to any time`, async (t) => {
    const runner = await converted(format, {
      Makefile:
        "all: old future copied\nold future: force ; @touch $@.up; exec sleep 600\ncopied: force ; @cp -p in $@; touch $@.up; exec sleep 600\nforce:\n",
      in: "",
      old: "",
      future: "",
    });
    fs.utimesSync(`${runner.folder}/future`, 4e9, 4e9);
    const when = ["old.up", "future.up", "copied.up"];
    await signalled([...command, "-j3"], runner.folder, { signal: "SIGINT", when, env });
    t.deepEqual(["old", "future", "copied"].filter(runner.has), ["old", "future"]);
  });
}

const IN_A_RECIPE = `all: first\n\trm -rf out/${WAITS_AND_HIDES}$(shell touch later)\nfirst: ; @true\n`;

for (const runner of [JS, SH]) {
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"])
    for (const jobs of [1, 2]) testHalfMade(runner, signal, jobs);
  for (const jobs of [1, 2]) testOneSignal(runner, jobs);
  testInterruptedShell(runner, "of the first recipe", `all: ; rm -rf out/${WAITS}; touch later\n`);
  testInterruptedShell(runner, "of a later recipe", IN_A_RECIPE);
  testInterruptedShell(runner, "outside recipes", `ifdef WAIT\nA := ${WAITS_AND_HIDES}$(file >later)\nendif\nall:\n`);
  for (const count of [20, 250]) testClosedPipe(runner, count);
  testWholeTarget(runner);
}

for (const runner of [SH_WITH_PLAIN_ENV, ...OTHER_SHELLS]) {
  testHalfMade(runner, "SIGINT", 1);
  testWholeTarget(runner);
  // yash runs no trap while it waits for a job's report.
  if (runner.label !== "yash") testHalfMade(runner, "SIGTERM", 2);
  testOneSignal(runner, 2);
  testInterruptedShell(runner, "of a later recipe", IN_A_RECIPE);
  testClosedPipe(runner, 250);
}

/** Sends SIGPIPE just when the script has written a job's file and not yet told a worker of it. */
const SIGNAL_IN_HANDOVER = `printf() {
  command printf "$@"
  case $2 in *'/stop" ]'*) kill -s PIPE $$ ;; esac
}`;

test("sh: a closed pipe ends the build while a job is being handed to a worker", async (t) => {
  const names = Array.from({ length: 250 }, (_, index) => `t${index}`).join(" ");
  const runner = await converted("sh", `all: ${names}\n${names}: ; @touch $@\n`);
  fs.writeFileSync(`${runner.folder}/tasks.sh`, `${SIGNAL_IN_HANDOVER}\n${runner.read()}`);
  t.like(await runner.run("-j2"), { status: "SIGPIPE" });
  t.false(runner.has("t16"));
});

/** As in a shell that loses the signal: the script's own trap for it does nothing. */
const losingSigpipe = (script) => script.replace(/^ *trap .* EXIT$/m, (line) => `${line}; trap : PIPE`);

for (const [kind, linesRead] of Object.entries({ subshell: 2, worker: 20 })) {
  test(`sh: a ${kind} whose pipe is closed ends the build, even if the script misses the signal`, async (t) => {
    const names = Array.from({ length: 250 }, (_, index) => `t${index}`);
    const recipe = "\t@echo half > $@\n\ttrue $@\n\t@sleep 0.05; echo whole > $@\n";
    const runner = await converted("sh", `all: ${names.join(" ")}\n${names.join(" ")}:\n${recipe}`);
    fs.writeFileSync(`${runner.folder}/tasks.sh`, losingSigpipe(runner.read()));
    const pipeline = `{ sh tasks.sh -j2; echo $? > status; } | head -n ${linesRead}`;
    const { stderr } = await run(["sh", "-c", pipeline], runner.folder);
    t.is(runner.read("status"), "141\n");
    t.notRegex(stderr, /Error/);
    t.deepEqual(new Set(names.filter(runner.has).map((name) => runner.read(name))), new Set(["whole\n"]));
  });
}

for (const { label, format, command } of [JS, SH]) {
  test(`${label}: one Ctrl-C reaches the job of a sub-make once`, async (t) => {
    const runner = await converted(format, {
      Makefile: "all: ; @$(MAKE) -sf sub.mk\n",
      "sub.mk": `out: ; @touch out; ${process.execPath} listener.cjs\n`,
      "listener.cjs": LISTENER,
    });
    t.is((await signalled([...command, "-j2"], runner.folder, { signal: "SIGINT" })).status, "SIGINT");
    t.is(runner.read("signals"), "SIGINT\n");
    t.false(runner.has("out"));
  });

  test(`${label}: Ctrl-C that npm passes on again does not cut the wait for a job short`, async (t) => {
    const runner = await converted(format, "out: ; @trap '' INT; touch up; sleep 0.7; touch ended\n");
    await inTurn(async () => {
      const { pid, done } = start(command, runner.folder);
      await until(() => runner.has("up"));
      process.kill(-pid, "SIGINT");
      await pause(100);
      process.kill(pid, "SIGINT");
      await done;
    });
    t.true(runner.has("ended"));
  });

  test(`${label}: a job that ignores Ctrl-C does not keep the runner from a later one`, async (t) => {
    const runner = await converted(format, "out: ; @trap '' INT; echo half > $@; exec sleep 600\n");
    const { status } = await inTurn(async () => {
      const { pid, done } = start(command, runner.folder);
      await until(() => runner.has("out"));
      const again = setInterval(() => process.kill(-pid, "SIGINT"), 300);
      return done.finally(() => {
        clearInterval(again);
        process.kill(-pid, "SIGKILL");
      });
    });
    t.is(status, "SIGINT");
    t.false(runner.has("out"));
  });

  test(`${label}: a pipe that a Node job has filled is waited for`, async (t) => {
    const runner = await converted(format, {
      Makefile: `all: noise last\nnoise: ; @${process.execPath} noise.cjs\nlast:\n\t@until [ -e full ]; do sleep 0.05; done; touch due\n\ttouch $@\n`,
      "noise.cjs": `const fs = require("fs");
process.stdout.write("x".repeat(200000));
fs.writeFileSync("full", "");
const timer = setInterval(() => fs.existsSync("last") && clearInterval(timer), 20);
`,
    });
    const pipeline = '"$@" -j2 | { until [ -e due ]; do sleep 0.05; done; sleep 0.5; tr -d x; }';
    t.like(await run(["sh", "-c", pipeline, "sh", ...command], runner.folder), { stdout: "touch last\n", stderr: "" });
  });

  test(`${label}: a dry run whose pipe is closed deletes nothing`, async (t) => {
    const runner = await converted(format, { Makefile: "one two: ; touch $@\n", one: "", two: "" });
    const pipeline =
      '{ until [ -e closed ]; do sleep 0.05; done; "$@"; echo $? > status; } | { exec <&-; touch closed; }';
    for (const flags of ["-nBj1", "-nBj2"]) {
      fs.rmSync(`${runner.folder}/closed`, { force: true });
      await run(["sh", "-c", pipeline, "sh", ...command, flags, "one", "two"], runner.folder);
      t.is(runner.read("status"), "141\n");
      t.deepEqual(["one", "two"].filter(runner.has), ["one", "two"]);
    }
  });

  test(`${label}: a dry run whose output cannot be written runs nothing`, async (t) => {
    const runner = await converted(format, "out: ; touch $@\n");
    await run(["sh", "-c", '"$@" -n > /dev/full', "sh", ...command], runner.folder);
    t.false(runner.has("out"));
  });
}

const GENERATING = "include gen.mk\nall: ; @echo $(A)\ngen.mk: ; @echo A=1 > $@; touch up; exec sleep 600\n";

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"]) {
  test(`conversion: ${signal} deletes a half-made include, and nothing is written`, async (t) => {
    const folder = project({ Makefile: GENERATING });
    const { status } = await signalled([...MK2TS, "-o", "tasks.sh"], folder, { signal, alone: signal === "SIGTERM" });
    t.is(status, endingOf(signal));
    t.deepEqual(fs.readdirSync(folder).sort(), ["Makefile", "up"]);
  });
}

test("conversion: Ctrl-C in a $(shell) starts nothing more, even after an include was remade", async (t) => {
  const Makefile = `-include gen.mk\nifdef A\nB := ${WAITS_AND_HIDES}$(shell touch later)\nendif\ngen.mk: ; @echo A=1 > $@\n`;
  const folder = project({ Makefile, "listener.cjs": LISTENER });
  t.is((await signalled([...MK2TS, "-o", "build.ninja"], folder, { signal: "SIGINT" })).status, "SIGINT");
  t.deepEqual(
    ["later", "build.ninja"].filter((name) => fs.existsSync(`${folder}/${name}`)),
    [],
  );
});
