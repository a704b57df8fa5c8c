import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import test from "ava";
import { testWithSandbox } from "./support/sandbox.js";
import { MK2TS, mk2ts, pathWith, project, run, which } from "./support/tools.js";

const COMMIT = "git init -q && git add -A && git -c user.name=a -c user.email=a@example.com commit -qm first";
const HELLO = "STAGE ?= dev\n.PHONY: hello\nhello:\n\t@echo hello $(STAGE)\n";

async function repository(files, setup = ":") {
  const folder = project(files);
  const sh = async (command) => (await run(["sh", "-c", command], folder)).stdout;
  await sh(`${setup}; ${COMMIT}`);
  return {
    folder,
    sh,
    migrate: (...args) => mk2ts(folder, "migrate", ...args),
    read: (name) => fs.readFileSync(path.join(folder, name), "utf8"),
    status: () => sh("git status --porcelain --ignored -uall"),
  };
}

test("the plan is a diff without support code, and changes nothing", async (t) => {
  const repo = await repository({
    Makefile: `${HELLO}NOW := $(shell touch ran)\n-include made.mk\nmade.mk: ; echo A=1 > $@\n`,
    "run.sh": "make hello\n",
  });
  for (const flags of [[], ["--no-sandbox"]]) {
    const { status, stdout, stderr } = await repo.migrate(...flags);
    t.is(status, 0, stderr);
    t.true(stdout.includes("--- a/run.sh\n+++ b/run.sh\n@@ -1,1 +1,1 @@\n-make hello\n+sh tasks.sh hello\n"));
    t.regex(stdout, /^--- a\/Makefile\n\+\+\+ \/dev\/null$/m);
    t.true(stdout.split("\n").length < 100);
    t.is(await repo.status(), "");
  }
});

test("several makefiles share a runtime, and lists, images and ignore files follow", async (t) => {
  const files = {
    Makefile: `include mk/common.mk\n${HELLO}lib: ; @$(MAKE) -s -C lib\n.PHONY: lib\n`,
    "mk/common.mk": "A = 1\n",
    "lib/Makefile": "all: ; @echo lib\n",
    "service/Makefile": "all: ; @echo service\n",
    "service/Dockerfile": "FROM alpine\nWORKDIR /app\nCOPY Makefile .\nRUN make\n",
    "examples/one/Makefile": "all:\n",
    Dockerfile: "FROM alpine\nCOPY mk/common.mk mk/\nCOPY Makefile .\nRUN make hello\n",
    ".dockerignore": "*\n!Makefile\n!mk\n",
    ".gitignore": "*.sh",
    ".github/CODEOWNERS": "/Makefile @build\n",
    ".github/workflows/ci.yml":
      "\ufeffon:\r\n  push:\r\n    paths:\r\n      - 'lib/Makefile' # why\r\n      - mk/**\r\njobs:\r\n  a:\r\n    steps:\r\n      - run: |\r\n          make -C lib \\\r\n            all\r\n",
    ".goreleaser.yml": "dockers:\n  - extra_files: [Makefile]\n",
    "service/MANIFEST.in": "global-include Makefile\n",
    "MANIFEST.in": "recursive-include lib *.c Makefile\n",
    hook: "#!/bin/sh\nmake lib\n",
    "README.md": "See [the tasks](Makefile).\n",
  };
  const repo = await repository(files);
  const { status, stderr } = await repo.migrate("--write");
  t.is(status, 0, stderr);
  t.regex(stderr, /Left to make:\s+examples\/one\/Makefile: it is an example/);
  t.is(
    await repo.sh("git diff --cached --name-only; git ls-files -d"),
    "Makefile\nlib/Makefile\nmk/common.mk\nservice/Makefile\n",
  );
  t.is(
    await repo.sh("git ls-files -o --exclude-standard"),
    "lib/tasks.sh\nservice/tasks.sh\ntasks.runtime.sh\ntasks.sh\n",
  );
  t.is(await repo.sh("./hook"), "lib\n");
  t.is(repo.read("Dockerfile"), "FROM alpine\nCOPY tasks.sh tasks.runtime.sh ./\nRUN sh tasks.sh hello\n");
  t.is(repo.read("service/Dockerfile"), "FROM alpine\nWORKDIR /app\nCOPY tasks.sh .\nRUN sh tasks.sh\n");
  t.is((await run(["sh", "tasks.sh"], project({ "tasks.sh": repo.read("service/tasks.sh") }))).stdout, "service\n");
  t.is(repo.read(".dockerignore"), "*\n!tasks.sh\n!tasks.runtime.sh\n!mk\n");
  t.is(repo.read(".github/CODEOWNERS"), "/tasks.sh @build\n/tasks.runtime.sh @build\n");
  t.is(repo.read(".goreleaser.yml"), "dockers:\n  - extra_files: [tasks.sh, tasks.runtime.sh]\n");
  t.is(repo.read("service/MANIFEST.in"), "global-include tasks.sh\n");
  t.is(repo.read("MANIFEST.in"), "recursive-include lib *.c tasks.sh\n");
  t.is(repo.read("README.md"), "See [the tasks](tasks.sh).\n");
  t.is(
    repo.read(".github/workflows/ci.yml"),
    files[".github/workflows/ci.yml"]
      .replace("'lib/Makefile'", "'lib/tasks.sh'\r\n      - 'tasks.runtime.sh'")
      .replace("mk/**", "tasks.sh")
      .replace("make -C lib", "sh lib/tasks.sh"),
  );
});

