// Converts to the Ninja file that its user runs.
import { fs, paths } from "../../../templates/typescript/host/system.ts";
import { usageError } from "../../diagnostics/diagnostic.ts";
import { helperFolderOf, Helpers } from "../../emit/ninja/helpers.ts";
import { emitTop, type TopResult } from "../../emit/ninja/top.ts";
import { addSharedScripts } from "../../emit/ninja/library.ts";
import { ShellCache } from "../../emit/ninja/shell-cache.ts";
import { shellWord } from "../../emit/shell/quoting.ts";
import { stamp } from "../../emit/stamp.ts";
import type { Evaluator } from "../../evaluate/evaluator.ts";
import type { Graph } from "../../ir/graph.ts";
import { lintMakefiles } from "../../lint/index.ts";
import { resolvedCallOf } from "../graph.ts";
import { describeCall, makeArguments, type ConvertOptions } from "../options.ts";
import type { Console, Product, ReportSection } from "../result.ts";
import { foundIn, helperFiles, lensFor, PRIVATE, settingOf, watchDefaultMakefiles } from "./call.ts";
import { addTopToDatabase, claimDatabase } from "./compdb.ts";
import { reportOn, reportOnCommands } from "./report.ts";
import { savedText } from "./saved.ts";
import { forgetCache, unusedAtTop } from "./unused.ts";
import { noteVariables } from "./variables.ts";

function howToRun(folder: string, ninjaFile: string | undefined): ReportSection {
  const isPlain = ninjaFile === undefined || (ninjaFile === "build.ninja" && folder === process.cwd());
  const command = `ninja -C ${shellWord(paths.relative(".", folder) || ".")} -f ${shellWord(ninjaFile ?? "")}`;
  return { title: "Run it with", lines: isPlain ? [] : [command] };
}

/** A file on standard output has no stages, and nothing that deletes a failed target. */
function requireStandalone({ plan, obstacle }: TopResult, helpers: Helpers, graph: Graph): void {
  const needsOrder = plan.isSerial || plan.cuts.some(({ cause }) => !cause);
  const hasOtherGoals = graph.targets.some(({ conflictsWith }) => conflictsWith !== undefined);
  if (helpers.files.size > 0 || obstacle || needsOrder || hasOtherGoals || graph.deleteOnError)
    throw usageError("this Ninja file needs helper files beside it", "Name it with -o.");
}

interface Order {
  output: string;
  options: ConvertOptions;
  console: Console;
  keepsCache: boolean;
}

export async function convertToNinja(
  evaluator: Evaluator,
  { output, options, console, keepsCache }: Order,
): Promise<Product> {
  const { invocation } = evaluator;
  const { folder } = evaluator.place;
  const realOutput = paths.join(fs.realpathSync(paths.dirname(output)), paths.basename(output));
  const ninjaFile = options.output === undefined ? undefined : paths.relative(folder, realOutput);
  const helperFolder = helperFolderOf(ninjaFile ?? "build.ninja");
  const helpers = new Helpers({ shared: helperFolder, own: helperFolder });
  const shared = `${folder}/${helperFolder}`;
  if (options.cacheShell && !keepsCache) forgetCache(shared);
  const cache = options.cacheShell ? new ShellCache(shared) : undefined;
  const places = { top: folder, ninjaFile: realOutput, helpers: shared, stage: shared };
  const call = await resolvedCallOf(evaluator, {
    console,
    scope: ninjaFile === undefined ? "conflicts" : "all",
    lens: lensFor({ ...places, compdb: options.compdb }, { cache, evaluator }),
    notesIncludes: ninjaFile !== undefined,
    inspect: () => lintMakefiles(evaluator).forEach(console.warning),
  });
  const { PWD: _changesWithFolder, ...saved } = call.graph.environmentRead;
  const namesMakefile = options.makefile !== undefined || !!options.files?.length;
  if (!namesMakefile) watchDefaultMakefiles(evaluator);
  let conversion = "";
  if (ninjaFile !== undefined) {
    conversion = savedText(
      { ...invocation, makefiles: namesMakefile ? invocation.makefiles : [] },
      { ...options, output: ninjaFile },
      saved,
    );
    addSharedScripts(helpers, { conversion, ninjaFile, folder });
  }
  if (options.compdb) claimDatabase(evaluator, places, options);
  const setting = {
    ...settingOf(evaluator, saved),
    call,
    helpers,
    ninjaFile,
    label: "",
    cache,
    makeArguments: [...makeArguments(invocation, folder), "--", ...invocation.goals],
  };
  const result = emitTop(setting);
  if (ninjaFile === undefined) requireStandalone(result, helpers, call.graph);
  else noteVariables(setting, shared);
  const onDatabase = options.compdb
    ? await addTopToDatabase(evaluator, { ...places, call, console, conversion, force: options.force })
    : [];
  const { files, ownFolders } = helperFiles(helpers, folder);
  const text = stamp(result.text, describeCall(evaluator, output));
  return {
    files: [{ path: output, text, mode: PRIVATE }, ...files],
    ownFolders,
    unused: unusedAtTop(shared),
    ownedLike: folder,
    report: [
      ...onDatabase,
      howToRun(folder, ninjaFile),
      ...reportOn(result, { kept: foundIn(saved), folder }),
      ...reportOnCommands(result, { evaluator, options }),
    ],
  };
}
