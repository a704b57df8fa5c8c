// Which files take the place of which makefiles.
import { paths } from "../../templates/typescript/host/system.ts";
import type { ConvertedMakefile, OutputFile } from "../convert/result.ts";
import type { RunnerFormat } from "../emit/runner-language.ts";
import { isSharedModule } from "../emit/stamp.ts";
import { Goals } from "./goals.ts";

import type { Repository } from "./repository.ts";

/** What a conversion came to. */
export interface Outcome {
  makefiles: ConvertedMakefile[];
  files: OutputFile[];
  format: RunnerFormat;
}

/** As a ConvertedMakefile, with paths from the top of the repository. */
export type Predecessor = ConvertedMakefile;

export class Succession {
  readonly repository: Repository;
  readonly makefiles: Map<string, Predecessor>;
  /** The texts of the runners, the modules and the runtime. */
  readonly outputs: Map<string, string>;
  /** `node` or `sh`. */
  readonly interpreter: string;
  private readonly loaded = new Map<string, string[]>();
  private readonly goals = new Map<string, Goals>();

  constructor(repository: Repository, { makefiles, files, format }: Outcome) {
    const relative = (path: string): string => repository.relative(path);
    const predecessors = makefiles.map(({ path, runner, includes, subMakefiles, staysBecause }) => ({
      includes: includes.map(relative),
      subMakefiles: subMakefiles.map(relative),
      path: relative(path),
      runner: runner && { path: relative(runner.path), folder: relative(runner.folder) },
      staysBecause,
    }));
    this.repository = repository;
    this.makefiles = new Map(predecessors.map((one) => [one.path, one]));
    this.outputs = new Map(files.map(({ path, text }) => [relative(path), text]));
    this.interpreter = format === "sh" ? "sh" : "node";
  }

  get withRunners(): Required<Pick<Predecessor, "path" | "runner">>[] {
    return [...this.makefiles.values()].flatMap(({ path, runner }) => (runner ? { path, runner } : []));
  }

  private mentions(output: string, path: string): boolean {
    const name = paths.relative(paths.dirname(output), path);
    const words = this.outputs.get(output)?.split(/[\s"'`]+/) ?? [];
    return words.some((word) => word.replace(/^\.?\//, "") === name);
  }

  /** A runner, and the modules and the runtime that it loads. */
  filesOf(runner: string): string[] {
    const known = this.loaded.get(runner);
    if (known) return known;
    const runners = this.withRunners.map((one) => one.runner.path);
    const loadable = [...this.outputs.keys()].filter((path) => !runners.includes(path));
    const files = new Set([runner]);
    for (const file of files) for (const path of loadable) if (this.mentions(file, path)) files.add(path);
    this.loaded.set(runner, [...files]);
    return [...files];
  }

  includesOf(makefile: string): string[] {
    return this.makefiles.get(makefile)?.includes ?? [];
  }

  subMakefilesOf(makefile: string): string[] {
    return this.makefiles.get(makefile)?.subMakefiles ?? [];
  }

  /** A module stands beside its include, and names it in its first comment. */
  private isModuleOf(include: string, output: string): boolean {
    const text = this.outputs.get(output) ?? "";
    const heading = text
      .split("\n", 4)
      .join(" ")
      .split(/[\s,]+|\.\s/);
    const isBeside = paths.dirname(include) === paths.dirname(output);
    return isBeside && isSharedModule(text) && heading.includes(paths.basename(include));
  }

  /** The files that now hold what a makefile or an include held, the chief one first. */
  heirsOf(makefile: string): string[] {
    const { runner } = this.makefiles.get(makefile) ?? {};
    if (runner) return this.filesOf(runner.path);
    const modules = [...this.outputs.keys()].filter((path) => this.isModuleOf(makefile, path));
    const includers = this.withRunners.filter(({ path }) => this.includesOf(path).includes(makefile));
    const withOwnCopy = includers.filter(
      (one) => !this.filesOf(one.runner.path).some((path) => modules.includes(path)),
    );
    return [...modules, ...withOwnCopy.map((one) => one.runner.path)];
  }

  /** The text of a makefile, with that of the includes which were converted with it. */
  textOf(makefile: string): string {
    const files = [makefile, ...this.includesOf(makefile)];
    return files.map((path) => this.repository.read(path, { followsLinks: true })).join("\n");
  }

  goalsOf(makefile: string): Goals {
    const goals = this.goals.get(makefile) ?? new Goals(this.textOf(makefile));
    this.goals.set(makefile, goals);
    return goals;
  }
}
