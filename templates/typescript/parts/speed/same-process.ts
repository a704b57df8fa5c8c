import type { Engine } from "../../build/engine.ts";
import { load, versionOf } from "../../command-line/other-runners.ts";
import { codeMatches, ownerFiles, usesProcess, type OwnerFile } from "../../command-line/owner-files.ts";
import { Runner, type Call, type Definition } from "../../command-line/runner.ts";
import type { Launch, Status } from "../../host/host.ts";
import { statOf } from "../../host/node-host.ts";
import { fs, paths } from "../../host/system.ts";
import { simpleWords } from "../../text/shell-words.ts";

type MakeCall = Pick<Call, "args" | "folder" | "environment">;

/** The call in a command that is exactly `make …` or `cd folder && make …`, with nothing for a shell to expand. */
function plainMakeCall({ argv, folder, environment }: Launch): MakeCall | undefined {
  if (argv[0] === "make") return { args: ["--as-make", ...argv.slice(1)], folder, environment };
  const [shell, flag, command = ""] = argv;
  const [, destination, rest = ""] = /^cd +([\w./][\w./+@-]*) *&& *(make\b.*)$/s.exec(command) ?? [];
  const words = simpleWords(rest);
  const isPlain = shell === "/bin/sh" && flag === "-c" && argv.length === 3 && !environment["CDPATH"];
  // A shell keeps the links in $PWD, so that must be the folder itself.
  if (!isPlain || !destination || words?.[0] !== "make" || environment["PWD"] !== folder) return undefined;
  const PWD = paths.resolve(folder, destination);
  if (!statOf(PWD)?.isDirectory()) return undefined;
  const args = ["--as-make", ...words.slice(1)];
  return { args, folder: fs.realpathSync(PWD), environment: { ...environment, PWD, OLDPWD: folder } };
}

/** Whether a file is as it was when this process first met it. A recipe such as `git pull` can change it. */
function isUnchanged({ loaded }: Call, { path, kind }: OwnerFile): boolean {
  const version = versionOf(path);
  if (loaded.has(path)) return loaded.get(path) === version;
  // The first runner has loaded its modules without a note of their versions.
  const processStart = Date.now() - process.uptime() * 1000;
  if (kind !== "runner" && fs.statSync(path).ctimeMs > processStart) return false;
  loaded.set(path, version);
  return true;
}

/** Whether the files are those of a runner that shares a runtime, and can share a process too. */
function mayShare(files: OwnerFile[], { isParallel }: { isParallel: boolean }): boolean {
  const [script] = files;
  const isShort = !!script && !script.hasSupportCode && /\brunner["']?: (import\.meta|module)\./.test(script.code);
  // A $(shell) holds up the whole process, where make's holds up one make.
  const holdsOthersUp = isParallel && codeMatches(files, /\bshell\(/);
  return isShort && !holdsOthersUp && !usesProcess(files);
}

/** The runner that a call of make is for, if that can run in this process. */
async function runnerIn(parent: Runner, call: MakeCall, runtimes: Map<string, OwnerFile>): Promise<Runner | undefined> {
  const asked = new Runner({ ...parent.call, ...call });
  asked.readArguments();
  const found = asked.isMeant() ? asked.call.script : asked.otherRunner();
  const script = found && fs.realpathSync(found);
  if (!script) return undefined;
  const files = ownerFiles(script, runtimes);
  const isParallel = asked.start.options.jobs > 1;
  if (!mayShare(files, { isParallel }) || !files.every((file) => isUnchanged(parent.call, file))) return undefined;
  const definition = (await load(script)) as Definition | undefined;
  if (!definition?.settings || definition.settings.deepCalls) return undefined;
  const runner = new Runner({ ...asked.call, script, definition });
  runner.readArguments();
  const { help, version, database, completion, watch } = runner.start.options;
  const makesGoals = !(help || version || database || completion || watch);
  return runner.isMeant() && makesGoals ? runner : undefined;
}

/** Runs plain sub-makes without starting Node again. Whatever is in doubt gets a process, which says what is wrong. */
export function shareProcess(engine: Engine, runner: Runner): void {
  const runtimes = new Map<string, OwnerFile>();

  async function runSubMake(call: MakeCall, launch: Launch): Promise<Status> {
    const sub = await runnerIn(runner, call, runtimes).catch(() => undefined);
    const { signals } = runner.call.host;
    if (signals.received) return signals.received;
    if (!sub) return engine.run.execute(launch);
    const status = await sub.run(runner.server);
    return signals.received ?? status;
  }

  engine.jobs.launchers.unshift((launch) => {
    const call = plainMakeCall(launch);
    return call && runSubMake(call, launch);
  });
}
