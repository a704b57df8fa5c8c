// Finds what a repository has to do with its converted makefiles: the calls, the readers, the lists and the mentions.

import { edited } from "./excerpt.ts";
import { mentionsIn } from "./mentions.ts";
import { mayBe } from "./places.ts";

import type { Call, HostFile } from "./sightings.ts";
import { lineAround, onOneLine, siteOf, type ListChange, type Rewritten, type Site, type Unsure } from "./sites.ts";
import type { Succession } from "./succession.ts";
import { verdictOn, type Verdict } from "./verdicts.ts";

interface Judged {
  file: HostFile;
  call: Call;
  verdict: Verdict;
}

/** How many unknown goals it takes to doubt the known ones beside them. */
const FOREIGN_GOALS = { inFile: 2, inRepository: 8 };
const ABOUT_THE_PROJECT = /(^|\/)(README|CONTRIBUTING|INSTALL)[^/]*$/i;
const FOR_ANOTHER: Verdict = { kind: "unsure", makefiles: [], reason: "the text may be about another makefile" };

/** A function is read at each of its calls, and what holds for a call of make in it must hold for all of them. */
function agreed(verdicts: Verdict[]): Verdict {
  const [first = { kind: "other" }] = verdicts;
  const makefiles = [...new Set(verdicts.flatMap((one) => (one.kind === "other" ? [] : one.makefiles)))];
  const outcomes = new Set(verdicts.map((one) => JSON.stringify(one.kind === "rewritten" ? one.edits : one.kind)));
  if (outcomes.size === 1) return first.kind === "other" ? first : { ...first, makefiles };
  return { kind: "unsure", makefiles, reason: "it runs in several folders" };
}

function judgeCalls(file: HostFile, succession: Succession): Judged[] {
  const starts = [...new Set(file.calls.map(({ program }) => program.start))].sort((one, other) => one - other);
  return starts.map((start) => {
    const calls = file.calls.filter(({ program }) => program.start === start);
    return { file, call: calls[0] as Call, verdict: agreed(calls.map((call) => verdictOn(call, file, succession))) };
  });
}

/** Whether texts name more goals that the makefiles lack than ones that they have, as a guide to another project does. */
function isAboutAnotherMakefile(judged: Judged[], least: number): boolean {
  const verdicts = judged.filter(({ call }) => call.isProse).map(({ verdict }) => verdict);
  const unknown = new Set(verdicts.flatMap((one) => (one.kind === "unsure" ? (one.unknownGoals ?? []) : [])));
  const known = new Set(verdicts.flatMap((one) => (one.kind === "rewritten" ? one.goals : [])));
  return unknown.size >= least && unknown.size > known.size;
}

/** For each makefile that a command reads or looks for, why it must stay. */
export function readersIn(files: HostFile[], makefiles: string[]): Map<string, string> {
  const reasons = new Map<string, string>();
  for (const file of files) {
    for (const reading of file.readings) {
      const isRead = (path: string): boolean => reading.patterns.some((one) => mayBe(one, path, file.repository.names));
      for (const path of makefiles)
        if (!reasons.has(path) && isRead(path)) reasons.set(path, `${siteOf(file, reading).label} names it`);
    }
  }
  return reasons;
}

export class Uses {
  readonly rewritten: Rewritten[] = [];
  readonly unsure: Unsure[] = [];
  private readonly succession: Succession;
  private readonly files: HostFile[];

  constructor(succession: Succession, files: HostFile[]) {
    this.succession = succession;
    this.files = files;
    const judged = files.map((file) => judgeCalls(file, succession));
    const areTextsForeign = isAboutAnotherMakefile(judged.flat(), FOREIGN_GOALS.inRepository);
    for (const ofFile of judged) {
      const isForeign = isAboutAnotherMakefile(ofFile, FOREIGN_GOALS.inFile);
      for (const { file, call, verdict } of ofFile) {
        const isDoubted = call.isProse && (isForeign || (areTextsForeign && !ABOUT_THE_PROJECT.test(file.path)));
        this.note({ file, call, verdict: isDoubted && verdict.kind === "rewritten" ? FOR_ANOTHER : verdict });
      }
    }
  }

  private note({ file, call, verdict }: Judged): void {
    const { start } = call.program;
    const { end } = call.args.at(-1) ?? call.program;
    if (verdict.kind === "unsure") {
      const isCommand = call.args.every(({ isLiteral }) => isLiteral) && call.args.length > 0 && !call.joiner;
      this.unsure.push({ ...siteOf(file, isCommand ? { start, end } : lineAround(file, start)), ...verdict, call });
    } else if (verdict.kind === "rewritten") {
      const becomes = onOneLine(edited(file.text.slice(0, end), verdict.edits).slice(start));
      this.rewritten.push({ ...siteOf(file, { start, end }), ...verdict, call, becomes });
    }
  }

  /** `going` are the makefiles that are deleted. */
  async listChanges(going: Set<string>): Promise<ListChange[]> {
    const { succession } = this;
    const files = this.files.filter(({ lists }) => lists.length > 0);
    if (files.length === 0) return [];
    const { editsOfList } = await import("./lists.ts");
    return files.flatMap((file) =>
      file.lists.flatMap((list) => {
        const edits = editsOfList(list, { text: file.text, succession, going });
        return edits[0] ? { ...siteOf(file, lineAround(file, edits[0].start)), edits } : [];
      }),
    );
  }

  /** Those on other lines than the `known` ones. */
  mentions(going: Set<string>, known: Site[]): Site[] {
    const labels = new Set(known.map(({ label }) => label));
    const sites = this.files.flatMap((file) =>
      mentionsIn(file, this.succession, going).map((span) => siteOf(file, span)),
    );
    return sites.filter(({ label }) => !labels.has(label));
  }
}
