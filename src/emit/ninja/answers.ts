// The answers of `$(shell)` commands, as a stage's script holds them and hands them to the next conversion.
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { decode, encode } from "../../../templates/typescript/text/bytes.ts";
import type { Answer } from "../../evaluate/asked.ts";
import type { Lens } from "../../evaluate/recording-host.ts";
import { fingerprint } from "../stamp.ts";

/** `repeats` in templates/ninja/library/inputs.sh has the same. */
const SEPARATOR = "\n---- mk2ts answer ";
const HELPER_FILE = /^([^ ]*\/)?\.mk2ts(\/[^ ]*)?$/;

export function questionOf(argv: string[]): string {
  const command = argv.join(" ");
  return `${/\bfind\b/.test(command) ? "find-" : ""}${fingerprint(command)}`;
}

/** A shell's variable holds no NUL. */
export function answerText({ output, status }: Answer): string {
  return `${decode(output).replaceAll("\0", "")}\n${status}`;
}

/** The helper files of mk2ts 0.1.0 come without a `find` that passes them by. */
function withoutHelpers({ output, status }: Answer): Answer {
  const lines = decode(output).split("\n");
  return { status, output: encode(lines.filter((line) => !HELPER_FILE.test(line)).join("\n")) };
}

/** Takes the `given` answers for as long as the questions are the same. `helpers` is an absolute path. */
export function answering(given: string, helpers: string): NonNullable<Lens["answer"]> {
  const records = given.split(SEPARATOR).slice(1);
  return (launch, run) => {
    const question = questionOf(launch.argv);
    const [, asked, output = "", status] = /^(\S+)\n(.*)\n(\d+)$/s.exec(records.shift() ?? "") ?? [];
    if (asked === question) return { output: encode(output), status: Number(status) };
    records.length = 0;
    if (!question.startsWith("find-")) return run(launch);
    if (!statOf(`${helpers}/search/find`)) return withoutHelpers(run(launch));
    const PATH = `${helpers}/search:${launch.environment.PATH ?? "/usr/bin:/bin"}`;
    return run({ ...launch, environment: { ...launch.environment, PATH } });
  };
}
