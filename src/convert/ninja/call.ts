// What the conversion of the top Ninja file and that of a stage have in common.
import { DEFAULT_MAKEFILES } from "../../../templates/typescript/command-line/other-runners.ts";
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { decode } from "../../../templates/typescript/text/bytes.ts";
import { answering, type AnswerSetting } from "../../emit/ninja/answers.ts";
import { CONVERTED_FOLDERS, type Helpers } from "../../emit/ninja/helpers.ts";
import type { CallSetting } from "../../emit/ninja/call.ts";
import { SettingNames } from "../../emit/ninja/settings-files.ts";
import type { Evaluator } from "../../evaluate/evaluator.ts";
import type { Lens } from "../../evaluate/recording-host.ts";
import type { Environment } from "../../ir/graph.ts";
import { defaultOutputName } from "../options.ts";
import type { OutputFile, Product } from "../result.ts";

/** A Ninja file and its helpers hold the values of variables, and the output of commands. */
export const PRIVATE = 0o600;

/** Absolute paths. */
export interface Places {
  top: string;
  ninjaFile: string;
  helpers: string;
  stage: string;
  compdb?: boolean | undefined;
}

export function databaseBeside(ninjaFile: string): string {
  return paths.join(paths.dirname(ninjaFile), defaultOutputName("compdb"));
}

/** A stage's script may have left the answers of commands that it has just run. */
export function lensFor(places: Places, others: Omit<AnswerSetting, "helpers">): Lens {
  const { top, ninjaFile, helpers, stage, compdb } = places;
  const given = orNothing(() => decode(fs.readFileSync(`${stage}/answers`))) ?? "";
  const database = compdb ? [databaseBeside(ninjaFile)] : [];
  return {
    hidden: [`${top}/.mk2ts`, ninjaFile, ...database],
    passesInput: stage !== helpers,
    answer: answering(given, { ...others, helpers }),
  };
}

/** Where the call names no makefile, one that comes to be there may be the one that make picks. */
export function watchDefaultMakefiles({ engine }: Evaluator): void {
  for (const name of DEFAULT_MAKEFILES) engine.files.isListed(name);
}

/** Those that are `kept` have the same value in every run. */
function environmentAsked({ asked, engine, place }: Evaluator, kept: Environment): Environment {
  const names = [...new Set([...asked.variables, ...asked.assigned, ...engine.variables.exportable])];
  const open = names.filter((name) => !Object.hasOwn(kept, name));
  const valueOf = (name: string): string | undefined =>
    Object.hasOwn(place.environment, name) ? place.environment[name] : undefined;
  return Object.fromEntries(open.map((name) => [name, valueOf(name) ?? null]));
}

function privateTextOf({ asked }: Evaluator): string {
  const isPublic = (path: string): boolean => !!((statOf(path)?.mode ?? 0) & fs.constants.S_IROTH);
  const [makefile, ...others] = asked.read;
  if (!makefile || !isPublic(makefile[0])) return "";
  return others.flatMap(([path, bytes]) => (isPublic(path) ? [] : decode(bytes))).join("\n");
}

type OfEvaluator = Pick<
  CallSetting,
  "disk" | "asked" | "level" | "jobs" | "kept" | "environment" | "privateText" | "settingNames" | "listedNames"
>;

/** `saved` has the variables that the top makefile looked for in the environment. Those that it found are kept. */
export function settingOf(evaluator: Evaluator, saved: Environment): OfEvaluator {
  const { engine, asked, jobs } = evaluator;
  const kept = foundIn(saved);
  const environment = environmentAsked(evaluator, kept);
  return {
    disk: engine.files,
    asked,
    level: engine.run.level,
    jobs,
    kept,
    environment,
    listedNames: asked.variables.has(".VARIABLES") ? Object.keys(evaluator.place.environment) : undefined,
    privateText: privateTextOf(evaluator),
    settingNames: new SettingNames(asked, { exported: engine.exports.all ? "all" : engine.variables.exportable }),
  };
}

export function foundIn(environment: Environment): Environment {
  return Object.fromEntries(Object.entries(environment).filter(([, value]) => value !== null));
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
