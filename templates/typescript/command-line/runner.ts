import { Engine } from "../build/engine.ts";
import { MOST_RESTARTS } from "../build/makefiles.ts";
import type { Environment } from "../host/host.ts";
import { JobServer } from "../host/job-server.ts";
import type { NodeHost } from "../host/node-host.ts";
import { Run, type Start } from "../host/run.ts";
import { signalsHandled } from "../host/signals.ts";
import { fs, orNothing, paths } from "../host/system.ts";
import { BUILT_IN_VARIABLES } from "../text/built-ins.ts";
import { noOptions, readArguments, readMakeflags } from "../text/options.ts";
import { mayStartMake, quoted } from "../text/shell-words.ts";
import { lacksPart, Refusal, refuse, Stop, stop } from "../text/stop.ts";
import { words } from "../text/words.ts";
import type { ShellCommand } from "../variables/shell.ts";
import type { Text } from "../variables/variables.ts";
import { hasChanged } from "./converted-files.ts";
import { printList, suggestGoal } from "./listing.ts";
import { runnerFor } from "./other-runners.ts";
import { FUNCTIONS_OF_PARTS, ownerFunctions } from "./owner-functions.ts";
import { rejectExtraTexts } from "./owner-mistakes.ts";
import type { Settings } from "./settings.ts";

/** A runner's tasks, as its owner wrote them. */
export interface Definition {
  settings: Settings;
  declare: (make: never) => void;
}

