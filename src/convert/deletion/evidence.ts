// What in a runner's commands, and in the scripts that they start, still needs a converted makefile.
import { paths } from "../../../templates/typescript/host/system.ts";
import type { SimpleCommand } from "../../../templates/typescript/parts/help/commands.ts";
import { UNKNOWN } from "../../ir/line-filters.ts";
import type { CommandUse } from "../../ir/outside-uses.ts";
import { pathsIn, takesAnyFile, type Naming } from "../../mentions/file-names.ts";
import { mentionsIn } from "../../mentions/in-commands.ts";
import { possibleMakeCalls } from "../../mentions/possible-calls.ts";
import { realCallIn } from "../../mentions/real-make.ts";
import type { Script } from "../../mentions/scripts.ts";
import { readingOf } from "../../mentions/served.ts";
import { ShellText } from "../../mentions/shell-text.ts";
import type { Converted } from "../live-report.ts";
import { makefilesOf, shown, type ConvertedFiles } from "./converted-files.ts";
import type { EmptiedFolders } from "./emptied-folders.ts";

export interface Inquiry {
  files: ConvertedFiles;
  emptied: EmptiedFolders;
  /** The first reason for a file stands. */
  keep: (file: string, reason: string) => void;
}

const LONGEST_EXCERPT = 60;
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
    const { uses, scripts, folder } = this.runner;
    for (const use of uses.commands) for (const text of use.texts) this.inCommand(use, new ShellText(text));
    for (const { names, at } of uses.opened)
      for (const name of names)
        this.keepAll(this.meantBy({ name, folders: [folder] }), `${this.placeOf(at)} opens it with $(file)`);
    for (const { names, at } of uses.lookedFor.filter(({ areResolved }) => !areResolved))
      for (const name of names.filter((one) => one.includes("/..")))
        this.inFolderOf({ name, folders: [folder] }, this.placeOf(at));
    for (const script of scripts) this.inScript(script);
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

  private inFolderOf(naming: Naming, place: string): void {
    const file = this.inquiry.emptied.lastFileOn(naming);
    if (file) this.inquiry.keep(file, `${place} uses its folder, which git would remove with it`);
  }

  private inMention(mention: Naming & { command: SimpleCommand }, place: () => string, spared: string[] = []): void {
    const files = this.meantBy(mention).filter((file) => !spared.includes(file));
    if (files.length > 0) this.keepAll(files, `${place()} names it in: ${this.excerptOf(mention.command)}`);
    else if (this.inquiry.emptied.lastFileOn(mention)) this.inFolderOf(mention, place());
  }

  private inCommand(use: CommandUse, shell: ShellText): void {
    const { folder } = this.runner;
    const place = (): string => this.placeOf(use.at);
    // A rule that fetches a missing makefile never runs, since a converted one counts as there.
    const fetched = use.onlyIfMissing ? use.targets.map((name) => paths.resolve(folder, name)) : [];
    for (const mention of readingOf(shell, use, { folder, own: this.own }).unserved)
      this.inMention(mention, place, fetched);
    for (const command of shell.commands) {
      this.inCallOfMake(command, { place, folders: shell.foldersFrom(folder), isOutside: false });
      for (const name of shell.variablesPassedOnBy(command)) this.inVariable(name, place);
    }
  }

  /** make may have put the variable into the environment. */
  private inVariable(name: string, place: () => string): void {
    const named = (text: string): string[] =>
      pathsIn(text).flatMap((path) => this.meantBy({ name: path, folders: [this.runner.folder] }));
    const files = this.heldByVariable.get(name) ?? this.runner.uses.textsOf(name).flatMap(named);
    this.heldByVariable.set(name, files);
    if (files.length > 0) this.keepAll(files, `${place()} gets its name in $${name}`);
  }

  private inCallOfMake(
    command: SimpleCommand,
    { place, folders, isOutside }: { place: () => string; folders?: string[]; isOutside: boolean },
  ): void {
    const real = realCallIn(command, { isOutside });
    if (!real) return;
    const { files } = this.inquiry;
    const calls = possibleMakeCalls(new ShellText(real.text));
    const starts = folders ?? [this.runner.folder];
    const read = calls.flatMap((call) => starts.flatMap((folder) => files.readBy(call, folder)));
    // In a container, the project is in a folder of another name.
    const isPlaceUnknown =
      calls.length === 0 ||
      calls.some((call) => [...call.folders, ...call.files].some((name) => !/^[\w.][\w./-]*$/.test(name)));
    const first = read.length === 0 && isPlaceUnknown ? [...this.own].slice(0, 1) : read;
    this.keepAll(
      real.runsNothing ? first : first.flatMap((file) => files.withSubMakefiles(file)),
      `${place()} ${real.why}`,
    );
  }

  private inScript(script: Script): void {
    const { shell, path, text, folder, isOutside } = script;
    for (const name of ["MAKEFILE_LIST", ...this.runner.uses.exported])
      if (text.split(/\W+/).includes(name)) this.inVariable(name, () => shown(path));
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
      this.keepAll(
        names.flatMap((name) => this.meantBy({ name })),
        `${shown(path)}:${index + 1} names it`,
      );
    }
  }
}
