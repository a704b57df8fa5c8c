import { pretends } from "../text/options.ts";
import { refuse } from "../text/stop.ts";
import { withoutDotSlash } from "../text/words.ts";
import type { Variables } from "../variables/variables.ts";
import type { Build, BuildSetting } from "./build.ts";

/** How often includes may be remade in one run. */
export const MOST_RESTARTS = 100;

export interface Makefile {
  name: string;
  optional?: boolean;
  /** It is read on each run. */
  isData?: boolean;
  /** It was converted, and is now something else. */
  outdated?: boolean;
  /** The line that includes it. */
  at?: string | undefined;
}

/** Every makefile and data file that was asked for. make brings them up to date before any goal. */
export class Makefiles {
  readonly all: Makefile[] = [];
  areRemade = true;
  /** The folders of -I that are there. */
  includeDirs: string[] = [];
  private readonly setting: BuildSetting;
  private readonly build: Build;

  constructor(setting: BuildSetting, build: Build) {
    this.setting = setting;
    this.build = build;
  }

  findIncludeDirs(variables: Variables): void {
    const { run, files } = this.setting;
    const { options } = run;
    if (options.includeDirs.length === 0) return;
    options.includeDirs = options.includeDirs.map((folder) => withoutDotSlash(files.inHome(folder)));
    const isThere = (folder: string): boolean => !!files.stat(folder)?.isDirectory() || files.standIns.holdsOne(folder);
    this.includeDirs = options.includeDirs.filter(isThere).map((folder) => folder.replace(/(?<=.)\/+$/, ""));
    variables.set(".INCLUDE_DIRS", [...this.includeDirs, variables.get(".INCLUDE_DIRS")].join(" "), "default");
  }

  /** It runs recipes even under -n. Resolves to whether the makefiles must be read again. */
  async remake({ restarts }: { restarts: number }): Promise<boolean> {
    const { run, files, targets } = this.setting;
    const { options } = run;
    // A makefile would be remade without end for a file that is always new.
    if (restarts === 0) this.build.assumeNew();
    const isLeftToGoals = (name: string): boolean => pretends(options) && options.goals.includes(name);
    const remakable = this.all.filter(({ name }) => this.mayRemake(name) && !isLeftToGoals(name));
    const timesBefore = remakable.map(({ name }) => files.modified(name));
    const { dryRun, touch, question, alwaysMake } = options;
    Object.assign(options, { dryRun: false, touch: false, question: false, alwaysMake: alwaysMake && restarts === 0 });
    for (const makefile of remakable.toReversed()) await this.update(makefile);
    Object.assign(options, { dryRun, touch, question, alwaysMake });
    const hasChanged = ({ name }: Makefile, i: number): boolean => {
      const target = targets.named(name);
      return !target.phony && !this.build.forgiven.has(target) && files.modified(name) !== timesBefore[i];
    };
    if (remakable.some(hasChanged)) return true;
    const stale = this.all.find(({ name, outdated }) => outdated && !files.standIns.of(name));
    return stale ? refuse(`'${stale.name}' is not what it was when it was converted`) : false;
  }

  /** A double-colon rule without prerequisites would remake it for ever. */
  private mayRemake(name: string): boolean {
    const branches = this.setting.targets.byName.get(name)?.branches ?? [];
    return this.areRemade && !branches.some(({ recipe, needs }) => recipe && needs.length === 0);
  }

  private async update({ name, optional = false, at }: Makefile): Promise<void> {
    const { run, files, targets, rules, jobs } = this.setting;
    const complainIfMissing = (): void => {
      if (!files.exists(name)) run.warn(`${name}: No such file or directory`, at);
    };
    const makefile = rules.locate(targets.named(name));
    // make takes a file for optional only in the first of its double-colon rules.
    const stopsAnyway = (makefile.branches?.length ?? 0) > 1 && !run.options.keepGoing;
    jobs.forgiving = optional && !stopsAnyway;
    const made = await this.build.update(makefile).catch((stopped) => {
      if (!optional) complainIfMissing();
      throw stopped;
    });
    jobs.forgiving = false;
    if (made || optional) return;
    complainIfMissing();
    run.complain(`Failed to remake makefile '${name}'.`);
  }
}
