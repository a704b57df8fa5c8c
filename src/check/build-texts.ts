// The makefiles of a project and the scripts that they name, as text to look through.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { isToolOrText } from "./places.ts";

const LARGEST_TEXT = 4 * 1024 * 1024;
const BUILD_FILE = /^((GNUm|[Mm])akefile.*|.*\.(mk|mak|make|ninja)|CMakeCache\.txt|config\.status)$/;
const SCRIPT = /\.(sh|bash|py|pl|[cm]?js)$|^\.env/;

/** A file that is large or cannot be read has none. */
export function smallText(path: string): string {
  try {
    const stats = fs.statSync(path);
    return stats.isFile() && stats.size <= LARGEST_TEXT ? fs.readFileSync(path, "utf8") : "";
  } catch {
    return "";
  }
}

function namesIn(texts: Iterable<string>): Set<string> {
  return new Set([...texts].flatMap((text) => text.match(/[\w.+-]+/g) ?? []));
}

function isBuildFile(path: string): boolean {
  return BUILD_FILE.test(paths.basename(path));
}

function isScript(path: string): boolean {
  return SCRIPT.test(paths.basename(path)) || (isToolOrText(path) && smallText(path).startsWith("#!"));
}

/** The texts by path. mk2ts's own outputs are not among them. */
export class BuildTexts extends Map<string, string> {
  /** `makefiles` are known to be read. Of `files`, it takes those that look like makefiles, and then their scripts. */
  collect({ makefiles, files, folder }: { makefiles: string[]; files: string[]; folder: string }): void {
    const own = files.filter((path) => !/(^|\/)(node_modules|\.git)\//.test(paths.relative(folder, path)));
    for (const path of [...makefiles, ...own.filter(isBuildFile)]) this.read(path);
    const named = namesIn(this.values());
    for (const path of own) if (named.has(paths.basename(path)) && isScript(path)) this.read(path);
  }

  private read(path: string): void {
    const text = smallText(path);
    const isOutput = path.includes("/.mk2ts/") || /mk2ts-(digest|support):/.test(text.slice(0, 4096));
    if (!isOutput) this.set(path, text);
  }

  mention(pattern: RegExp): boolean {
    return [...this.values()].some((text) => pattern.test(text));
  }

  mayRead(variable: string): boolean {
    return /^\w+$/.test(variable) && this.mention(new RegExp(`\\b${variable}\\b`));
  }

  /** The scripts that commands name, with their texts. */
  scriptsIn(commands: string[]): [string, string][] {
    const named = namesIn(commands);
    return [...this].filter(([path]) => !isBuildFile(path) && named.has(paths.basename(path)));
  }
}
