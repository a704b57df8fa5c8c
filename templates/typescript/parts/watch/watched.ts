import { Files } from "../../host/files.ts";
import { statOf } from "../../host/node-host.ts";
import { Run, type Start } from "../../host/run.ts";
import { os, paths } from "../../host/system.ts";
import type { GlobResult, Report } from "./reports.ts";

/** For each source its version, and for each glob its matches. */
export interface Snapshot {
  versions: Map<string, string>;
  matches: Map<string, Set<string>>;
}

/** `cause` is a source or a glob, and `path` the file to name for it. */
export interface Change {
  cause: string;
  path: string;
}

/** Compilers write these beside each object, which is made from the same sources. */
const DEPENDENCY_FILE = /\.d$/;

export function changesBetween(before: Snapshot, after: Snapshot): Change[] {
  const changes: Change[] = [];
  for (const [path, version] of after.versions)
    if ((before.versions.get(path) ?? version) !== version) changes.push({ cause: path, path });
  for (const [cause, now] of after.matches) {
    const earlier = before.matches.get(cause) ?? now;
    const path = [...now, ...earlier].find((one) => now.has(one) !== earlier.has(one));
    if (path) changes.push({ cause, path });
  }
  return changes;
}

/** The sources and globs that the rounds have reported. */
export class Watched {
  readonly sources = new Set<string>();
  private readonly globs = new Map<string, GlobResult>();
  private made = new Set<string>();
  private readonly start: Start;

  constructor(start: Start) {
    this.start = start;
  }

  /** A round that failed may not have come to all that matters, so it only adds. */
  update(reports: Report[], { hasFailed }: { hasFailed: boolean }): void {
    if (!hasFailed) {
      this.sources.clear();
      this.globs.clear();
    }
    this.made = new Set(reports.flatMap(({ made }) => made));
    for (const path of reports.flatMap(({ sources }) => sources)) this.sources.add(path);
    for (const path of this.sources) if (this.isOutput(path)) this.sources.delete(path);
    for (const glob of reports.flatMap(({ globs }) => globs))
      this.globs.set(paths.resolve(glob.folder, glob.pattern), glob);
  }

  private isOutput(path: string): boolean {
    return this.made.has(path) || (DEPENDENCY_FILE.test(path) && this.made.has(path.replace(DEPENDENCY_FILE, ".o")));
  }

  private matchesBy(find: (glob: GlobResult) => string[]): Snapshot["matches"] {
    const matches: Snapshot["matches"] = new Map();
    for (const [key, glob] of this.globs) {
      const found = find(glob).map((name) => paths.resolve(glob.folder, name));
      matches.set(key, new Set(found.filter((path) => !this.isOutput(path))));
    }
    return matches;
  }

  look(): Snapshot {
    const versions = new Map<string, string>();
    for (const path of this.sources) {
      const stats = statOf(path);
      versions.set(path, stats ? [stats.ino, stats.size, stats.mtimeMs].join() : "");
    }
    // Without a locale, no program is started to sort the matches.
    const filesIn = (folder: string): Files =>
      new Files(new Run({ ...this.start, folder, environment: {} }), () => os().homedir());
    return { versions, matches: this.matchesBy(({ folder, pattern }) => filesIn(folder).glob(pattern)) };
  }

  /** How things were for a round. Of a source that was not watched before it, only its time can tell. */
  seenByRound(before: Snapshot, began: number): Snapshot {
    const versions = new Map(before.versions);
    for (const path of this.sources)
      if (!versions.has(path) && (statOf(path)?.ctimeMs ?? 0) > began) versions.set(path, "earlier");
    return { versions, matches: this.matchesBy(({ found }) => found) };
  }
}