/** Plugs into an engine, and may return functions for the owner. */
export type Part = (socket: { engine: Engine; runner: Runner }) => object | void;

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
  private engine: Engine | undefined;
  private ownerNames: string[] = [];

  constructor(call: Call) {
    const { definition, script, host, folder, environment } = call;
    const home = paths.resolve(script, "..", definition.settings.folder ?? ".");
    this.call = call;
    this.settings = definition.settings;
    this.home = orNothing(() => host.realpath(home)) ?? home;
    this.server = new JobServer(host.signals.scratch);
    this.start = { host, name: paths.basename(script), folder, environment: { ...environment }, options: noOptions() };
  }

  readArguments(): void {
    const { options, environment, host } = this.start;
    const kept = this.settings.args ?? [];
    options.assignments.push(...kept.filter((arg) => !arg.startsWith("-")));
    readMakeflags(options, environment["GNUMAKEFLAGS"]);
    readMakeflags(options, environment["MAKEFLAGS"]);
    readArguments(options, [...kept.filter((arg) => arg.startsWith("-")), ...this.call.args]);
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
    return !second && other !== this.call.script && this.start.host.stat(other) ? other : undefined;
  }

  /** Resolves to the exit status. `parent` has the job slots of a runner in the same process. */
  async run(parent?: JobServer): Promise<number> {
    const run = new Run(this.start);
    const { options } = run;
    this.server.join(run, parent);
    if (!options.silent && (run.level > 0 || options.directories.length > 0)) options.printDirectory = true;
    if (options.noPrintDirectory) options.printDirectory = false;
    if (options.printDirectory) run.tell(`Entering directory '${run.folder}'`);
    const status = await this.build().catch((problem) => this.giveUp(problem));
    this.engine?.leftovers.removeIntermediates();
    this.server.close();
    for (const end of this.atEnd) end();
    if (options.printDirectory) {
      await signalsHandled();
      if (!run.host.signals.received) run.tell(`Leaving directory '${run.folder}'`);
    }
    return status;
  }

  private async build(): Promise<number> {
    const { environment, options } = this.start;
    // make counts its restarts in its own environment, and hides the count from recipes.
    const earlier = Number(environment["MAKE_RESTARTS"]) || 0;
    delete environment["MAKE_RESTARTS"];
    for (let restarts = earlier; restarts <= MOST_RESTARTS; restarts++) {
      const engine = this.read(restarts);
      if (options.list) {
        printList(engine, this.settings.inputs);
        return 0;
      }
      if (await engine.makefiles.remake({ restarts })) {
        engine.leftovers.removeIntermediates();
        continue;
      }
      engine.build.onUnknownGoal = (goal) => suggestGoal(engine, goal);
      return engine.makeGoals();
    }
    return refuse("The included files are remade without end");
  }

  private read(restarts: number): Engine {
    const engine = new Engine({ ...this.start, options: structuredClone(this.start.options) });
    this.engine = engine;
    engine.scheduler.server = this.server;
    engine.shell.adjustments.push((command) => this.standInForMake(command));
    this.keepMakefilesAlive(engine);
    const make = this.plugIn(engine);
    engine.beginReading({ restarts });
    make.builtIn("CHECKOUT,v", checkOutCommand(engine));
    make.inlined(this.ownMakefile(engine));
    if (engine.variables.isSet("MAKEFILES")) refuse("MAKEFILES names makefiles that were not converted");
    const result: unknown = this.call.definition.declare(make as never);
    if (result instanceof Promise) {
      result.catch(() => undefined);
      stop("The function that declares the tasks cannot be async");
    }
    engine.finishReading();
    for (const name of restarts > 0 ? [] : engine.run.options.newFiles) engine.targets.named(name).time = Infinity;
    return engine;
  }

  /** The converted makefiles still count when they are deleted. One that has changed would be ignored in silence. */
  private keepMakefilesAlive({ files }: Engine): void {
    const { makefile, inlined = {} } = this.settings;
    for (const name of [...words(makefile), ...Object.keys(inlined)])
      files.keepAlive(paths.resolve(this.home, name), this.call.script);
    for (const [name, digest] of Object.entries(inlined))
      if (hasChanged(files, paths.resolve(this.home, name), digest))
        refuse(`'${name}' has changed since it was converted`);
  }

  /** Returns what the owner's code gets. A function of a part that is not there says so. */
  private plugIn(engine: Engine): ReturnType<typeof ownerFunctions> {
    const { parts } = this.call;
    if (this.settings.frozen && !parts["frozen"]) lacksPart("frozen", "The tasks are frozen");
    if (this.settings.keptLines && !parts["help"]) lacksPart("help", "Lines of a makefile are kept");
    const make = ownerFunctions(engine);
    for (const part of Object.values(parts)) Object.assign(make, part({ engine, runner: this }));
    rejectExtraTexts(make);
    const absent = Object.entries(FUNCTIONS_OF_PARTS).filter(([part]) => !parts[part]);
    for (const [part, names] of absent)
      for (const name of words(names)) Object.assign(make, { [name]: () => lacksPart(part, `'${name}' is called`) });
    const v: ProxyHandler<object> = {
      get: (_, name) => engine.variables.get(String(name)),
      set: (_, name) => stop(`v.${String(name)} can only be read. Assign with set`),
    };
    Object.assign(make, { v: new Proxy({}, v) });
    this.ownerNames = Object.keys(make);
    return make;
  }

  /** The main makefile's name as this call spells it. */
  private ownMakefile({ files, run }: Engine): string {
    const [given] = run.options.makefiles;
    const written = given && files.resolve(given) !== this.call.script ? given : this.settings.makefile;
    return files.names(written)[0] ?? "";
  }

  /** In a command that mentions make, `make` is this runner. */
  private standInForMake({ text, environment }: ShellCommand): void {
    if (!mayStartMake(text, environment)) return;
    const folder = this.call.host.signals.scratch.path("mk2ts-make");
    if (fs.mkdirSync(folder, { recursive: true })) {
      const itself = [process.execPath, ...process.execArgv, this.call.script].map(quoted).join(" ");
      fs.writeFileSync(`${folder}/make`, `#!/bin/sh\nexec ${itself} --as-make "$@"\n`, { mode: 0o755 });
    }
    environment["PATH"] = `${folder}:${environment["PATH"] ?? "/usr/bin:/bin"}`;
  }

  /** Says why the run ends, and waits for its jobs. Resolves to the exit status. */
  async giveUp(problem: unknown): Promise<number> {
    const jobsEnded = this.engine?.scheduler.stop();
    const { message, status } = this.explain(problem);
    await signalsHandled();
    if (message && !this.start.host.signals.received) new Run(this.start).complain(`*** ${message}.  Stop.`);
    await jobsEnded;
    return status;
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
    return new Stop(message);
  }
}
