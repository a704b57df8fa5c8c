// The answers of `$(shell)` commands, as a stage's script holds them and hands them to the next conversion.
import { decode, encode } from "../../../templates/typescript/text/bytes.ts";
import type { Answer } from "../../evaluate/asked.ts";
import type { Lens } from "../../evaluate/recording-host.ts";
import { fingerprint } from "../stamp.ts";

/** `repeats` in templates/ninja/library/inputs.sh has the same two. */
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

function withoutHelpers({ output, status }: Answer): Answer {
  const lines = decode(output).split("\n");
  return { status, output: encode(lines.filter((line) => !HELPER_FILE.test(line)).join("\n")) };
}

/** Takes the `given` answers for as long as the questions are the same. A search of the tree finds no helper files. */
export function answering(given: string): NonNullable<Lens["answer"]> {
  const records = given.split(SEPARATOR).slice(1);
  return (argv, run) => {
    const question = questionOf(argv);
    const [, asked, output = "", status] = /^(\S+)\n(.*)\n(\d+)$/s.exec(records.shift() ?? "") ?? [];
    if (asked === question) return { output: encode(output), status: Number(status) };
    records.length = 0;
    return question.startsWith("find-") ? withoutHelpers(run()) : run();
  };
}
