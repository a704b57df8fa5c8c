// A `make` for the PATH of a recipe, which hands each call to this process and waits until that is served.
import type { Environment, Launch, Signals, Status } from "../../templates/typescript/host/host.ts";
import { childProcess, fs, os, paths, reason } from "../../templates/typescript/host/system.ts";
import { decode } from "../../templates/typescript/text/bytes.ts";
import { quoted } from "../../templates/typescript/text/shell-words.ts";
import { usageError } from "../diagnostics/diagnostic.ts";

export interface MakeCall {
  args: string[];
  folder: string;
  environment: Environment;
}

/** `real` leaves the call to the machine's make. */
export type Answer = "done" | "real";

const NAMES = ["make", "gmake"];
const PRINT_ENVIRONMENT =
  'for (const pair of Object.entries(process.env)) process.stdout.write(pair.join("=") + "\\0")';

/** The answers are opened first, so that the wait ends if this process does. */
function script(bin: string): string {
  return `#!/bin/sh
exec 9<${quoted(bin)}/.answers
{
  printf '%s\\0' "$(pwd -P)" "$#" "$@"
  env -0 2>/dev/null || ${quoted(process.execPath)} -e ${quoted(PRINT_ENVIRONMENT)}
} >${quoted(bin)}/$$ || exit 2
echo $$ >${quoted(bin)}/.calls
read -r _answer <&9 || exit 2
[ "$_answer" = real ] || exit 0
PATH=\${PATH%%${quoted(`${bin}:`)}*}\${PATH#*${quoted(`${bin}:`)}}
exec "\${0##*/}" "$@"
`;
}

function remove(bin: string): void {
  fs.rmSync(bin, { recursive: true, force: true });
}

/** Returns a new folder with the script and its two pipes. */
function install(): string {
  const temporary = paths.resolve(os().tmpdir());
  let bin: string | undefined;
  try {
    if (temporary.includes(":")) throw new Error("a folder with ':' in its path cannot be on the PATH");
    bin = fs.mkdtempSync(`${temporary}/mk2ts-`);
    childProcess().execFileSync("mkfifo", [".calls", ".answers"], { cwd: bin, stdio: "ignore" });
    for (const name of NAMES) fs.writeFileSync(`${bin}/${name}`, script(bin), { mode: 0o700 });
    fs.accessSync(`${bin}/make`, fs.constants.X_OK);
    return bin;
  } catch (failure) {
    if (bin) remove(bin);
    throw usageError(`cannot start a script from ${temporary}: ${reason(failure)}`, "Set TMPDIR to another folder.");
  }
}

/** It serves one line at a time, so each depth of sub-makes has its own. */
export class StandIn {
  private readonly bin: string;
  private readonly calls: import("node:net").Socket;
  private readonly answers: number;

  constructor(signals: Signals) {
    this.bin = install();
    signals.protect({ interrupt: () => {}, cleanUp: () => remove(this.bin) });
    const { Socket } = process.getBuiltinModule("node:net");
    this.calls = new Socket({ fd: fs.openSync(`${this.bin}/.calls`, "r+"), readable: true, writable: false });
    this.calls.setEncoding("utf8");
    this.answers = fs.openSync(`${this.bin}/.answers`, "r+");
  }

  /** Runs a line to its end, and has its calls served one after another. */
  async run(
    launch: Launch,
    { execute, serve }: { execute: (launch: Launch) => Promise<Status>; serve: (call: MakeCall) => Promise<Answer> },
  ): Promise<Status> {
    const problems: unknown[] = [];
    let served = Promise.resolve();
    const answer = async (name: string): Promise<void> => {
      let result: Answer = "done";
      try {
        if (problems.length === 0) result = await serve(this.readCall(name));
      } catch (problem) {
        problems.push(problem);
      }
      fs.writeSync(this.answers, `${result}\n`);
    };
    const listener = (text: string): void => {
      for (const name of text.match(/\d+/g) ?? []) served = served.then(() => answer(name));
    };
    this.calls.on("data", listener);
    const PATH = `${this.bin}:${launch.environment.PATH ?? "/usr/bin:/bin"}`;
    const status = await execute({ ...launch, environment: { ...launch.environment, PATH } });
    await served;
    this.calls.off("data", listener);
    if (problems.length > 0) throw problems[0];
    return status;
  }

  private readCall(name: string): MakeCall {
    const [folder = "", count, ...rest] = decode(fs.readFileSync(`${this.bin}/${name}`))
      .split("\0")
      .slice(0, -1);
    const args = rest.splice(0, Number(count));
    const environment: Environment = Object.fromEntries(rest.map((pair) => pair.split(/=(.*)/s, 2)));
    // A `$(shell make)` of the sub-make must find the real one.
    environment.PATH &&= environment.PATH.replaceAll(`${this.bin}:`, "");
    return { args, folder, environment };
  }

  close(): void {
    this.calls.destroy();
    fs.closeSync(this.answers);
    remove(this.bin);
  }
}
