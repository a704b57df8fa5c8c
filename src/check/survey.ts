// Finds, before anything runs, what a build can reach: the project, and the ways that lead out of it.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { childProcess, paths } from "../../templates/typescript/host/system.ts";
import { graphOf } from "../convert/graph.ts";
import { SILENT } from "../convert/result.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { GuestSignals, moveTo, placeOfProcess } from "../evaluate/place.ts";
import { allPrerequisites } from "../ir/graph.ts";
import { isInside } from "../paths.ts";
import { BuildTexts, smallText } from "./build-texts.ts";
import { destination, homeFolder, isToolOrText, linkText, mayWrite, pathsIn, walk, type Entry } from "./places.ts";
import { runtimeOf } from "./runtime.ts";
import type { Subject } from "./subject.ts";

/** How much is copied from outside the project. */
const ALLOWANCE = { bytes: 512 * 1024 * 1024, entries: 50_000, parts: 200 };

const UPWARD_PATH = /(?<=^|[^\w./]|-[A-Za-z]+)(?:\.\.\/)+[\w.-]+/g;

/** These mark the top of a workspace, which the build of a member reads and writes. */
const WORKSPACE_FILES = ["Cargo.toml", "go.work", "package.json"];

/** Programs write where these say, though no makefile names them. */
const READ_BY_TOOLS = /^(GIT_(DIR|WORK_TREE|INDEX_FILE|COMMON_DIR|OBJECT_DIRECTORY)|DESTDIR|GOBIN|CARGO_TARGET_DIR)$/;
/** These say where the user is, and not where a build goes. */
const ABOUT_THE_USER = /^(PATH|HOME|SHELL|PWD|OLDPWD|TMPDIR|TMP|TEMP|XDG_\w+|_)$/;

/** A place outside the project, and what leads there. */
export interface WayOut {
  path: string;
  /** Such as "the link build". */
  name: string;
  /** The name of the environment variable, if it is one. */
  variable?: string;
}

export class Survey {
  /** What is copied, by real path. None is inside another, and some may not exist yet. */
  parts: string[] = [];
  /** The ways out to places that are too large to copy. */
  readonly uncopied: WayOut[] = [];
  /** The ways out to programs and system folders, which are copied only if a recipe is seen to write there. */
  readonly passedOver: WayOut[] = [];
  /** Every path that the project or the call names, as it is spelled there. */
  readonly named = new Set<string>();
  readonly links: string[] = [];
  /** The parts that are some tool's own, as git's folders are, and differ from run to run. */
  readonly uncompared: string[] = [];
  /** git's files that hold paths. */
  readonly gitPointers: string[] = [];
  readonly texts = new BuildTexts();
  /** The names of all files that are copied. */
  readonly files: string[] = [];
  /** The shared runtime that the output loads. */
  runtime: string | undefined;
  readonly scratch: string;
  private readonly subject: Subject;
  private readonly tooLarge = new Set<string>();
  private readonly allowance = { ...ALLOWANCE };

  constructor(subject: Subject, scratch: string) {
    this.subject = subject;
    this.scratch = scratch;
  }

  holds(path: string): boolean {
    return this.parts.some((part) => isInside(part, path));
  }

  async lookAtProject(): Promise<void> {
    const { folder, output, invocation } = this.subject;
    this.take(folder);
    this.take(destination(output));
    this.runtime = await runtimeOf(this.subject);
    if (this.runtime) this.take(destination(this.runtime));
    for (const name of invocation.makefiles) this.take(destination(paths.resolve(folder, name)));
    const { makefiles, prerequisites } = await filesRead(this.subject);
    this.texts.collect({ makefiles, files: this.files, folder });
    for (const path of new Set([...makefiles, ...prerequisites])) this.copyWithNeighbours(path);
    this.followUpwardPaths();
    this.followVariables();
    this.copyWorkspace();
  }

  /** For a sandbox, which can show a copy even under a path that is written out in full. */
  copyNamedPlaces(): void {
    for (const text of this.texts.values()) for (const path of pathsIn(text)) this.copyIfSmall(path);
  }

  /** Copies what a way out leads to, or else notes it. */
  follow(way: WayOut): void {
    if (!this.copyIfSmall(way.path)) this.uncopied.push(way);
    else if (!this.holds(destination(way.path))) this.passedOver.push(way);
  }

  /** Copies a place that a build is known to write to, and says whether that is new. */
  copyOutput(path: string): boolean {
    const isNew = !this.holds(path) && !/^\/(dev|proc)\//.test(path) && mayWrite(path) && this.fits(path);
    if (isNew) this.take(path);
    return isNew;
  }

  /** What a makefile or a source includes is most often beside it. */
  private copyWithNeighbours(path: string): void {
    if (this.holds(path) && this.holds(paths.dirname(destination(path)))) return;
    this.copyIfSmall(paths.dirname(destination(path)));
    this.copyIfSmall(path);
  }

  /** A build may read any file of its repository. */
  private copyWorkspace(): void {
    const { folder } = this.subject;
    const repository = repositoryOf(folder);
    if (repository) this.copyIfSmall(repository);
    for (let above = paths.dirname(folder); above !== "/" && !repository; above = paths.dirname(above))
      if (WORKSPACE_FILES.some((name) => statOf(paths.join(above, name)))) this.copyIfSmall(above);
  }

  /** Fails if the place needs a copy and cannot have one. */
  private copyIfSmall(path: string): boolean {
    this.named.add(path);
    const real = destination(path);
    if (this.holds(real) || isToolOrText(real)) return true;
    if (!this.fits(real)) return false;
    this.take(real);
    return true;
  }

