// The two layouts of a runner, and `mk2ts upgrade`.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { ownerCodeOf, partsOf, SUPPORT_LINE, supportCodeOf } from "./support/layout.js";
import { converted, mk2ts, project, ROOT, run, RUNNERS } from "./support/tools.js";

/** `part` is one that GREETING does not need. */
const FORMATS = [
  { format: "sh", comment: "#", part: "vpath" },
  { format: "js", comment: "//", part: "vpath" },
];

const GREETING = ".PHONY: greet\ngreet:\n\t@echo hello $(WHO)\n";
const WITH_PATTERN = "all: a.out\n%.out: %.in\n\t@echo $@ from $<\n";
const RECURSIVE = { Makefile: "all: ; @$(MAKE) -s -C sub\n", "sub/Makefile": "all: ; @echo in sub\n" };

/** Texts are in Latin-1, which keeps every byte. */
function fileIn(folder, name) {
  const place = path.join(folder, name);
  const read = () => fs.readFileSync(place, "latin1");
  const write = (text) => fs.writeFileSync(place, text, "latin1");
  return { place, read, write, edit: (change) => write(change(read())) };
}

function welcoming(text) {
  return text.replace("echo hello", "echo welcome");
}

async function statusOf(folder, ...args) {
  return (await mk2ts(folder, ...args)).status;
}

for (const { format, comment, part } of FORMATS) {
  const name = `tasks.${format}`;
  const runtimeName = `tasks.runtime.${format}`;
  const [program] = RUNNERS[format];
  const outputOf = async (folder, file = name) => (await run([program, file], folder)).stdout;
  const withOwnLine = (text) => text.replace(SUPPORT_LINE, `$&${comment} mine\n`);
  const released = fs.readFileSync(path.join(ROOT, `test/fixtures/format-1/${name}.txt`), "latin1");

  test(`${format}: an untouched runner has nothing due, and stays untouched by an upgrade`, async (t) => {
    const { folder, read } = await converted(format, GREETING);
    t.like(await mk2ts(folder, "upgrade", "--check"), { status: 0, stderr: "Nothing to upgrade.\n" });
    const before = read();
    t.is(await statusOf(folder, "upgrade", "--check", "--with", part), 1);
    t.is(read(), before);
    t.is(await statusOf(folder, "upgrade", "--with", part), 0);
    t.like(await mk2ts(folder, "upgrade"), { status: 0, stderr: "Nothing to upgrade.\n" });
    t.true(partsOf(read()).includes(part));
    t.is(await statusOf(folder, "-o", name), 0);
    t.is(read(), before);
  });

  test(`${format}: an upgrade keeps the owner's bytes, mode and links, and the runner stays edited`, async (t) => {
    const { folder } = await converted(format, GREETING);
    const runner = fileIn(folder, name);
    runner.edit((text) => text.replace(SUPPORT_LINE, `${comment} caf\xe9\n$&`));
    runner.edit((text) => `\xef\xbb\xbf${welcoming(text).replaceAll("\n", "\r\n")}`);
    const before = runner.read();
    fs.chmodSync(runner.place, 0o750);
    fs.linkSync(runner.place, path.join(folder, "kept.txt"));
    fs.symlinkSync(name, path.join(folder, "do"));
    t.is(await statusOf(folder, "upgrade", "--full-runtime"), 0);
    t.is(ownerCodeOf(runner.read()), ownerCodeOf(before));
    t.true(partsOf(runner.read()).includes(part));
    t.notRegex(runner.read(), /[^\r]\n/);
    t.is(fs.statSync(runner.place).mode & 0o777, 0o750);
    t.is(fileIn(folder, "kept.txt").read(), runner.read());
    t.is(fs.readlinkSync(path.join(folder, "do")), name);
    t.regex((await mk2ts(folder, "-o", name)).stderr, /was edited since mk2ts wrote it/);
  });

  test(`${format}: an upgrade adds the parts that the owner's code needs, with no makefile`, async (t) => {
    const plain = await converted(format, GREETING);
    const { folder } = await converted(format, { Makefile: WITH_PATTERN, "a.in": "" });
    fs.rmSync(path.join(folder, "Makefile"));
    fileIn(folder, name).edit((text) => ownerCodeOf(text) + supportCodeOf(plain.read()));
    t.is(await statusOf(folder, "upgrade"), 0);
    t.is(await outputOf(folder), "a.out from a.in\n");
  });

  test(`${format}: edited support code needs --force, and until then no file is written`, async (t) => {
    const { folder, read } = await converted(format, GREETING);
    const before = read();
    const other = fileIn(folder, `z.${format}`);
    other.write(withOwnLine(before));
    const refused = await mk2ts(folder, "upgrade", "--with", part);
    t.is(refused.status, 2);
    t.regex(refused.stderr, /z\.\w+: its support code was edited[^]*--force/);
    t.deepEqual([read(), other.read()], [before, withOwnLine(before)]);
    t.is(await statusOf(folder, "upgrade", "--force"), 0);
    t.is(other.read(), before);
  });

  test(`${format}: a released runner is migrated, and an edited one leaves a backup`, async (t) => {
    const folder = project({ [`plain/${name}`]: released, "plain/Makefile": GREETING, [`${name}.bak`]: released });
    fileIn(folder, name).write(welcoming(released));
    t.is(await statusOf(folder, "upgrade"), 0);
    t.is(await outputOf(folder), "welcome you cc\n");
    t.is(await outputOf(folder, `plain/${name}`), "hello you cc\n");
    t.is(fileIn(folder, `${name}.bak`).read(), released);
    t.is(fileIn(folder, `${name}.2.bak`).read(), welcoming(released));
    t.deepEqual(fs.readdirSync(path.join(folder, "plain")).sort(), ["Makefile", name]);
    t.is(await statusOf(folder, "upgrade", "--check"), 0);
    t.is(await statusOf(path.join(folder, "plain"), "-o", name), 0);
  });

  test(`${format}: short runners share one runtime, from any folder and through a link`, async (t) => {
    const runtime = `lib/make it.${format}`;
    const { folder, read } = await converted(format, { ...RECURSIVE, "lib/x": "" }, "--runtime", runtime);
    t.notRegex(read() + read(`sub/${name}`), SUPPORT_LINE);
    t.like(await mk2ts(folder, "check", name), { status: 0 });
    t.is(await statusOf(folder, "sub/Makefile", "-o", `sub/again.${format}`, "--runtime", runtime, "--freeze"), 0);
    t.is(await outputOf(folder, `sub/again.${format}`), "in sub\n");
    for (const makefile of Object.keys(RECURSIVE)) fs.rmSync(path.join(folder, makefile));
    const elsewhere = project({});
    fs.symlinkSync(path.join(folder, name), path.join(elsewhere, name));
    t.is(await outputOf(elsewhere), "in sub\n");

    const before = read(runtime);
    fs.rmSync(path.join(folder, "lib"), { recursive: true });
    const missing = await run(RUNNERS[format], folder);
    t.not(missing.status, 0);
    t.regex(missing.stderr, /make it\.\w+/);
    t.is(await statusOf(path.join(folder, "sub"), "upgrade"), 0);
    t.is(read(runtime), before);
  });

  test(`${format}: a conversion keeps a runtime that is edited or foreign`, async (t) => {
    const { folder } = await converted(format, GREETING, "--runtime", runtimeName);
    const runtime = fileIn(folder, runtimeName);
    const before = runtime.read();
    const convert = (...flags) => mk2ts(folder, "-o", name, "--runtime", runtimeName, ...flags);
    runtime.write(`${before}mine();\n`);
    t.regex((await convert()).stderr, /was edited since mk2ts wrote it/);
    t.is(await statusOf(folder, "upgrade", name), 2);
    runtime.write("mine();\n");
    t.regex((await convert()).stderr, /is no runtime that mk2ts wrote/);
    t.is((await convert("--force")).status, 0);
    t.is(runtime.read(), before);
  });
}

