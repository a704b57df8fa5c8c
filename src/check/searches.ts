// Finds where a makefile looks for sources. A wrong guess only adds a scenario in which nothing happens.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import { globPattern } from "../../templates/typescript/text/globs.ts";
import { words } from "../../templates/typescript/text/words.ts";
import type { Sources } from "../evaluate/sources.ts";
import { DEPENDENCY_FILE } from "../record/include-policy.ts";
import { pathIn, type Unit } from "./sub-makes.ts";

const GLOB = /[*?[]/;
const NOT_A_SOURCE = /\.(mk|mak|make|o|a|so)$|[Mm]akefile/;
const MARK = "mk2ts";

/** The patterns that makefiles write outside recipes, as `*.c` in a rule. */
export function globsInMakefiles(sources: Sources, folder: string): string[] {
  const lines = sources.allLines().filter(({ text }) => !/^(\t|\s*#)/.test(text));
  const globs = lines.flatMap(({ text }) => text.match(/(?<![^\s:,])[\w./-]*\*[\w./*-]*(?![^\s),;])/g) ?? []);
  return globs.map((glob) => pathIn({ folder }, glob));
}

function matches(glob: string, name: string): boolean {
  const pieces = paths.resolve(glob).split("/");
  const steps = paths.resolve(name).split("/");
  return pieces.length === steps.length && pieces.every((piece, index) => globPattern(piece).test(steps[index] ?? ""));
}

/** A name beside a source that fits the patterns which that one fits. */
function nameBeside(source: string, globs: string[]): string | undefined {
  const { dir, name, ext } = paths.parse(source);
  const fitted = globs.filter((glob) => matches(glob, source));
  const candidates = [`${name}_${MARK}${ext}`, `${MARK}_${name}${ext}`].map((file) => paths.join(dir, file));
  return candidates.find((fresh) => !statOf(fresh) && fitted.every((glob) => matches(glob, fresh)));
}

/** One search for each folder and kind of file, and then those that have found nothing yet. */
export function searchesOf(units: Unit[], written: string[], files: string[]): { fresh: string; found?: string }[] {
  const globs = [...written];
  const fruitless: string[] = [];
  const listed = new Set<string>();
  for (const unit of units) {
    for (const { function: name, argument, result } of unit.graph.observations) {
      const patterns = name === "wildcard" ? words(argument).filter((word) => GLOB.test(word)) : [];
      globs.push(...patterns.map((pattern) => pathIn(unit, pattern)));
      if (result === "") fruitless.push(...patterns.map((pattern) => pathIn(unit, pattern)));
      if (name === "shell" || name === "!=")
        for (const word of words(result)) listed.add(paths.resolve(unit.folder, word));
    }
  }
  const byKind = new Map<string, string>();
  for (const file of files) {
    const kind = `${paths.dirname(file)}/*${paths.extname(file)}`;
    if (byKind.has(kind)) continue;
    if (listed.has(paths.resolve(file)) || globs.some((glob) => matches(glob, file))) byKind.set(kind, file);
  }
  const beside = [...byKind.values()].flatMap((found) => {
    const fresh = nameBeside(found, globs);
    return fresh === undefined ? [] : { fresh, found };
  });
  const first = fruitless
    .map((pattern) => pattern.replace(/\*(?=[^/]*\.\w+$)/, MARK))
    .filter((fresh) => !GLOB.test(fresh) && !DEPENDENCY_FILE.test(fresh) && !NOT_A_SOURCE.test(fresh))
    .filter((fresh) => statOf(paths.dirname(fresh))?.isDirectory());
  return [...beside, ...[...new Set(first)].map((fresh) => ({ fresh }))];
}
