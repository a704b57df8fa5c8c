// Runners share job slots with each other and with GNU make.
import fs from "node:fs";
import test from "ava";
import { JS, OTHER_SHELLS, SH } from "./support/runners.js";
import { converted, run, which } from "./support/tools.js";

/** Each job notes its start and its end, and waits a while for WANTED jobs to be running at once. */
const JOB = `#!/bin/sh
log=$(dirname "$0")/$1.log
echo + >> "$log"
for try in $(seq 100); do
  [ -e "$log.reached" ] || [ $(($(grep -c + "$log") - $(grep -c - "$log"))) -ge "$WANTED" ] && break
  sleep 0.05
done
touch "$log.reached"
sleep 0.2
echo - >> "$log"
`;

const jobs = (log) => `all: a b c d\na b c d: ; @../job ${log}\n`;

function mostAtOnce(runner, log) {
  let [running, most] = [0, 0];
  for (const mark of runner.read(`${log}.log`).trim().split("\n")) {
    running += mark === "+" ? 1 : -1;
    most = Math.max(most, running);
  }
  return most;
}

const MAKE = which("make");
const THREE = { env: { WANTED: "3" } };

for (const { label, format, command } of [JS, SH, ...OTHER_SHELLS]) {
  const start = command.join(" ");

  test(`${label}: takes its slots from make, and gives them all back`, async (t) => {
    const runner = await converted(format, {
      Makefile: "all: a b c d\na b c d: ; @./job both\n",
      "outer.mk": `all: x y\nx y: ; +@${start}\n`,
      job: JOB,
    });
    t.like(await run(["make", "-sj3", "-f", "outer.mk"], runner.folder, THREE), { status: 0, stderr: "" });
    t.is(mostAtOnce(runner, "both"), 3);
  });

  test(`${label}: lends its slots to make, and has them again afterwards`, async (t) => {
    const runner = await converted(format, {
      Makefile: `.PHONY: x y\nall: a b c d\na b c d: x y ; @./job after\nx y: ; +@cd $@ && ${MAKE} -s\n`,
      "x/Makefile": jobs("make"),
      "y/Makefile": jobs("make"),
      job: JOB,
    });
    t.like(await run([...command, "-j3"], runner.folder, THREE), { status: 0, stderr: "" });
    t.deepEqual([mostAtOnce(runner, "make"), mostAtOnce(runner, "after")], [3, 3]);
  });
}

for (const { label, format, command } of [JS, SH]) {
  const start = command.join(" ");

  test(`${label}: -j counts the jobs of a whole tree of runners and makes`, async (t) => {
    const runner = await converted(format, {
      Makefile: ".PHONY: x y z\nall: x y z\nx z: ; @$(MAKE) -sC $@\ny: ; @make -sC y\n",
      "x/Makefile": jobs("all"),
      "y/Makefile": jobs("all"),
      "later.mk": jobs("all"),
      job: JOB,
    });
    for (const makefile of ["Makefile", "x/Makefile", "y/Makefile"]) fs.rmSync(`${runner.folder}/${makefile}`);
    fs.mkdirSync(`${runner.folder}/z`);
    fs.renameSync(`${runner.folder}/later.mk`, `${runner.folder}/z/Makefile`);
    t.like(await run([...command, "-j4"], runner.folder, { env: { WANTED: "4" } }), { status: 0, stderr: "" });
    t.is(mostAtOnce(runner, "all"), 4);
  });

  test(`${label}: joins a fifo as make 4.4 offers it, hands it down, and returns the bytes that it took`, async (t) => {
    const runner = await converted(format, {
      Makefile: ".PHONY: x\nall: x a b\na b: ; @./job all\nx: ; @$(MAKE) -sC x\n",
      "x/Makefile": `${jobs("all")}\t@echo $(filter --jobserver%,$(MAKEFLAGS)) > ../address\n`,
      job: JOB,
    });
    const fifo = `${runner.folder}/slots`;
    await run(["mkfifo", fifo], runner.folder);
    const slots = fs.openSync(fifo, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    fs.writeSync(slots, "+|");
    const env = { WANTED: "3", MAKEFLAGS: ` -j8 --jobserver-auth=fifo:${fifo}` };
    t.like(await run(command, runner.folder, { env }), { status: 0, stderr: "" });
    const left = Buffer.alloc(8);
    t.deepEqual([...left.toString("latin1", 0, fs.readSync(slots, left))].sort(), ["+", "|"]);
    t.is(mostAtOnce(runner, "all"), 3);
    t.is(runner.read("address"), `--jobserver-auth=fifo:${fifo}\n`);
  });

  test(`${label}: ends though other jobs hold every slot that it waited for`, async (t) => {
    const runner = await converted(format, {
      Makefile: "all: a b\na b: ; @sleep 0.3\n",
      "outer.mk": `all: sub x y\nsub: ; +@${start}; touch done\nx y: ; @until [ -e done ]; do sleep 0.1; done\n`,
    });
    t.like(await run(["make", "-sj2", "-f", "outer.mk"], runner.folder), { status: 0, stderr: "" });
  });

  test(`${label}: sub-makes reach their runners with a TMPDIR that is relative or missing`, async (t) => {
    const runner = await converted(format, {
      Makefile: "all: ; @cd x && $(MAKE) -s\n",
      "x/Makefile": "all: ; @echo x\n",
      "tmp/keep": "",
    });
    fs.rmSync(`${runner.folder}/x/Makefile`);
    for (const TMPDIR of ["tmp", "/no/such/folder"])
      t.like(await run([...command, "-j2"], runner.folder, { env: { TMPDIR } }), { status: 0, stdout: "x\n" });
  });

  test(`${label}: keeps its slots when it starts again after remaking an include`, async (t) => {
    const runner = await converted(format, {
      Makefile: "-include gen.mk\nall: a b c d\na b c d: ; @./job all\ngen.mk: ; @echo A=1 > $@\n",
      "outer.mk": `all: ; +@rm gen.mk; ${start} all\n`,
      job: JOB,
    });
    t.like(await run(["make", "-sj3", "-f", "outer.mk"], runner.folder, THREE), { status: 0, stderr: "" });
    t.is(mostAtOnce(runner, "all"), 3);
  });

  test(`${label}: says what make says of its job server, and passes on the same flags`, async (t) => {
    const runner = await converted(format, "all: ; @echo $(MAKEFLAGS) / $(MFLAGS)\n");
    const under = async (inner) => {
      const recipe = [`+@${inner}`, `@${inner}`, `+@${inner} -j2`, `+@${inner} $(MFLAGS)`].join("\n\t");
      fs.writeFileSync(`${runner.folder}/outer.mk`, `all:\n\t${recipe}\n`);
      const { stdout, stderr } = await run(["make", "-sj3", "-f", "outer.mk"], runner.folder);
      return (stdout + stderr).replace(/^\S+: | -j1|(?<=auth=)[\d,]+/gm, "").replace(/ +/g, " ");
    };
    t.is(await under(start), await under("make"));
  });

  test(`${label}: takes no other pipe for a job server whose descriptors were closed`, async (t) => {
    const runner = await converted(format, "all: a b\na b: ; @echo $@\n");
    for (const address of ["3,4", "4,5", "5,6", "6,7", "fifo:/no/such/pipe"]) {
      const env = { MAKEFLAGS: ` -j2 --jobserver-auth=${address}` };
      const { stdout, stderr } = await run(command, runner.folder, { env });
      t.is(stdout, "a\nb\n");
      t.regex(stderr, /jobserver unavailable: using -j1/);
    }
  });
}
