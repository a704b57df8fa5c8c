// Shell scripts, hooks, and other files whose lines are commands.

import { Excerpt } from "../excerpt.ts";
import { inCheckout } from "../places.ts";
import { readShell } from "../shell/reader.ts";
import type { HostFile } from "../sightings.ts";

export const HOOK = /(^|\/)(\.husky|\.?git-?hooks|hooks)\/[a-z-]+$/;

/** git starts these at the top of the repository. */
const GIT_HOOK = /(^|\/)(\.husky|\.?git-?hooks)\//;

export function readScript(file: HostFile): void {
  const setting = GIT_HOOK.test(file.path) ? file.startingIn(".") : file.startingNearby();
  const variables = new Map([["0", [inCheckout(file.path)]]]);
  readShell(file, Excerpt.at(0, file.text), { ...setting, variables });
}

export function readProcfile(file: HostFile): void {
  for (const { start, text } of file.lines())
    readShell(file, Excerpt.at(start, text).blanking(/^[\w-]+:/), file.startingIn(file.folder));
}

/** Each indented line of a justfile is a command, in a shell of its own unless its recipe is a script. */
export function readJustfile(file: HostFile): void {
  const setting = file.startingIn(file.folder);
  const movesAbout = /working-directory|\[no-cd\]/.test(file.text);
  const doubt = movesAbout ? "its recipe may run in another folder" : undefined;
  for (const { 0: text, index } of file.text.matchAll(/^[ \t]+#!.*(\r?\n[ \t]+.*)*|^[ \t]+(.*\\\r?\n)*.*/gm))
    readShell(file, Excerpt.at(index, text).blanking(/^\s*[@-]+/), { ...setting, doubt });
}

/** The steps of a Jenkinsfile that run commands. */
export function readJenkinsfile(file: HostFile): void {
  const steps =
    /\b(sh|bat|powershell|pwsh)\b(?:[\s(]*(?:\w+:[^,\n]*,\s*)*?script:\s*|[\s(]*)('''|"""|'|")((?:\\[^]|[^\\])*?)\2/dg;
  const aboutFolder = /\b(dir|ws)\s*\(/.test(file.text) ? "its step may run in another folder" : undefined;
  const machine = { name: "the Jenkins agent", nodes: [] };
  for (const { 1: step, 3: text = "", indices } of file.text.matchAll(steps)) {
    const doubt = step === "sh" ? aboutFolder : "it may run on Windows";
    readShell(file, Excerpt.at(indices?.[3]?.[0] ?? 0, text), { ...file.startingIn("."), doubt, machine });
  }
}
