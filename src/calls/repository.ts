// The files of a repository: those that git tracks or would track, or without git those under a folder.
import { DEFAULT_MAKEFILES } from "../../templates/typescript/command-line/other-runners.ts";
import { childProcess, fs, orNothing, paths } from "../../templates/typescript/host/system.ts";
import { decode } from "../../templates/typescript/text/bytes.ts";
import { upwardFrom } from "../paths.ts";

export const DOCKERFILE = /(^|[/.])(Docker|Container)file([.-][^/]*)?$/i;

const VENDORED =
  /(^|\/)(node_modules|vendor(ed)?|_vendor|third[-_]?party|3rd[-_]?party|externals?|extern|deps|\.yarn)\//i;
const FIXTURE = /(^|\/)_*(test[-_]?data|fixtures?|test[-_]?fixtures|snapshots?|golden)_*\//i;
/** A file that was generated once is often kept by hand since, so only a warning counts. */
const GENERATED = /^(#|\/\/|<!--|\.\. ).*(\b(do not|don't) (\w+ly )?(edit|modify)\b|@generated|will be overwritten)/im;

const HEADING_LINES = 20;
const LARGEST = 1024 * 1024;
/** Without git, the folder may be anything, such as a home folder. */
export const MOST_WALKED = 5000;

/** What git prints, or nothing if it fails. A search that finds nothing has not failed. */
export function askGit(folder: string, args: string[], input?: string): string | undefined {
  const env = { ...process.env, GIT_OPTIONAL_LOCKS: "0" };
  const { status, stdout } = childProcess().spawnSync("git", args, { cwd: folder, env, input, maxBuffer: 1 << 28 });
  return status === 0 || status === 1 ? decode(stdout) : undefined;
}

export function topOfRepository(folder: string): string | undefined {
  const isInOne = upwardFrom(folder).some((one) => fs.existsSync(paths.join(one, ".git")));
  return isInOne ? askGit(folder, ["rev-parse", "--show-toplevel"])?.replace(/\n$/, "") : undefined;
}

export function isMakefileName(path: string): boolean {
  return /(^|\/)(GNUm|[Mm])akefile([.-][^/]*)?$|\.(mk|mak|make|[Mm]akefile)$/.test(path);
}

/** Why a file is not the project's own work, if its folder says so. */
export function foreignKind(path: string): string | undefined {
  if (VENDORED.test(path)) return "vendored";
  return FIXTURE.test(path) ? "a test's data" : undefined;
}

export function saysGenerated(text: string): boolean {
  return GENERATED.test(text.split("\n", HEADING_LINES).join("\n"));
}

function walk(root: string): { files: string[]; isWhole: boolean } {
  const files: string[] = [];
  const folders = ["."];
  for (const folder of folders) {
    const entries = orNothing(() => fs.readdirSync(paths.join(root, folder), { withFileTypes: true })) ?? [];
    if (folder !== "." && entries.some(({ name }) => name === ".git")) continue;
    for (const entry of entries.filter(({ name }) => name !== ".git" && name !== "node_modules"))
      (entry.isDirectory() ? folders : files).push(paths.join(folder, entry.name));
    if (files.length + folders.length > MOST_WALKED) return { files, isWhole: folder === folders.at(-1) };
  }
  return { files, isWhole: true };
}

export class Repository {
  /** An absolute path. All others lead from here. */
  readonly root: string;
  readonly files: string[];
  readonly hasGit: boolean;
  /** `files` lacks none. */
  readonly isWhole: boolean;
  private readonly fileSet: Set<string>;
  private readonly entries: Set<string>;
  private ownNames: string[] | undefined;

  /** The repository around a folder. */
  constructor(folder: string, { asksGit = true } = {}) {
    const top = asksGit ? topOfRepository(folder) : undefined;
    this.root = top ?? folder;
    this.hasGit = top !== undefined;
    const listed = top && askGit(top, ["ls-files", "-z", "--cached", "--others", "--exclude-standard"]);
    const found = listed === undefined ? walk(folder) : { files: listed.split("\0").filter(Boolean), isWhole: true };
    this.fileSet = new Set(found.files);
    this.files = [...this.fileSet].sort();
    this.isWhole = found.isWhole;
    const folders = new Set(this.files.map((file) => paths.dirname(file)));
    this.entries = new Set([...this.files, ...[...folders].flatMap(upwardFrom)]);
  }

  /** Whether it has this file or folder. */
  has(path: string): boolean {
    return this.entries.has(path);
  }

  hasFile(path: string): boolean {
    return this.fileSet.has(path);
  }

  get paths(): string[] {
    return [...this.entries];
  }

  /** What a clone of it may be called. */
  get names(): string[] {
    const declared = (): (string | undefined)[] => [
      paths.basename(this.root),
      this.hasGit ? askGit(this.root, ["config", "remote.origin.url"]) : undefined,
      /"name":\s*"(.*?)"/.exec(this.read("package.json"))?.[1],
      /^module (\S+?)(\/v\d+)?$/m.exec(this.read("go.mod"))?.[1],
      /^name = "(.*?)"/m.exec(this.read("Cargo.toml") + this.read("pyproject.toml"))?.[1],
      /^# ([\w.-]+)/.exec(this.read("README.md"))?.[1]?.toLowerCase(),
    ];
    this.ownNames ??= declared().flatMap((name) => (name ? paths.basename(name.trim(), ".git") : []));
    return this.ownNames;
  }

  relative(fullPath: string): string {
    return paths.relative(this.root, fullPath) || ".";
  }

  /** The makefile that make would pick in a folder. */
  makefileIn(folder: string): string | undefined {
    return DEFAULT_MAKEFILES.map((name) => paths.join(folder, name)).find((path) => this.has(path));
  }

  /** The text of a file. It is empty for a link, unless `followsLinks`, and for what is missing, huge or binary. */
  read(path: string, { followsLinks = false } = {}): string {
    const file = paths.resolve(this.root, path);
    const stats = orNothing(() => (followsLinks ? fs.statSync(file) : fs.lstatSync(file)));
    const bytes = stats?.isFile() && stats.size < LARGEST ? orNothing(() => fs.readFileSync(file)) : undefined;
    return bytes && !bytes.includes(0) ? decode(bytes) : "";
  }

  /** The project's own files that may hold one of these words, in any letter case. */
  filesWith(words: string[]): string[] {
    const search = ["grep", "-lzIiF", "--untracked", "--no-color", "--no-recurse-submodules"];
    const found = this.hasGit ? askGit(this.root, [...search, ...words.flatMap((word) => ["-e", word])]) : undefined;
    return (found?.split("\0") ?? this.files).filter((path) => this.has(path) && !foreignKind(path));
  }
}
