// The compilation database: its entries, what the dry run starts, and how Ninja keeps one current.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { convert } from "../dist/index.js";
import { mk2ts, project, run } from "./support/tools.js";

const NAME = "compile_commands.json";

const sources = (names) => Object.fromEntries(names.split(" ").map((name) => [name, ""]));
const textIn = (folder) => fs.readFileSync(path.join(folder, NAME), "utf8");
const write = (folder, name, text) => fs.writeFileSync(path.join(folder, name), text);
const has = (folder, name) => fs.existsSync(path.join(folder, name));

/** Each entry as `folder: arguments`. */
function listed(folder, text = textIn(folder)) {
  const top = fs.realpathSync(folder);
  return JSON.parse(text).map((entry) => `${path.relative(top, entry.directory) || "."}: ${entry.arguments.join(" ")}`);
}

test("it finds the compiles in compound lines, behind wrappers and under any name, and nothing else", async (t) => {
  const Makefile = String.raw`
export FLAGS = -DE -O1
CXX = ./own-compiler --fast
all: a.o b.o c.o d.o e.lo f.o g.o pair loop made.o others
a.o: a.c ; @echo cc -c no.c; set -e; mkdir -p x && LANG=C env A=1 ccache cc $(shell echo -Iinc) -DS='"a  b"' -c $< -o $@
b.o: ; (cd sub && arm-none-eabi-gcc-12 $$FLAGS "$$FLAGS" -I$$PWD/.. -c b.S) > log 2>&1
c.o: ; if [ -n "$$FLAGS" ]; then cc -DYES -c c.m; else cc -DNO -c c.m; fi
d.o: ; depbase=${"`"}echo sub/$@ | sed 's|[^/]*$$|.deps/&|;s|\.o$$||'${"`"};\
	cc -MD -MF $$depbase.Tpo -c ${"`test -f 'd.c' || echo 'sub/'`"}d.c && mv $$depbase.Tpo $$depbase.Po
e.lo: ; /bin/sh ./libtool --tag=CC --mode=compile cc -static -c -o $@ e.c
f.o: ; $(CXX) f.cpp -c
g.o: ; case $@ in *.x) f=-DX;; *.o | *.y) f=-DO;; esac; sh -c "cc $$f -include no.c -c g.c"
pair: ; cc -o $@ p1.c p2.c a.o -lm
loop: ; for f in l*.c; do cc -c $$f -o $${"${f%.c}"}.o || exit 1; done
made.c: ; touch $@
others: ; cc -E no.c; cc -MM no.c; cc -o app a.o; install -c no.c x; cc -DAGAIN -c a.c
`;
  const folder = project({ Makefile, ...sources("a.c sub/b.S c.m sub/d.c e.c f.cpp g.c p1.c p2.c l1.c l2.c no.c") });
  const { text, warnings } = await convert({ directory: folder, format: "compdb", variables: ["CC=cc", "CFLAGS="] });
  const top = fs.realpathSync(folder);
  t.deepEqual(listed(folder, text), [
    '.: cc -Iinc -DS="a  b" -c a.c -o a.o',
    ".: cc -DYES -c c.m",
    ".: cc -c -o e.lo e.c",
    ".: ./own-compiler --fast f.cpp -c",
    ".: cc -DO -include no.c -c g.c",
    ".: cc -c l1.c -o l1.o",
    ".: cc -c l2.c -o l2.o",
    ".: cc -c -o made.o made.c",
    ".: cc -o pair p1.c a.o -lm",
    ".: cc -o pair p2.c a.o -lm",
    `sub: arm-none-eabi-gcc-12 -DE -O1 -DE -O1 -I${top}/sub/.. -c b.S`,
    ".: cc -MD -MF sub/.deps/d.Tpo -c sub/d.c",
  ]);
  t.deepEqual(JSON.parse(text)[10], {
    directory: `${top}/sub`,
    file: "b.S",
    arguments: ["arm-none-eabi-gcc-12", "-DE", "-O1", "-DE -O1", `-I${top}/sub/..`, "-c", "b.S"],
    output: "b.o",
  });
  t.deepEqual(warnings, []);
  t.false(has(folder, "log") || has(folder, "made.c"));
});

test("it follows sub-makes in loops and scripts, and a built tree gives the same without running more", async (t) => {
  const folder = project({
    Makefile: `export MODE = -DTOP
all: stamp main.o
\t+@sh build.sh
stamp: ; @touch ran $@; for d in one; do (cd $$d && X=-DX $(MAKE) Y=-DY) || exit 1; done
main.o: main.c FORCE ; $(if $(filter-out FORCE,$?),cc -c $<)
.PHONY: FORCE
`,
    "build.sh": "echo 'two.o: ; cc $(MODE) -c two.c' > two/temp.mk; make -C two -f temp.mk; rm two/temp.mk\n",
    "one/Makefile": "-include flags.mk\none.o: ; cc $(X) $(Y) $(Z) -c one.c\nflags.mk: ; @$(MAKE) -s -f gen.mk\n",
    "one/gen.mk": "all: ; echo Z=-DZ > flags.mk\n",
    ...sources("main.c one/one.c two/two.c"),
  });
  const expected = [".: cc -c main.c", "one: cc -DX -DY -DZ -c one.c", "two: cc -DTOP -c two.c"];
  await mk2ts(folder, "--to", "compdb", "-o", NAME);
  t.deepEqual(listed(folder), expected);
  fs.rmSync(path.join(folder, "ran"));
  write(folder, "main.o", "");
  const again = await mk2ts(folder, "--to", "compdb", "-o", NAME);
  t.is(again.stderr, `Wrote: ${NAME}\nFound: 3 sources in 4 calls of make\n`);
  t.deepEqual(listed(folder), expected);
  t.false(has(folder, "ran"));

  write(folder, NAME, textIn(folder).replace("-DTOP", "-DMINE"));
  const refused = await mk2ts(folder, "--to", "compdb", "-o", NAME);
  t.is(refused.status, 2);
  t.regex(refused.stderr, /compile_commands.json was edited since mk2ts wrote it/);
});

