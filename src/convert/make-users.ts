// What the rest of the repository means for a conversion's report: who still calls make, and who reads a makefile.
import { describeRewritten, describeSite, describeUnsure, Uses } from "../calls/index.ts";
import { Repository } from "../calls/repository.ts";
import { Succession } from "../calls/succession.ts";
import type { RunnerFormat } from "../emit/runner-language.ts";
import type { ConvertedMakefile, OutputFile, ReportSection } from "./result.ts";

interface Written {
  makefiles: ConvertedMakefile[];
  files: OutputFile[];
  runtime?: string;
  format: RunnerFormat;
  asksGit: boolean;
}

/** `makefiles` are those that were given, with the further reasons to stay. */
export async function findMakeUsers(
  folder: string,
  written: Written,
): Promise<{ makefiles: ConvertedMakefile[]; report: ReportSection[] }> {
  const repository = new Repository(folder, written);
  const files = [...written.files, ...(written.runtime ? [{ path: written.runtime, text: "" }] : [])];
  const uses = await Uses.find(new Succession(repository, { ...written, files }));
  const readers = uses.readers();
  const makefiles = written.makefiles.map((one) => ({
    ...one,
    staysBecause: one.staysBecause ?? readers.get(repository.relative(one.path)),
  }));
  const going = new Set(makefiles.filter((one) => !one.staysBecause).map(({ path }) => repository.relative(path)));
  const lists = await uses.listChanges(going);
  const report = [
    { title: "Still calls make", lines: uses.rewritten.map(describeRewritten) },
    { title: "May still call make", lines: uses.unsure.map(describeUnsure) },
    { title: "Still names a makefile", lines: lists.map(describeSite) },
  ];
  return { makefiles, report };
}
