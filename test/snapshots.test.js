// The examples in snapshots/ are what mk2ts writes today. UPDATE_SNAPSHOTS=1 writes them anew.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { mk2ts, ROOT, temporaryFolder } from "./support/tools.js";

const EVERY_FORMAT = ["tasks.ts", "tasks.sh", "build.ninja", "graph.json", "graph.mmd"].map((name) => ["-o", name]);
/** These share one runtime, which stands beside their folders. */
const SHORT_RUNNERS = ["ts", "sh"].map((end) => ["-o", `tasks.${end}`, "--runtime", `../tasks.runtime.${end}`]);
const EXAMPLES = { "c-program": EVERY_FORMAT, deploy: EVERY_FORMAT, "web-app": SHORT_RUNNERS, monorepo: SHORT_RUNNERS };

const SNAPSHOTS = path.join(ROOT, "snapshots");
const OUTPUT = /(^|\/)(tasks\.|build\.ninja$|graph\.)[^/]*$/;

/** A Ninja file holds its own absolute path, which its digest covers too. */
function textOf(file, folder) {
  const text = fs.readFileSync(file, "utf8");
  return file.endsWith(".ninja")
    ? text.replaceAll(folder, "/project").replace(/(?<=mk2ts-digest:)\w+/, "0".repeat(16))
    : text;
}

function outputsIn(folder, example, ending) {
  const isOwn = (name) =>
    name.startsWith(`${example}/`) || (!name.includes("/") && EXAMPLES[example] === SHORT_RUNNERS);
  const names = fs.readdirSync(folder, { recursive: true });
  const outputs = names.filter((name) => OUTPUT.test(name) && name.endsWith(ending) && isOwn(name));
  return Object.fromEntries(outputs.map((name) => [name, textOf(path.join(folder, name), folder)]));
}

test("each folder of snapshots/ is an example", (t) => {
  const folders = fs.readdirSync(SNAPSHOTS, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  t.deepEqual(folders.map(({ name }) => name).sort(), Object.keys(EXAMPLES).sort());
});

for (const [example, calls] of Object.entries(EXAMPLES)) {
  for (const args of calls) {
    test(`snapshots/${example}/${args[1]}`, async (t) => {
      const folder = temporaryFolder();
      const ending = path.extname(args[1]);
      fs.cpSync(SNAPSHOTS, folder, { recursive: true, filter: (file) => !OUTPUT.test(file) });
      t.like(await mk2ts(path.join(folder, example), ...args, "--quiet"), { status: 0, stderr: "" });
      const written = outputsIn(folder, example, ending);
      if (process.env.UPDATE_SNAPSHOTS)
        for (const [name, text] of Object.entries(written)) fs.writeFileSync(path.join(SNAPSHOTS, name), text);
      t.deepEqual(written, outputsIn(SNAPSHOTS, example, ending));
    });
  }
}