test("TypeScript is for a repository that uses Node, and the report says who lacks it", async (t) => {
  const repo = await repository({
    Makefile: HELLO,
    "package.json":
      '{\n\t"engines": { "node": ">=24" },\n\t"files": ["Makefile"],\n\t"scripts": { "a": "make hello" }\n}',
    Dockerfile:
      "FROM golang\nCOPY . .\nRUN make hello\nFROM node:24\nCOPY . .\nRUN make hello\nFROM debian\nRUN ./ci.sh\n",
    "ci.sh": "make hello\n",
  });
  const { stderr } = await repo.migrate("--write");
  t.regex(
    stderr,
    /^Now needs Node 22.18 or later:\s+Dockerfile:3: the image golang sets up no Node\n {2}Dockerfile:8: it names ci.sh, and sets up no Node\n\S/m,
  );
  t.like(JSON.parse(repo.read("package.json")), { files: ["tasks.ts"], scripts: { a: "node tasks.ts hello" } });
  t.is((await run([process.execPath, "tasks.ts"], repo.folder)).stdout, "hello dev\n");
});

test("an older Node anywhere leads to JavaScript", async (t) => {
  const workflow = ".github/workflows/ci.yml";
  const choices = [
    [{ ".nvmrc": "v22.17.1\n" }, "js"],
    [{ ".nvmrc": "22\n" }, "ts"],
    [{ ".nvmrc": "lts/iron\n" }, "js"],
    [{ "package.json": '{ "engines": { "node": ">=22" } }' }, "js"],
    [{ [workflow]: "matrix:\n  node:\n    - 24.x\n    - 20.x\n" }, "js"],
    [{ [workflow]: "- uses: actions/setup-node@v4\n  with:\n    node-version: lts/*\n" }, "ts"],
    [{ "test/fixtures/package.json": "{}" }, "sh"],
  ];
  for (const [files, format] of choices) {
    // The choice is told first, and the lack of make ends the run there.
    const { stderr } = await run([...MK2TS, "migrate"], project({ Makefile: HELLO, ...files }), {
      env: { PATH: "/none" },
    });
    t.regex(stderr, new RegExp(`^Output: tasks.${format}, .*\n.*GNU make is not installed`), JSON.stringify(files));
  }
});

