import type { Launch } from "../host/host.ts";
import { NodeHost } from "../host/node-host.ts";
import { Run } from "../host/run.ts";
import { fs, orNothing, paths, requireFrom, WIDE_STACK } from "../host/system.ts";
import { completionScript } from "../text/completion.ts";
import { lacksPart, refuse, stop } from "../text/stop.ts";
import { usage } from "./flags.ts";
import { DEFAULT_MAKEFILES, load, versionOf } from "./other-runners.ts";
import { withoutOwnMake } from "./own-make.ts";
import { ownerFiles, usesProcess } from "./owner-files.ts";
import type { ownerFunctions } from "./owner-functions.ts";
import { Runner, type Definition, type Part } from "./runner.ts";
import type { Settings } from "./settings.ts";
import type { ByVariableName } from "./variable-names.ts";

type Intersection<Union> = (Union extends object ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;

/** What tasks are written with. */
type OwnerTools<Parts extends Record<string, Part>, Name extends string> = ByVariableName<Name> &
  Omit<ReturnType<typeof ownerFunctions>, keyof ByVariableName<Name>> &
  Intersection<ReturnType<Parts[keyof Parts]>>;

/** Runs a program in the runner's place, with its job slots and its signals. Resolves to the exit status. */
async function runInstead(runner: Runner, launch: Launch): Promise<number> {
  if (runner.start.options.jobs > 1) runner.server.passOn(launch);
  const status = await new Run(runner.start).execute(launch);
  if (status === "SIGPIPE") await runner.call.host.signals.interrupt(status);
  return typeof status === "number" ? status : 2;
}

/** Leaves the call to another makefile's runner, or to make if it has none. */
async function handOver(runner: Runner): Promise<number | undefined> {
  const other = runner.otherRunner();
  if (!other) return runRealMake(runner);
  // As the main script, it starts when it is loaded.
  process.argv[1] = other;
  await load(other);
  return undefined;
}

/** Only make has a database to print, and only of a makefile that is still there. */
function askForDatabase(runner: Runner): Promise<number> {
  const { folder, options } = runner.start;
  const names = options.makefiles.length > 0 ? options.makefiles : DEFAULT_MAKEFILES;
  const isThere = names.some((name) => name === "-" || fs.existsSync(paths.resolve(folder, name)));
  return isThere ? runRealMake(runner) : refuse("make -p needs the makefile, which is gone");
}

async function runRealMake(runner: Runner): Promise<number> {
  const { args, folder, environment } = runner.call;
  const argv = ["make", ...args.filter((arg) => arg !== "--as-make")];
  const PATH = environment["PATH"] && withoutOwnMake(environment["PATH"]);
  return Math.min(await runInstead(runner, { argv, folder, environment: { ...environment, PATH } }), 2);
}

/** How to start the runner again, if this process has too small a stack or the wrong folder for its owner's code. */
function restart({ call, settings, start }: Runner): Launch | undefined {
  const flags = settings.deepCalls && !process.execArgv.includes(WIDE_STACK) ? [WIDE_STACK] : [];
  const isMisplaced = start.folder !== process.cwd() && usesProcess(ownerFiles(call.script));
  if (flags.length === 0 && !isMisplaced) return undefined;
  return {
    argv: [process.execPath, ...process.execArgv, ...flags, call.script, ...call.args],
    folder: start.folder,
    environment: { ...call.environment, MK2TS_STARTED_IN: call.folder },
  };
}

/** The answer to a call that needs no tasks. */
function fixedAnswer({ start: { name, options } }: Runner): string | undefined {
  const { help, version, completion: shell = "words" } = options;
  if (help) return usage(name);
  if (version) return `GNU Make 4.3\nThis is ${name}, which mk2ts wrote to do what that make does.`;
  if (shell === "words") return undefined;
  if (shell !== "bash" && shell !== "zsh" && shell !== "fish")
    stop(`--completion takes bash, zsh or fish, not '${shell}'`);
  return completionScript(shell, { runner: name, interpreter: "node" }).trimEnd();
}

async function serve(runner: Runner): Promise<number | undefined> {
  runner.readArguments();
  const { host, options } = runner.start;
  const answer = fixedAnswer(runner);
  if (answer) {
    host.print(answer, 1);
    return 0;
  }
  if (options.database) return askForDatabase(runner);
  if (!runner.isMeant()) return handOver(runner);
  if (options.watch && !options.watched)
    return runner.call.parts["watch"]?.supervise?.(runner) ?? lacksPart("watch", "--watch is given");
  const again = restart(runner);
  return again ? runInstead(runner, again) : runner.run();
}

async function main(definition: Definition, parts: Record<string, Part>, script: string): Promise<void> {
  const { MK2TS_STARTED_IN: folder = process.cwd(), ...environment } = process.env;
  const host = new NodeHost();
  const loaded = new Map([[script, versionOf(script)]]);
  const args = process.argv.slice(2);
  const runner = new Runner({ definition, parts, script, loaded, host, args, folder, environment });
  const status = await serve(runner).catch((problem) => runner.giveUp(problem));
  if (status) process.exitCode = status;
  await host.signals.release();
}

/** The file that Node was started on, whose name may have been typed without its ending. */
function mainScript(): string | undefined {
  const given = process.argv[1] ?? "";
  return orNothing(() => fs.realpathSync(given)) ?? orNothing(() => requireFrom(given).resolve(given));
}

/** Makes the function that declares a runner's tasks, and runs them if that runner is the main script. */
export function tasksWith<Parts extends Record<string, Part>>(parts: Parts) {
  return <Name extends string = string>(
    settingsOf: () => Settings,
    declare: (make: OwnerTools<Parts, Name>) => void,
  ): unknown => {
    const definition = { settings: settingsOf(), declare };
    const script = mainScript();
    const { runner } = definition.settings;
    // The rest of the owner's file runs first.
    if (script && (!runner || fs.realpathSync(runner) === script))
      queueMicrotask(() => void main(definition, parts, script));
    return definition;
  };
}
