// A makefile that is left to make, and may call one that is not.
import { Excerpt } from "../excerpt.ts";
import { AS_CHECKED_OUT } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import { valuesOfText } from "../shell/values.ts";
import type { HostFile } from "../sightings.ts";

const ASSIGNMENT = /^(?:export +)?(\w+) *[:?]*= *(\S+) *$/gm;
const RECIPE_LINE = /^\t(.*\\\r?\n)*.*/gm;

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
  // debhelper builds with the makefile above, if it finds one.
  if (file.path.endsWith("debian/rules")) file.noteTool(/\bdh\s+\$@/, { name: "dh", folder: `${file.folder}/..` });
}
