import { Engine } from "../build/engine.ts";
import { MOST_RESTARTS } from "../build/makefiles.ts";
import type { Environment } from "../host/host.ts";
import { JobServer } from "../host/job-server.ts";
import type { NodeHost } from "../host/node-host.ts";
import { Run, type Start } from "../host/run.ts";
import { signalsHandled } from "../host/signals.ts";
import { orNothing, paths } from "../host/system.ts";
import { BUILT_IN_VARIABLES } from "../text/built-ins.ts";
import { namesFolderEachTime, noOptions, readMakeflags, readUpToDashes, readWords } from "../text/options.ts";
import { lacksPart, Mistake, mistake, Refusal, refuse, Stop, stop } from "../text/stop.ts";
import { words } from "../text/words.ts";
import type { Text } from "../variables/variables.ts";
import { Actions } from "./actions.ts";
import { keepMakefilesAlive } from "./converted-files.ts";
import { readDataText } from "./data.ts";
import { Hints } from "./hints.ts";
import { prepareList, suggestGoal } from "./listing.ts";
import { runnerFor } from "./other-runners.ts";
import { OwnMake } from "./own-make.ts";
import { ownerFiles, showsAction, readOwnerFile } from "./owner-files.ts";
import { namedFunction, ownerFunctions, type FunctionFinder } from "./owner-functions.ts";
import { OwnerPlaces } from "./owner-places.ts";
import { completeTools } from "./owner-tools.ts";
import type { Settings } from "./settings.ts";
import { Timing } from "./timing.ts";

/** A runner's tasks, as its owner wrote them. */
export interface Definition {
  settings: Settings;
  declare: (make: never) => void;
}

/** What a part is given. */
export interface Socket {
  engine: Engine;
  runner: Runner;
  functionNamed: FunctionFinder;
}

/** Plugs into an engine, and may return functions for the owner. */
export interface Part {
  (socket: Socket): object | void;
  /** Serves a whole call in the runner's place, and resolves to the exit status. */
  supervise?: (runner: Runner) => Promise<number>;
}

/** One start of a runner. */
export interface Call {
  definition: Definition;
  parts: Record<string, Part>;
  /** The runner's file, without links. */
  script: string;
  /** The version of each runner that this process has loaded. Node loads none of them anew. */
  loaded: Map<string, string>;
  host: NodeHost;
  args: string[];
  folder: string;
  environment: Environment;
}

/** The one built-in value that calls functions, which a runner's texts cannot. */
function checkOutCommand({ files, variables }: Engine): Text {
  const checkOut = variables.compile("+$(CO) $(COFLAGS) $< $@");
  const expand = (): string => (files.wildcard(variables.automatic.target) ? "+" : variables.expand(checkOut));
  return Object.assign(expand, { source: BUILT_IN_VARIABLES.get("CHECKOUT,v") ?? "" });
}

/** Does for one call what make does: reads the tasks, remakes what they include, and makes the goals. */
export class Runner {
  readonly call: Call;
  readonly settings: Settings;
  /** The folder that the makefile was converted for. */
  readonly home: string;
  readonly server: JobServer;
  /** Its folder is the one to work in, once the arguments are read. */
  readonly start: Start;
  /** What parts must do when the run is over. */
  readonly atEnd: (() => void)[] = [];
  readonly places: OwnerPlaces;
  /** That of the latest reading. */
  engine: Engine | undefined;
  /** What is done in place of making the goals, once the tasks are read. */
  answer: (() => void) | undefined;
  private readonly actions: Actions;
  private readonly ownMake: OwnMake;
  private hints: Hints | undefined;
  private readonly timing = new Timing();
  /** The words after `--`, and whether they are for actions. To make they are goals and assignments. */
  private afterDashes: string[] = [];
  private takesArgs = false;
  private hasNamedFolder = false;
  private ownerNames: string[] = [];

  constructor(call: Call) {
    const { definition, script, host, folder, environment } = call;
    const home = paths.resolve(script, "..", definition.settings.folder ?? ".");
    this.call = call;
    this.settings = definition.settings;
    this.home = orNothing(() => host.realpath(home)) ?? home;
    this.places = new OwnerPlaces(script);
    this.actions = new Actions({ places: this.places, explain: (problem) => this.explain(problem) });
    this.ownMake = new OwnMake({ script, environment, scratch: host.signals.scratch });
    this.server = new JobServer(host.signals.scratch);
    this.start = { host, name: paths.basename(script), folder, environment: { ...environment }, options: noOptions() };
  }

