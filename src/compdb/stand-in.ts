// A `make` for the PATH of a recipe, which hands each call to this process and waits until that is served.
import type { Environment, Launch, Status } from "../../templates/typescript/host/host.ts";
import type { Scratch } from "../../templates/typescript/host/scratch.ts";
import { fs, orNothing, paths } from "../../templates/typescript/host/system.ts";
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
function script({ bin, calls, answers }: { bin: string; calls: string; answers: string }): string {
  return `#!/bin/sh
exec 9<${quoted(answers)}
{
  printf '%s\\0' "$(pwd -P)" "$#" "$@"
  env -0 2>/dev/null || ${quoted(process.execPath)} -e ${quoted(PRINT_ENVIRONMENT)}
} >${quoted(bin)}/$$ || exit 2
echo $$ >${quoted(calls)}
read -r _answer <&9 || exit 2
[ "$_answer" = real ] || exit 0
PATH=\${PATH%%${quoted(`${bin}:`)}*}\${PATH#*${quoted(`${bin}:`)}}
exec "\${0##*/}" "$@"
`;
}

/** It serves one line at a time, so each depth of sub-makes has its own. */
export class StandIn {
  private readonly bin: string;
  private readonly pipes: string[];
  private readonly calls: import("node:net").Socket;
  private readonly answers: number;

  constructor(scratch: Scratch) {
    const calls = scratch.pipe();
    const answers = scratch.pipe();
    this.pipes = [calls, answers];
    this.bin = fs.mkdtempSync(scratch.path("bin-"));
    const text = script({ bin: this.bin, calls, answers });
    for (const name of NAMES) fs.writeFileSync(`${this.bin}/${name}`, text, { mode: 0o700 });
    if (
      this.bin.includes(":") ||
      orNothing(() => fs.accessSync(`${this.bin}/make`, fs.constants.X_OK) ?? true) !== true
    )
      throw usageError(`no program can be started from ${paths.dirname(this.bin)}`, "Set TMPDIR to another folder.");
    const { Socket } = process.getBuiltinModule("node:net");
    this.calls = new Socket({ fd: fs.openSync(calls, "r+"), readable: true, writable: false });
    this.calls.setEncoding("utf8");
    this.answers = fs.openSync(answers, "r+");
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
    for (const folder of [this.bin, ...this.pipes.map(paths.dirname)])
      fs.rmSync(folder, { recursive: true, force: true });
  }
}
