// Which of some files a word may mean.
import paths from "node:path";
import { globPattern } from "../../templates/typescript/text/globs.ts";
import { UNKNOWN } from "../ir/line-filters.ts";
import { isInside } from "../paths.ts";

/** A path or a pattern, and where it starts from. */
export interface Naming {
  name: string;
  /** Absolute. Without them it may start anywhere. */
  folders?: string[];
  /** It may also start in any folder below those, as for `find -name`. */
  isDeep?: boolean;
}

const PATTERN = /[*?[]/;

/** The runs of characters in a text that could be paths or patterns. A regular expression loses its marks. */
export function pathsIn(text: string): string[] {
  const pieces = text.replaceAll("\\.", ".").split(/[\s'"=:,;(){}<>|&`$^\\]+/);
  return pieces.filter(Boolean).map((piece) => piece.replace(/^(\.\*)?(?=\.(mk|mak|make)$)/, "*"));
}

/** One such as `*` or `[a-z]*` fits every file, and is as likely a part of a regular expression. */
function isVague(pattern: string): boolean {
  return !/\w\w/.test(pattern.replace(/\[.*?\]/g, ""));
}

function fits(pattern: string, step: string): boolean {
  return PATTERN.test(pattern) ? globPattern(pattern).test(step) : pattern === step;
}

function endsInSteps(path: string, steps: string[]): boolean {
  const own = path.split("/").slice(-steps.length);
  return own.length === steps.length && steps.every((step, index) => fits(step, own[index] ?? ""));
}

export class FileNames {
  private readonly byName: Map<string, string[]>;

  /** The paths are absolute. */
  constructor(files: string[]) {
    this.byName = new Map();
    for (const file of files) this.byName.getOrInsert(paths.basename(file), []).push(file);
  }

  meantBy({ name, folders, isDeep }: Naming): string[] {
    const known = name.slice(name.lastIndexOf(UNKNOWN) + 1);
    const last = known.slice(known.lastIndexOf("/") + 1);
    const named = this.withName(last);
    if (named.length === 0) return [];
    const starts = paths.isAbsolute(name) ? ["/"] : folders;
    if (starts && known === name && !isDeep) {
      const places = starts.map((folder) => paths.resolve(folder, name).split("/"));
      return named.filter((file) => places.some((steps) => endsInSteps(file, steps)));
    }
    if (PATTERN.test(last) && isVague(last)) return [];
    const steps = paths.normalize(known).split("/");
    const ending = steps.filter((step) => !/^\.{0,2}$/.test(step));
    const isWithin = (file: string): boolean => !isDeep || !folders || folders.some((one) => isInside(one, file));
    return named.filter((file) => endsInSteps(file, ending) && isWithin(file));
  }

  private withName(last: string): string[] {
    if (!PATTERN.test(last)) return this.byName.get(last) ?? [];
    const pattern = globPattern(last);
    return [...this.byName].flatMap(([name, files]) => (pattern.test(name) ? files : []));
  }
}

/** Whether it takes whatever a folder holds, and so does not tell a makefile from the runner in its place. */
export function takesAnyFile({ name }: Naming): boolean {
  const last = name.slice(name.lastIndexOf("/") + 1);
  return PATTERN.test(last) && isVague(last);
}
