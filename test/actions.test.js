// Tasks that are code, and the owner's line in what a runner says of a fault.
import test from "ava";
import { addCode, placeOf } from "./support/owner-edits.js";
import { converted, run, RUNNERS, start, until } from "./support/tools.js";

const PLAIN = "plain: ; @echo plain $(MAKECMDGOALS) $(X)\n";

async function withTasks(tasks, { format = "js", top = "", files = {} } = {}) {
  const runner = await converted(format, { Makefile: PLAIN, ...files });
  addCode(runner, `tasks.${format}`, {
    tasks,
    top: `${top}\nconst pause = (ms) => new Promise((r) => setTimeout(r, ms));`,
  });
  return runner;
}

test("an action is awaited, gets the automatic values, and is skipped by -n, -q and -t", async (t) => {
  const tasks = `make.rule("out", { needs: ["a", "b", "a"], async action({ sh, target, inputs, input, args }) {
      await pause(20);
      await sh(\`@echo '\${[target, inputs, input, args.length]}' > out\`);
    } });
    make.task("show", { needs: "out", run: "@cat out" });`;
  const runner = await withTasks(tasks, { files: { a: "", b: "" } });
  const dry = "tasks.js: would run the action of 'out'\ncat out\n";
  t.like(await runner.run("-n", "show"), { status: 0, stdout: dry });
  t.like(await runner.run("-q", "out"), { status: 1, stdout: "" });
  t.false(runner.has("out"));
  t.like(await runner.run("-t", "out"), { status: 0, stdout: "touch out\n" });
  t.is(runner.read("out"), "");
  t.like(await runner.run("-B", "show"), { status: 0, stdout: "out,a b,a,0\n", stderr: "" });
  t.like(await runner.run("out"), { status: 0, stdout: "tasks.js: 'out' is up to date.\n" });
});

test("sh runs commands as a recipe does, also as a template tag", async (t) => {
  const runner = await withTasks(`make.set("WHO", "me", { export: true });
    make.task("x", { async action({ sh }) {
      await sh(["echo $WHO", "-@exit 4"]);
      await sh\`@echo one \${"echo"} two \${["a", "b"]}\`;
      await sh("@exit 5").catch(({ status }) => console.log("caught", status));
      await sh("@make -s plain");
    } });`);
  t.like(await runner.run("x"), {
    status: 0,
    stdout: "echo $WHO\nme\none echo two a b\ncaught 5\nplain plain\n",
    stderr: "tasks.js: [x] Error 4 (ignored)\n",
  });
});

test("actions share the job slots, keep their own variables, and keep commands' output together", async (t) => {
  const runner = await converted("js", { Makefile: PLAIN, "a.in": "", "b.in": "" }, "--full-runtime");
  const tasks = `let running = 0;
    make.lazy("OWN", () => "of " + make.auto.target);
    make.append("OWN", "alone", { for: "a.out" });
    make.rule("%.out", { needs: "%.in", async action({ sh, stem }) {
      running++;
      await sh("@echo " + stem);
      while (running < Number(make.v.TOGETHER)) await new Promise((resume) => setTimeout(resume, 5));
      await sh(\`@echo \${make.v.OWN}, \${make.get("OWN")}, \${make.auto.input}, \${running}\`);
    } });`;
  addCode(runner, "tasks.js", { tasks });
  const a = "a\nof a.out alone, of a.out alone, a.in";
  const b = "b\nof b.out, of b.out, b.in";
  t.like(await runner.run("a.out", "b.out"), { status: 0, stdout: `${a}, 1\n${b}, 2\n` });
  const { stdout } = await runner.run("-j2", "-O", "a.out", "b.out", "TOGETHER=2");
  t.true([`${a}, 2\n${b}, 2\n`, `${b}, 2\n${a}, 2\n`].includes(stdout), stdout);
});

const FAILURES = {
  thrown: ['async action() {\nawait pause(1);\nthrow new Error("no\\nink"); // HERE\n}', "no ink"],
  "not an error": ['action() { /* HERE */ throw "no ink"; }', "no ink"],
  command: ['async action({ sh }) {\nawait sh("@exit 7"); // HERE\n}', "Error 7"],
  "not awaited": ['action({ sh }) {\nsh("@sleep 0.1; exit 7").then(() => 1); // HERE\n}', "Error 7"],
  timer: ["action: () => new Promise(() => {\nsetTimeout(() => null.x); // HERE\n})", "Cannot read"],
  stuck: ["action: () => new Promise(() => {}) /* HERE */", "The action waits for what can never come"],
  "too late": ['action({ sh }) {\nsetTimeout(() => sh("true"), 300); // HERE\n}', "sh is called after its action"],
  "two commands": ['action: ({ sh }) => sh("true", "false") /* HERE */', "sh takes one command"],
};

