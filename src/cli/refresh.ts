// What a build.ninja runs to regenerate itself.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { runConversion } from "../convert/index.ts";
import { SAVED_VERSION, type SavedConversion } from "../convert/ninja.ts";
import { SILENT } from "../convert/result.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { moveTo, type Place } from "../evaluate/place.ts";
import type { Arguments } from "./arguments.ts";

function readSaved(file: string): SavedConversion {
  const again = "Convert the makefile again with mk2ts -o build.ninja.";
  let saved: SavedConversion;
  try {
    saved = JSON.parse(fs.readFileSync(file, "utf8")) as SavedConversion;
  } catch {
    throw usageError(`cannot read ${file}`, again);
  }
  if (saved.version !== SAVED_VERSION) throw usageError(`${file} was written by a later mk2ts`, again);
  return saved;
}

export async function refreshCommand(
  { operands: [file = ".mk2ts/conversion.json"] }: Arguments,
  place: Place,
): Promise<number> {
  const { options, environment } = readSaved(file);
  const timeOfOutput = (): number | undefined => fs.statSync(options.output ?? "", { throwIfNoEntry: false })?.mtimeMs;
  const before = timeOfOutput();
  await runConversion(options, {
    place: moveTo(place, place.folder, environment),
    console: SILENT,
    keepUnchanged: true,
  });
  // Ninja reads a changed file again at once. Only then does the check of inputs follow, and take this mark away.
  const checksAlways = /^build \S+\/inputs-changed: file \| \S+\/always$/m.test(
    fs.readFileSync(options.output ?? "", "latin1"),
  );
  if (timeOfOutput() !== before && checksAlways) fs.writeFileSync(paths.join(paths.dirname(file), "fresh"), "");
  return 0;
}
