// Edits to a TypeScript or JavaScript runner that do not depend on how its tasks are printed.
import fs from "node:fs";
import path from "node:path";
import { run, RUNNERS, temporaryFolder } from "./tools.js";

/** A project with tasks.js in a new folder, which is quicker than to convert it again. */
export function copyOf(model) {
  const folder = temporaryFolder();
  fs.cpSync(model.folder, folder, { recursive: true, preserveTimestamps: true });
  return {
    folder,
    read: (name) => fs.readFileSync(path.join(folder, name), "utf8"),
    has: (name) => fs.existsSync(path.join(folder, name)),
    run: (...args) => run([...RUNNERS.js, ...args], folder),
  };
}

/** Puts `tasks` before the converted ones, and `top` before all other statements. */
export function addCode({ folder }, name, { tasks = "", top = "" }) {
  const file = path.join(folder, name);
  const text = fs.readFileSync(file, "utf8");
  const withTasks = text.replace("= make;", (anchor) => `${anchor}\n${tasks}`);
  const withTop = withTasks.replace(/mk2ts-digest:.*\n/, (header) => `${header}${top}\n`);
  fs.writeFileSync(file, withTop);
}

/** The first line that holds a text, as a runner names it. */
export function placeOf(runner, name, text) {
  const lines = runner.read(name).split("\n");
  return `${name}:${lines.findIndex((line) => line.includes(text)) + 1}`;
}