  readArguments(): void {
    const { options, environment, host } = this.start;
    const kept = this.settings.args ?? [];
    options.assignments.push(...kept.filter((arg) => !arg.startsWith("-")));
    readMakeflags(options, environment["GNUMAKEFLAGS"]);
    readMakeflags(options, environment["MAKEFLAGS"]);
    const keptDirs = (this.settings.includeDirs ?? []).filter((folder) => !options.includeDirs.includes(folder));
    options.includeDirs.push(...keptDirs);
    this.afterDashes = readUpToDashes(options, [...kept.filter((arg) => arg.startsWith("-")), ...this.call.args]);
    const namesItsPlace = options.asMake || options.directories.length + options.makefiles.length > 0;
    const folder = namesItsPlace ? paths.resolve(this.call.folder, ...options.directories) : this.home;
    if (!host.stat(folder)?.isDirectory()) stop(`${options.directories.at(-1) ?? folder}: No such file or directory`);
    this.start.folder = host.realpath(folder);
    // From another folder it is as if the user had gone to this one first.
    if (!namesItsPlace && folder !== this.call.folder) environment["PWD"] = folder;
  }

  /** Whether the call is for this runner's makefile. */
  isMeant(): boolean {
    const { options, folder } = this.start;
    const { makefile, inlined } = this.settings;
    if (options.makefiles.length === 0)
      return folder === this.home && (!options.asMake || /^(GNUm|[Mm])akefile$/.test(makefile));
    const asked = options.makefiles.map((name) => paths.resolve(folder, name)).join();
    const own = makefile.split(" ").map((name) => paths.resolve(this.home, name));
    if (asked !== own.join() && asked !== this.call.script) return false;
    if (inlined && folder !== this.home) refuse(`The includes were converted for the folder ${this.home}`);
    return true;
  }

  /** The runner of the makefile that the call is for, if there is one. */
  otherRunner(): string | undefined {
    const [makefile = "Makefile", second] = this.start.options.makefiles;
    const other = paths.resolve(this.start.folder, runnerFor(makefile, this.call.script));
    if (second || other === this.call.script || !this.start.host.stat(other)) return undefined;
    const { kind } = readOwnerFile(other);
    return kind === "module" || kind === "runtime" ? undefined : other;
  }

  /** Resolves to the exit status. `parent` has the job slots of a runner in the same process. */
  async run(parent?: JobServer): Promise<number> {
    const run = new Run(this.start);
    const { options } = run;
    this.server.join(run, parent);
    if (!options.silent && (run.level > 0 || options.directories.length > 0)) options.printDirectory = true;
    if (options.noPrintDirectory) options.printDirectory = false;
    if (options.printDirectory) this.enterFolder(run);
    const status = await this.build().catch((problem) => this.giveUp(problem));
    this.engine?.leftovers.removeIntermediates();
    this.server.close();
    for (const end of this.atEnd) end();
    if (status === 0) this.hints?.giveRemaining();
    if (this.hasNamedFolder) {
      await signalsHandled();
      if (!run.host.signals.received) run.tellFolder("Leaving");
    }
    if (this.engine?.run.options.time) run.printError(this.timing.lines().join("\n"));
    return status;
  }

  /** A makefile can add -w too. */
  private enterFolder(run: Run): void {
    if (this.hasNamedFolder || namesFolderEachTime(run.options)) return;
    this.hasNamedFolder = true;
    run.tellFolder("Entering");
  }

  private async build(): Promise<number> {
    const { environment } = this.start;
    // make counts its restarts in its own environment, and hides the count from recipes.
    const earlier = Number(environment["MAKE_RESTARTS"]) || 0;
    delete environment["MAKE_RESTARTS"];
    for (let restarts = earlier; restarts <= MOST_RESTARTS; restarts++) {
      const engine = restarts === earlier ? this.readFirst(restarts) : this.read(restarts);
      if (this.answer) {
        this.answer();
        return 0;
      }
      if (await engine.makefiles.remake({ restarts })) {
        engine.leftovers.removeIntermediates();
        continue;
      }
      this.hints?.giveEarly(this.call.script);
      engine.build.onUnknownGoal = (goal) => suggestGoal(engine, goal);
      return engine.makeGoals();
    }
    return refuse("The included files are remade without end");
  }

  /** Only reading shows whether there is an action, but the words after `--` count in reading. So it starts with a guess. */
  private readFirst(restarts: number): Engine {
    if (this.afterDashes.length === 0 || this.start.options.asMake) return this.read(restarts);
    this.takesArgs = showsAction(ownerFiles(this.call.script));
    const engine = this.read(restarts);
    const hasAction = engine.rules.actions.size > 0;
    if (hasAction === this.takesArgs) return engine;
    this.takesArgs = hasAction;
    return this.read(restarts);
  }

  private read(restarts: number): Engine {
    const options = structuredClone(this.start.options);
    if (!this.takesArgs) readWords(options, this.afterDashes);
    const engine = new Engine({ ...this.start, options });
    this.engine = engine;
    engine.scheduler.server = this.server;
    engine.shell.adjustments.push((command) => this.ownMake.putOnPath(command));
    engine.jobs.onEnd = (owner, milliseconds) => {
      if (options.time) this.timing.add(owner, milliseconds);
    };
    keepMakefilesAlive(engine.files, { settings: this.settings, home: this.home, script: this.call.script });
    const held = engine.outputSync.begin();
    try {
      engine.run.into(held, () => this.declareTasks(engine, restarts));
    } finally {
      engine.outputSync.end(held);
    }
    if (!options.noPrintDirectory && options.printDirectory) this.enterFolder(engine.run);
    return engine;
  }

