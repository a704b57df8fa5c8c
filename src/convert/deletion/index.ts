// Which converted makefiles can be deleted. Any command could read one, so a file stays on evidence, and in doubt.
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import { NAME_OF_MAKEFILE } from "../../../templates/typescript/host/stand-ins.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import type { Repository } from "../../calls/repository.ts";
import { shown } from "../../paths.ts";
import type { Converted } from "../live-report.ts";
import type { ConvertedMakefile } from "../result.ts";
import { ConvertedFiles, makefilesOf, namesOfMakefiles, realPlaceOf } from "./converted-files.ts";
import { EmptiedFolders } from "./emptied-folders.ts";
import { Evidence, type Inquiry } from "./evidence.ts";
import { inRepository } from "./in-repository.ts";

export class Verdict {
  private readonly files: ConvertedFiles;
  private readonly comingAndGoing = new Set<string>();
  private readonly reasons = new Map<string, string>();

  /** `leftToMake` are the sub-makefiles that got no runner. */
  constructor(converted: Converted[], repository: Repository, leftToMake: string[]) {
    const files = new ConvertedFiles(converted);
    const emptied = new EmptiedFolders(files.all.filter((file) => !files.runners.has(file)));
    const inquiry: Inquiry = {
      files,
      emptied,
      comingAndGoing: this.comingAndGoing,
      keep: (file, reason) => this.keep(file, reason),
    };
    this.files = files;
    inRepository(repository, leftToMake, inquiry);
    for (const runner of converted) new Evidence(runner, inquiry).gather();
    for (const file of leftToMake)
      if (files.all.includes(file)) this.keep(file, "make is run on it, and it has no runner");
  }

  keep(file: string, reason: string): void {
    if (!this.reasons.has(file)) this.reasons.set(file, reason);
  }

  /** A makefile that stays should not be left broken. */
  private allReasons(): Map<string, string> {
    const reasons = new Map(this.reasons);
    for (const file of reasons.keys()) {
      for (const needed of this.files.needs.get(file) ?? []) {
        const how = realPlaceOf(file) === needed ? "is a link to it" : "includes it";
        if (!reasons.has(needed)) reasons.set(needed, `${shown(file)} ${how}`);
      }
    }
    return reasons;
  }

  makefiles(): ConvertedMakefile[] {
    const reasons = this.allReasons();
    return this.files.all.map((path) => {
      const runner = this.files.runners.get(path);
      return {
        path,
        runner: runner && { path: runner.output, folder: runner.folder },
        includes: [...(this.files.needs.get(path) ?? [])],
        subMakefiles: this.files.withSubMakefiles(path).filter((file) => file !== path),
        staysBecause: reasons.get(path),
      };
    });
  }

  /** What a runner must know of the makefiles once they are gone. */
  settingsOf(runner: Converted, staying: Set<string>): Partial<Settings> {
    const { folder } = runner;
    const names = namesOfMakefiles(runner);
    const going = names.filter((name) => !staying.has(paths.resolve(folder, name)));
    const placeOf = (name: string): string => paths.relative(folder, realPlaceOf(paths.resolve(folder, name)));
    const links = going.filter((name) => placeOf(name) !== paths.normalize(name));
    const others = this.othersLookedForBy(runner).filter((file) => !staying.has(file));
    return {
      mustStay: names.filter((name) => !going.includes(name)).join(" ") || undefined,
      comesAndGoes: this.comingAndGoing.has(paths.resolve(folder, names[0] ?? "")) || undefined,
      otherMakefiles: others.map((file) => paths.relative(folder, file)).join(" ") || undefined,
      realPlaces: links.length > 0 ? Object.fromEntries(links.map((name) => [name, placeOf(name)])) : undefined,
    };
  }

  /** Leaves out those that a run finds by their runners. */
  private othersLookedForBy(runner: Converted): string[] {
    const own = new Set(makefilesOf(runner));
    const names = new Set(runner.uses.lookedFor.flatMap((use) => use.names));
    const meant = [...names].flatMap((name) => this.files.names.meantBy({ name, folders: [runner.folder] }));
    const isFoundInRun = (file: string): boolean => this.files.runners.has(file) && NAME_OF_MAKEFILE.test(file);
    return [...new Set(meant)].filter((file) => !own.has(file) && !isFoundInRun(file));
  }
}