for (const [name, [action, message]] of Object.entries(FAILURES)) {
  test(`a failed action is one line with the task and the owner's line: ${name}`, async (t) => {
    const format = name === "command" ? "ts" : "js";
    const runner = await withTasks(`make.task("x", { ${action} });`, { format });
    const { status, stderr } = await runner.run("x");
    t.is(status, 2);
    t.true(
      stderr.startsWith(`tasks.${format}: *** [${placeOf(runner, `tasks.${format}`, "HERE")}: x] ${message}`),
      stderr,
    );
    t.is(stderr.split("\n").length, 2);
  });
}

test("a failed action honours -i, -k and .DELETE_ON_ERROR", async (t) => {
  const runner = await withTasks(`make.rule(".DELETE_ON_ERROR");
    make.rule("out", { async action({ sh }) { await sh("@touch out"); throw new Error("bad"); } });`);
  const failure = `[${placeOf(runner, "tasks.js", '"bad"')}: out] bad`;
  const stderr = `tasks.js: *** ${failure}\ntasks.js: *** Deleting file 'out'\n`;
  t.like(await runner.run("out", "plain"), { status: 2, stdout: "", stderr });
  t.like(await runner.run("-k", "out", "plain"), { status: 2, stdout: "plain out plain\n", stderr });
  t.like(await runner.run("-i", "out"), { status: 0, stderr: `tasks.js: ${failure} (ignored)\n` });
  t.true(runner.has("out"));
});

test("a signal ends an action, and deletes its half-made target", async (t) => {
  const runner = await withTasks(
    `make.rule("out", { async action() { fs.writeFileSync("out", ""); await pause(60000); } });`,
    {
      top: 'const fs = require("node:fs");',
    },
  );
  const { pid, done } = start([...RUNNERS.js, "out"], runner.folder);
  await until(() => runner.has("out"));
  process.kill(pid, "SIGTERM");
  t.like(await done, { status: "SIGTERM", stderr: "tasks.js: *** Deleting file 'out'\n" });
  t.false(runner.has("out"));
});

test("the words after -- are args only where reading finds an action", async (t) => {
  const show = "({ args }) => console.log(JSON.stringify(args))";
  const runner = await withTasks(`if (!make.v.OFF) make.task("x", { action: ${show} });`);
  t.like(await runner.run("x", "--", "-n", "a b", "X=1"), { status: 0, stdout: '["-n","a b","X=1"]\n' });
  t.like(await runner.run("OFF=1", "--", "plain", "X=1"), { status: 0, stdout: "plain plain 1\n" });
  t.like(await runner.run("--as-make", "--", "plain", "X=1"), { status: 0, stdout: "plain plain 1\n" });
  const hidden = await withTasks(`make.task("x", { ["act" + "ion"]: ${show} });`);
  t.like(await hidden.run("x", "--", "plain"), { status: 0, stdout: '["plain"]\n' });
});

test("an action runs in its runner's folder, however that is started", async (t) => {
  const files = { Makefile: "all: ; @$(MAKE) -sC sub x\n", "sub/Makefile": PLAIN };
  const runner = await converted("js", files, "--runtime", "tasks.runtime.js");
  addCode(runner, "sub/tasks.js", {
    tasks: 'make.task("x", { action: () => make.info(eval("proc" + "ess").cwd()) });',
  });
  const expected = { status: 0, stdout: `${runner.folder}/sub\n` };
  t.like(await runner.run(), expected);
  t.like(await run([process.execPath, "sub/tasks.js", "x"], runner.folder), expected);
});

const FAULTS = [
  ['make.task("x", { run: "true", action() {} });', "'x' has both run and action", 2],
  ['make.task("x", { needs: 1 });', "'needs' of 'x' must be", 2],
  ['make.rule("a:b");', "holds more than file names", 3],
  ['make.task("x", { run: () => [make.v.A.nope()] });', "nope is not a function", 2],
];

test("a refusal, a mistake or an error of JavaScript names the owner's line, and a stop of make's does not", async (t) => {
  for (const [code, message, expected] of FAULTS) {
    const runner = await withTasks(code);
    const { status, stderr } = await runner.run("x");
    t.is(status, expected);
    t.true(stderr.startsWith(`${placeOf(runner, "tasks.js", code)}: *** `) && stderr.includes(message), stderr);
  }
  const runner = await withTasks('make.error("enough");');
  t.like(await runner.run(), { status: 2, stderr: "tasks.js: *** enough.  Stop.\n" });
});

test("a fault in a library names the owner's line that called it", async (t) => {
  const files = { "node_modules/ink/index.js": 'exports.use = () => { throw new Error("dry"); };\n' };
  const runner = await withTasks('make.task("x", { action() {\nrequire("ink").use();\n} });', { files });
  t.like(await runner.run("x"), { stderr: `tasks.js: *** [${placeOf(runner, "tasks.js", '"ink"')}: x] dry\n` });
});
