// The makefiles that the runners of a project stand for, and which of them their reports say can go.
import { parse } from "shell-quote";
import { settingIn } from "../../templates/typescript/command-line/other-runners.ts";
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { words } from "../../templates/typescript/text/words.ts";
import { foldersEmptiedBy } from "../convert/deletion/emptied-folders.ts";
import { defaultMakefile } from "../convert/options.ts";
import { isFormat1, readLayout } from "../emit/layout.ts";
import { provenance } from "../emit/stamp.ts";
import { withWriteAccess, type Copies } from "./copies.ts";
import { destination, linkText, placeOfEntry } from "./places.ts";
import { recordedCall, type Subject } from "./subject.ts";
import type { Survey } from "./survey.ts";
import type { Workplace } from "./workplace.ts";

/** Its owner will commit the deletion, so it must not make `git describe --dirty` say something else. */
const HIDE_FROM_GIT = 'for file; do git -C "${file%/*}" update-index --skip-worktree -- "${file##*/}"; done';

interface Runner {
  path: string;
  makefiles: string[];
  /** Those of them that its conversion found to be still needed. */
  staying: string[];
}

/** The includes that became part of a runner, from its settings. */
function inlinedIn(text: string): string[] {
  const inShell = [...text.matchAll(/^\s*converted_file (.*) \d+\r?$/gm)].map(([, word = ""]) =>
    String(parse(word)[0]),
  );
  const digests = /\binlined["']?: \{([^]*?[0-9a-f]{12}["'],?\s*)\}/.exec(text)?.[1] ?? "";
  const keys = digests.matchAll(/(?:(["'])(.*?)\1|(\w+)):\s*["'][0-9a-f]{12}["']/g);
  return [...inShell, ...[...keys].map(([, , quoted, bare]) => quoted?.replace(/\\(.)/g, "$1") ?? bare ?? "")];
}

/** A frozen runner leaves its sub-makes to make, and its report deletes nothing. */
function isFrozen(text: string): boolean {
  const layout = readLayout(text);
  if (layout && isFormat1(layout)) return /^_check_frozen\(\)|^\W*(void )?main\([^]*\bfrozen: \{/m.test(text);
  return /^\s*_frozen=yes\b|^function settings\(\)[^]*\bfrozen["']?: \{/m.test(layout?.head ?? text);
}

function stayingIn(text: string): string[] {
  const [inShell] = parse(/^\s*_must_stay=(.*?)\r?$/m.exec(text)?.[1] ?? "");
  return words(typeof inShell === "string" ? inShell : (settingIn(readLayout(text)?.head ?? text, "mustStay") ?? ""));
}

function runnerAt(path: string, text: string): Runner {
  const { directory = "", files = [] } = recordedCall(path);
  const own = files.length > 0 ? files : [defaultMakefile(directory) ?? ""];
  const names = isFrozen(text) ? [] : [...own, ...inlinedIn(text)].filter((name) => name && !paths.isAbsolute(name));
  const inFull = (name: string): string => paths.resolve(directory, name);
  return { path, makefiles: names.map(inFull).filter((file) => statOf(file)), staying: stayingIn(text).map(inFull) };
}

export class Deletion {
  /** The output, and the runners of its sub-makes. None for Ninja. */
  readonly runners: Runner[] = [];
  /** By the real place of each. */
  readonly makefiles: string[];
  /** Those that git removes with their last file. */
  readonly folders: string[];
  private readonly survey: Survey;
  private readonly copies: Copies;

  constructor({ output, format }: Subject, survey: Survey, copies: Copies) {
    this.survey = survey;
    this.copies = copies;
    const [stem] = paths.basename(output).split(".");
    const isSibling = (path: string): boolean =>
      paths.basename(path).startsWith(`${stem}.`) && path.endsWith(paths.extname(output));
    for (const path of format === "ninja" ? [] : new Set([output, ...survey.files.filter(isSibling)])) {
      const text = fs.readFileSync(path, "utf8");
      if (path === output || provenance(text) !== "foreign") this.runners.push(runnerAt(path, text));
    }
    const groups = this.runners[0]?.makefiles.length ? this.runners.map((runner) => runner.makefiles) : [];
    const staying = new Set(this.runners.flatMap((runner) => runner.staying));
    const going = groups.flat().filter((path) => !staying.has(path));
    this.makefiles = [...new Set(going.map(placeOfEntry))].filter((path) => survey.holds(path));
    this.folders = [...foldersEmptiedBy(this.makefiles).keys()];
  }

  /** A target that depends on a makefile depends on its runner instead, so on both sides the two get one time. */
  async alignTimes(copy: string): Promise<void> {
    for (const { path, makefiles } of this.runners) {
      const files = [path, ...makefiles].map((file) => destination(file)).filter((file) => this.survey.holds(file));
      const times = files.map((file) => statOf(file)?.mtimeMs ?? 0);
      const newest = files[times.indexOf(Math.max(...times))];
      const stored = files.flatMap((file) => this.copies.changeable(copy, file) ?? []);
      if (newest)
        await this.copies.setTimes(
          stored.filter((file) => linkText(file) === undefined),
          newest,
        );
    }
  }

  async removeFrom(copy: string, workplace: Workplace): Promise<void> {
    if (this.makefiles.length === 0) return;
    const seen = this.makefiles.map((path) => workplace.place(path));
    await workplace.run({ copy, argv: ["sh", "-c", HIDE_FROM_GIT, "sh", ...seen], outputs: [] });
    for (const makefile of [...this.makefiles, ...this.folders]) {
      const stored = this.copies.changeable(copy, makefile);
      if (!stored) continue;
      withWriteAccess(paths.dirname(stored), () => fs.rmSync(stored, { force: true, recursive: true }));
      await this.copies.setTimes([paths.dirname(stored)], paths.dirname(makefile));
    }
  }
}
