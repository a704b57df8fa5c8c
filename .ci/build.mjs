// Bundles the source into dist/. A few files load faster than many, and each command loads only its own chunks.
import { chmodSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

rmSync("dist", { recursive: true, force: true });
const common = {
  bundle: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  packages: "external",
  logLevel: "warning",
};
await build({
  ...common,
  entryPoints: { cli: "src/cli/main.ts", index: "src/index.ts", worker: "src/worker.ts" },
  outdir: "dist",
  splitting: true,
});
chmodSync("dist/cli.js", 0o755);

await build({ ...common, entryPoints: ["src/emit/typescript/catalogue.ts"], outdir: "dist" });
const { buildCatalogue } = await import("../dist/catalogue.js");
writeFileSync("dist/runtime.json", JSON.stringify(await buildCatalogue()));
rmSync("dist/catalogue.js");
