// Descriptions stand once, and --list and a converted help target follow them.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { ownerCodeOf } from "./support/layout.js";
import { converted, project, run } from "./support/tools.js";

const PLACES = `.PHONY: a  ## On a phony line
a: ; @:
b: X = 1 ## On a variable
b:
## c: Named above
## d - Named anywhere
c:

d:
# A sentence that
# runs on.
# A remark.
e:
# Above a phony line
.PHONY: f
f:
g: # @HELP On a rule of its own
g: a
h:
\t@# In the recipe
i:
j:
help:
\t@echo "  i   In an echo"
\t@echo '  make j - In single quotes'
`;

const DESCRIPTIONS = {
  a: "On a phony line",
  b: "On a variable",
  c: "Named above",
  d: "Named anywhere",
  e: "A sentence that runs on.",
  f: "Above a phony line",
  g: "On a rule of its own",
  h: "In the recipe",
  i: "In an echo",
  j: "In single quotes",
};

const AWK_HELP = {
  Makefile: `APP := app
##@ Everyday
help: ## Show this
\t@awk 'BEGIN { FS = ":.*## " } /^##@/ { print substr($$0, 5) } /^[^\\t]+:.*## / { print $$1, "-", $$2 }' $(MAKEFILE_LIST)
build: $(APP) ## Build it
$(APP): ## Link it
old: ## Going away
# Only for --list
quiet:
ifdef NEVER
rare: ## Seldom declared
endif
##@ Release
ship: build ## Ship it
include more.mk
`,
  "more.mk": "more: ## From an include\n",
};

/** Help recipes of other kinds, for a makefile that has descriptions in several forms. */
const READERS = {
  sed: "sed -n 's/^## //p' $(MAKEFILE_LIST)",
  "cat and grep": "cat Makefile | grep -E '^[[:alpha:]]+:.*?## ' | sort",
  "the line before": "awk '/^[a-z]+:/ && last ~ /^##/ { print $$1, last } { last = $$0 }' $(MAKEFILE_LIST)",
  "line numbers": "grep -n '## Two' Makefile | cut -d: -f2-",
  "grep with context": "grep -A1 '^## ' Makefile",
  "a range of lines": "sed -n '/^three:/,$$p' Makefile",
  "a value": "echo $(WHILE_READING)",
};

const ADDING = {
  js: (text, name) => text.replace(new RegExp(`^ *rule\\("${name}"`, "m"), 'rule("new", { about: "Added" });\n$&'),
  sh: (text, name) => text.replace(new RegExp(`^rule ${name} `, "m"), "rule new --about Added\n$&"),
};

function edit(runner, name, change) {
  fs.rmSync(path.join(runner.folder, "Makefile"), { force: true });
  fs.rmSync(path.join(runner.folder, "more.mk"), { force: true });
  fs.writeFileSync(path.join(runner.folder, name), change(runner.read()));
}

async function printedByMake(files) {
  return (await run(["make", "help"], project(files))).stdout;
}

for (const format of ["js", "sh"]) {
  const name = `tasks.${format}`;

  test(`${format}: --list finds descriptions wherever they stand, and each stands once`, async (t) => {
    const runner = await converted(format, PLACES);
    const { tasks } = JSON.parse((await runner.run("--list", "--json")).stdout);
    t.like(Object.fromEntries(tasks.map((one) => [one.name, one.about])), DESCRIPTIONS);
    const code = ownerCodeOf(runner.read());
    for (const text of Object.values(DESCRIPTIONS)) t.is(code.split(text).length, 2, text);
    t.true(code.includes("A remark."));
  });

  test(`${format}: a help that echoes follows a description, whatever its quotes`, async (t) => {
    const runner = await converted(format, PLACES);
    t.is((await runner.run("help")).stdout, await printedByMake({ Makefile: PLACES }));
    const text = { js: `"It's \\"$A\\""`, sh: `'It'\\''s "$A"'` }[format];
    edit(runner, name, (code) => code.replace(/.In (an echo|single quotes)./g, () => text));
    t.is((await runner.run("help")).stdout, `  i   It's "$A"\n  make j - It's "$A"\n`);
  });

  test(`${format}: a help that reads the makefile follows changed, added and removed tasks`, async (t) => {
    const runner = await converted(format, AWK_HELP);
    edit(runner, name, (code) => code);
    t.is((await runner.run("help")).stdout, await printedByMake(AWK_HELP));
    edit(runner, name, (code) =>
      ADDING[format](code, "old")
        .replace(/^.*Going away.*\n/m, "")
        .replace(/(Build|Link) it/g, "$1 all")
        .replace(/(section\W+)Release/, "$1Later"),
    );
    const lines = ["Everyday", "help - Show this", "build - Build all", "$(APP) - Link all", "new - Added"];
    const rest = ["rare - Seldom declared", "Later", "ship - Ship it", "more - From an include", ""];
    t.is((await runner.run("help")).stdout, [...lines, ...rest].join("\n"));
  });

  test(`${format}: a new task does not part a description from the rule below it`, async (t) => {
    const Makefile = `## First\none:\n## Second\nold: one\nhelp:\n\t@${READERS["the line before"]}\n`;
    const runner = await converted(format, Makefile);
    edit(runner, name, (code) => ADDING[format](code, "old"));
    t.is((await runner.run("help")).stdout, "one: ## First\nnew: ## Added\nold: ## Second\n");
  });

  for (const [kind, command] of Object.entries(READERS)) {
    test(`${format}: a help by ${kind} prints what it did`, async (t) => {
      const early = kind === "a value" ? "WHILE_READING := $(shell grep -c 'Two$$' Makefile)\n" : "";
      const Makefile = `${early}## one: First\none:\ntwo: one  ## Two\n## Third\nthree: ;\nhelp:\n\t@${command}\n`;
      const runner = await converted(format, Makefile);
      edit(runner, name, (code) => code);
      t.like(await runner.run("help"), { status: 0, stdout: await printedByMake({ Makefile }) });
    });
  }
}
