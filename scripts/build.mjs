// Bundles the source into dist/. The command is one CommonJS file, since only that can be loaded from V8's code cache.
import { chmodSync, copyFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const common = { bundle: true, platform: "node", target: "node26", outdir: "dist", logLevel: "warning" };
const external = ["diff", "jsonc-parser", "picomatch", "semver", "shell-quote", "yaml"];

async function buildCommand() {
  await build({
    ...common,
    format: "cjs",
    outExtension: { ".js": ".cjs" },
    supported: { "dynamic-import": false },
    define: { "import.meta.dirname": "__dirname", "import.meta.url": "__filename" },
    entryPoints: { cli: "src/launch.ts", main: "src/cli/main.ts" },
    external,
  });
  chmodSync("dist/cli.cjs", 0o755);
  // meow comes as an ES module, so it is bundled.
  copyFileSync("node_modules/meow/license", "dist/meow.license");
  copyFileSync("node_modules/meow/build/licenses.md", "dist/meow-dependencies.license");
}

async function buildApi() {
  await build({
    ...common,
    format: "esm",
    splitting: true,
    chunkNames: "api/[name]-[hash]",
    entryPoints: { index: "src/index.ts", worker: "src/api/worker.ts" },
    external,
  });
}

async function buildSupportCode() {
  await build({ ...common, format: "esm", entryPoints: ["src/emit/typescript/join.ts"] });
  const { storedSections } = await import("../dist/join.js");
  for (const language of ["ts", "js"])
    writeFileSync(`dist/support.${language}.json`, JSON.stringify(await storedSections(language)));
  rmSync("dist/join.js");
}

rmSync("dist", { recursive: true, force: true });
await buildCommand();
await buildApi();
await buildSupportCode();
