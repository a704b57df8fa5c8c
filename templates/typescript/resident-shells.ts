import { childProcess } from "./host.ts";

type Resident = import("node:child_process").ChildProcess;

/** Starting a program costs Node far more than it costs a shell, so a long build keeps shells to do it. */
export const residents = {
  idle: [] as Resident[],
  environment: "",
  busy: new Map<Resident, (status: number | string) => void>(),
};

/** Whether a shell in between changes nothing that the command can see. */
export function suitsResident([program, flag, , more]: string[], env: NodeJS.ProcessEnv): boolean {
  const environment = JSON.stringify(env);
  return program === "/bin/sh" && flag === "-c" && !more && (residents.environment ||= environment) === environment;
}

function startResident(env: NodeJS.ProcessEnv): Resident {
  const shell = childProcess.spawn("/bin/sh", ["-s"], { env, stdio: ["pipe", "pipe", "ignore", 0, 1, 2] });
  const end = (status: number): void => {
    residents.busy.get(shell)?.(status > 128 && status < 160 ? `Signal ${status - 128}` : status);
    residents.busy.delete(shell);
  };
  shell.stdin?.on("error", () => {}).write("trap : INT TERM HUP QUIT\n");
  shell.stdout?.on("data", (bytes) => residents.idle.push(shell) && end(Number(String(bytes))));
  return shell.on("exit", () => end(137));
}

/** Resolves to the exit status. A shell reports a signal as a status above 128. */
export function runInResident(command: string, env: NodeJS.ProcessEnv): Promise<number | string> {
  const shell = residents.idle.pop() ?? startResident(env);
  shell.stdin?.write(`/bin/sh -c '${command.replaceAll("'", "'\\''")}' <&3 >&4 2>&5 3>&- 4>&- 5>&-; echo $?\n`);
  return new Promise((resolve) => residents.busy.set(shell, resolve));
}

export function signalResidentJobs(signal: NodeJS.Signals): void {
  const forward = 'for pid; do kill -s "$0" $(cat "/proc/$pid/task/$pid/children") || pkill "-$0" -P "$pid"; done';
  const shells = [...residents.busy.keys()].map(({ pid }) => String(pid));
  childProcess.spawnSync("/bin/sh", ["-c", forward, signal.slice(3), ...shells], { stdio: "ignore" });
}
