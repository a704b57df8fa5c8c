// Throwaway copies of a project. Each takes its turn at one and the same path, since paths end up in built files.
import { childProcess, fs, os, paths } from "../../templates/typescript/host.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import type { Subject } from "./subject.ts";

function isInside(folder: string, path: string): boolean {
  return !`${paths.relative(folder, path)}/`.startsWith("../");
}

/** The folders and files to copy: the makefile's folder, what its text reaches through `..`, and the output. */
function partsOf({ folder, invocation, output }: Subject): string[] {
  const text = invocation.makefiles.map((name) => fs.readFileSync(paths.resolve(folder, name), "utf8")).join("\n");
  const reached = [...text.matchAll(/(?<![\w./])((?:\.\.\/)+[\w.-]+)/g)].map(([, path = ""]) =>
    paths.resolve(folder, path),
  );
  const repository =
    /\bgit\s|\.\.(?!\.)/.test(text) &&
    childProcess.spawnSync("git", ["rev-parse", "--show-toplevel"], { cwd: folder, encoding: "utf8" }).stdout?.trim();
  const wanted = [
    folder,
    output,
    ...invocation.makefiles.map((name) => paths.resolve(folder, name)),
    ...reached,
    ...(repository ? [repository] : []),
  ];
  const parts = [...new Set(wanted)].filter(
    (path) => (fs.existsSync(path) && !isInside(path, os.tmpdir())) || path === folder,
  );
  return parts.filter((path) => !parts.some((other) => other !== path && isInside(other, path)));
}

export class Copies {
  readonly scratch = fs.realpathSync(fs.mkdtempSync(paths.join(os.tmpdir(), "mk2ts-check-")));
  /** The deepest folder of the user's that holds all parts, and its place in a copy at work. */
  readonly original: string;
  readonly root: string;
  private readonly parts: string[];

  constructor(subject: Subject) {
    this.parts = partsOf(subject);
    let original = subject.folder;
    while (!this.parts.every((part) => isInside(original, part))) original = paths.dirname(original);
    this.original = original;
    this.root = paths.join(this.scratch, "work", paths.basename(original));
  }

  /** Where a path of the user's is in the copy at work. */
  place(path: string): string {
    return paths.join(this.root, paths.relative(this.original, path));
  }

  /** Makes a new copy of the user's files, or of another copy. */
  create(name: string, from?: string): void {
    const work = paths.join(this.scratch, "work");
    this.remove(name);
    if (from) return copy(paths.join(this.scratch, from), paths.join(this.scratch, name));
    for (const part of this.parts) {
      if (isInside(part, this.scratch))
        throw usageError("the temporary folder is inside the project", "Set TMPDIR to a folder outside it.");
      copy(part, this.place(part));
    }
    // A link with a full path would lead back into the user's tree.
    for (const entry of fs
      .readdirSync(this.root, { recursive: true, withFileTypes: true })
      .filter((one) => one.isSymbolicLink())) {
      const link = paths.join(entry.parentPath, entry.name);
      const target = fs.readlinkSync(link);
      if (!paths.isAbsolute(target) || !isInside(this.original, target)) continue;
      fs.rmSync(link);
      fs.symlinkSync(this.place(target), link);
    }
    fs.renameSync(work, paths.join(this.scratch, name));
  }

  async atWork<T>(name: string, work: () => Promise<T>): Promise<T> {
    const [parked, active] = [name, "work"].map((one) => paths.join(this.scratch, one)) as [string, string];
    fs.renameSync(parked, active);
    try {
      return await work();
    } finally {
      fs.renameSync(active, parked);
    }
  }

  /** Without a name, removes everything. A build can leave folders that are read-only. */
  remove(name = ""): void {
    const path = paths.join(this.scratch, name);
    if (fs.existsSync(path)) childProcess.spawnSync("chmod", ["-R", "u+rwX", path]);
    fs.rmSync(path, { recursive: true, force: true });
  }
}

/** `cp` keeps times to the nanosecond, which Node's own copy does not. */
function copy(from: string, to: string): void {
  fs.mkdirSync(paths.dirname(to), { recursive: true });
  const { status, stderr } = childProcess.spawnSync("cp", ["-RPp", from, to], { encoding: "utf8" });
  if (status !== 0) throw usageError(`cannot copy ${from}: ${stderr?.trim()}`);
}
