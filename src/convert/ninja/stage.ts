// Converts one call of make to a stage, when a build has reached it.
import { fs, paths } from "../../../templates/typescript/host/system.ts";
import { decode } from "../../../templates/typescript/text/bytes.ts";
import { pretends, readMakeflags, type Options } from "../../../templates/typescript/text/options.ts";
import { Mk2tsError } from "../../diagnostics/diagnostic.ts";
import { Helpers } from "../../emit/ninja/helpers.ts";
import { emitStage } from "../../emit/ninja/call.ts";
import { Evaluator } from "../../evaluate/evaluator.ts";
import { moveTo, type Place } from "../../evaluate/place.ts";
import { resolvedCallOf } from "../graph.ts";
import { evaluatorFor, optionsOfMake } from "../make-call.ts";
import { locateMakefiles, makeArguments } from "../options.ts";
import type { Console, Product } from "../result.ts";
import { foundIn, helperFiles, lensFor, settingOf, watchDefaultMakefiles } from "./call.ts";
import { readSaved, type SavedConversion } from "./saved.ts";
import { isShared, unusedBeside } from "./unused.ts";

/** Absolute paths. */
export interface StagePlace {
  helpers: string;
  stage: string;
}

/** Whether the call asks for something other than a build from files that can be read again. */
function isUnusual(given: Options, { environment }: Place): boolean {
  const options = { ...given, evals: [], includeDirs: [], assignments: [] };
  readMakeflags(options, environment.GNUMAKEFLAGS);
  readMakeflags(options, environment.MAKEFLAGS);
  const { alwaysMake, trace, help, version, database, oldFiles, newFiles, makefiles } = options;
  const changesTimes = alwaysMake || oldFiles.length + newFiles.length > 0;
  const readsStream = makefiles.some((name) => name === "-" || /^\/(dev|proc)\//.test(name));
  return pretends(options) || !!(changesTimes || readsStream || trace || help || version || database);
}

/** Undefined where only make can serve the call. It also says best what is wrong with a call. */
function prepare(args: string[], place: Place): { evaluator: Evaluator; options: Options } | undefined {
  try {
    const options = optionsOfMake(args);
    return isUnusual(options, place) ? undefined : { evaluator: evaluatorFor(options, place), options };
  } catch (problem) {
    if (problem instanceof Mk2tsError) return undefined;
    throw problem;
  }
}

/** What was typed after `ninja` follows the arguments of the conversion. */
function argumentsForGoals(words: string[], { options }: SavedConversion): string[] {
  const { folder, invocation } = locateMakefiles(options);
  return [...makeArguments(invocation, folder), "--", ...(words.length > 0 ? words : invocation.goals)];
}

/** Resolves to nothing where only make can serve the call. */
export async function convertStage(
  { helpers: shared, stage }: StagePlace,
  { place, console }: { place: Place; console: Console },
): Promise<Product | undefined> {
  const [identity = "", kind, ...words] = decode(fs.readFileSync(`${stage}/call`))
    .split("\0")
    .slice(0, -1);
  const saved = readSaved(`${shared}/conversion`);
  const kept = kind === "goals" ? foundIn(saved.environment) : {};
  const args = kind === "goals" ? argumentsForGoals(words, saved) : words;
  const prepared = prepare(args, moveTo(place, place.folder, kept));
  if (!prepared) return undefined;
  const { evaluator, options } = prepared;
  evaluator.invocation.noShell = kind === "goals" && !!saved.options.noShell;
  const { folder } = evaluator.place;
  const top = shared.slice(0, shared.lastIndexOf("/.mk2ts"));
  const ninjaFile = paths.resolve(top, saved.options.output);
  const call = await resolvedCallOf(evaluator, {
    console,
    scope: "goals",
    lens: lensFor({ top, ninjaFile, helpers: shared, stage }),
  });
  if (options.makefiles.length === 0) watchDefaultMakefiles(evaluator);

  const helpers = new Helpers({ shared, own: stage });
  const label = folder === top ? "" : `${paths.relative(top, folder)}/`;
  const givenFolder = options.directories.reduce((from, to) => (to.startsWith("/") ? to : `${from}/${to}`), ".");
  const setting = { ...settingOf(evaluator, kept), call, helpers, label, makeArguments: args };
  emitStage({ ...setting, ninjaFile: paths.relative(folder, ninjaFile) }, { identity, givenFolder });
  const { files, ownFolders } = helperFiles(helpers, folder);
  return {
    files,
    ownFolders: isShared(stage) ? [] : ownFolders,
    unused: unusedBeside(stage),
    ownedLike: top,
    report: [],
  };
}
