// What in a runner's commands, and in the scripts that they start, still needs a converted makefile.
import { paths } from "../../../templates/typescript/host/system.ts";
import type { SimpleCommand } from "../../../templates/typescript/parts/help/commands.ts";
import { UNKNOWN } from "../../ir/line-filters.ts";
import type { CommandUse, NameUse } from "../../ir/outside-uses.ts";
import { pathsIn, takesAnyFile, type Naming } from "../../mentions/file-names.ts";
import { mentionsIn, programOf, type Mention } from "../../mentions/in-commands.ts";
import { possibleMakeCalls } from "../../mentions/possible-calls.ts";
import { realCallIn, type RealCall } from "../../mentions/real-make.ts";
import type { Script } from "../../mentions/scripts.ts";
import { readingOf } from "../../mentions/served.ts";
import { ShellText } from "../../mentions/shell-text.ts";
import { shown } from "../../paths.ts";
import type { Converted } from "../live-report.ts";
import { makefilesOf, type ConvertedFiles } from "./converted-files.ts";
import type { EmptiedFolders } from "./emptied-folders.ts";

export interface Inquiry {
  files: ConvertedFiles;
  emptied: EmptiedFolders;
  /** The first reason for a file stands. */
  keep: (file: string, reason: string) => void;
  /** Those that a command or a generator removes or writes. */
  comingAndGoing: Set<string>;
}

/** The file and line of some evidence. Counting lines is worth it only once there is some. */
type Place = () => string;

