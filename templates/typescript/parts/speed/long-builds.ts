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

/** The statuses for SIGINT and SIGPIPE, of which a shell says nothing. */
const UNTOLD_SIGNALS = [130, 141];

const STREAMS = "<&3 >&4 2>&5 3>&- 4>&- 5>&-";

/** A name, then words with quotes, patterns or a comment: nothing that could tell one shell from its copy. */
const LONE_PROGRAM = /^([\w.+-]+)((?: +(?:[-\w.,:=+@%/*?]|\\.|'[^'\n]*'|"[^"\\$`\n]*")+)*)(?: +#.*| *)$/;

/** These run more code in the shell itself, or read as an option. */
const NO_PROGRAM = /^((builtin|source|time)$|[-+])/;

/** The line for a resident shell. For a lone program, a copy of that shell does as well as a new one, and sooner. */
function lineFor(command: string): string {
  const inNewShell = `(exec /bin/sh -c ${quoted(command)}) ${STREAMS}`;
  const [, program = "", args] = LONE_PROGRAM.exec(command) ?? [];
  if (args === undefined || isShellWord(program) || NO_PROGRAM.test(program)) return inNewShell;
  return `hash -r; if hash ${program} 2>/dev/null; then ('${program}'${args}) ${STREAMS}; else ${inNewShell}; fi`;
}

/** A shell that stays, and starts one command after another. */
class ResidentShell {
  isAlive = true;
  private heard = "";
  private onEnd: ((status: Status) => void) | undefined;
  private readonly shell: import("node:child_process").ChildProcess;

  constructor({ folder, environment }: Launch) {
    const stdio = ["pipe" as const, "pipe" as const, "ignore" as const, 0, 1, 2];
    this.shell = childProcess().spawn("/bin/sh", ["-s"], { cwd: folder, env: environment, stdio });
    this.shell.stdin?.on("error", () => undefined).write("trap : INT TERM HUP QUIT; exec 2>&1\n");
    this.shell.stdout?.on("data", (bytes) => this.hear(String(bytes)));
    this.shell.on("exit", () => {
      this.isAlive = false;
      this.end("Signal 9");
    });
  }

  /** A shell gives a signal as a status above 128, and tells it from an `exit` by a line such as "Killed". */
  private hear(text: string): void {
    this.heard += text;
    const [, complaint, written] = /^(.*)=(\d+)\n$/s.exec(this.heard) ?? [];
    if (!written) return;
    this.heard = "";
    const status = Number(written);
    const isSignal = (!!complaint && status > 128) || UNTOLD_SIGNALS.includes(status);
    this.end(isSignal ? `Signal ${status - 128}` : status);
  }

  private end(status: Status): void {
    this.onEnd?.(status);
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
    this.shell.stdin?.write(`${lineFor(command)}; echo =$?\n`);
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
