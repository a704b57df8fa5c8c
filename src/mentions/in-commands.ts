// The file names in a command, and what the command does with each.
import paths from "node:path";
import type { ShellWord, SimpleCommand } from "../../templates/typescript/parts/help/commands.ts";
import { TEXT_FILTER } from "../../templates/typescript/parts/help/reading.ts";
import { UNKNOWN } from "../ir/line-filters.ts";
import { pathsIn, type Naming } from "./file-names.ts";
import type { ShellText } from "./shell-text.ts";

/**
 * - `filtered`: a known program turns the file into text, which a copy of its lines serves as well.
 * - `passed`: it is a whole argument of any other program.
 * - `matched`: it stands in the pattern or the script of such a program.
 * - `named`: anything else, such as a test or a part of a word.
 */
export type Use = "filtered" | "passed" | "matched" | "named";

export interface Mention extends Naming {
  use: Use;
  command: SimpleCommand;
}

export interface Surroundings {
  /** Where the text starts. Without it, anywhere. */
  folder?: string;
  /** Its output becomes a value. */
  isCaptured?: boolean;
}

/** The word that starts make. */
export const MAKE = /^(make|\$\{?MAKE(:?[-=]make)?\}?)$/;

const PRINTS = /^(echo|printf|:|true|basename)$/;
const TAKES_PATTERN_FIRST = /^([ef]?grep|rg|[gmn]?awk|g?sed)$/;
const CHANGES_IN_PLACE = /^(-[a-zA-Z]*i|--in-place)/;
const COPIES_FOLDERS = /^(cp|tar|rsync|zip|install)$/;
/** These look at a file itself, and not at its text. */
const HANDLES_FILES =
  /^(\[\[?|test|ls|stat|rm|mv|ln|touch|chmod|readlink|realpath|git|find|xargs|set|export|local|eval|exec)$/;
const SEARCHES_BELOW = /^(find|fd|git|xargs|[ef]?grep|rg)$/;
/** Printed text that is itself a makefile or a script. */
const READS_WHEN_RUN = /(^|\n|\\n)\s*([-s]?include|cat|grep|sed|awk)\s/;

/** git knows a deleted file by its past. */
function asksHistory({ words }: SimpleCommand): boolean {
  return /^git (log|rev-list) (.* )?-- /.test(words.map(({ text }) => text).join(" "));
}

class Mentions {
  readonly all: Mention[] = [];
  private readonly shell: ShellText;
  private readonly folders: string[] | undefined;
  private readonly keepsOutput: boolean;

  constructor(shell: ShellText, { folder, isCaptured = false }: Surroundings) {
    this.shell = shell;
    this.folders = folder === undefined ? undefined : shell.foldersFrom(folder);
    this.keepsOutput = isCaptured || shell.redirectsGroup();
  }

  examine(command: SimpleCommand): void {
    const [first, ...args] = command.words;
    const program = paths.basename(first?.text ?? "");
    for (const word of command.outputs) this.addParts(command, word);
    for (const word of command.inputs) this.addWhole(command, word, word.text.includes("$") ? "named" : "filtered");
    if (!first) return;
    for (const word of command.assignments) this.addParts(command, word);
    if (program === "dirname" || asksHistory(command)) return;
    if (program === "for") this.examineLoop(command, args.slice(2));
    else if (PRINTS.test(program)) this.examinePrinted(command, args);
    else if (TEXT_FILTER.test(program)) this.examineFilter(command, program, args);
    else this.examineProgram(command, program);
  }

  /** The names of a list count where its variable is used, but a pattern looks at the disk. */
  private examineLoop(command: SimpleCommand, items: ShellWord[]): void {
    for (const word of items) if (/[*?[]/.test(word.text)) this.addParts(command, word);
  }

  private examinePrinted(command: SimpleCommand, args: ShellWord[]): void {
    const isWritten = command.outputs.some(({ text }) => !/^(\d|\/dev\/\w+)$/.test(text));
    const goesOn = this.keepsOutput || command.isCaptured || command.isPiped || isWritten;
    for (const word of args) {
      const isOneName = !/\s/.test(word.text.trim());
      const isExpanded = isOneName && /[*?]/.test(word.text);
      if (isExpanded || (goesOn && isOneName)) this.addParts(command, word);
      else if (goesOn && READS_WHEN_RUN.test(word.text)) this.addParts(command, word, { folders: undefined });
    }
  }

  private examineFilter(command: SimpleCommand, program: string, args: ShellWord[]): void {
    const writes = /^(g?sed|perl)$/.test(program) && args.some(({ text }) => CHANGES_IN_PLACE.test(text));
    const pattern = TAKES_PATTERN_FIRST.test(program) ? args.find(({ text }) => !text.startsWith("-")) : undefined;
    for (const word of args) {
      const isOperand = word !== pattern && !/^-|[\s=]/.test(word.text);
      if (isOperand) this.addWhole(command, word, writes ? "named" : "filtered");
      else
        this.addParts(command, word, {
          isDeep: SEARCHES_BELOW.test(program),
          use: word.text.startsWith("-") ? "named" : "matched",
        });
    }
  }

  private examineProgram(command: SimpleCommand, program: string): void {
    const { words } = command;
    const make = words.findIndex(({ text }) => MAKE.test(text));
    const afterMake = make < 0 ? [] : words.slice(make + 1);
    // What a call of make names as its makefile or its goal is the runners' own business.
    const given = afterMake.filter(({ text }) => /^[^-].*=/.test(text));
    const isDeep = SEARCHES_BELOW.test(program);
    const folders = program === "find" ? this.searchedBy(command) : this.folders;
    for (const word of [...words.slice(0, make < 0 ? undefined : make), ...given]) {
      const isPassed = !HANDLES_FILES.test(program) && !COPIES_FOLDERS.test(program) && !/^-|[\s=$]/.test(word.text);
      if (isPassed) this.addWhole(command, word, "passed");
      else this.addParts(command, word, { isDeep, folders });
      if (COPIES_FOLDERS.test(program) && word !== words.at(-1))
        this.addParts(command, { ...word, text: `${word.text}/*` });
      if (program === "cd") this.addParts(command, { ...word, text: `${word.text}/` });
    }
  }

  private searchedBy({ words: [, ...args] }: SimpleCommand): string[] | undefined {
    const end = args.findIndex(({ text }) => /^[-(!]/.test(text));
    const roots = args.slice(0, end < 0 ? undefined : end).flatMap(({ text }) => this.shell.valuesOf(text));
    if (roots.length === 0) return this.folders;
    if (roots.some((root) => root.includes(UNKNOWN) || /[*?[]/.test(root))) return undefined;
    return this.folders?.flatMap((folder) => roots.map((root) => paths.resolve(folder, root)));
  }

  /** A copy can stand in only for a name that is known in full. */
  private addWhole(command: SimpleCommand, word: ShellWord, use: Use): void {
    const { folders } = this;
    for (const name of this.shell.valuesOf(word.text)) {
      const isKnown = folders?.length === 1 && !name.includes(UNKNOWN) && !/[*?[{]/.test(name);
      if (isKnown) this.all.push({ name, folders, use, command });
      else this.addParts(command, { ...word, text: name });
    }
  }

  private addParts(command: SimpleCommand, word: ShellWord, how: Partial<Mention> = {}): void {
    for (const name of this.shell.valuesOf(word.text).flatMap(pathsIn))
      this.all.push({ name, folders: this.folders, use: "named", command, ...how });
  }
}

export function mentionsIn(shell: ShellText, surroundings: Surroundings): Mention[] {
  const mentions = new Mentions(shell, surroundings);
  for (const command of shell.commands) mentions.examine(command);
  return mentions.all;
}

export function programOf({ words }: SimpleCommand): string {
  return paths.basename(words[0]?.text ?? "");
}
