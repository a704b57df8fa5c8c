// Goes through a build and its sub-makes for their compiles. Of the recipes it runs only what `make -n` would.
import type { Environment, Launch, Status } from "../../templates/typescript/host/host.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { ASSIGNMENT, wrapperLength } from "../calls/shell/programs.ts";
import { evaluatorFor, optionsOfMake } from "../convert/make-call.ts";
import { SILENT, type Console } from "../convert/result.ts";
import { Mk2tsError } from "../diagnostics/diagnostic.ts";
import { fingerprint } from "../emit/stamp.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { Database } from "./database.ts";
import { isMake, OneCall, programOf, type Line, type Prospects } from "./one-call.ts";
import type { Started } from "./script.ts";
import { StandIn, type Answer, type MakeCall } from "./stand-in.ts";
import { isKnown } from "./words.ts";

const DEEPEST = 50;
/** A makefile may call itself until a file is there, which a dry run never makes. */
const MOST_REPEATS = 3;
const CHANGES_WITH_DEPTH = /^(MAKELEVEL|SHLVL|PWD|OLDPWD|_)$/;

/** How the run came to a call of make. */
interface Way {
  /** The folder and arguments of each sub-make on it. */
  calls: string[];
  /** `make -n` would come this way. */
  isReached: boolean;
  /** It leads through the recipe of a makefile, where a fault loses nothing that the goals need. */
  isForMakefile: boolean;
}

function callOf({ words, folder, exported }: Started, inherited: Environment): MakeCall | undefined {
  const start = wrapperLength(words);
  const given = words.slice(0, start).filter((word) => ASSIGNMENT.test(word));
  const added = { ...exported, ...Object.fromEntries(given.map((word) => word.split(/=(.*)/s, 2))), PWD: folder };
  const isFed = words.slice(0, start).includes("xargs");
  if (isFed || ![...words, ...Object.values<string>(added)].every(isKnown)) return undefined;
  return { args: words.slice(start + 1), folder, environment: { ...inherited, ...added } };
}

class DryRun {
  readonly database = new Database();
  /** The first fault of the top call. */
  failure: Mk2tsError | undefined;
  callCount = 0;
  readonly prospects: Prospects = { made: new Set(), awaited: new Set() };
  private readonly top: Evaluator;
  private readonly console: Console;
  private readonly seen = new Set<string>();
  private readonly standIns = new Map<number, StandIn>();
  private readonly nowhere = fs.openSync("/dev/null", "w");

  constructor(top: Evaluator, console: Console) {
    this.top = top;
    this.console = console;
  }

  close(): void {
    for (const standIn of this.standIns.values()) standIn.close();
    fs.closeSync(this.nowhere);
  }

  private noteFailure(error: unknown, folder: string, way: Way): void {
    if (!(error instanceof Mk2tsError) || (error.status === 3 && this.top.invocation.noShell)) throw error;
    if (way.calls.length === 0) this.failure ??= error;
    if (way.isForMakefile) return;
    const { message, at } = error.diagnostic;
    const where = paths.relative(".", paths.resolve(folder, at?.line ? `${at.file}:${at.line}` : ""));
    this.database.gaps.add(where ? `${where}: ${message}` : message);
  }

  async visit(evaluator: Evaluator, way: Way): Promise<void> {
    const { recipeOutput } = this.console;
    const call = new OneCall(evaluator, {
      database: this.database,
      prospects: this.prospects,
      console: way.calls.length === 0 ? this.console : { ...SILENT, recipeOutput },
      isReached: way.isReached,
      onFailure: (error) => this.noteFailure(error, evaluator.place.folder, way),
    });
    await call.readMakefiles();
    this.callCount++;
    for (const line of call.lines()) {
      if (line.isForMakefile && way.isForMakefile) continue;
      const isForMakefile = line.isForMakefile || way.isForMakefile;
      // Only a make that is looked for on the PATH reports back.
      const passesStandIn = line.started.some((one) => isMake(one) && programOf(one).includes("/"));
      const runs = line.isDue && !passesStandIn && !evaluator.invocation.noShell;
      const gap = runs
        ? await this.runLine(line, evaluator, way)
        : await this.followLine(line, { ...way, isReached: line.isDue, isForMakefile });
      if (gap && !isForMakefile) this.database.noteGap(line.target, gap);
    }
  }

  /** Resolves to what went wrong, if anything did. */
  private async runLine({ launch, mayFail }: Line, { engine }: Evaluator, way: Way): Promise<string | undefined> {
    const { argv, folder, environment } = launch;
    if (argv[0] === "make") {
      await this.serve({ args: argv.slice(1), folder, environment }, way);
      return undefined;
    }
    const execute = (one: Launch): Promise<Status> => engine.run.execute({ ...one, streams: [this.nowhere, 2] });
    const status = await this.standInFor(way).run(launch, { execute, serve: (call) => this.serve(call, way) });
    await this.top.place.signals.release();
    return status === 0 || mayFail ? undefined : `has a line that \`make -n\` runs, which ended with ${status}`;
  }

  private standInFor({ calls: { length: depth } }: Way): StandIn {
    const standIn = this.standIns.get(depth) ?? new StandIn(this.top.place.signals);
    this.standIns.set(depth, standIn);
    return standIn;
  }

  /** For a line that must not run: its text may still show which calls it makes. */
  private async followLine({ launch, started }: Line, way: Way): Promise<string | undefined> {
    const calls = started.filter(isMake).map((one) => callOf(one, launch.environment));
    for (const call of calls) if (call) await this.serve(call, way);
    if (calls.includes(undefined)) return "calls make in a way that only a run can tell";
    const [first] = started;
    return calls.length === 0 && first ? "has a line that may call make, but was not run" : undefined;
  }

  private async serve({ args, folder, environment }: MakeCall, way: Way): Promise<Answer> {
    const call = JSON.stringify([folder, args]);
    const variables = Object.entries(environment).filter(([name]) => !CHANGES_WITH_DEPTH.test(name));
    const key = fingerprint(JSON.stringify([call, variables.sort(), way.isReached, way.isForMakefile]));
    const further = { ...way, calls: [...way.calls, call] };
    let start = folder;
    try {
      const options = optionsOfMake(args);
      if (options.version || options.help || options.question || options.touch) return "real";
      if (this.seen.has(key)) return "done";
      this.seen.add(key);
      start = paths.resolve(folder, ...options.directories);
      if (way.calls.length > DEEPEST || way.calls.filter((one) => one === call).length >= MOST_REPEATS)
        throw new Mk2tsError({ severity: "error", message: "make calls itself without end" });
      const evaluator = evaluatorFor(options, { ...this.top.place, folder, environment });
      evaluator.invocation.noShell = this.top.invocation.noShell;
      await this.visit(evaluator, further);
    } catch (problem) {
      this.noteFailure(problem, start, further);
    }
    return "done";
  }
}

export async function dryRun(
  top: Evaluator,
  console: Console,
): Promise<Pick<DryRun, "database" | "callCount" | "prospects">> {
  const run = new DryRun(top, console);
  try {
    await run.visit(top, { calls: [], isReached: true, isForMakefile: false });
  } finally {
    run.close();
  }
  if (run.failure && run.database.entries.size === 0) throw run.failure;
  return run;
}
