// The programs that a check starts. Each has a process group of its own, so that nothing of it outlives the check.
import { childProcess } from "../../templates/typescript/host.ts";
import { FATAL_SIGNALS, signalsHandled } from "../../templates/typescript/signals.ts";

/** How long a build gets to clean up after SIGTERM. */
const GRACE_MILLISECONDS = 1000;

export type Status = number | string;

export interface Launch {
  argv: string[];
  cwd?: string;
  env?: NodeJS.ProcessEnv;
  /** The descriptors for its output: standard output, standard error and any further ones. */
  outputs?: number[];
}

function signalGroup(leader: number | undefined, signal: NodeJS.Signals): void {
  try {
    if (leader) process.kill(-leader, signal);
  } catch {
    // It has ended already.
  }
}

export class Processes {
  private signal: NodeJS.Signals | undefined;
  private leader: number | undefined;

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
      if (processes.signal === "SIGQUIT") process.exit(2);
      if (processes.signal) process.kill(process.pid, processes.signal);
    }
  }

  private interrupt(signal: NodeJS.Signals): void {
    this.signal ??= signal;
    signalGroup(this.leader, "SIGTERM");
    setTimeout(() => signalGroup(this.leader, "SIGKILL"), GRACE_MILLISECONDS).unref();
  }

  private async stopIfInterrupted(): Promise<void> {
    await signalsHandled();
    if (this.signal) throw new Error(`interrupted by ${this.signal}`);
  }

  async run({ argv: [program = "", ...args], cwd, env, outputs = [] }: Launch): Promise<Status> {
    await this.stopIfInterrupted();
    const [stdout = "ignore" as const, stderr = "ignore" as const, ...more] = outputs;
    const child = childProcess.spawn(program, args, {
      cwd,
      env,
      stdio: ["ignore", stdout, stderr, ...more],
      detached: true,
    });
    this.leader = child.pid;
    const status = await new Promise<Status>((resolve, reject) => {
      child.on("error", reject);
      child.on("exit", (code, signal) => resolve(code ?? String(signal)));
    });
    signalGroup(child.pid, "SIGKILL");
    this.leader = undefined;
    await this.stopIfInterrupted();
    return status;
  }
}
