// What converting and upgrading need to know of a runner's language.
import type { Module, Program } from "../ir/program.ts";

export type RunnerFormat = "ts" | "js" | "sh";

/** Where a runner is. Paths are absolute, and the files may not exist yet. */
export interface RunnerPlace {
  path: string;
  /** For a short runner: its shared runtime, relative to the runner's real folder. */
  runtime?: string;
}

/**
 * The owner's code is all that stands above the support line, the header too; a short runner is nothing else.
 * Support code is all that stands below the mark. layout.ts writes and reads those two lines.
 */
export interface RunnerLanguage {
  /** What starts a comment line. */
  readonly comment: "#" | "//";
  /** The names of the parts, in the order in which a mark lists them. */
  readonly parts: readonly string[];
  /** Its header holds `STAMP`. Above a support line it ends with an empty line. */
  ownerCode(program: Program, place: RunnerPlace): Promise<string>;
  /** A shared include. Its header holds `STAMP` too. */
  moduleCode(module: Module, place: RunnerPlace): Promise<string>;
  /** The parts that a Program needs, where its code may not show it. */
  partsShownBy(program: Program): Promise<string[]>;
  /** It may look at the disk, and errs towards too many. */
  partsNeededBy(ownerCode: string, path: string): Promise<string[]>;
  /** The core and exactly these parts. */
  supportCode(parts: string[], path: string): Promise<string>;
  /** The core and all parts, as the code of a shared runtime. */
  runtimeCode(path: string): Promise<string>;
  /** Hex digits that formatting does not change. Later versions must give the same for the same code. */
  digest(code: string, path: string): Promise<string>;
  /** The shared runtime that a short runner loads, relative to the runner's real folder. */
  runtimeNamedBy(runnerText: string, path: string): Promise<string | undefined>;
  /** Mends the lines that tie the owner's code to the support code. Code that needs nothing comes back as it is. */
  repairOwnerCode(ownerCode: string, place: RunnerPlace & { parts: string[] }): Promise<string>;
  /** The owner's code of a runner of format 1, given as what stands above its support line and the rest. */
  migrate(old: { ownerCode: string; supportCode: string }, state: { path: string; edited: boolean }): Promise<string>;
}

export interface LanguageOptions {
  /** No program may run, not even a project's configuration of prettier. */
  runsNothing?: boolean;
  warn?: (message: string) => void;
}

/** Each is loaded only when it is needed, and remembers what it has formatted. */
export class Languages {
  private readonly loaded = new Map<RunnerFormat, Promise<RunnerLanguage>>();
  private readonly options: LanguageOptions;

  constructor(options: LanguageOptions = {}) {
    this.options = options;
  }

  of(format: RunnerFormat): Promise<RunnerLanguage> {
    const language = this.loaded.get(format) ?? this.load(format);
    this.loaded.set(format, language);
    return language;
  }

  private async load(format: RunnerFormat): Promise<RunnerLanguage> {
    if (format === "sh") return (await import("./shell/language.ts")).shell;
    const { ScriptLanguage } = await import("./typescript/language.ts");
    return new ScriptLanguage(format, this.options);
  }
}

/** Those of `names` that the language has, once each and in its order. */
export function inPartOrder(language: RunnerLanguage, names: readonly string[]): string[] {
  return language.parts.filter((part) => names.includes(part));
}
