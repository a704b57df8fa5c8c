// Works out what an upgrade would write, and writes nothing.
import fs from "node:fs";
import paths from "node:path";
import { usageError } from "../diagnostics/diagnostic.ts";
import { isFormat1, isSameMark, printSupport, runnerSupport, supportLine } from "../emit/layout.ts";
import { inPartOrder, type Languages, type RunnerLanguage } from "../emit/runner-language.ts";
import { provenance, restamp } from "../emit/stamp.ts";
import { realPlace } from "./files.ts";
import { isCopy, markedFilesIn } from "./find.ts";
import { withLineEndsOf } from "../emit/line-ends.ts";
import { shown } from "../paths.ts";
import { recognise, type Recognised, type SharedModule, type ShortRunner, type WholeRunner } from "./recognise.ts";
import { renewRuntime } from "./runtime.ts";

export interface UpgradeOptions {
  /** Runners, shared runtimes, or folders to look through. Without any, the current folder. */
  files: string[];
  /** Parts to add, whether or not the owner's code shows a need. */
  withParts: string[];
  fullRuntime: boolean;
}

export interface Change {
  /** The file's real place. */
  path: string;
  text: string;
  /** What changes, for the report. */
  summary: string;
  /** Why it would destroy somebody's work, and so needs --force. */
  obstacle?: string;
  /** Where the file is kept as it was. */
  backup?: string;
}

async function subjectsAt(name: string, languages: Languages): Promise<Recognised[]> {
  if (!fs.existsSync(name)) throw usageError(`${name}: No such file or directory`);
  const place = fs.realpathSync(name);
  const found = fs.statSync(place);
  if (found.isDirectory()) {
    const marked = await Promise.all(markedFilesIn(place).map((path) => recognise(fs.realpathSync(path), languages)));
    const subjects = marked.filter((subject) => subject !== undefined);
    if (subjects.length > 0) return subjects;
    const where = name === "." ? "this folder" : name;
    throw usageError(`there is no runner under ${where}`, "mk2ts -o tasks.ts converts a makefile to one.");
  }
  if (isCopy(place)) throw usageError(`${name} is a backup or a text, and stays as it is`);
  const subject = found.isFile() && (await recognise(place, languages));
  if (!subject) throw usageError(`${name} is neither a runner nor a shared runtime`);
  return [subject];
}

async function findSubjects(files: string[], languages: Languages): Promise<Recognised[]> {
  const byPath = new Map<string, Recognised>();
  for (const name of files.length > 0 ? files : ["."])
    for (const subject of await subjectsAt(name, languages)) byPath.set(subject.path, subject);
  return [...byPath.values()];
}

function requireKnownParts(names: string[], subjects: Recognised[]): void {
  const known = new Set(subjects.flatMap(({ language }) => language.parts));
  const unknown = names.find((name) => !known.has(name));
  if (unknown !== undefined) throw usageError(`unknown part '${unknown}'`, `The parts are ${[...known].join(", ")}.`);
}

/** An edited runner keeps the digest that does not fit it, so that no conversion overwrites it. */
function stampedLike(old: string, text: string): string {
  return provenance(old) === "untouched" ? restamp(text) : text;
}

function freeBackupName(path: string): string {
  for (let number = 1; ; number++) {
    const name = number === 1 ? `${path}.bak` : `${path}.${number}.bak`;
    if (!fs.lstatSync(name, { throwIfNoEntry: false })) return name;
  }
}

async function changeOfWhole(runner: WholeRunner, options: UpgradeOptions): Promise<Change | undefined> {
  const { path, text, language, layout, intact } = runner;
  const migrates = isFormat1(layout);
  const edited = provenance(text) !== "untouched";
  const written = migrates
    ? await language.migrate({ ownerCode: layout.head, supportCode: layout.code }, { path, edited })
    : layout.head;
  const present = layout.mark?.parts ?? [];
  const asked = options.fullRuntime ? language.parts : options.withParts;
  const parts = inPartOrder(language, [...present, ...asked, ...(await language.partsNeededBy(written, path))]);
  const ownerCode = await language.repairOwnerCode(written, { path, parts });
  const support = await runnerSupport(language, parts, path);
  if (intact && ownerCode === layout.head && isSameMark(layout.mark, support.mark)) return undefined;

  const below = withLineEndsOf(layout.supportLine ?? "", supportLine(language) + printSupport(language, support));
  const added = parts.filter((part) => !present.includes(part));
  return {
    path,
    text: stampedLike(text, ownerCode + below),
    summary: added.length > 0 && !migrates ? `new support code, adding ${added.join(", ")}` : "new support code",
    obstacle: intact || migrates ? undefined : "its support code was edited",
    // In format 1, an edit of the support code cannot be told from one of the owner's code.
    backup: migrates && edited ? freeBackupName(path) : undefined,
  };
}

async function changeOfShort({ path, text, language, runtime }: ShortRunner): Promise<Change | undefined> {
  const repaired = await language.repairOwnerCode(text, { path, runtime, parts: [...language.parts] });
  if (repaired === text) return undefined;
  return { path, text: stampedLike(text, repaired), summary: "new lines to load its runtime" };
}

async function changeOfModule({ path, text, language }: SharedModule): Promise<Change | undefined> {
  const repaired = await language.repairOwnerCode(text, { path, parts: [...language.parts] });
  if (repaired === text) return undefined;
  return { path, text: stampedLike(text, repaired), summary: "new lines to load and to be loaded" };
}

async function changeOfRuntime(language: RunnerLanguage, path: string): Promise<Change | undefined> {
  const { state, text } = await renewRuntime(language, path);
  switch (state) {
    case "current":
      return undefined;
    case "missing":
      return { path, text, summary: "a runtime that was missing" };
    case "outdated":
      return { path, text, summary: "new support code" };
    case "edited":
      return { path, text, summary: "new support code", obstacle: "its support code was edited" };
    case "foreign":
      return { path, text, summary: "a new runtime", obstacle: "a runner loads it, but it is no runtime of mk2ts" };
  }
}

function runtimeOf({ path, runtime }: ShortRunner, subjects: Recognised[]): string {
  const place = realPlace(paths.resolve(paths.dirname(path), runtime));
  if (subjects.some((subject) => subject.path === place && subject.kind !== "runtime"))
    throw usageError(`${shown(path)} loads ${shown(place)}, which is a runner and no runtime`);
  return place;
}

export async function planUpgrade(options: UpgradeOptions, languages: Languages): Promise<Change[]> {
  const subjects = await findSubjects(options.files, languages);
  requireKnownParts(options.withParts, subjects);
  const runtimes = new Map<string, RunnerLanguage>();
  const changes: (Change | undefined)[] = [];
  for (const subject of subjects) {
    if (subject.kind === "whole") changes.push(await changeOfWhole(subject, options));
    else if (subject.kind === "module") changes.push(await changeOfModule(subject));
    else if (subject.kind === "runtime") runtimes.set(subject.path, subject.language);
    else {
      changes.push(await changeOfShort(subject));
      runtimes.set(runtimeOf(subject, subjects), subject.language);
    }
  }
  for (const [path, language] of runtimes) changes.push(await changeOfRuntime(language, path));
  return changes.filter((change) => change !== undefined);
}
