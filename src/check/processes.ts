// The programs that a check starts. Each has a process group of its own, so that nothing of it outlives the check.
import { FATAL_SIGNALS, signalsHandled } from "../../templates/typescript/host/signals.ts";
import { childProcess } from "../../templates/typescript/host/system.ts";

/** How long a build gets to clean up after SIGTERM. */
const GRACE_MILLISECONDS = 1000;

export type Status = number | string;

export interface Launch {
  argv: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** The descriptors for its standard output and standard error. */
  outputs?: number[];
}

/** Signals the groups that these processes lead, if they lead one. */
function signalGroups(leaders: Iterable<number>, signal: NodeJS.Signals): void {
  for (const leader of leaders) {
    try {
      process.kill(-leader, signal);
    } catch {
      // There is no such group, or no longer.
    }
  }
}

/** A program such as `timeout` leaves the group, and can be found only while its parent lives. */
function descendantsOf(root: number | undefined): number[] {
  const { stdout } = childProcess().spawnSync("ps", ["-A", "-o", "pid=", "-o", "ppid="], { encoding: "utf8" });
  const table = [...(stdout ?? "").matchAll(/(\d+) +(\d+)/g)];
  const found = new Set(root ? [root] : []);
  for (const parent of found)
    for (const [, id, parentId] of table) if (Number(parentId) === parent) found.add(Number(id));
  return [...found];
}

/** Where another listener has heard the signal, such as a caller of the API, that one decides. */
function dieOf(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 0) return;
  if (signal === "SIGQUIT") process.exit(2);
  process.kill(process.pid, signal);
}

export class Processes {
  private signal: NodeJS.Signals | undefined;
  /** The running program, and after a signal also its descendants. */
  private leaders: number[] = [];

  /** On a signal it ends what is running, lets `work` unwind, and then dies of that signal. */
  static async during<T>(work: (processes: Processes) => Promise<T>): Promise<T> {
    const processes = new Processes();
    const interrupt = (signal: NodeJS.Signals): void => processes.interrupt(signal);
    for (const signal of FATAL_SIGNALS) process.on(signal, interrupt);
    try {
      return await work(processes);
    } finally {
      await signalsHandled();
      for (const signal of FATAL_SIGNALS) process.off(signal, interrupt);
      if (processes.signal) dieOf(processes.signal);
    }
  }

  private interrupt(signal: NodeJS.Signals): void {
    this.signal ??= signal;
    this.leaders = [...new Set([...this.leaders, ...descendantsOf(this.leaders[0])])];
    signalGroups(this.leaders, "SIGTERM");
    setTimeout(() => signalGroups(this.leaders, "SIGKILL"), GRACE_MILLISECONDS).unref();
  }

  private async stopIfInterrupted(): Promise<void> {
    await signalsHandled();
    if (this.signal) throw new Error(`interrupted by ${this.signal}`);
  }

  async run({ argv: [program = "", ...args], cwd, env, outputs = [] }: Launch): Promise<Status> {
    await this.stopIfInterrupted();
    const [stdout = "ignore" as const, stderr = "ignore" as const] = outputs;
    const child = childProcess().spawn(program, args, {
      cwd,
      env,
      stdio: ["ignore", stdout, stderr],
      detached: true,
    });
    this.leaders = child.pid ? [child.pid] : [];
    const status = await new Promise<Status>((resolve, reject) => {
      child.on("error", reject);
      child.on("exit", (code, signal) => resolve(code ?? String(signal)));
    });
    signalGroups(this.leaders, "SIGKILL");
    this.leaders = [];
    await this.stopIfInterrupted();
    return status;
  }
}
