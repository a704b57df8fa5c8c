// Converts one call of make to a stage, when a build has reached it.
import { fs, paths } from "../../../templates/typescript/host/system.ts";
import { decode } from "../../../templates/typescript/text/bytes.ts";
import { pretends, readMakeflags, type Options } from "../../../templates/typescript/text/options.ts";
import { Mk2tsError } from "../../diagnostics/diagnostic.ts";
import { Helpers } from "../../emit/ninja/helpers.ts";
import { emitStage } from "../../emit/ninja/call.ts";
import { ShellCache } from "../../emit/ninja/shell-cache.ts";
import type { Evaluator } from "../../evaluate/evaluator.ts";
import { moveTo, type Place } from "../../evaluate/place.ts";
import type { Environment } from "../../ir/graph.ts";
import { resolvedCallOf } from "../graph.ts";
import { evaluatorFor, optionsOfMake } from "../make-call.ts";
import { locateMakefiles, makeArguments } from "../options.ts";
import type { Console, Product } from "../result.ts";
import { foundIn, helperFiles, lensFor, settingOf, watchDefaultMakefiles } from "./call.ts";
import { addStageToDatabase } from "./compdb.ts";
import { readSaved, type SavedConversion } from "./saved.ts";
import { isShared, unusedBeside } from "./unused.ts";
import { noteVariables } from "./variables.ts";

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

/** Undefined where only make can serve the call. It also says best what is wrong with one. */
function optionsOfSubMake(args: string[], place: Place): Options | undefined {
  try {
    const options = optionsOfMake(args);
    // It throws if there is no makefile.
    evaluatorFor(options, place);
    return isUnusual(options, place) ? undefined : options;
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

/** Where a link leads to the call's folder, the makefile's path through that link. It shows if the link changes. */
function makefileThroughLink(
  { place, invocation }: Evaluator,
  { from, givenFolder }: { from: string; givenFolder: string },
): string | undefined {
  const asGiven = givenFolder.startsWith("/") ? givenFolder : `${from}/${givenFolder}`;
  if (paths.resolve(asGiven) === place.folder) return undefined;
  const makefile = invocation.makefiles.find((name) => !name.startsWith("/"));
  return `${asGiven}/${makefile ?? "."}`;
}

interface Call extends StagePlace {
  /** The call, as the stage's script will compare it. */
  identity: string;
  saved: SavedConversion;
  args: string[];
  options: Options;
  kept: Environment;
  noShell: boolean;
}

interface Caller {
  place: Place;
  console: Console;
}

/** Resolves to nothing where only make can serve the call. */
export async function convertStage(where: StagePlace, caller: Caller): Promise<Product | undefined> {
  const request = decode(fs.readFileSync(`${where.stage}/call`));
  const [identity = "", kind, ...words] = request.split("\0").slice(0, -1);
  const saved = readSaved(`${where.helpers}/conversion`);
  const common = { ...where, identity, saved };
  if (kind === "goals") {
    const args = argumentsForGoals(words, saved);
    const own = { args, options: optionsOfMake(args), kept: foundIn(saved.environment) };
    return convertCall({ ...common, ...own, noShell: !!saved.options.noShell }, caller);
  }
  const options = optionsOfSubMake(words, caller.place);
  if (!options) return undefined;
  try {
    return await convertCall({ ...common, args: words, options, kept: {}, noShell: false }, caller);
  } catch (problem) {
    if (problem instanceof Mk2tsError && problem.diagnostic.severity === "refusal") return undefined;
    throw problem;
  }
}

async function convertCall(
  { helpers: shared, stage, identity, saved, args, options, kept, noShell }: Call,
  { place, console }: Caller,
): Promise<Product> {
  const evaluator = evaluatorFor(options, moveTo(place, place.folder, kept));
  evaluator.invocation.noShell = noShell;
  const { folder } = evaluator.place;
  const top = shared.slice(0, shared.lastIndexOf("/.mk2ts"));
  const ninjaFile = paths.resolve(top, saved.options.output);
  const cache = saved.options.cacheShell ? new ShellCache(stage) : undefined;
  const call = await resolvedCallOf(evaluator, {
    console,
    scope: "goals",
    lens: lensFor({ top, ninjaFile, helpers: shared, stage, compdb: saved.options.compdb }, { cache, evaluator }),
    notesIncludes: true,
  });
  if (options.makefiles.length === 0) watchDefaultMakefiles(evaluator);

  const helpers = new Helpers({ shared, own: stage });
  const label = folder === top ? "" : `${paths.relative(top, folder)}/`;
  const givenFolder = options.directories.reduce((from, to) => (to.startsWith("/") ? to : `${from}/${to}`), ".");
  const own = { call, helpers, label, makeArguments: args, cache, ninjaFile: paths.relative(folder, ninjaFile) };
  const setting = { ...settingOf(evaluator, kept), ...own };
  const throughLink = makefileThroughLink(evaluator, { from: place.environment.PWD ?? place.folder, givenFolder });
  emitStage(setting, { identity, givenFolder, throughLink });
  noteVariables(setting, shared);
  if (saved.options.compdb)
    await addStageToDatabase(evaluator, { call, top, ninjaFile, helpers: shared, stage, console });
  const { files, ownFolders } = helperFiles(helpers, folder);
  return {
    files,
    ownFolders: isShared(stage) ? [] : ownFolders,
    unused: unusedBeside(stage, identity),
    ownedLike: top,
    report: [],
  };
}
