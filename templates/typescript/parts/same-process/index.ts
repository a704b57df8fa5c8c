import type { Engine } from "../../build/engine.ts";
import { load, usesProcess, versionOf } from "../../command-line/other-runners.ts";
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

/** Whether the runner is as it was when this process first met it. A recipe such as `git pull` can change it. */
function isUnchanged({ loaded }: Call, script: string): boolean {
  const version = versionOf(script);
  if (!loaded.has(script)) loaded.set(script, version);
  return loaded.get(script) === version;
}

/** The definition of a runner that shares a runtime, if it can share a process too. */
async function sharableDefinition(
  script: string,
  { isParallel }: { isParallel: boolean },
): Promise<Definition | undefined> {
  const text = fs.readFileSync(script, "utf8");
  const isShort = !/^\/\/ -{4} Support code/m.test(text) && /\brunner["']?: (import\.meta|module)\./.test(text);
  // A $(shell) holds up the whole process, where make's holds up one make.
  const holdsOthersUp = isParallel && /\bshell\(/.test(text);
  if (!isShort || holdsOthersUp || usesProcess(text)) return undefined;
  const definition = (await load(script)) as Definition | undefined;
  return definition?.settings && !definition.settings.deepCalls ? definition : undefined;
}

/** The runner that a call of make is for, if that can run in this process. */
async function runnerIn(parent: Runner, call: MakeCall): Promise<Runner | undefined> {
  const asked = new Runner({ ...parent.call, ...call });
  asked.readArguments();
  const found = asked.isMeant() ? asked.call.script : asked.otherRunner();
  const script = found && fs.realpathSync(found);
  if (!script || !isUnchanged(parent.call, script)) return undefined;
  const definition = await sharableDefinition(script, { isParallel: asked.start.options.jobs > 1 });
  if (!definition) return undefined;
  const runner = new Runner({ ...asked.call, script, definition });
  runner.readArguments();
  return runner.isMeant() && !runner.start.options.help ? runner : undefined;
}

/** Runs plain sub-makes without starting Node again. Whatever is in doubt gets a process, which says what is wrong. */
export function sameProcessPart({ engine, runner }: { engine: Engine; runner: Runner }): void {
  async function runSubMake(call: MakeCall, launch: Launch): Promise<Status> {
    const sub = await runnerIn(runner, call).catch(() => undefined);
    const { signals } = runner.call.host;
    if (signals.received) return signals.received;
    if (!sub) return engine.run.execute(launch);
    const status = await sub.run(runner.server);
    return signals.received ?? status;
  }

  if (!runner.settings.runner) return;
  engine.jobs.launchers.unshift((launch) => {
    const call = plainMakeCall(launch);
    return call && runSubMake(call, launch);
  });
}