  private fits(path: string): boolean {
    if (this.tooLarge.has(path)) return false;
    if (isInside(path, this.scratch) || isInside(path, homeFolder()) || this.allowance.parts === 0) return false;
    let { bytes, entries } = this.allowance;
    for (const { stats } of walk(path, (inner) => this.parts.includes(inner))) {
      bytes -= Number(stats.size);
      entries--;
      if (bytes >= 0 && entries >= 0) continue;
      this.tooLarge.add(path);
      return false;
    }
    Object.assign(this.allowance, { bytes, entries, parts: this.allowance.parts - 1 });
    return true;
  }

  private take(path: string): void {
    if (this.holds(path)) return;
    const entries = [...walk(path, (inner) => this.parts.includes(inner) || isGitObjects(inner))];
    this.parts = [...this.parts.filter((part) => !isInside(path, part)), path];
    for (const entry of entries) this.note(entry);
  }

  private note({ path, stats }: Entry): void {
    if (stats.isSymbolicLink()) {
      this.links.push(path);
      const target = paths.resolve(path, "..", linkText(path) ?? "");
      this.follow({ path: target, name: `the link ${paths.relative(".", path)}` });
    } else if (stats.isFile()) {
      this.files.push(path);
      if (paths.basename(path) === ".git") this.followGitFile(path);
      if (/\.git\/(.*\/)?(gitdir|commondir|config(\.worktree)?)$/.test(path)) this.gitPointers.push(path);
    }
  }

  /** A worktree and a submodule keep their index in a git folder elsewhere. */
  private followGitFile(file: string): void {
    const written = /^gitdir: (.*)/.exec(smallText(file))?.[1];
    if (!written) return;
    const own = paths.resolve(file, "..", written);
    const common = paths.resolve(own, smallText(paths.join(own, "commondir")).trim());
    this.gitPointers.push(file);
    for (const folder of [common, own]) this.takeGitFolder(folder);
  }

  private takeGitFolder(folder: string): void {
    this.named.add(folder);
    if (!statOf(paths.join(folder, "HEAD"))) return;
    this.uncompared.push(destination(folder));
    this.take(destination(folder));
  }

  private followUpwardPaths(): void {
    const { folder } = this.subject;
    for (const [file, text] of this.texts) {
      const start = isInside(folder, file) ? paths.dirname(file) : folder;
      for (const path of text.match(UPWARD_PATH) ?? []) this.copyIfSmall(paths.resolve(start, path));
    }
    if (this.texts.mention(/(=\s*|[)}]\/|\bcd\s+|-[CIL]\s*)\.\.(?![./])|[)}]\/\.\.\//))
      this.copyIfSmall(paths.dirname(folder));
  }

  private followVariables(): void {
    const { folder, invocation } = this.subject;
    for (const assignment of [...invocation.assignments, ...invocation.evals]) {
      const [, name = "", value = ""] = /^([^=]*)=?(.*)/s.exec(assignment) ?? [];
      for (const path of placesIn(value, folder)) this.follow({ path, name: `the variable ${name}` });
    }
    for (const [variable, value = ""] of Object.entries(process.env)) {
      const places = placesIn(value, folder);
      for (const path of places) this.named.add(path);
      if (places.length === 0 || ABOUT_THE_USER.test(variable)) continue;
      if (/^GIT_(COMMON_)?DIR$/.test(variable)) this.takeGitFolder(paths.resolve(folder, value));
      if (!READ_BY_TOOLS.test(variable) && !this.texts.mayRead(variable)) continue;
      for (const path of places) this.follow({ path, name: `the environment variable ${variable}`, variable });
    }
    for (const name of [...invocation.goals, ...invocation.includeDirs])
      this.follow({ path: paths.resolve(folder, name), name: `the argument ${name}` });
  }
}

/** The files that make reads, as far as that can be told without running a command. */
async function filesRead({ folder, invocation }: Subject): Promise<{ makefiles: string[]; prerequisites: string[] }> {
  const evaluator = new Evaluator(moveTo(placeOfProcess(new GuestSignals()), folder), invocation);
  // Whatever is wrong with the makefile, make will say it.
  const graph = await graphOf(evaluator, SILENT, { runsNothing: true }).catch(() => {});
  const needed = (graph?.targets ?? []).flatMap(allPrerequisites).map((name) => paths.resolve(folder, name));
  return {
    makefiles: [...evaluator.sources.byName.keys()].map((name) => paths.resolve(folder, name)),
    prerequisites: needed.filter((path) => !isInside(folder, path) && statOf(path)?.isFile()),
  };
}

/** The places that a variable's value names. The whole of it may be one, with blanks in it. */
function placesIn(value: string, folder: string): string[] {
  const isOnePath = /^(\/|\.\.(\/|$))[^:\n]*$/.test(value);
  const upward = value.match(/(?<=^|[^\w./]|-[A-Za-z]+)\.\.\/[^\s:]*/g) ?? [];
  const relative = [...(isOnePath ? [value] : []), ...upward].map((path) => paths.resolve(folder, path));
  return [...relative, ...pathsIn(value)];
}

function isGitObjects(path: string): boolean {
  return path.endsWith("/.git/objects");
}

function repositoryOf(folder: string): string {
  const { stdout } = childProcess().spawnSync("git", ["rev-parse", "--show-toplevel"], {
    cwd: folder,
    encoding: "utf8",
  });
  return stdout?.trim() ?? "";
}
