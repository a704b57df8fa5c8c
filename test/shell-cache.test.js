// --cache-shell: what makes a $(shell) run again, and what the report says.
import fs from "node:fs";
import test from "ava";
import { MK2TS, mk2ts, PATH, pause, project, run } from "./support/tools.js";

const TOOL = '#!/bin/sh\necho "$1" >> "$LOG"\necho "$1"\n';

/** `ninja` and `command` resolve to the arguments with which the tool was started. */
async function cached(files) {
  const folder = project({ "bin/tool": TOOL, ...files });
  fs.chmodSync(`${folder}/bin/tool`, 0o755);
  const env = { LOG: `${folder}.log`, PATH: `${folder}/first:${folder}/bin:${PATH}` };
  const probesOf = async (command, more) => {
    fs.writeFileSync(env.LOG, "");
    const { stderr, status } = await run(command, folder, { env: { ...env, ...more } });
    if (status !== 0) throw new Error(stderr);
    return { stderr, probes: fs.readFileSync(env.LOG, "utf8").split("\n").filter(Boolean) };
  };
  const { stderr: report } = await probesOf([...MK2TS, "-o", "build.ninja", "--cache-shell"]);
  return {
    folder,
    report,
    ninja: async (more) => (await probesOf(["ninja"], more)).probes,
    command: async (...args) => (await probesOf([...MK2TS, ...args])).probes,
    read: (name) => fs.readFileSync(`${folder}/${name}`, "utf8"),
    async write(name, text, mode) {
      await pause(20);
      fs.mkdirSync(`${folder}/${name}`.replace(/[^/]*$/, ""), { recursive: true });
      fs.writeFileSync(`${folder}/${name}`, text, { mode });
    },
  };
}

test("only the commands that name a changed file, folder or variable run again", async (t) => {
  const Makefile = `SEEN := $(shell tool file; f=version; cat $$f.txt) $(shell tool folder; ls parts) $(shell tool variable $$WHO)
all: ; @echo $(SEEN) > seen
`;
  const build = await cached({ Makefile, "version.txt": "1\n", "parts/a": "" });
  t.regex(build.report, /Cached until.*\n {2}tool file; f=vers/);
  t.deepEqual([await build.ninja(), await build.ninja()], [[], []]);
  await build.write("version.txt", "2\n");
  t.deepEqual(await build.ninja(), ["file"]);
  await build.write("parts/b", "");
  t.deepEqual(await build.ninja(), ["folder"]);
  t.is(build.read("seen"), "file 2 folder a b variable\n");
  t.deepEqual(await build.ninja({ WHO: "me" }), ["variable"]);
  await build.write("Makefile", `# Edited\n${Makefile}`);
  t.deepEqual([await build.ninja(), await build.ninja()], [[], []]);
});

test("a file or a variable counts in each way of naming it, and a link is read on each run", async (t) => {
  const commands = ["tool pwd $$PWD/a", "tool joined -fb", "tool empty $${E-unset}", "tool length $${#L}"];
  const calls = [...commands, "tool link; readlink c"].map((one) => `$(shell ${one})`);
  const build = await cached({ Makefile: `X := ${calls.join(" ")}\nall: ;\n`, a: "", b: "" });
  t.deepEqual(await build.ninja(), ["link"]);
  await build.write("a", "new");
  await build.write("b", "new");
  t.deepEqual(await build.ninja(), ["pwd", "joined", "link"]);
  t.deepEqual(await build.ninja({ E: "", L: "long" }), ["empty", "length", "link"]);
});

test("a stage at rest notices another program on the PATH, and refresh --forget empties every cache", async (t) => {
  const build = await cached({
    Makefile: "TOP := $(shell tool top)\n.PHONY: all\nall: ; @$(MAKE) -s -C part\n",
    "part/Makefile": "NAME := $(shell tool part)\n$(NAME).txt: ; @touch $@\n",
  });
  t.deepEqual([await build.ninja(), await build.ninja(), await build.ninja()], [["part"], [], []]);
  t.deepEqual(await build.command("refresh"), []);
  t.deepEqual(await build.command("refresh", "--forget"), ["top"]);
  t.deepEqual([await build.ninja(), await build.ninja()], [["part"], []]);
  await build.write("first/tool", TOOL.replace(/echo "\$1"\n$/, "echo other\n"), 0o755);
  t.deepEqual(await build.ninja(), ["top", "part"]);
  t.is(build.read("part/other.txt"), "");
});

test("a command with a glob or a computed name is not cached, and the report says so", async (t) => {
  const commands = ["tool star *.txt", "tool class v[12]", "tool computed $$(echo name)"];
  const build = await cached({ Makefile: `X := ${commands.map((one) => `$(shell ${one})`).join(" ")}\nall: ;\n` });
  t.regex(build.report, /Not cached.*:\s+tool star \*\.txt/);
  t.deepEqual(await build.ninja(), ["star", "class", "computed"]);
});

test("the report suggests the flag for many commands, and other formats do not take it", async (t) => {
  const folder = project({ Makefile: "X := $(foreach n,1 2 3 4 5,$(shell echo $(n)))\nall: ;\n" });
  t.regex((await mk2ts(folder, "-o", "build.ninja")).stderr, /repeats 5 \$\(shell\) commands, which --cache-shell/);
  const { status, stderr } = await mk2ts(folder, "-o", "tasks.sh", "--cache-shell");
  t.is(status, 2);
  t.regex(stderr, /--cache-shell applies only to a Ninja file/);
});