test("it goes on after a fault, and reports what only a run can tell", async (t) => {
  const folder = project({
    Makefile: `all: ; @for d in broken lib app; do $(MAKE) -C $$d || exit 1; done\n`,
    "broken/Makefile": "$(error not configured)\n",
    "lib/Makefile": "lib.a: ; cc -I `sh probe.sh` $$(pkg-config --cflags x) -c lib.c\n",
    "lib/probe.sh": "touch ran\n",
    "app/Makefile": `app: ../lib/lib.a gen.o odd.o ; cc -c $$(cat list)
\tif ./probe; then cc -c app.c; else cc -DOTHER -c app.c; fi
odd.o: odd.c ; ./build-it odd
`,
    "app/odd.c": "",
  });
  const { status, stdout, stderr } = await mk2ts(folder, "--to", "compdb");
  t.is(status, 0);
  t.deepEqual(listed(folder, stdout), ["app: cc -c app.c", "lib: cc -c lib.c"]);
  t.is(
    stderr.slice(stderr.indexOf("Found")),
    `Found: 2 sources in 3 calls of make
Went on without these, which an earlier sub-make would have made: lib/lib.a
Left out of the arguments, since only a run can tell:
  \`sh probe.sh\` for lib/lib.c
  $(pkg-config --cflags x) for lib/lib.c
The first of several compiles was taken, since only a run can tell which: app/app.c
Sources may be missing:
  broken/Makefile:1: not configured
  app: No rule to make target 'gen.o', needed by 'app'
  'app/odd.o' is made by a command that is not known as a compiler
  'app/app' compiles a source that only a run can tell
`,
  );
  t.false(has(folder, "lib/ran"));
  await t.throwsAsync(convert({ directory: folder, format: "compdb", goals: ["nothing"] }), {
    message: "No rule to make target 'nothing'",
  });
  await t.throwsAsync(convert({ directory: folder, compdb: true }), { message: /^--compdb applies only to a Ninja/ });
});

test("Ninja keeps it current through regeneration and stages, and a warm run leaves it alone", async (t) => {
  const part =
    "all: $(patsubst %.c,%.o,$(wildcard *.c))\n%.o: %.c ; @touch $@; [ -f $@ ] || cc $(shell echo -DP) -c $<\n";
  const top = (flag) => `SEEN := $(wildcard *)
all: main.o a b
main.o: main.c ; @touch $@; [ -f $@ ] || cc ${flag} -c $<
a b: ; @$(MAKE) -C $@
fuzz: ; cc -DFUZZ -c a/a.c
deploy: main.c ; echo $(shell touch deployed)
.PHONY: a b
`;
  const folder = project({
    Makefile: top("-DOLD"),
    "a/Makefile": part,
    "b/Makefile": part,
    ...sources("main.c a/a.c b/b.c b/gone.c"),
  });
  await mk2ts(folder, "-o", "build.ninja", "--compdb");
  t.deepEqual(listed(folder), [".: cc -DFUZZ -c a/a.c", ".: cc -DOLD -c main.c"]);
  t.false(has(folder, "deployed"));
  await run(["ninja", "-j2"], folder);
  const parts = ["a: cc -DP -c a.c", "b: cc -DP -c b.c"];
  t.deepEqual(listed(folder), [...parts, "b: cc -DP -c gone.c", ".: cc -DOLD -c main.c"]);

  write(folder, "Makefile", top("-DNEW"));
  fs.rmSync(path.join(folder, "b/gone.c"));
  fs.rmSync(path.join(folder, NAME));
  await run(["ninja"], folder);
  t.deepEqual(listed(folder), [...parts, ".: cc -DNEW -c main.c"]);

  const mine = textIn(folder).replace("-DNEW", "-DMINE");
  write(folder, NAME, mine);
  write(folder, "Makefile", top("-DNEWER"));
  t.regex((await run(["ninja"], folder)).stderr, /the compilation database is not as mk2ts wrote it/);
  t.is(textIn(folder), mine);

  write(folder, ".mk2ts/mk2ts", "echo started Node; exit 1\n");
  const warm = await run(["ninja"], folder);
  t.is(warm.status, 0);
  t.notRegex(warm.stdout, /started Node/);
});