test("ts: a released runner is migrated with the functions that its owner added", async (t) => {
  const released = fs.readFileSync(path.join(ROOT, "test/fixtures/format-1/tasks.ts.txt"), "utf8");
  const own = "function loud(): string {\n  return v.WHO.toUpperCase();\n}\n\n";
  const text = released.replace(SUPPORT_LINE, `${own}$&`).replace("hello ${v.WHO}", "hello ${loud()}");
  const folder = project({ "tasks.ts": text });
  t.is((await run(RUNNERS.ts, folder)).stdout, "hello YOU cc\n");
  t.is(await statusOf(folder, "upgrade"), 0);
  t.like(await run(RUNNERS.ts, folder), { stdout: "hello YOU cc\n", stderr: "" });
  t.regex(ownerCodeOf(fileIn(folder, "tasks.ts").read()), /args: \["WHO=you"\]/);
});

const OWN_NAMES = {
  js: (text) =>
    text
      .replace("function tasks() {", 'const dir = "dist";\nfunction make(text) {\n  return [text];\n}\n$&')
      .replace(/function tasks\(\) \{\n/, '$&  task("mine", { run: () => make(`@echo release ${dir}`) });\n'),
  sh: (text) => text.replace("tasks() {\n", "release() { run '@echo release dist'; }\n$&  task mine recipe release\n"),
};

for (const [format, change] of Object.entries(OWN_NAMES)) {
  test(`${format}: the names that a released runner's owner chose keep their meaning`, async (t) => {
    const released = fs.readFileSync(path.join(ROOT, `test/fixtures/format-1/tasks.${format}.txt`), "utf8");
    const folder = project({ [`tasks.${format}`]: change(released) });
    const expected = { status: 0, stdout: "release dist\nhello you cc\n" };
    t.like(await run([...RUNNERS[format], "mine", "greet"], folder), expected);
    t.is(await statusOf(folder, "upgrade"), 0);
    t.like(await run([...RUNNERS[format], "mine", "greet"], folder), expected);
  });
}

test("sh: a taken name is left to its owner where it is also a label of case", async (t) => {
  const released = fs.readFileSync(path.join(ROOT, "test/fixtures/format-1/tasks.sh.txt"), "utf8");
  const choice = "  case $MODE in\n    release) info optimised ;;\n  esac\n";
  const folder = project({ "tasks.sh": OWN_NAMES.sh(released).replace("tasks() {\n", () => `tasks() {\n${choice}`) });
  t.is(await statusOf(folder, "upgrade"), 0);
  t.true(fileIn(folder, "tasks.sh").read().includes(choice));
  const { status, stderr } = await run(RUNNERS.sh, folder);
  t.is(status, 2);
  t.regex(stderr, /the support code has a function 'release'/);
});

/** Statements that an owner added to the first format, each with what the task then prints. */
const OLD_STATEMENTS = {
  "lazy WHO '{{CC}}'": "{{CC}}",
  [`eval "lazy WHO '{{CC}}'"`]: "{{CC}}",
  'read -r answer; lazy WHO "$answer"': "typed",
  'while read -r name; do task other; lazy WHO "$name"; done <<END\na\nb\nEND': "b",
};

for (const [statement, printed] of Object.entries(OLD_STATEMENTS)) {
  test(`sh: ${statement.split("\n")[0]} means the same after an upgrade`, async (t) => {
    const released = fs.readFileSync(path.join(ROOT, "test/fixtures/format-1/tasks.sh.txt"), "utf8");
    const edited = released
      .replace("tasks() {\n", (start) => `${start}${statement}\n`)
      .replace(/.*default_arguments .WHO.*\n/, "");
    const folder = project({ "tasks.sh": edited });
    const greet = () => run([...RUNNERS.sh, "greet"], folder, { stdin: "typed\n" });
    t.like(await greet(), { status: 0, stdout: `hello ${printed} cc\n` });
    t.is(await statusOf(folder, "upgrade"), 0);
    t.like(await greet(), { status: 0, stdout: `hello ${printed} cc\n` });
  });
}

test("formatting a runner anew is no edit of its support code", async (t) => {
  const { folder, read } = await converted("ts", GREETING);
  const before = read();
  const style = ["--no-semi", "--single-quote", "--use-tabs", "--print-width=100", "--trailing-comma=none"];
  await run([`${ROOT}/node_modules/.bin/prettier`, "--write", ...style, "tasks.ts"], folder);
  t.not(read(), before);
  t.is(await statusOf(folder, "upgrade", "--check"), 0);
});

test("upgrade finds a runner by its marks, and leaves other people's folders alone", async (t) => {
  const released = fs.readFileSync(path.join(ROOT, "test/fixtures/format-1/tasks.sh.txt"), "utf8");
  const others = ["node_modules/a/tasks.sh", "module/tasks.sh", "notes.md"];
  const files = Object.fromEntries(["bin/do", ...others].map((name) => [name, released]));
  const folder = project({ ...files, "module/.git": "" });
  t.like(await mk2ts(folder, "upgrade"), { status: 0, stderr: "Upgraded: bin/do: new support code\n" });
  for (const name of others) t.is(fileIn(folder, name).read(), released);
});

test("an upgrade that cannot write one file writes none", async (t) => {
  const { folder, read } = await converted("sh", GREETING);
  const before = read();
  const short = await converted("sh", GREETING, "--runtime", "runtime.sh");
  fileIn(folder, "z.sh").write(short.read().replace("/runtime.sh", "/Makefile/runtime.sh"));
  const { status, stderr } = await mk2ts(folder, "upgrade", "--full-runtime");
  t.is(status, 2);
  t.regex(stderr, /cannot write Makefile\/runtime.sh/);
  t.is(read(), before);
  t.deepEqual(fs.readdirSync(folder).sort(), ["Makefile", "tasks.sh", "z.sh"]);
});

test("upgrade and --runtime say what is wrong with a call or a file", async (t) => {
  const { folder, read } = await converted("sh", GREETING);
  fileIn(folder, "later").write(read().replace("format 2", "format 3"));
  fileIn(folder, "cut").write(read().replace(SUPPORT_LINE, ""));
  fs.mkdirSync(path.join(folder, "empty"));
  const calls = {
    "upgrade later --force": /later has format 3, and this mk2ts knows formats up to 2/,
    "upgrade cut": /cannot tell where the support code of cut starts/,
    "upgrade empty": /there is no runner under empty/,
    "upgrade Makefile": /Makefile is neither a runner nor a shared runtime/,
    "upgrade tasks.sh --with wings": /unknown part 'wings'/,
    "--to sh --runtime r.sh": /--runtime needs a file for the runner too/,
    "-o build.ninja --runtime r.sh": /--runtime applies only to ts, js and sh/,
    "-o new.sh --runtime r.ts": /'r.ts' is not in the runner's language/,
    "-o new.sh --runtime ./new.sh": /the runtime would replace the output/,
    "-f tasks.sh -o new.sh --runtime tasks.sh --force": /the runtime would replace the makefile/,
  };
  for (const [call, message] of Object.entries(calls)) {
    const { status, stderr } = await mk2ts(folder, ...call.split(" "));
    t.regex(stderr, message);
    t.is(status, 2);
  }
});
