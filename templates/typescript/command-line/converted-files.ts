// The converted makefiles still count once they are deleted.
import type { Files } from "../host/files.ts";
import { paths } from "../host/system.ts";
import { encode } from "../text/bytes.ts";
import { refuse } from "../text/stop.ts";
import { words } from "../text/words.ts";
import { otherRunners } from "./other-runners.ts";
import type { Settings } from "./settings.ts";

/** How a makefile starts that only hands its goals to the runner. */
export const SHIM_MARK = "# mk2ts shim";

/** By this a runner knows a makefile that was converted, however its lines end. */
export function digestOfText(text: string): string {
  const clean = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(encode(clean)).digest("hex").slice(0, 12);
}

export function isDeleted(files: Files, name: string): boolean {
  return !files.stat(name) || files.readText(name).startsWith(SHIM_MARK);
}

export function hasChanged(files: Files, name: string, digest: string): boolean {
  return !isDeleted(files, name) && digestOfText(files.readText(name)) !== digest;
}

/** `home` is the folder that the names in the settings start from. */
export function keepMakefilesAlive(files: Files, runner: { settings: Settings; home: string; script: string }): void {
  const { settings, home, script } = runner;
  const { makefile, inlined = {}, otherMakefiles = "", realPlaces = {} } = settings;
  const { standIns } = files;
  standIns.others = otherRunners(script);
  for (const name of [...words(makefile), ...Object.keys(inlined), ...words(otherMakefiles)])
    standIns.add(paths.resolve(home, name), script);
  for (const [name, place] of Object.entries(realPlaces))
    standIns.realPlaces.set(paths.resolve(home, name), paths.resolve(home, place));
  // One that has changed would be ignored in silence.
  for (const [name, digest] of Object.entries(inlined))
    if (hasChanged(files, paths.resolve(home, name), digest)) refuse(`'${name}' has changed since it was converted`);
}
