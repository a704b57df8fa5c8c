// Converts a makefile, and those that it hands to make, to live runners.
import { Repository } from "../calls/repository.ts";
import { counted } from "../counted.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { withoutMachinePaths } from "../ir/passes/machine-paths.ts";
import { withoutPlaces } from "../ir/passes/places.ts";
import type { Program } from "../ir/program.ts";
import { callsMake } from "../ir/sub-makes.ts";
import { Verdict } from "./deletion/index.ts";
import { reportOn, reportOnDeleting, unusedChoices, type Converted } from "./live-report.ts";
import { MakeUsers } from "./make-users.ts";
import { Modules, type Sharing } from "./modules.ts";
import type { ConvertOptions } from "./options.ts";
import type { Console, ConvertedMakefile, OutputFile, Product, ReportSection } from "./result.ts";
import { RunnerSet } from "./runner-set.ts";
import { emitRunner, keptAssignments, type RunnerFormat, type RunnerTarget } from "./runners.ts";

export interface LiveOrder {
  target: RunnerTarget;
  format: RunnerFormat;
  options: ConvertOptions;
  console: Console;
}

function finalProgram({ program, givenVariables, folder, texts }: Converted, root: string): Program {
  const placeless = { ...withoutPlaces(program), givenVariables };
  const isRootWritten =
    root === "/" || [...texts, ...(program.settings.args ?? [])].some((text) => text.includes(root));
  return isRootWritten ? placeless : withoutMachinePaths(placeless, { root, folder });
}

/** The runners, the top one first, and then the modules that they share. */
async function emit(converted: Converted[], root: string, { target, options }: LiveOrder): Promise<Sharing> {
  const planned = converted.map((runner) => ({ ...runner, program: finalProgram(runner, root) }));
  const modules =
    target.runtime && options.output !== undefined ? new Modules(planned, target, target.runtime) : undefined;
  await modules?.share();
  const files: OutputFile[] = [];
  for (const { program, origin, output } of planned)
    files.push(await emitRunner(program, origin, { ...target, path: output }));
  return { files: [...files, ...(modules?.files ?? [])], lines: modules?.lines ?? [] };
}

/** Adds what the runners must know of the verdict to their settings. */
async function judgeMakefiles(
  converted: Converted[],
  repository: Repository,
  leftToMake: string[],
): Promise<{ makefiles: ConvertedMakefile[]; users: MakeUsers }> {
  const verdict = new Verdict(converted, repository, leftToMake);
  const users = await MakeUsers.find(repository, verdict.makefiles());
  for (const [file, reason] of users.readers) verdict.keep(file, reason);
  const makefiles = verdict.makefiles();
  const staying = new Set(makefiles.filter(({ staysBecause }) => staysBecause).map(({ path }) => path));
  for (const runner of converted) Object.assign(runner.program.settings, verdict.settingsOf(runner, staying));
  return { makefiles, users };
}

export async function convertLive(top: Evaluator, order: LiveOrder): Promise<Product> {
  const { target, format, options, console } = order;
  const { folder } = top.place;
  const repository = options.output === undefined ? undefined : new Repository(folder, { asksGit: !options.noShell });
  const runners = new RunnerSet(top, { output: target.path, options, console, repository });
  const converted = await runners.convertAll();
  // A sub-make gets its -I from its caller on each run.
  for (const { program } of converted.slice(1)) delete program.settings.includeDirs;
  const { leftToMake } = runners;
  const { makefiles, users } = repository ? await judgeMakefiles(converted, repository, [...leftToMake.keys()]) : {};
  for (const { path } of makefiles ?? []) leftToMake.delete(path);
  top.place.progress?.announce(`Writing ${counted(converted.length, "runner")}`);
  const { files, lines: shared } = await emit(converted, repository?.root ?? folder, order);
  const outputs = target.runtime ? [...files, { path: target.runtime, text: "" }] : files;
  const leavesSubMakes = !repository && converted.some(({ program }) => callsMake(program));
  const report: ReportSection[] = [
    ...reportOn(converted),
    { title: "Shared by runners", lines: shared },
    ...reportOnDeleting(makefiles ?? []),
    keptAssignments(top.invocation),
    { title: "Sub-makes", lines: leavesSubMakes ? ["they are converted only with -o"] : [] },
    { title: "Named by --data or --inline, but not included", lines: unusedChoices(converted, options) },
    { title: "Left to make", topic: "left to make", lines: [...leftToMake.values()] },
    ...((await users?.report({ makefiles: makefiles ?? [], files: outputs, format })) ?? []),
  ];
  return { files, report, makefiles };
}
