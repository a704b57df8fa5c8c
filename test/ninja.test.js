// The Ninja file itself: what it holds, what regenerates it, and what the report says. test/cases has its results.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { converted, MK2TS, mk2ts, pause, project, run } from "./support/tools.js";

const C_FILES = {
  "a.c": '#include "a.h"\nint a(void) { return A; }\n',
  "a.h": "#define A 1\n",
  "b.c": "int b(void) { return 2; }\n",
};
const COMPILE = "all: a.o b.o\n%.o: %.c\n\t$(CC) -I. -MMD -MP -c -o $@ $<\n-include a.d b.d\n";

async function touch(folder, name) {
  await pause(20);
  fs.appendFileSync(path.join(folder, name), "\n");
}

const made = ({ stdout }) => [...stdout.matchAll(/ninja: (?:make|regenerating) (.*)/g)].map(([, name]) => name).sort();
const helpersIn = (folder) => fs.readdirSync(path.join(folder, ".mk2ts"), { recursive: true });

test("a header remakes its objects, make shares the tree, and compiles stand bare in a compilation database", async (t) => {
  const ninja = await converted("ninja", { Makefile: COMPILE, ...C_FILES });
  t.deepEqual(made(await ninja.run()), ["a.o", "b.o"]);
  t.deepEqual(made(await ninja.run()), []);
  await touch(ninja.folder, "a.h");
  t.deepEqual(made(await ninja.run()), ["a.o"]);
  t.deepEqual(made(await ninja.run()), []);
  t.is((await run(["make", "-q", "a.o", "b.o"], ninja.folder)).status, 0);
  const entry = JSON.parse((await ninja.run("-t", "compdb")).stdout).find(({ file }) => file === "b.c");
  t.is(entry.command, "cc -I. -MMD -MP -c -o b.o b.c");
});

test("it regenerates for a changed input and not otherwise, with the environment of its conversion", async (t) => {
  const folder = project({ Makefile: "list: $(wildcard parts/*.txt) ; @echo $(COLOUR) $^ > $@\n", "parts/a.txt": "" });
  const { stderr } = await run([...MK2TS, "-o", "build.ninja"], folder, { env: { COLOUR: "red" } });
  const ninja = () => run(["ninja"], folder);
  t.regex(stderr, /Taken from the environment.*: COLOUR/);
  t.deepEqual(made(await ninja()), ["list"]);
  await touch(folder, "parts/notes.md");
  fs.utimesSync(`${folder}/Makefile`, new Date(), new Date());
  t.deepEqual(made(await ninja()), []);
  await touch(folder, "parts/b.txt");
  t.deepEqual(made(await ninja()), ["build.ninja", "list"]);
  t.is(fs.readFileSync(`${folder}/list`, "utf8"), "red parts/a.txt parts/b.txt\n");
});

test("a copied project builds and cleans in its own folder", async (t) => {
  const Makefile = "B := $(CURDIR)/build\n$(B)/out: ; mkdir -p $(B) && touch $@\n.PHONY: clean\nclean: ; rm -r $(B)\n";
  const ninja = await converted("ninja", Makefile);
  await ninja.run();
  const copy = `${ninja.folder}-copy`;
  await run(["cp", "-RPp", ninja.folder, copy], ninja.folder);
  t.is((await run(["ninja", "clean"], copy)).status, 0);
  t.deepEqual([ninja.has("build/out"), fs.existsSync(`${copy}/build`)], [true, false]);
});

test("a copied project has stages of its own, also for a call from outside it", async (t) => {
  const top = project({
    "app/Makefile": ".PHONY: all\nall: ; @cd ../lib && $(MAKE)\n",
    "lib/Makefile": "out: in ; @cp in out\n",
    "lib/in": "one",
  });
  await mk2ts(`${top}/app`, "-o", "build.ninja");
  await run(["ninja"], `${top}/app`);
  await run(["sh", "-c", "cp -RPp app copy && rm -r app lib/out"], top);
  t.is((await run(["ninja"], `${top}/copy`)).status, 0);
  t.is(fs.readFileSync(`${top}/lib/out`, "utf8"), "one");
});

test("a file with another name, in a folder with odd signs, regenerates under its absolute path too", async (t) => {
  const top = project({ "a $b|c/Makefile": "all: ; @$(MAKE) say\nsay: ; @echo one\n" });
  const folder = `${top}/a $b|c`;
  await mk2ts(folder, "-o", "other.ninja");
  fs.writeFileSync(`${folder}/Makefile`, "all: ; @echo two; $(MAKE) say\nsay: ; @echo three\n");
  const { stdout } = await run(["ninja", "-C", folder, "-f", `${folder}/other.ninja`], top);
  t.deepEqual(stdout.match(/^(one|two|three)$/gm), ["two", "three"]);
});

