// What the conversion of the top Ninja file and that of a stage have in common.
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { decode } from "../../../templates/typescript/text/bytes.ts";
import { answering } from "../../emit/ninja/answers.ts";
import { CONVERTED_FOLDERS, type Helpers } from "../../emit/ninja/helpers.ts";
import type { CallSetting } from "../../emit/ninja/call.ts";
import type { Evaluator } from "../../evaluate/evaluator.ts";
import type { Lens } from "../../evaluate/recording-host.ts";
import type { OutputFile, Product } from "../result.ts";

/** They hold the values of variables, and the output of commands. */
const PRIVATE = 0o600;

/** The paths are absolute. A stage's script may have left the answers of commands that it has just run. */
export function lensFor({ top, ninjaFile, stage }: { top: string; ninjaFile: string; stage: string }): Lens {
  const given = orNothing(() => decode(fs.readFileSync(`${stage}/answers`))) ?? "";
  return { hidden: [`${top}/.mk2ts`, ninjaFile], answer: answering(given) };
}

export function settingOf({ engine, asked, jobs }: Evaluator): Pick<CallSetting, "disk" | "asked" | "level" | "jobs"> {
  return { disk: engine.files, asked, level: engine.run.level, jobs };
}

/** The stage's script comes first, since the first file is written last. */
export function helperFiles(helpers: Helpers, folder: string): Pick<Product, "files" | "ownFolders"> {
  const files = [...helpers.files].toReversed().map(([name, helper]): OutputFile => {
    const path = paths.resolve(folder, name);
    if ("link" in helper) return { path, text: helper.link, isLink: true, helper: true };
    return { path, text: helper.text, mode: helper.executable ? PRIVATE | 0o100 : PRIVATE, helper: true };
  });
  return { files, ownFolders: CONVERTED_FOLDERS.map((name) => paths.resolve(folder, helpers.own, name)) };
}