const LONGEST_EXCERPT = 60;
const PLAIN_RELATIVE_PATH = /^[\w.][\w./-]*$/;
const COMMENT = /^\s*(#|\/\/|\/?\*|--)/;

export class Evidence {
  private readonly runner: Converted;
  private readonly inquiry: Inquiry;
  private readonly own: Set<string>;
  private readonly runnerFolders: Set<string>;
  private readonly heldByVariable = new Map<string, string[]>();

  constructor(runner: Converted, inquiry: Inquiry) {
    this.runner = runner;
    this.inquiry = inquiry;
    this.own = new Set(makefilesOf(runner));
    this.runnerFolders = new Set([...inquiry.files.runners.keys()].map((file) => paths.dirname(file)));
  }

  gather(): void {
    const { uses, scripts } = this.runner;
    for (const use of uses.commands) for (const text of use.texts) this.inCommand(use, new ShellText(text));
    for (const use of uses.opened) this.inFileFunction(use);
    for (const use of uses.lookedFor) this.inNames(use);
    for (const script of scripts) this.inScript(script);
  }

  private inFileFunction({ names, at }: NameUse): void {
    const files = names.flatMap((name) => this.meantBy({ name, folders: [this.runner.folder] }));
    this.keepAll(files, `${this.placeOf(at)} opens it with $(file)`);
  }

  private inNames({ names, at, areResolved }: NameUse): void {
    const detours = areResolved ? [] : names.filter((name) => name.includes("/.."));
    for (const name of detours) this.inFolderOf({ name, folders: [this.runner.folder] }, () => this.placeOf(at));
  }

  private placeOf(at: string): string {
    return shown(paths.resolve(this.runner.folder, at || this.runner.program.settings.makefile));
  }

  private excerptOf({ assignments, words }: SimpleCommand): string {
    const written = [...assignments, ...words].map(({ text }) => text).join(" ");
    const text = written.replaceAll(`${this.runner.folder}/`, "").replaceAll(UNKNOWN, "…").replace(/\s+/g, " ");
    return text.length > LONGEST_EXCERPT ? `${text.slice(0, LONGEST_EXCERPT)}…` : text;
  }

  private keepAll(files: string[], reason: string): void {
    for (const file of files) this.inquiry.keep(file, reason);
  }

  private meantBy(naming: Naming): string[] {
    const files = this.inquiry.files.names.meantBy(naming);
    return takesAnyFile(naming) ? files.filter((file) => !this.runnerFolders.has(paths.dirname(file))) : files;
  }

  private inFolderOf(naming: Naming, place: Place): void {
    const file = this.inquiry.emptied.lastFileOn(naming);
    if (file) this.inquiry.keep(file, `${place()} uses its folder, which git would remove with it`);
  }

  private inMention(mention: Mention, place: Place, spared: string[] = []): void {
    const files = this.meantBy(mention).filter((file) => !spared.includes(file));
    if (files.length === 0) return this.inFolderOf(mention, place);
    this.keepAll(files, `${place()} names it in: ${this.excerptOf(mention.command)}`);
    if (/^(rm|mv)$/.test(programOf(mention.command))) for (const file of files) this.inquiry.comingAndGoing.add(file);
  }

  private inCommand(use: CommandUse, shell: ShellText): void {
    const { folder } = this.runner;
    const place = (): string => this.placeOf(use.at);
    // A rule that fetches a missing makefile never runs, since a converted one counts as there.
    const fetched = use.onlyIfMissing ? use.targets.map((name) => paths.resolve(folder, name)) : [];
    for (const mention of readingOf(shell, use, { folder, own: this.own }).unserved)
      this.inMention(mention, place, fetched);
    const folders = shell.foldersFrom(folder);
    for (const command of shell.commands) {
      this.inCallOfMake(command, { place, folders, isOutside: false });
      for (const name of shell.variablesPassedOnBy(command)) this.inVariable(name, place);
    }
  }

  /** make may have put the variable into the environment. */
  private inVariable(name: string, place: Place): void {
    const named = (text: string): string[] =>
      pathsIn(text).flatMap((path) => this.meantBy({ name: path, folders: [this.runner.folder] }));
    const files = this.heldByVariable.get(name) ?? this.runner.uses.textsOf(name).flatMap(named);
    this.heldByVariable.set(name, files);
    if (files.length > 0) this.keepAll(files, `${place()} gets its name in $${name}`);
  }

  private inCallOfMake(command: SimpleCommand, where: { place: Place; folders?: string[]; isOutside: boolean }): void {
    const real = realCallIn(command, where);
    if (!real) return;
    const first = this.readBy(real, where.folders ?? [this.runner.folder]);
    const all = real.runsNothing ? first : first.flatMap((file) => this.inquiry.files.withSubMakefiles(file));
    this.keepAll(all, `${where.place()} ${real.why}`);
  }

  /** A call whose place cannot be told, as in a container, is taken to be for the runner's own makefile. */
  private readBy({ text }: RealCall, starts: string[]): string[] {
    const calls = possibleMakeCalls(new ShellText(text));
    const read = calls.flatMap((call) => starts.flatMap((folder) => this.inquiry.files.readBy(call, folder)));
    const names = calls.flatMap(({ folders, files }) => [...folders, ...files]);
    const isPlaceKnown = calls.length > 0 && names.every((name) => PLAIN_RELATIVE_PATH.test(name));
    return read.length > 0 || isPlaceKnown ? read : [...this.own].slice(0, 1);
  }

  private inScript(script: Script): void {
    const { shell, path, text, folder, isOutside } = script;
    const identifiers = new Set(text.split(/\W+/));
    const variables = ["MAKEFILE_LIST", ...this.runner.uses.exported].filter((name) => identifiers.has(name));
    for (const name of variables) this.inVariable(name, () => shown(path));
    if (!shell) return this.inOtherLanguage(script);
    const placeOf = (command: SimpleCommand) => (): string => `${shown(path)}:${shell.lineOf(command)}`;
    const folders = folder === undefined ? undefined : shell.foldersFrom(folder);
    for (const mention of mentionsIn(shell, { folder, isCaptured: true }))
      this.inMention(mention, placeOf(mention.command));
    for (const command of shell.commands) this.inCallOfMake(command, { place: placeOf(command), folders, isOutside });
  }

  private inOtherLanguage({ path, text }: Script): void {
    for (const [index, line] of text.split("\n").entries()) {
      const names = COMMENT.test(line) ? [] : pathsIn(line);
      const files = names.flatMap((name) => this.meantBy({ name }));
      if (files.length > 0) this.keepAll(files, `${shown(path)}:${index + 1} names it`);
    }
  }
}
