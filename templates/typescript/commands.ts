import { decode, withRawBytes } from "./bytes.ts";
import { uses } from "./features.ts";
import { childProcess, hooks, os, print, say } from "./host.ts";
import { withKeptLines } from "./kept-lines.ts";
import { stopIfInterrupted } from "./signals.ts";
import { withOwnMake } from "./sub-makes.ts";
import { words } from "./text.ts";
import { assign, get } from "./variables.ts";

const SHELL_WORDS =
  /^(\w*=|([.:]|alias|[bf]g|break|case|cd|command|continue|eval|exec|exit|export|fc|for|getopts|hash|if|jobs|log(in|out)|read(only)?|return|set|shift|test|times|trap|type|ulimit|umask|unalias|unset|wait|while)$)/;

/** The words of a command that needs no shell. make starts these itself, so `echo` is not the shell's. */
export function simpleWords(command: string): string[] | undefined {
  if (/[#;"*?[\]&|<>(){}$`^~!'\n]|^\s*\S*=/.test(command.replace(/\\[^]|'[^']*'/g, "_"))) return undefined;
  const argv = command
    .match(/(?!\\\n|\n)(?:\\[^]?|'[^']*'|[^ \t\\'])+/g)
    ?.map((word) => word.replace(/\\\n|\\([^]?)|'([^']*)'/g, "$1$2"));
  return SHELL_WORDS.test(argv?.[0] ?? ":") ? undefined : argv;
}

export function currentShell(): string[] {
  return words(`${get("SHELL")} ${get(".SHELLFLAGS")}`).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
}

/** The program and arguments that run a command. It may add to `env`. */
export function commandLine(command: string, shell: string[], env: NodeJS.ProcessEnv): string[] {
  if (uses.keptLines) command = withKeptLines(command, shell.join(" "));
  if (uses.subMakes && !(uses.hooks && hooks.compile)) withOwnMake(command, env);
  const argv = (/^\/bin\/sh -e?c$/.test(shell.join(" ")) && simpleWords(command)) || [...shell, command];
  return uses.rawBytes ? withRawBytes(argv, env) : argv;
}

export function cannotStart(program: string, { code }: NodeJS.ErrnoException): number {
  say(
    `${program}: ${code === "ENOENT" ? "No such file or directory" : code === "EACCES" ? "Permission denied" : code}`,
  );
  return 127;
}

/** A command's output on one line. `!=` keeps all but one of its closing newlines, as spaces. */
export function shell(command: string, keepNewlines = false): string {
  const env = { ...process.env };
  const [program = "", ...args] = commandLine(command.replace(/(?<!\\)\n/g, ""), currentShell(), env);
  stopIfInterrupted();
  const result = childProcess.spawnSync(program, args, {
    env,
    stdio: [uses.hooks && hooks.compile ? "ignore" : 0, "pipe", 2],
    maxBuffer: 1 << 29,
  });
  stopIfInterrupted();
  const status = result.error
    ? cannotStart(program, result.error)
    : (result.status ?? 128 + os.constants.signals[result.signal ?? "SIGKILL"]);
  const output = decode(result.stdout ?? Buffer.of()).replace(/\0.*|\r(?=\n)/gs, "");
  assign(".SHELLSTATUS", ":=", String(status), { origin: "override" });
  if (status === 127 && output) print(output.replace(/\n$/, ""), 2);
  return status === 127 ? "" : output.replace(keepNewlines ? /\n$/ : /(?<!\n)\n+$/, "").replaceAll("\n", " ");
}
