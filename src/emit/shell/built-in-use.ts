// Whether one of make's own rules may come to apply, by the names in a runner and the files around it.
import fs from "node:fs";
import paths from "node:path";
import { NO_SUFFIX, sourcesOf, suffixSteps } from "./tables.ts";

const MOST_NAMES = 5000;
const OTHERS_FOLDER = /^(\.|node_modules$)/;
/** Files of these kinds are seldom anything but the work of a rule. */
const COMPILED = /\.(o|ln|dvi|info|sym)$/;
/** Beside such a file, any goal may be a program to compile. */
const PROGRAM_SOURCE = /\.(c|cc|C|cpp|s|S|f|F|m|p|r|y|l)$/;
const ARCHIVE = /^(RCS|SCCS)$|,v$/;
/** It looks like a source of Modula-2. */
const GO_MODULE = "go.mod";

export interface Surroundings {
  /** The statements that may name files. */
  text: string;
  /** The names of phony targets, for which no rule is looked for. */
  tasks: string;
  folder: string;
}

function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    return []; // make finds no source in it either.
  }
}

/** Without their folders, and the nearest first. */
function fileNamesUnder(top: string): string[] {
  const names: string[] = [];
  const folders = [top];
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const isFolder = entry.isDirectory();
      if (isFolder && !OTHERS_FOLDER.test(entry.name)) folders.push(paths.join(folder, entry.name));
      if (!isFolder || ARCHIVE.test(entry.name)) names.push(entry.name);
    }
    if (names.length + folders.length > MOST_NAMES) break;
  }
  return names;
}

function namesIn(text: string): string[] {
  return text.match(/[\w.,+@-]+/g) ?? [];
}

export function mayUseBuiltInRules({ text, tasks, folder }: Surroundings): boolean {
  const written = namesIn(text);
  if (written.some((name) => COMPILED.test(name))) return true;
  if (entriesOf(folder).some(({ name }) => PROGRAM_SOURCE.test(name))) return true;
  const names = new Set([...written, ...fileNamesUnder(folder)]);
  if ([...names].some((name) => ARCHIVE.test(name))) return true;
  for (const name of [GO_MODULE, ...namesIn(tasks)]) names.delete(name);
  const sources = new Map(suffixSteps().map(({ to }) => [to, sourcesOf(to)]));
  const hasSource = (name: string): boolean => {
    const suffix = sources.has(paths.extname(name)) ? paths.extname(name) : "";
    const base = name.slice(0, name.length - suffix.length);
    return (sources.get(suffix) ?? []).some((from) => names.has(from === NO_SUFFIX ? base : base + from));
  };
  return [...names].some(hasSource);
}
