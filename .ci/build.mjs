// Bundles the source into dist/. The command is one CommonJS file, since only that can be loaded from V8's code cache.
import { chmodSync, copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

/** meow comes as an ES module, so it is bundled. What it prepares for reading a package.json can wait until it does. */
const lazyMeow = {
  name: "lazy-meow",
  setup(bundler) {
    bundler.onLoad({ filter: /meow.build.dependencies\.js$/ }, ({ path }) => ({
      contents: readFileSync(path, "utf8")
        .replace(
          "var normalizeExports = requireNormalize();",
          "var normalizeExports = (...all) => requireNormalize()(...all);",
        )
        .replace(
          "import { execFile } from 'node:child_process';",
          "const execFile = (...all) => require('node:child_process').execFile(...all);",
        ),
    }));
  },
};

const common = { bundle: true, platform: "node", target: "node20.19", outdir: "dist", logLevel: "warning" };
const asCommonJs = {
  ...common,
  format: "cjs",
  outExtension: { ".js": ".cjs" },
  supported: { "dynamic-import": false },
  define: { "import.meta.dirname": "__dirname", "import.meta.url": "__filename" },
};

rmSync("dist", { recursive: true, force: true });
await build({
  ...asCommonJs,
  entryPoints: { cli: "src/launch.ts", main: "src/cli/main.ts", worker: "src/worker.ts" },
  external: ["diff", "shell-quote"],
  plugins: [lazyMeow],
});
await build({ ...common, format: "esm", entryPoints: ["src/index.ts"] });
chmodSync("dist/cli.cjs", 0o755);
copyFileSync("node_modules/meow/license", "dist/meow.license");
copyFileSync("node_modules/meow/build/licenses.md", "dist/meow-dependencies.license");

await build({ ...common, format: "esm", entryPoints: ["src/emit/typescript/catalogue.ts"] });
const { buildCatalogue } = await import("../dist/catalogue.js");
writeFileSync("dist/runtime.json", JSON.stringify(await buildCatalogue()));
rmSync("dist/catalogue.js");
