// check writes nothing outside its copies, with bubblewrap and without.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import test from "ava";
import { WITHOUT_PRIVILEGE } from "./support/processes.js";
import { testWithSandbox } from "./support/sandbox.js";
import { inTurn, MK2TS, pathWith, project, run, start, temporaryFolder, until } from "./support/tools.js";

const sandboxed = testWithSandbox();

const METHODS = [
  { label: "in a sandbox", declare: sandboxed, isolated: true, env: {} },
  { label: "redirected", declare: test, isolated: false, env: { PATH: pathWith({ bwrap: "exit 1" }) } },
];
const [WITH_SANDBOX, REDIRECTED] = METHODS;

const GIT = "git -c user.name=test -c user.email=test@example.com -c protocol.file.allow=always";

/** Each entry below a folder, with its content or its link, and a file's time. */
function everything(folder) {
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    const file = path.join(folder, entry.name);
    if (entry.isSymbolicLink()) return `${file} -> ${fs.readlinkSync(file)}`;
    if (entry.isDirectory()) return [file, ...everything(file)];
    return `${file} ${fs.statSync(file).mtimeMs} ${fs.readFileSync(file, "base64")}`;
  });
}

/**
 * Lays out `top`, which is also the home folder, with a shell script that ends in the project. Converts and checks
 * there, and asserts that the check changes nothing. `TOP` in an argument or a variable stands for the folder.
 */
async function checkAfter(t, method, script, { output = "tasks.sh", args = [], env = {} } = {}) {
  const top = temporaryFolder();
  const filled = (text) => text.replaceAll("TOP", top);
  const laidOut = await run(["sh", "-ec", `top=$PWD; mkdir project; cd project; ${script}; pwd`], top);
  t.is(laidOut.status, 0, laidOut.stderr);
  const folder = laidOut.stdout.trim().split("\n").at(-1);
  const own = Object.entries(env).map(([name, value]) => [name, filled(value)]);
  const options = { env: { HOME: top, ...method.env, ...Object.fromEntries(own) } };
  t.is((await run([...MK2TS, "-o", output, ...args.map(filled)], folder, options)).status, 0);
  const before = everything(top);
  const result = await run([...MK2TS, "check", output], folder, options);
  t.deepEqual(everything(top), before);
  return result;
}

function passes(t, method, { status, stderr }) {
  t.is(status, 0, stderr);
  t.notRegex(stderr, /both fail/);
  t.is(stderr.includes("The check was not isolated"), !method.isolated);
}

const makefile = (text) => `printf '%s\\n' '${text.replaceAll("\n", "' '")}' > Makefile; echo a > in`;
const INTO_O = makefile("O ?= out\n$(O)/x: in ; mkdir -p $(O) && cp in $@");
const INTO_BUILD = makefile("build/x: in ; cp in $@");
const STAGES_A_FILE = `${makefile("all: ; date > made; git add made; git rev-parse HEAD")}; git init -q; git add .; ${GIT} commit -qm first`;

const WAYS_OUT = {
  "a link with a full path": [`mkdir ../real; ln -s $top/real build; ${INTO_BUILD}`],
  "a relative link": [`mkdir ../real; ln -s ../real build; ${INTO_BUILD}`],
  "a chain of links": [`mkdir ../real; ln -s real ../hop; ln -s $top/hop build; ${INTO_BUILD}`],
  "a link to a file that is not there yet": [`ln -s $top/real out; ${makefile("out: in ; cat in > $@")}`],
  "a source behind a link": [`echo h > ../real; ln -s $top/real h; ${makefile("out: h ; cp h $@")}`],
  "links that lead out and back": [
    `mkdir ../real; ln -s $top/real build; ln -s $top/project/in ../real/back; ${makefile("build/x: build/back ; cp $< $@")}`,
  ],
  "a path through ..": [`mkdir ../real; ${makefile("../real/x: in ; cp in $@; cp in ../beside")}`],
  "a variable of the conversion": [INTO_O, { args: ["O=TOP/project/out"] }],
  "a variable of the conversion, for Ninja": [INTO_O, { args: ["O=TOP/new/out"], output: "build.ninja" }],
  "a variable that spells the project through a link": [
    `ln -s project ../alias; ${INTO_O}`,
    { args: ["O=TOP/alias/out"] },
  ],
  "the environment": [`mkdir ../real; ${INTO_O}`, { env: { O: "TOP/real" } }],
  "the environment, as a script reads it": [
    `mkdir ../real; echo 'touch "$WHERE/x"' > make.sh; ${makefile("all: ; sh make.sh")}`,
    { env: { WHERE: "TOP/real" } },
  ],
  "the folder that a Ninja file was converted in": [
    `mkdir 'my work'; cd 'my work'; ${makefile('out: $(wildcard i*) ; cp in "$(CURDIR)/$@"')}`,
    { output: "build.ninja" },
  ],
  "$(shell) while the makefile is read": [
    `mkdir ../real; ln -s $top/real build; ${makefile("$(shell date +%N > build/x; touch here)\nall: ; @:")}`,
  ],
  "a link to a program": [`cp /bin/sh ../real; ln -s $top/real app; ${makefile("all: ; cat in > app")}`],
  "a variable that names a program": [
    `cp /bin/sh ../real; ${makefile("all: ; cp in $(BIN)")}`,
    { args: ["BIN=TOP/real"] },
  ],
  "a flag with a path through ..": [
    `mkdir ../inc; touch ../inc/a.h; ${makefile("out: ; echo '\\''#include <a.h>'\\'' | cc -I../inc -E - > $@")}`,
  ],
  "the repository around it": [
    `git init -q ..; echo a > ../data; echo 'cat ../d*a' > tool; ${makefile("out: ; sh to?l > $@")}`,
    { env: { HOME: "/no/such/folder" } },
  ],
  "a linked makefile that reads beside its real place": [
    `mkdir ../common; (cd ../common; ${makefile("# Generated by a tool.\nout: ; cp $(dir $(realpath Makefile))in $@")}); ln -s ../common/Makefile .`,
  ],
  "the git folder of a worktree": [`${STAGES_A_FILE}; git worktree add -q ../tree; cd ../tree`],
  "the git folder of a submodule": [
    `${STAGES_A_FILE}; git init -q ../outer; cd ../outer; ${GIT} submodule add -q ../project; cd project`,
  ],
  "git's variables, as in a hook": [
    STAGES_A_FILE,
    { env: { GIT_DIR: "TOP/project/.git", GIT_INDEX_FILE: "TOP/project/.git/index" } },
  ],
  "the temporary folder and the caches": [
    `mkdir ../.cache; ${makefile("all: ; @sh tool")}; echo 'touch "\${XDG_CACHE_HOME:-$HOME/.cache}/x" $(mktemp)' > tool`,
  ],
};

