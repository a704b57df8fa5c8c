import type { Engine } from "../../build/engine.ts";
import type { Runner } from "../../command-line/runner.ts";
import type { Launch, Status } from "../../host/host.ts";
import type { ProcessSignals } from "../../host/signals.ts";
import { childProcess } from "../../host/system.ts";
import { RAW_BYTE } from "../../text/bytes.ts";
import { isShellWord, quoted } from "../../text/shell-words.ts";

/** A run with fewer commands is over before a resident shell has paid for itself. */
const FEWEST_COMMANDS = 3;

const TERMINATE_CHILDREN = 'kill -s TERM $(cat "/proc/$0/task/$0/children") || pkill -TERM -P "$0"';

const STREAMS = "<&3 >&4 2>&5 3>&- 4>&- 5>&-";

/** A name, then words with quotes, patterns or a comment: nothing that could tell one shell from its copy. */
const LONE_PROGRAM = /^([\w.+-]+)((?: +(?:[-\w.,:=+@%/*?]|\\.|'[^'\n]*'|"[^"\\$`\n]*")+)*)(?: +#.*| *)$/;

/** These run more code in the shell itself, or read as an option. */
const NO_PROGRAM = /^((builtin|source|time)$|[-+])/;

/** The line for a resident shell. For a lone program, a copy of that shell does as well as a new one, and sooner. */
function lineFor(command: string): string {
  const inNewShell = `/bin/sh -c ${quoted(command)} ${STREAMS}`;
  const [, program = "", args] = LONE_PROGRAM.exec(command) ?? [];
  if (args === undefined || isShellWord(program) || NO_PROGRAM.test(program)) return inNewShell;
  return `hash -r; if hash ${program}; then ('${program}'${args}) ${STREAMS}; else ${inNewShell}; fi`;
}

/** A shell that stays, and starts one command after another. */
class ResidentShell {
  isAlive = true;
  private onEnd: ((status: Status) => void) | undefined;
  private readonly shell: import("node:child_process").ChildProcess;

  constructor({ folder, environment }: Launch) {
    const stdio = ["pipe" as const, "pipe" as const, "ignore" as const, 0, 1, 2];
    this.shell = childProcess().spawn("/bin/sh", ["-s"], { cwd: folder, env: environment, stdio });
    this.shell.stdin?.on("error", () => undefined).write("trap : INT TERM HUP QUIT\n");
    this.shell.stdout?.on("data", (bytes) => this.end(Number(String(bytes))));
    this.shell.on("exit", () => {
      this.isAlive = false;
      this.end(137);
    });
  }

  /** A shell reports a signal as a status above 128. */
  private end(status: number): void {
    this.onEnd?.(status > 128 && status < 160 ? `Signal ${status - 128}` : status);
    this.onEnd = undefined;
    this.keepProcessAlive("unref");
  }

  /** An idle shell must not hide that an action is stuck. */
  private keepProcessAlive(how: "ref" | "unref"): void {
    this.shell[how]();
    (this.shell.stdout as import("node:net").Socket | null)?.[how]();
  }

  run(command: string, signals: ProcessSignals): Promise<Status> {
    const end = new Promise<Status>((resolve) => {
      this.onEnd = resolve;
    });
    this.keepProcessAlive("ref");
    this.shell.stdin?.write(`${lineFor(command)}; echo $?\n`);
    const args = ["-c", TERMINATE_CHILDREN, String(this.shell.pid)];
    return signals.waitFor(end, () => childProcess().spawnSync("/bin/sh", args, { stdio: "ignore" }));
  }

  close(): void {
    this.shell.stdin?.end();
  }
}

/** Starting a program costs Node far more than it costs a shell, so a long build keeps shells to do it. */
export function keepShells(engine: Engine, runner: Runner): void {
  const idle: ResidentShell[] = [];
  let theirEnvironment = "";

  // A large graph lives to the end, so a growing young heap only costs page faults. A later Node may lack the flag.
  if (parseInt(process.versions.node) <= 24)
    process.getBuiltinModule("node:v8").setFlagsFromString("--semi-space-growth-factor=1");

  /** Whether a shell in between changes nothing that the command can see. */
  function suits({ argv, environment }: Launch): boolean {
    const [program, flag, command = ""] = argv;
    if (program !== "/bin/sh" || flag !== "-c" || argv.length !== 3 || RAW_BYTE.test(command)) return false;
    const written = JSON.stringify(environment);
    theirEnvironment ||= written;
    return written === theirEnvironment && !written.includes("\\udc");
  }

  async function runInResident(launch: Launch): Promise<Status> {
    const resident = idle.pop();
    const shell = resident?.isAlive ? resident : new ResidentShell(launch);
    const status = await shell.run(launch.argv[2] ?? "", runner.call.host.signals);
    idle.push(shell);
    return status;
  }

  engine.jobs.launchers.push((launch, { recursive }) => {
    const pays = !recursive && engine.jobs.commandCount >= FEWEST_COMMANDS;
    return pays && suits(launch) ? runInResident(launch) : undefined;
  });
  runner.atEnd.push(() => idle.forEach((shell) => shell.close()));
}
