// Turns all that a conversion asked of the host into code that asks again. See templates/ninja/library/inputs.sh.
import type { Asked, AskedListing, Presence } from "../../evaluate/asked.ts";
import { checksumOf } from "./checksum.ts";
import { holdsOnlySettings, type SettingNames } from "./settings-files.ts";
import { commandLine, inPieces } from "./shell-code.ts";

/** All go to one program as its arguments. */
const MOST_SETTINGS = 100;

const TESTS: Record<Presence, string> = { file: "are_files", folder: "are_folders", missing: "are_missing" };

export interface Inputs {
  /** The commands that print the checksums of files and the entries of folders, and what they printed. */
  snapshot: string[];
  known: string;
  /** Some of the files count only by the settings that the stage uses. */
  hasSettings: boolean;
  /** The entries whose coming or going matters, in the form of templates/ninja/changes.awk. */
  questions: string;
  /** Commands that must all succeed. */
  tests: string[];
  linkTests: string[];
}

/** Any awk reads it. Where a sign would need escaping it matches anything, which at worst costs a conversion. */
function patternForAwk(glob: string): string {
  const pieces = glob.replace(/\[\w+(?:-\w+)?\]|\[.*\]|[^\w,-]/gs, (piece) => {
    if (/^\[\w+(-\w+)?\]$/.test(piece)) return piece;
    return piece === "." ? "[.]" : ".*";
  });
  return `^${pieces}$`;
}

function questionsOf(
  prefix: string,
  { names, patterns, absentEndings }: AskedListing,
  asAwk: typeof patternForAwk,
): string {
  const globs = [...patterns, ...[...absentEndings].map((ending) => `*${ending}`)];
  const byPattern = globs.length > 0 ? `~${globs.map(asAwk).join("|")} ${prefix}\n` : "";
  return byPattern + linesOf(`=${prefix}`, [...names]);
}

function linesOf(prefix: string, names: string[]): string {
  return names.length > 0 ? `${prefix}${names.join(`\n${prefix}`)}\n` : "";
}

export interface InputSetting {
  /** The absolute path of the folder in which the code will run. */
  folder: string;
  /** The files that were read as makefiles and in no other way, as absolute paths. */
  makefiles: Set<string>;
  settingNames: SettingNames;
}

class InputWriter {
  private readonly asked: Asked;
  private readonly start: string;
  private readonly awkPatterns = new Map<string, string>();
  private readonly setting: InputSetting;

  constructor(asked: Asked, setting: InputSetting) {
    this.setting = setting;
    this.asked = asked;
    this.start = `${setting.folder}/`;
  }

  /** It starts with a dot or a slash, so that no program takes it for a flag. */
  readonly fromFolder = (path: string): string =>
    path.startsWith(this.start) ? `./${path.slice(this.start.length)}` : path;

  /** Most folders are asked the same. */
  private readonly asAwk = (glob: string): string => {
    const pattern = this.awkPatterns.get(glob) ?? patternForAwk(glob);
    this.awkPatterns.set(glob, pattern);
    return pattern;
  };

  /** The commands that print the checksums of files, and what they printed. */
  private sums(): { commands: string[]; known: string; hasSettings: boolean } {
    const { makefiles, settingNames } = this.setting;
    const files = [...this.asked.read];
    const isSettings = ([path, bytes]: [string, Buffer]): boolean => makefiles.has(path) && holdsOnlySettings(bytes);
    const settings = new Map(files.filter(isSettings).slice(0, MOST_SETTINGS));
    const others = files.filter(([path]) => !settings.has(path));
    const commands = inPieces(
      "sums",
      others.map(([path]) => this.fromFolder(path)),
    );
    let known = others.map(([path, bytes]) => `${checksumOf(bytes)} ${this.fromFolder(path)}\n`).join("");
    if (settings.size > 0) {
      commands.push(commandLine("sum_of_settings", [...settings.keys()].map(this.fromFolder)));
      known += `${checksumOf(settingNames.linesThatCount([...settings.values()]))}\n`;
    }
    return { commands, known, hasSettings: settings.size > 0 };
  }

  snapshot(): Pick<Inputs, "snapshot" | "known" | "questions" | "hasSettings"> {
    const { listed } = this.asked;
    const sums = this.sums();
    const entries = new Map<string, string>();
    const questions: string[] = [];
    for (const [folder, listing] of listed) {
      const path = this.fromFolder(folder);
      const prefix = path === "./." ? "./" : `${path}./`;
      const own = questionsOf(prefix, listing, this.asAwk);
      if (!own) continue;
      questions.push(linesOf(`!${prefix}`, listing.hidden), own);
      entries.set(prefix, linesOf(prefix, [...listing.entries]));
    }
    const folders = [...entries.keys()].map((prefix) => prefix.slice(0, -1));
    return {
      snapshot: [...sums.commands, ...inPieces("entries", folders)],
      hasSettings: sums.hasSettings,
      known: sums.known + [...entries.values()].join(""),
      questions: questions.join(""),
    };
  }

  private testsFor(answers: [test: string, path: string][]): string[] {
    const byTest = new Map<string, string[]>();
    for (const [test, path] of answers) byTest.getOrInsert(test, []).push(path);
    return [...byTest].flatMap(([test, paths]) => inPieces(test, paths.map(this.fromFolder)));
  }

  tests(): string[] {
    const { statted, read } = this.asked;
    const unread = [...statted].filter(([path, presence]) => !read.has(path) || presence !== "file");
    return [...this.testsFor(unread.map(([path, presence]) => [TESTS[presence], path])), ...this.orderOfTimes()];
  }

  linkTests(): string[] {
    const { links, realPaths } = this.asked;
    return [
      ...this.testsFor([...links].map(([path, isLink]) => [isLink ? "are_links" : "are_no_links", path])),
      ...[...realPaths].map(([path, real]) => commandLine("leads_to", [this.fromFolder(path), real])),
    ];
  }

  private orderOfTimes(): string[] {
    const oldestFirst = [...this.asked.times].sort(([, a], [, b]) => a - b);
    return oldestFirst.slice(1).map(([path, time], index) => {
      const [earlierPath, earlierTime] = oldestFirst[index] as [string, number];
      return commandLine(earlierTime < time ? "is_older" : "is_as_old", [earlierPath, path].map(this.fromFolder));
    });
  }
}

export function inputsOf(asked: Asked, setting: InputSetting): Inputs {
  const writer = new InputWriter(asked, setting);
  return { ...writer.snapshot(), tests: writer.tests(), linkTests: writer.linkTests() };
}
