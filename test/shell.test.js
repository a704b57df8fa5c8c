import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { converted, pathWith, ROOT, run, SHELLS, which } from "./support/tools.js";

for (const shell of SHELLS) {
  test(`${shell[0]}: an edit within the same second is rebuilt`, async (t) => {
    const { folder } = await converted("sh", { Makefile: "out: in ; @echo made\n", in: "", out: "" });
    const at = async (inTime, outTime) => {
      fs.utimesSync(`${folder}/in`, inTime, inTime);
      fs.utimesSync(`${folder}/out`, outTime, outTime);
      return (await run([...shell, "tasks.sh", "-s"], folder)).stdout;
    };
    t.deepEqual(
      [await at(1e9 + 0.5, 1e9 + 0.25), await at(1e9 + 0.25, 1e9 + 0.5), await at(1e9, 1e9)],
      ["made\n", "", ""],
    );
  });

  test(`${shell[0]}: the script's variables neither leak nor come from the environment`, async (t) => {
    const runner = await converted(
      "sh",
      "NAME := x\nall: ; @echo $(NAME) $@; env | grep -E '^(_|v_|[a-z])' | grep -v '^_=' | sort\n",
    );
    const names = new Set(runner.read().match(/(?<![\w$-])(_\w+|v_\w+|[a-z_]+)(?==)/g));
    const env = Object.fromEntries(
      [...names].filter((name) => name !== "_").map((name) => [name, "from 'outside' $(oops)"]),
    );
    t.true(names.size > 50);
    t.is(
      (await run([...shell, "tasks.sh"], runner.folder, { env })).stdout,
      (await run(["make"], runner.folder, { env })).stdout,
    );
    t.is((await run([...shell, "tasks.sh"], runner.folder)).stdout, "x all\n");
  });

  test(`${shell[0]}: names that a shell keeps for itself are plain names in a makefile`, async (t) => {
    const own = "UID GID EGID USERNAME RANDOM SECONDS LINENO COLUMNS HISTSIZE KSH_VERSION GROUPS".split(" ");
    const { folder } = await converted(
      "sh",
      `${own.map((name) => `export ${name} = my ${name}\n`).join("")}define rule
$(path)$(status)$(argv): ; @printenv ${own.join(" ")}
endef
$(foreach path,a,$(foreach status,l,$(foreach argv,l,$(eval $(rule)))))
`,
    );
    const stdout = own.map((name) => `my ${name}\n`).join("");
    t.like(await run([...shell, "tasks.sh", "all"], folder), { status: 0, stdout, stderr: "" });
  });
}

const ENDLESS =
  "deeper = $(if $(filter $(DEPTH),$(words $1)),done,$(call deeper,$1 x))\nall: ; @echo $(call deeper,)\n";

for (const shell of SHELLS.filter(([name]) => ["dash", "ksh93"].includes(name))) {
  test(`${shell[0]}: what nests too deep for the shell is refused, and not skipped`, async (t) => {
    const chain = Array.from({ length: 600 }, (_, index) => `t${index + 1}: t${index}\n`).join("");
    const calls = await converted("sh", ENDLESS, "DEPTH=1");
    const needs = await converted("sh", `t0: ; @echo done\n${chain}`);
    const refused = { status: 3, stdout: "" };
    t.like(await run([...shell, "tasks.sh", "DEPTH=100"], calls.folder), { status: 0, stdout: "done\n" });
    t.like(await run([...shell, "tasks.sh", "DEPTH=600"], calls.folder), refused);
    t.like(await run([...shell, "tasks.sh", "t400"], needs.folder), { status: 0, stdout: "done\n" });
    t.like(await run([...shell, "tasks.sh", "t600"], needs.folder), refused);
  });
}

for (const awk of ["original-awk", "busybox awk"].filter((one) => which(one.split(" ")[0]))) {
  test(`${awk} reads the environment, lists tasks and suggests one`, async (t) => {
    const { folder } = await converted("sh", ".PHONY: build\nbuild: ; $(info $(NOTES))\ntest: ## Try it\n");
    const env = { PATH: pathWith({ awk: `exec ${awk} "$@"` }), NOTES: "it's\n'two' \\n lines'" };
    const withAwk = (...args) => run(["sh", "tasks.sh", ...args], folder, { env });
    t.is((await withAwk("-s")).stdout, `${env.NOTES}\n`);
    t.regex((await withAwk("--list")).stdout, /^Tasks:\n {2}build\n {2}test {3}Try it\n/);
    t.regex((await withAwk("biuld")).stderr, /Did you mean 'build'\?/);
  });
}

