import { childProcess } from "./host.ts";

type Resident = import("node:child_process").ChildProcess;

/** Starting a program costs Node far more than it costs a shell, so a long build keeps shells to do it. */
export const residents = { idle: [] as Resident[], environment: "", jobs: new Set<number>() };

/** Whether a shell in between changes nothing that the command can see. */
export function suitsResident([program, flag, , more]: string[], env: NodeJS.ProcessEnv): boolean {
  const environment = JSON.stringify(env);
  return program === "/bin/sh" && flag === "-c" && !more && (residents.environment ||= environment) === environment;
}

function startResident(env: NodeJS.ProcessEnv): Resident {
  const shell = childProcess.spawn("/bin/sh", ["-s"], { env, stdio: ["pipe", "pipe", "ignore", 0, 1, 2] });
  shell.stdin?.on("error", () => {}).write("trap : INT TERM HUP\n");
  return shell;
}

/** Resolves to the exit status. A shell reports a signal as a status above 128. */
export function runInResident(command: string, env: NodeJS.ProcessEnv): Promise<number | string> {
  const shell = residents.idle.pop() ?? startResident(env);
  const quoted = `echo $$ >&6; exec 6>&-; ${command}`.replaceAll("'", "'\\''");
  shell.stdin?.write(`/bin/sh -c '${quoted}' 6>&1 <&3 >&4 2>&5 3>&- 4>&- 5>&-; echo "=$?"\n`);
  return new Promise((resolve) => {
    let heard = "";
    const end = (status: number | string): void => {
      residents.jobs.delete(parseInt(heard));
      shell.removeAllListeners("exit").stdout?.removeAllListeners("data");
      resolve(status);
    };
    shell
      .on("exit", () => end("Killed"))
      .stdout?.on("data", (bytes) => {
        const [, job, status] = /^(\d+\n)?(?:=(\d+)\n)?/.exec((heard += bytes)) ?? [];
        if (job) residents.jobs.add(Number(job));
        if (status && residents.idle.push(shell))
          end(+status > 128 && +status < 160 ? `Signal ${+status - 128}` : +status);
      });
  });
}

export function signalResidentJobs(signal: NodeJS.Signals): void {
  for (const job of residents.jobs) {
    try {
      process.kill(job, signal);
    } catch {}
  }
}