test("a shim hands over goals, variables and flags, once and in order", async (t) => {
  const Makefile =
    ".PHONY: a b:c\nonce: ; @echo once $(MAKELEVEL)\na: once ; @echo a $(X)\nb\\:c: once ; @echo b\nbad: ; @false\n";
  const repo = await repository({ Makefile: Makefile.replace("b:c", "b\\:c") });
  await repo.migrate("--write", "--shim");
  t.regex(repo.read("Makefile"), /^# mk2ts shim/);
  t.is(await repo.sh("make; make b:c a 'X=1 2'"), "once 0\nonce 0\nb\na 1 2\n");
  t.is(await repo.sh("make -k bad a; echo $?"), "once 0\na\n2\n");
  t.regex(await repo.sh("make -n a"), /^echo once 0\necho a $/m);
  await repo.sh(COMMIT);
  t.regex((await repo.migrate()).stderr, /there is no makefile to migrate/);
});

test("a call that is not rewritten keeps working, and a reader keeps its makefile", async (t) => {
  const repo = await repository({
    "a/Makefile": HELLO,
    "a/run.sh": "${MAKE:-make} hello\n",
    "b/Makefile": `include version.mk\n${HELLO}`,
    "b/version.mk": "VERSION = 1\n",
    "version.sh": "grep STAGE b/Makefile\n",
  });
  const { stderr } = await repo.migrate("--write");
  t.regex(stderr, /^Not sure, so left as it is:\s+a\/run.sh:1: /m);
  t.regex(stderr, /^Must stay:\n {2}b\/Makefile: version.sh:1 names it\n {2}b\/version.mk: b\/Makefile includes it/m);
  t.regex(repo.read("a/Makefile"), /^# mk2ts shim/);
  t.is(await repo.sh("cd a && sh run.sh"), "hello dev\n");
  t.is(await repo.sh("git status --porcelain -uno"), " M a/Makefile\n");
});

test("a dry run that differs stops it, and one that fails or would publish does not", async (t) => {
  const Makefile = `${HELLO}count: ; echo $(shell ls | wc -l)\nbroken: missing\nall.x: z.y a.y q.y ; :\n%.y: ; touch $@\n.INTERMEDIATE: z.y a.y q.y\nchain: all.x\nship: ; $(MAKE) hello && git push\n`;
  const repo = await repository({ Makefile });
  const { status, stderr } = await repo.migrate("--write");
  t.is(status, 1);
  t.deepEqual(stderr.match(/^The dry run differs for .*/gm), [
    "The dry run differs for Makefile: count: the commands or their output differ",
  ]);
  t.regex(stderr, /^Not tried:\s+Makefile: ship: it would really run git push$/m);
  t.is(await repo.status(), "");
});

test("a task that fails on both sides still differs if it gets there in another way", async (t) => {
  const repo = await repository({ Makefile: `${HELLO}count:\n\techo $(shell ls | wc -l)\n\t+false\n` });
  const { status, stderr } = await repo.migrate();
  t.is(status, 1);
  t.regex(stderr, /^The dry run differs for Makefile: count: the commands or their output differ$/m);
});

testWithSandbox("--unshare-net")("a dry run cannot publish, whatever its command is called", async (t) => {
  let visits = 0;
  const server = net.createServer((socket) => socket.end(String(++visits)));
  await new Promise((resume) => server.listen(0, "127.0.0.1", resume));
  t.teardown(() => server.close());
  const repo = await repository({
    Makefile: `${HELLO}ship: ; @$(MAKE) -s hello && ${process.execPath} tell.cjs\n`,
    "tell.cjs": `require("net").connect(${server.address().port}, "127.0.0.1").resume();\n`,
  });
  t.regex((await repo.migrate()).stderr, /and 1 more that make cannot run here either/);
  t.is(visits, 0);
  await repo.sh("make -n ship");
  t.is(visits, 1);
});

test("--write needs a clean tree, and a failed write is taken back", async (t) => {
  t.regex((await mk2ts(project({ Makefile: HELLO }), "migrate", "--write")).stderr, /needs a git repository/);
  const repo = await repository({ Makefile: HELLO, "run.sh": "make hello\n" });
  await repo.sh("touch new");
  t.like(await repo.migrate("--write"), { status: 2, stdout: "" });
  await repo.sh("rm new");
  // The makefile's removal is the last step, and fails for root too once a folder has its name.
  const git = which("git");
  const swaps = `[ "$1" = status ] && ! mkdir "$0.asked" 2>/dev/null && rm Makefile && mkdir Makefile && exit`;
  const env = { PATH: pathWith({ git: `${swaps}\nexec ${git} "$@"` }) };
  const { stderr } = await run([...MK2TS, "migrate", "--write"], repo.folder, { env });
  t.regex(stderr, /cannot write Makefile/);
  t.is(await repo.status(), " D Makefile\n");
});

test("an include that is not installed yet stops it", async (t) => {
  const repo = await repository({
    Makefile: `include node_modules/kit/main.mk\n${HELLO}`,
    ".gitignore": "node_modules",
  });
  const { status, stderr } = await repo.migrate("--write");
  t.is(status, 2);
  t.regex(stderr, /Makefile:1: .*node_modules\/kit\/main.mk: No such file/);
});
