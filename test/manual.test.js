// The edits in docs/runners.md print what that page says.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { converted, mk2ts, ROOT, run, RUNNERS } from "./support/tools.js";

const PAGE = fs.readFileSync(path.join(ROOT, "docs/runners.md"), "utf8");
const FILES = { Makefile: "FIRST = 1\nfirst: ; @echo $(FIRST)\n", "one.md": "", "two.md": "" };

function blockOf(section, language) {
  return new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\`$`, "m").exec(section)?.[1];
}

const EDITS = PAGE.split(/^## /m)
  .find((chapter) => chapter.startsWith("Common edits"))
  .split(/^### /m)
  .slice(1);

async function withAllEdits(format) {
  const runner = await converted(format, FILES, "--runtime", `tasks.runtime.${format}`);
  const code = EDITS.map((section) => blockOf(section, format) ?? "").join("\n");
  const names = new Set([...code.matchAll(/\("([A-Z_]+)"/g)].map(([, name]) => `"${name}" | `));
  const edited = runner
    .read()
    .replace(/= make;\n|^tasks\(\) \{\n/m, (start) => start + code)
    .replace("type Variable = ", (start) => start + [...names].join(""));
  fs.writeFileSync(path.join(runner.folder, `tasks.${format}`), edited);
  await mk2ts(runner.folder, "upgrade");
  return runner;
}

for (const format of ["ts", "sh"]) {
  test(`${format}: each edit prints what the manual says`, async (t) => {
    const { folder } = await withAllEdits(format);
    for (const section of EDITS.filter((one) => blockOf(one, format))) {
      for (const call of blockOf(section, "console").split("$ node tasks.ts ").slice(1)) {
        const [args, ...printed] = call.split("\n");
        const stdout = printed.join("\n").replace("tasks.ts", `tasks.${format}`);
        t.like(await run([...RUNNERS[format], ...args.split(" ")], folder), { status: 0, stdout }, args);
      }
    }
    if (format === "sh") return;
    const flags = ["--noEmit", "--strict", "--allowImportingTsExtensions", "--module", "nodenext"];
    const types = ["--typeRoots", `${ROOT}/node_modules/@types`];
    t.like(await run([`${ROOT}/node_modules/.bin/tsc`, ...flags, ...types, "tasks.ts"], folder), {
      status: 0,
      stdout: "",
    });
  });
}
