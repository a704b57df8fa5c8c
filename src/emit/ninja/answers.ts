// The answers of `$(shell)` commands, as a stage's script holds them and hands them to the next conversion.
import type { Launch } from "../../../templates/typescript/host/host.ts";
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { decode, encode } from "../../../templates/typescript/text/bytes.ts";
import type { Answer } from "../../evaluate/asked.ts";
import type { Evaluator } from "../../evaluate/evaluator.ts";
import type { Lens } from "../../evaluate/recording-host.ts";
import { fingerprint } from "../stamp.ts";
import { onlyReads } from "../../calls/shell/read-only.ts";
import type { ShellCache } from "./shell-cache.ts";

/** `repeats` in templates/ninja/library/commands.sh has the same. */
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

function runSearch(launch: Launch, run: (launch: Launch) => Answer, helpers: string): Answer {
  if (!statOf(`${helpers}/search/find`)) return withoutHelpers(run(launch));
  const PATH = `${helpers}/search:${launch.environment.PATH ?? "/usr/bin:/bin"}`;
  return run({ ...launch, environment: { ...launch.environment, PATH } });
}

export interface AnswerSetting {
  /** An absolute path. */
  helpers: string;
  cache: ShellCache | undefined;
  evaluator: Evaluator;
}

/** Takes the `given` answers until a command has to run that may change something. */
export function answering(given: string, { helpers, cache, evaluator }: AnswerSetting): NonNullable<Lens["answer"]> {
  const records = given.split(SEPARATOR).slice(1);
  const take = (question: string): Answer | undefined => {
    const index = records.findIndex((record) => record.startsWith(`${question}\n`));
    const [record = ""] = index < 0 ? [] : records.splice(index, 1);
    const [, output = "", status] = /^\S+\n(.*)\n(\d+)$/s.exec(record) ?? [];
    return status === undefined ? undefined : { output: encode(output), status: Number(status) };
  };
  return (launch, start) => {
    const question = questionOf(launch.argv);
    const fresh = take(question);
    const run = (): Answer => {
      if (records.length > 0 && !onlyReads(launch.argv)) records.length = 0;
      return question.startsWith("find-") ? runSearch(launch, start, helpers) : start(launch);
    };
    if (cache && !evaluator.beforeRecipe) return cache.answer(launch, { asked: evaluator.asked, fresh, run });
    return fresh ?? run();
  };
}
