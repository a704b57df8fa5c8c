// A makefile that is left to make, and may call or include one that is not.
import { Excerpt } from "../excerpt.ts";
import { AS_CHECKED_OUT, inCheckout } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import { foldersAfter, valuesOfText } from "../shell/values.ts";
import type { HostFile } from "../sightings.ts";

const ASSIGNMENT = /^(?:export +)?(\w+) *[:?]*= *(\S+) *$/gm;
const RECIPE_LINE = /^\t(.*\\\r?\n)*.*/gm;
const INCLUDE = /(?<=^ *[-s]?include +)[^#\r\n]*/gm;

export function readMakefile(file: HostFile): void {
  // With braces, make's variables read as the shell's, and no position moves.
  const text = file.text.replace(/\$\((\w+)\)/g, "${$1}").replaceAll("$$", " $");
  const { folders } = file.startingIn(file.folder);
  const variables = new Map([["CURDIR", folders]]);
  for (const [, name = "", value = ""] of text.matchAll(ASSIGNMENT))
    if (name !== "MAKE") variables.set(name, valuesOfText(value, { folders, variables }));
  const doubt = "this makefile is left to make";
  const setting = { folders, mounts: AS_CHECKED_OUT, variables, doubt };
  for (const { 0: line, index } of text.matchAll(RECIPE_LINE))
    readShell(file, Excerpt.at(index, line).blanking(/^\s*[@+-]+/), setting);
  for (const { 0: line, index } of text.matchAll(INCLUDE)) {
    const names = line.split(/\s+/).flatMap((name) => (name ? valuesOfText(name, { folders, variables }) : []));
    const included = foldersAfter([inCheckout(file.folder)], names).filter((path) => file.mayNameMakefile(path));
    file.noteReading({ start: index, end: index + line.length }, { paths: included, mounts: AS_CHECKED_OUT });
  }
  if (file.path.endsWith("debian/rules")) noteDebhelper(file);
}

/** debhelper builds with the makefile above, if it finds one. */
function noteDebhelper(file: HostFile): void {
  const start = file.text.search(/\bdh\s+\$@/);
  const setting = file.startingIn(`${file.folder}/..`);
  if (start >= 0) file.calls.push({ ...setting, program: { start, end: start + 2 }, args: [], doubt: "dh calls make" });
}