test(".WAIT and .NOTPARALLEL order tasks without making one need the other", async (t) => {
  const tasks = ".PHONY: all one two\none: slow ; @echo one\ntwo: ; @echo two\nslow: ; @sleep 0.2; touch $@\n";
  for (const head of ["all: one .WAIT two\n", ".NOTPARALLEL:\nall: one two\n"]) {
    const ninja = await converted("ninja", head + tasks);
    const printed = async (...args) => (await ninja.run("-j4", ...args)).stdout.match(/^(one|two)$/gm);
    t.deepEqual([await printed(), await printed("two")], [["one", "two"], ["two"]]);
  }
});

test("-k reaches a stage", async (t) => {
  const ninja = await converted("ninja", ".PHONY: good\nall: ; @$(MAKE) bad good\nbad: ; @false\ngood: ; @touch $@\n");
  t.deepEqual([(await ninja.run()).status, ninja.has("good")], [1, false]);
  t.deepEqual([(await ninja.run("-k", "0")).status, ninja.has("good")], [1, true]);
});

test("two Ninjas with other goals can start at once, and leave the graph in place", async (t) => {
  const ninja = await converted("ninja", ".PHONY: all\nall:\n%.txt: ; @echo $* > $@\n");
  const graph = ninja.read();
  const { status } = await run(["sh", "-c", "ninja a.txt & ninja b.txt && wait $!"], ninja.folder);
  t.deepEqual([status, ninja.read("a.txt"), ninja.read("b.txt")], [0, "a\n", "b\n"]);
  t.is(ninja.read(), graph);
});

test("the report names a missing prerequisite, a cut and a goal that is left to make", async (t) => {
  const reportOn = async (Makefile) => (await converted("ninja", Makefile)).report;
  t.regex(
    await reportOn("all: table.txt page.txt\ntable.txt: ; echo > $@\npage.txt: ; cat table.txt > $@\n"),
    /'page.txt' \(Makefile:3\) uses 'table.txt', but does not have 'table.txt' as a prerequisite/,
  );
  t.regex(await reportOn("all: clean a.txt\nclean: ; rm a.txt\na.txt: ; touch $@\n"), /'a.txt' waits for 'clean'/);
  t.regex(await reportOn("MAKEFLAGS += -B\nall: ; @true\n"), /left to make: the makefile sets -B/);
});

test("a task that only sets a variable leaves the other edges plain", async (t) => {
  const Makefile = "all: a.txt b.txt\n%.txt: ; echo $(FLAGS) > $@\nsmall: ; $(eval FLAGS = -m32)\n";
  const ninja = await converted("ninja", Makefile);
  t.notRegex(ninja.report, /left to make/);
  t.regex((await ninja.run("-t", "commands")).stdout, / echo +> a.txt /);
});

test("the helper files follow the rules and not the targets, and have no endings", async (t) => {
  const withTargets = (count) =>
    `export WHO = $@\nall: $(addsuffix .txt,$(shell seq ${count}))\n%.txt: ; @echo $(shell echo $*) $$WHO > $@\n`;
  const [few, many] = await Promise.all([2, 40].map((count) => converted("ninja", withTargets(count))));
  t.is(helpersIn(many.folder).length, helpersIn(few.folder).length);
  t.deepEqual(helpersIn(many.folder).filter(path.extname), []);
  await few.run();
  t.is(few.read("2.txt"), "2 2.txt\n");
});

test("converting again removes the scripts of recipes that changed", async (t) => {
  const folder = project({ Makefile: "all: ; @echo $(shell echo first)\n" });
  const scripts = async () => {
    await mk2ts(folder, "-o", "build.ninja");
    return fs.readdirSync(path.join(folder, ".mk2ts/recipes"));
  };
  const before = await scripts();
  fs.writeFileSync(path.join(folder, "Makefile"), "all: ; @echo $(shell echo second)\n");
  const after = await scripts();
  t.is(after.length, before.length);
  t.notDeepEqual(after, before);
  t.regex((await run(["ninja"], folder)).stdout, /^second$/m);
});

