// What a build.ninja runs to regenerate itself.
import { fs } from "../../templates/typescript/host/system.ts";
import { THE_DATABASE } from "../convert/compdb.ts";
import { runConversion } from "../convert/index.ts";
import { readSaved } from "../convert/ninja/saved.ts";
import { SILENT } from "../convert/result.ts";
import { moveTo, type Place } from "../evaluate/place.ts";
import type { Arguments } from "./arguments.ts";
import type { Terminal } from "./terminal.ts";

export async function refreshCommand(
  { operands: [file = ".mk2ts/conversion"], flags }: Arguments,
  place: Place,
  terminal: Terminal,
): Promise<number> {
  const { options, environment } = readSaved(file);
  const timeOfOutput = (): number => fs.statSync(options.output, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  const before = timeOfOutput();
  const console = { ...SILENT, recipeOutput: 1 };
  const caller = { place: moveTo(place, place.folder, environment), console, keepsCache: !flags.forget };
  const { warnings } = await runConversion(options, caller);
  for (const warning of warnings) if (warning.message.startsWith(THE_DATABASE)) terminal.showDiagnostic(warning);
  // Ninja reads the file again only if its time has changed, and some file systems count whole seconds.
  if (timeOfOutput() === before) fs.utimesSync(options.output, new Date(), new Date(before - 2000));
  return 0;
}