test("no assignment reads an earlier one of its command, which FreeBSD's sh would not see", (t) => {
  const chained = /(?<![\w$])(\w+)=(?:"[^"]*"|[^\s;&|"])*(?: \w+=(?:"[^"]*"|[^\s;&|"])*)*? \w+=[^\s;&|]*\$\{?\1\b/;
  t.regex('_rest=${1#?} _one="a b" _k=${_rest%/}', chained);
  const folder = path.join(ROOT, "templates/shell");
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".sh"));
  const lines = names.flatMap((name) => fs.readFileSync(path.join(folder, name), "utf8").split("\n"));
  t.deepEqual(
    lines.filter((line) => chained.test(line)),
    [],
  );
});

test("without awk it stops and says so", async (t) => {
  const { folder } = await converted("sh", "all: ; @echo hi\n");
  const { status, stderr } = await run(["/bin/sh", "tasks.sh"], folder, { env: { PATH: "/no/such/folder" } });
  t.is(status, 2);
  t.regex(stderr, /needs awk/);
});

test("text functions start no program", async (t) => {
  const functions = "$(sort $(patsubst %.c,%.o,$(filter %.c,$(subst a,b,$(notdir $(abspath $(A)))))))";
  const runner = await converted("sh", `$(info ${functions})\nall:\n`);
  const { stdout } = await run(
    ["sh", "-c", `mkdir bin; ln -s "$(command -v awk)" bin; PATH=$PWD/bin /bin/sh tasks.sh -s A='z/a.c ./c.c x'`],
    runner.folder,
  );
  t.is(stdout, "b.o c.o\n");
});

const FOR_MESSAGES = `out: source ; @echo $@
idle: source ; $(NOTHING)
source: ;
%.made: ; @touch $@
stopped: failing
failing: ; @false
streams: ; @echo $(if $(MAKE_TERMOUT),out) $\${MAKE_TERMERR:+err}
`;
const withMessages = converted("sh", FOR_MESSAGES);

function withoutSpeaker(text) {
  return text.replace(/^(make|tasks\.sh|Makefile:\d+): /gm, "").replace(/\[Makefile:\d+: /g, "[");
}

test("it says what make says of traced, idle and failed goals, and of output that is lost", async (t) => {
  const { folder } = await withMessages;
  const calls = ["--trace out idle", "idle source idle", "-n a.made a.made", "-k stopped failing", "-kn stopped"];
  if (fs.existsSync("/dev/full")) calls.push("-n out >/dev/full");
  for (const call of calls) {
    const said = async (program) => (await run(["sh", "-c", `{ ${program} ${call}; } 2>&1; echo $?`], folder)).stdout;
    t.is(withoutSpeaker(await said("sh tasks.sh")), withoutSpeaker(await said(which("make"))), call);
  }
});

test("a flag is never taken for another, and what the script cannot do is refused", async (t) => {
  const runner = await withMessages;
  const stops = async (argument, status, message) => {
    const result = await runner.run("out", argument);
    t.is(result.status, status, argument);
    t.regex(result.stderr, message);
  };
  await stops("--ass", 2, /'--ass' is ambiguous; possibilities: '--assume-old' '--assume-new'/);
  await stops("--wh=", 2, /'--wh' requires an argument/);
  await stops("--jso", 2, /unrecognized option '--jso'/);
  await stops("--touch=1", 2, /'--touch' doesn't allow an argument/);
  await stops("--check", 3, /unrecognized option '--check'/);
  await stops("-Einclude x", 3, /is more than data/);
  await stops("SHELL=$(strip sh)", 3, /upgrade --with includes/);
});

if (which("script") && process.platform === "linux") {
  test("MAKE_TERMOUT and MAKE_TERMERR are set for a terminal only", async (t) => {
    const { folder } = await withMessages;
    const calls = "sh tasks.sh streams; sh tasks.sh streams | cat; sh tasks.sh streams 2>/dev/null";
    t.is((await run(["script", "-qc", calls, "/dev/null"], folder)).stdout, "out err\r\nerr\r\nout\r\n");
  });
}
