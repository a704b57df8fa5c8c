import type { Diagnostic } from "../diagnostics/diagnostic.ts";

export interface OutputFile {
  /** An absolute path. */
  path: string;
  /** A byte that is not UTF-8 stands as U+DC00 plus its value. */
  text: string;
  executable?: boolean;
  /** Its permissions, less the umask, where those matter. */
  mode?: number;
  /** It is a link, and `text` is where that leads. */
  isLink?: boolean;
  /** mk2ts's own bookkeeping, which is overwritten without asking. */
  helper?: boolean;
  /** A shared runtime, which has no header. Its own digest has shown that it may be overwritten. */
  isRuntime?: boolean;
}

/** A heading of the report, and its lines. */
export interface ReportSection {
  title: string;
  lines: string[];
  /** Where a migration passes the section on. */
  topic?: "assumptions" | "left to make";
  /** It is there to be acted on, so each line is shown, on a line of its own. */
  isList?: boolean;
}

/** A makefile that became part of a runner. Paths are absolute. */
export interface ConvertedMakefile {
  path: string;
  /** The runner that stands for a call of make on this file, and the folder that it works in. An include has none. */
  runner?: { path: string; folder: string };
  /** The converted files that it includes or is a link to, and those that it hands to make. */
  includes: string[];
  subMakefiles: string[];
  /** Why it cannot be deleted. */
  staysBecause?: string;
}

export interface Product {
  /** The output first, then those of sub-makefiles and any helper files. */
  files: OutputFile[];
  report: ReportSection[];
  /** Only for live runners that are written. */
  makefiles?: ConvertedMakefile[];
  /** Folders of helper files. What is in them and not among `files` is removed, and so is all that is `unused`. */
  ownFolders?: string[] | undefined;
  unused?: string[];
  /** When root writes the files, as in `sudo ninja install`, they go to the owner of this folder. */
  ownedLike?: string;
}

export interface Conversion extends Product {
  warnings: Diagnostic[];
}

/** Where a conversion talks while it runs. */
export interface Console {
  /** What make would print while it reads. */
  output: (text: string) => void;
  warning: (warning: Diagnostic) => void;
  /** The file descriptor for the output of recipes that remake includes. */
  recipeOutput: number;
}

export const SILENT: Console = { output: () => {}, warning: () => {}, recipeOutput: 2 };
