// The engine's imports point one way, and its lower layers reach the machine only through the host.
import fs from "node:fs";
import path from "node:path";
import test from "ava";
import { ROOT } from "./support/tools.js";

const ENGINE = path.join(ROOT, "templates/typescript");
const LAYERS = ["text", "host", "variables", "rules", "build", "command-line", "parts"];

const modules = fs
  .readdirSync(ENGINE, { recursive: true })
  .filter((name) => name.endsWith(".ts"))
  .map((name) => ({ name, text: fs.readFileSync(path.join(ENGINE, name), "utf8") }));

function layerOf(name) {
  return LAYERS.indexOf(name.split("/")[0]);
}

function mayImport(importer, imported) {
  if (imported.startsWith("parts/")) return path.dirname(importer) === path.dirname(imported);
  return layerOf(imported) >= 0 && layerOf(imported) <= layerOf(importer);
}

test("no module imports from a later layer, or from another part", (t) => {
  const imports = modules.flatMap(({ name, text }) =>
    [...text.matchAll(/ from "(\..*)";$/gm)].map(([, target]) => [name, path.join(name, "..", target)]),
  );
  t.true(imports.length > 100);
  t.deepEqual(
    imports.filter(([importer, imported]) => !mayImport(importer, imported)),
    [],
  );
});

test("variables, rules and the build leave the process and the disk to the host", (t) => {
  const lower = modules.filter(({ name }) => /^(variables|rules|build)\//.test(name));
  const touching = lower.filter(({ text }) => /\b(process\.\w|fs\.|childProcess\()/.test(text));
  t.true(lower.length > 10);
  t.deepEqual(
    touching.map(({ name }) => name),
    [],
  );
});
