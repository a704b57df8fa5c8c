// The examples in snapshots/ are what mk2ts writes today. UPDATE_SNAPSHOTS=1 writes them anew.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { mk2ts, ROOT, temporaryFolder } from "./support/tools.js";

const OUTPUTS = ["tasks.ts", "tasks.sh", "build.ninja", "graph.json", "graph.mmd"];

// Its .prettierrc keeps this project's settings from a conversion in place.
const EXAMPLES = fs.readdirSync(path.join(ROOT, "snapshots")).filter((name) => name !== ".prettierrc");

for (const example of EXAMPLES) {
  for (const output of OUTPUTS) {
    test(`snapshots/${example}/${output}`, async (t) => {
      const [source, folder] = [path.join(ROOT, "snapshots", example), temporaryFolder()];
      fs.cpSync(source, folder, { recursive: true, filter: (file) => !OUTPUTS.includes(path.basename(file)) });
      t.like(await mk2ts(folder, "-o", output, "--quiet"), { status: 0, stderr: "" });
      if (process.env.UPDATE_SNAPSHOTS) fs.copyFileSync(path.join(folder, output), path.join(source, output));
      t.is(fs.readFileSync(path.join(folder, output), "utf8"), fs.readFileSync(path.join(source, output), "utf8"));
    });
  }
}
