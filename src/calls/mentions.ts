// The lines that still speak of a makefile which goes, or of calling make on one: comments, messages and prose.
import { paths } from "../../templates/typescript/host/system.ts";
import { upwardFrom } from "../paths.ts";
import type { Span } from "./excerpt.ts";
import type { HostFile } from "./sightings.ts";
import type { Succession } from "./succession.ts";

/** Without quotes of some kind, "make" is most often a verb. */
const QUOTED_CALL = /(?<=[`"']|\b[Rr]un:? |\$ )make ([\w./-]+)/g;
const STEP_NAME = /^\s*(- )?name:/;

export function mentionsIn(file: HostFile, succession: Succession, going: Set<string>): Span[] {
  const { repository } = succession;
  const folders = upwardFrom(file.folder);
  const nearest = folders.map((folder) => repository.makefileIn(folder)).find(Boolean) ?? "";
  const namesOne = (word: string): boolean => {
    const path = folders
      .map((folder) => paths.join(folder, word.replace(/\.$/, "")))
      .find((one) => repository.has(one));
    return going.has(path ?? "");
  };
  const callsOne = (text: string): boolean =>
    going.has(nearest) &&
    [...text.matchAll(QUOTED_CALL)].some(([, goal = ""]) => succession.goalsOf(nearest).has(goal));
  return file.lines().filter(({ text }) => {
    if (text.length > 1000 || STEP_NAME.test(text)) return false;
    const words = file.mayNameMakefile(text) ? text.split(/[^\w./-]+/) : [];
    return words.some((word) => file.mayNameMakefile(word) && namesOne(word)) || callsOne(text);
  });
}