  private declareTasks(engine: Engine, restarts: number): void {
    const { list, json, completion } = engine.run.options;
    const make = this.plugIn(engine);
    engine.beginReading({ restarts });
    make.builtIn("CHECKOUT,v", checkOutCommand(engine));
    for (const text of engine.run.options.evals) readDataText(engine, text);
    make.inlined(this.ownMakefile(engine));
    if (engine.variables.isSet("MAKEFILES")) refuse("MAKEFILES names makefiles that were not converted");
    const inputs = words(this.settings.inputs ?? "");
    if (list || json || completion) this.answer = prepareList(engine, inputs);
    const assignments = engine.run.options.assignments.length > 0 ? this.typedAssignments() : [];
    this.hints = assignments.length > 0 ? new Hints(engine, { assignments, inputs }) : undefined;
    const result: unknown = this.call.definition.declare(make as never);
    if (result instanceof Promise) {
      result.catch(() => undefined);
      mistake("The function that declares the tasks cannot be async");
    }
    engine.finishReading();
  }

  /** Not those of the settings, of MAKEFLAGS, or of a recipe's call of make. */
  private typedAssignments(): string[] {
    const typed = noOptions();
    readUpToDashes(typed, this.call.args);
    if (!this.takesArgs) readWords(typed, this.afterDashes);
    return typed.asMake ? [] : typed.assignments;
  }

  private requireParts(): void {
    const { parts } = this.call;
    const { options, environment } = this.start;
    if (this.settings.frozen && !parts["frozen"]) lacksPart("frozen", "The tasks are frozen");
    if (this.settings.keptLines && !parts["help"]) lacksPart("help", "Lines of a makefile are kept");
    if (environment["MK2TS_WATCH"] && !parts["watch"]) lacksPart("watch", "A runner with --watch has started this one");
    if (options.graph && !parts["explain"]) lacksPart("explain", "--graph is given");
    if (options.explained && !parts["explain"]) lacksPart("explain", "--explain is given");
  }

  /** Returns what the owner's code gets. */
  private plugIn(engine: Engine): ReturnType<typeof ownerFunctions> {
    const { actions } = this;
    const { parts } = this.call;
    this.requireParts();
    actions.serve(engine, this.takesArgs ? this.afterDashes : []);
    const make = ownerFunctions(engine);
    const socket = { engine, runner: this, functionNamed: (name: string) => namedFunction(engine, name) };
    for (const part of Object.values(parts)) Object.assign(make, part(socket));
    completeTools(make, { engine, actions, parts: Object.keys(parts) });
    this.ownerNames = Object.keys(make);
    return make;
  }

  /** The main makefile's name as this call spells it. */
  private ownMakefile({ files, run }: Engine): string {
    const [given] = run.options.makefiles;
    const written = given && files.resolve(given) !== this.call.script ? given : this.settings.makefile;
    return files.names(written)[0] ?? "";
  }

  /** Says why the run ends, and waits for its jobs. Resolves to the exit status. */
  async giveUp(problem: unknown): Promise<number> {
    const jobsEnded = this.engine?.scheduler.stop();
    const { message, status } = this.explain(problem);
    await signalsHandled();
    if (message && !this.start.host.signals.received) this.sayWhy(problem, `*** ${message}.  Stop.`);
    await jobsEnded;
    return status;
  }

  /** What make itself would stop at names no line. */
  private sayWhy(problem: unknown, complaint: string): void {
    const run = new Run(this.start);
    const isOwners = !(problem instanceof Stop) || problem instanceof Refusal || problem instanceof Mistake;
    const place = isOwners && this.places.of(problem);
    if (!place) return run.complain(complaint);
    const folder = paths.relative(this.call.folder, paths.dirname(this.call.script));
    run.printError(`${paths.join(folder, place)}: ${complaint}`);
  }

  private explain(problem: unknown): Stop {
    const { name } = this.start;
    const message = problem instanceof Error ? problem.message : String(problem);
    if (problem instanceof Refusal)
      return new Stop(`${message}. Edit ${name}, or convert the makefile again with this in place`, 3);
    if (problem instanceof Stop) return problem;
    if (problem instanceof ReferenceError && this.ownerNames.includes(message.replace(" is not defined", "")))
      return new Stop(`${message}. Take it from \`make\` at the top of ${name}, or run \`mk2ts upgrade\``, 3);
    if (problem instanceof RangeError && message.includes("call stack") && !this.settings.deepCalls)
      return new Stop(`Calls nest deeper than Node's usual stack. Put deepCalls: true in the settings of ${name}`, 3);
    return new Stop(message || "Error");
  }
}
