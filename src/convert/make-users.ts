// What the rest of the repository means for a conversion's report: who reads a makefile, and who still calls make.
import { paths } from "../../templates/typescript/host/system.ts";
import { readersIn, Uses } from "../calls/index.ts";
import type { Repository } from "../calls/repository.ts";
import { scan } from "../calls/scan.ts";
import type { HostFile } from "../calls/sightings.ts";
import { describeRewritten, describeSite, describeUnsure } from "../calls/sites.ts";
import { Succession, type Outcome } from "../calls/succession.ts";
import type { ConvertedMakefile, ReportSection } from "./result.ts";

export class MakeUsers {
  /** For each makefile that a command reads or looks for, by its full path, why it must stay. */
  readonly readers: Map<string, string>;
  private readonly repository: Repository;
  private readonly files: HostFile[];

  static async find(repository: Repository, converted: ConvertedMakefile[]): Promise<MakeUsers> {
    const makefiles = converted.map(({ path }) => repository.relative(path));
    return new MakeUsers(repository, makefiles, await scan(repository, makefiles));
  }

  private constructor(repository: Repository, makefiles: string[], files: HostFile[]) {
    const readers = [...readersIn(files, makefiles)];
    this.repository = repository;
    this.files = files;
    this.readers = new Map(readers.map(([path, reason]) => [paths.join(repository.root, path), reason]));
  }

  async report(outcome: Outcome): Promise<ReportSection[]> {
    const succession = new Succession(this.repository, outcome);
    const uses = new Uses(succession, this.files);
    const going = [...succession.makefiles.values()].filter(({ staysBecause }) => !staysBecause);
    const lists = await uses.listChanges(new Set(going.map(({ path }) => path)));
    return [
      { title: "Still calls make", lines: uses.rewritten.map(describeRewritten) },
      { title: "May still call make", lines: uses.unsure.map(describeUnsure) },
      { title: "Still names a makefile", lines: lists.map(describeSite) },
    ];
  }
}