test("an exported value of several lines reaches a recipe of several lines", async (t) => {
  const Makefile =
    'define TEXT\n-a\\nb\n\t"c" 100%\nendef\nexport TEXT\n.ONESHELL:\nout:\n\tcd .\n\tprintenv TEXT > $@\n';
  const ninja = await converted("ninja", Makefile);
  await ninja.run();
  t.is(ninja.read("out"), '-a\\nb\n\t"c" 100%\n');
});

test("a goal that starts with a dash stays a goal", async (t) => {
  const ninja = await converted("ninja", "all: out\n-n: MODE = other\n-n: out\nout: ; @echo $(MODE) > $@\n");
  t.is((await ninja.run("--", "-n")).status, 0);
  t.is(ninja.read("out"), "other\n");
});

test("a file whose helpers are gone says so", async (t) => {
  const ninja = await converted("ninja", "all: ; @true\n");
  fs.rmSync(`${ninja.folder}/.mk2ts`, { recursive: true });
  t.regex((await ninja.run()).stderr, /^mk2ts: .mk2ts is gone. Convert the makefile again.$/m);
});

test("any word can be typed, and a variable that keeps its value says so", async (t) => {
  const folder = project({ Makefile: ".PHONY: all\nall: ; @echo '$(RUN) $(COLOUR)'\n" });
  await run([...MK2TS, "-o", "build.ninja"], folder, { env: { COLOUR: "red" } });
  const { stdout, stderr } = await run(["ninja", "all", "./all", "RUN=a|b: c"], folder, { env: { COLOUR: "blue" } });
  t.regex(stdout, /^a\|b: c red$/m);
  t.is(stderr, "mk2ts: COLOUR keeps its value of the conversion. Convert again to change it.\n");
});

test("a stage with a task can run beside itself", async (t) => {
  const ninja = await converted("ninja", {
    Makefile:
      ".PHONY: all worker\nall: ; @rm -f *.up; $(MAKE) worker & $(MAKE) worker && wait $$!\nworker: ; @sh meet.sh\n",
    "meet.sh": 'touch $$.up; until [ "$(ls *.up | wc -l)" -eq 2 ]; do sleep 0.05; done\n',
  });
  t.deepEqual([(await ninja.run()).status, (await ninja.run()).status], [0, 0]);
});

(process.geteuid() === 0 ? test : test.skip)("what root converts belongs to the project's owner", async (t) => {
  const folder = project({ Makefile: "all: ; @echo $(shell echo late)\n" });
  fs.chownSync(folder, 1234, 1234);
  await mk2ts(folder, "-o", "build.ninja");
  const names = fs.readdirSync(folder, { recursive: true });
  t.deepEqual(
    names.filter((name) => fs.lstatSync(`${folder}/${name}`).uid !== 1234),
    ["Makefile"],
  );
});

test("a file on standard output runs without helper files, or is not written", async (t) => {
  const folder = project({ Makefile: "export WHO = you\nout: ; echo $$WHO > $@\n" });
  fs.writeFileSync(`${folder}/build.ninja`, (await mk2ts(folder, "--to", "ninja")).stdout);
  t.is((await run(["ninja"], folder)).status, 0);
  t.deepEqual([fs.readFileSync(`${folder}/out`, "utf8"), fs.existsSync(`${folder}/.mk2ts`)], ["you\n", false]);
  fs.writeFileSync(`${folder}/Makefile`, "out: ; echo $(shell date) > $@\n");
  t.regex((await mk2ts(folder, "--to", "ninja")).stderr, /needs helper files/);
});

test("a call at rest is not started beside a busy one, also in an environment that differs where none looks", async (t) => {
  const ninja = await converted("ninja", {
    Makefile:
      ".PHONY: all idle busy\nall: idle/out busy/out\nidle/out: idle ;\nbusy/out: busy ;\nidle busy: ; @$(MAKE) -C $@\n",
    "idle/Makefile": "out: $(EXTRA) ; @touch $@\n",
    "busy/Makefile": "BUSY := $(shell echo 1)\nout: ; @touch $@\n",
  });
  const callsOf = async (env) => {
    await pause(20);
    const { stdout } = await run(["ninja", "-j2"], ninja.folder, { env });
    return stdout.match(/(?<=run )(idle|busy)$/gm).sort();
  };
  for (let round = 0; round < 3; round++) await callsOf();
  t.deepEqual(await callsOf(), ["busy"]);
  t.deepEqual(await callsOf({ UNREAD: "1" }), ["busy"]);
  t.deepEqual(await callsOf({ EXTRA: "Makefile" }), ["busy", "idle"]);
});