for (const method of METHODS) {
  const { label, declare } = method;

  for (const [way, [script, options]] of Object.entries(WAYS_OUT)) {
    declare(`${label}: it builds, and not through ${way}`, async (t) => {
      passes(t, method, await checkAfter(t, method, script, options));
    });
  }

  declare(`${label}: what is built behind a link is compared`, async (t) => {
    const top = project({ "project/Makefile": "build/x: ; @echo right > $@\n", "real/keep": "" });
    const folder = `${top}/project`;
    fs.symlinkSync(`${top}/real`, `${folder}/build`);
    await run([...MK2TS, "-o", "tasks.sh"], folder);
    fs.writeFileSync(
      `${folder}/tasks.sh`,
      fs.readFileSync(`${folder}/tasks.sh`, "utf8").replace("echo right", "echo wrong"),
    );
    t.regex((await run([...MK2TS, "check", "tasks.sh"], folder, method)).stderr, /content of \.\.\/real\/x differs/);
  });

  declare(
    `${label}: a folder that may not be read, and a read-only one that the build leaves, are no obstacle`,
    async (t) => {
      const folder = project({ Makefile: "out: ; mkdir -p $@/inner; chmod -R a-w $@\n", "volume/data": "" });
      const env = { ...method.env, TMPDIR: temporaryFolder() };
      fs.chmodSync(`${folder}/volume`, 0);
      const { status, stderr } = await run([...WITHOUT_PRIVILEGE, ...MK2TS, "-o", "tasks.sh", "--check"], folder, {
        env,
      });
      fs.chmodSync(`${folder}/volume`, 0o755);
      t.is(status, 0, stderr);
      t.deepEqual(fs.readdirSync(env.TMPDIR), []);
    },
  );

  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    declare(`${label}: ${signal} ends the build, and removes the copies`, async (t) => {
      const nap = `sleep 600.${process.pid}${signal.length}${signal.charCodeAt(3)}${Number(method.isolated)}`;
      const isNapping = () =>
        spawnSync("ps", ["-A", "-o", "args="], { encoding: "utf8" }).stdout.split("\n").includes(nap);
      const folder = project({ Makefile: `all: ; @trap '' TERM INT HUP; timeout 900 ${nap}; true\n` });
      const env = { ...method.env, TMPDIR: temporaryFolder() };
      const { status } = await inTurn(async () => {
        const { pid, done } = start([...MK2TS, "-o", "tasks.sh", "--check"], folder, { env });
        await until(isNapping);
        process.kill(pid, signal);
        return done;
      });
      t.is(status, signal);
      await until(() => !isNapping());
      t.deepEqual(fs.readdirSync(env.TMPDIR), []);
    });
  }
}

