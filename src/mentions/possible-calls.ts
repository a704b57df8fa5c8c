// Every call of make that a text for the shell may come to, however make is started.
import type { SimpleCommand } from "../../templates/typescript/parts/help/commands.ts";
import { UNKNOWN } from "../ir/line-filters.ts";
import { readCall, type MakeCall } from "../ir/make-calls.ts";
import { MAKE, programOf } from "./in-commands.ts";
import { ShellText } from "./shell-text.ts";

const MOST_PATHS = 500;
const STARTS_NOTHING = /^(echo|printf|:|for|command|which|type|apt|apt-get|apk|dnf|yum|brew|cargo|git|[ef]?grep)$/;
const SUPPLIES_ARGUMENTS = /^(xargs|parallel|find)$/;

/** Stands for a word that the shell works out, as from `xargs` or `$(ls)`. make's own are UNKNOWN. */
export const FROM_THE_SHELL = "\x03";

function withPlaceholders(command: SimpleCommand, args: string[]): string[] {
  if (!SUPPLIES_ARGUMENTS.test(programOf(command))) return args;
  const texts = command.words.map(({ text }) => text);
  const flag = texts.findIndex((text) => text.startsWith("-I"));
  const placeholder = flag < 0 ? "{}" : texts[flag]?.slice(2) || (texts[flag + 1] ?? "{}");
  const filled = args.map((arg) => arg.replaceAll(placeholder, FROM_THE_SHELL));
  return /^-[Cf]$/.test(filled.at(-1) ?? "") ? [...filled, FROM_THE_SHELL] : filled;
}

class CallFinder {
  readonly calls: MakeCall[] = [];
  private readonly shell: ShellText;
  /** The changes of folder so far, for each depth of subshells. */
  private readonly folders: string[][];

  constructor(shell: ShellText, folders: string[]) {
    this.shell = shell;
    this.folders = [[...folders]];
  }

  examine(command: SimpleCommand): void {
    while (this.folders.length <= command.depth) this.folders.push([]);
    this.folders.length = command.depth + 1;
    const texts = command.words.map(({ text }) => text);
    const program = programOf(command);
    if (program === "cd" || program === "pushd") this.folders.at(-1)?.push(texts.at(-1) ?? "");
    if (program === "popd") this.folders.at(-1)?.pop();
    if (STARTS_NOTHING.test(program)) return;
    const make = texts.findIndex((text) => MAKE.test(text));
    if (make >= 0) this.add(command, withPlaceholders(command, texts.slice(make + 1)));
    // As in `sh -c 'cd lib && make'`.
    const inner = make >= 0 ? [] : texts.filter((text) => /\s/.test(text) && /\bmake\b/.test(text));
    for (const text of withPlaceholders(command, inner))
      for (const call of possibleMakeCalls(new ShellText(text), this.folders.flat())) this.addEach(call);
  }

  private add(command: SimpleCommand, args: string[]): void {
    const given = [...command.assignments, ...command.words].map(({ text }) => text);
    const before = given.slice(
      0,
      given.findIndex((text) => MAKE.test(text)),
    );
    const environment = before.filter((text) => /^\w+=/.test(text));
    this.addEach(readCall(args, this.folders.flat(), environment));
  }

  private valuesOf(word: string): string[] {
    return this.shell.valuesOf(word, FROM_THE_SHELL);
  }

  /** Each way to fill in the shell's variables. */
  private combinations(pieces: string[]): string[][] {
    let all: string[][] = [[]];
    for (const piece of pieces)
      all = all.flatMap((start) => this.valuesOf(piece).map((value) => [...start, value])).slice(0, MOST_PATHS);
    return all;
  }

  private addEach(call: MakeCall): void {
    const isKnown = (word: string): boolean => !word.includes(UNKNOWN) && !word.includes(FROM_THE_SHELL);
    const environment = call.environment.filter((word) => isKnown(word) && !word.includes("$"));
    for (const assignments of this.combinations(call.assignments).map((all) => all.filter(isKnown)))
      for (const folders of this.combinations(call.folders))
        for (const files of this.combinations(call.files))
          if (this.calls.length < MOST_PATHS) this.calls.push({ ...call, assignments, environment, folders, files });
  }
}

/** Their folders and files may hold patterns, UNKNOWN and FROM_THE_SHELL. `folders` lead to where the text starts. */
export function possibleMakeCalls(shell: ShellText, folders: string[] = []): MakeCall[] {
  const finder = new CallFinder(shell, folders);
  for (const command of shell.commands) finder.examine(command);
  return finder.calls;
}