/** A sandbox checks these. Without one, the refusal must name what leads out. */
const WRITTEN_OUT = {
  "the project's own folder": ['echo "$PWD/out: ; touch \\$@" > Makefile', /Makefile names the project's folder/],
  "the project's folder, in a sub-makefile": [
    `${makefile("all: ; cd sub && make")}; mkdir sub; echo "all: ; touch $PWD/out" > sub/Makefile`,
    /sub\/Makefile names the project's folder/,
  ],
  "a target elsewhere": [
    'mkdir ../real; echo "$top/real/out: ; touch \\$@" > Makefile',
    /the target \S+\/real\/out is outside/,
  ],
  "a new file in the home folder": [
    makefile("all: ; touch $(HOME)/marker"),
    /the recipe for all writes to \S+\/marker/,
  ],
  "a folder for a program to fill": [
    `mkdir ../real; ${makefile("all: ; split in $(HOME)/real/x")}`,
    /the recipe for all names \S+\/real\/x/,
  ],
  "a script that writes elsewhere": [
    `mkdir ../real; echo "date > $top/real/x" > gen.sh; ${makefile("all: ; sh gen.sh")}`,
    /gen.sh writes to \S+\/real\/x/,
  ],
};

for (const [way, [script, refusal]] of Object.entries(WRITTEN_OUT)) {
  sandboxed(`in a sandbox: a makefile that names ${way} is checked`, async (t) => {
    passes(t, WITH_SANDBOX, await checkAfter(t, WITH_SANDBOX, script));
  });

  test(`redirected: a makefile that names ${way} is refused`, async (t) => {
    const { status, stderr } = await checkAfter(t, REDIRECTED, script);
    t.is(status, 3);
    t.regex(stderr, refusal);
  });
}

test("redirected: a link to more than can be copied is refused by its name", async (t) => {
  const top = project({ "project/Makefile": "build/x: ; touch $@\n", "real/disk": "" });
  fs.truncateSync(`${top}/real/disk`, 2 ** 30);
  fs.symlinkSync(`${top}/real`, `${top}/project/build`);
  const { status, stderr } = await run([...MK2TS, "-o", "tasks.sh", "--check"], `${top}/project`, REDIRECTED);
  t.is(status, 3);
  t.regex(stderr, /the link build leads to \S+\/real, which is too large to copy/);
  t.deepEqual(fs.readdirSync(`${top}/real`), ["disk"]);
});

test("redirected: a path that is only in a comment, printed or compiled in is no reason to refuse", async (t) => {
  const script = `${makefile("out: ; echo $(HOME)/.local > $@; : -DLOG=$(HOME)/log")}; echo "# In $PWD" >> Makefile`;
  passes(t, REDIRECTED, await checkAfter(t, REDIRECTED, script));
});

const UNSEEN_WAY = `mkdir ../real; echo $top/real > where; ${makefile("all: made ; touch $$(cat where)/x\nmade: ; date > $@")}`;

sandboxed("in a sandbox: a way out that no text shows gets a copy once the build has met it", async (t) => {
  passes(t, WITH_SANDBOX, await checkAfter(t, WITH_SANDBOX, UNSEEN_WAY));
});

sandboxed("in a sandbox: one that is too large to copy stays closed, and the check does not pass", async (t) => {
  const top = project({
    "project/Makefile": "all: made ; touch $$(cat where)/x\nmade: ; date > $@\n",
    "real/disk": "",
  });
  fs.truncateSync(`${top}/real/disk`, 2 ** 30);
  fs.writeFileSync(`${top}/project/where`, `${top}/real`);
  const { status, stderr } = await run([...MK2TS, "-o", "tasks.sh", "--check"], `${top}/project`);
  t.is(status, 2);
  t.regex(stderr, /the build writes outside the project.*--no-sandbox.*Read-only file system/s);
  t.deepEqual(fs.readdirSync(`${top}/real`), ["disk"]);
});

sandboxed("--no-sandbox, or a build that starts containers, is checked without one", async (t) => {
  const folder = project({ Makefile: "all: ; @echo plain\nimage: ; @echo docker build\n" });
  const socket = path.join(temporaryFolder(), "engine");
  const engine = net.createServer().listen(socket).unref();
  t.teardown(() => engine.close());
  await run([...MK2TS, "-o", "tasks.sh"], folder);
  const obstacle = async (...args) => {
    const { stdout } = await run([...MK2TS, "check", "tasks.sh", "--json", ...args], folder, {
      env: { DOCKER_HOST: `unix://${socket}` },
    });
    return JSON.parse(stdout).notIsolated;
  };
  t.is(await obstacle(), undefined);
  t.regex(await obstacle("image"), /containers/);
  t.regex(await obstacle("--no-sandbox"), /turned off/);
});

sandboxed("in a sandbox: a tool finds the packages that it has downloaded, and can add more", async (t) => {
  const cargo = "cd $$HOME/.cargo; cat config.toml registry/cache/old; touch registry/cache/new .package-cache";
  const store = "mkdir -p ../.cargo/registry/cache; cd ../.cargo; touch config.toml .package-cache registry/cache/old";
  const script = `touch Cargo.toml; ${makefile("all: ; @sh tool")}; echo '${cargo.replace("$$", "$")}' > tool; (${store})`;
  passes(t, WITH_SANDBOX, await checkAfter(t, WITH_SANDBOX, script));
});
