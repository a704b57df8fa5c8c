// What passes between the watcher and the runners of a round, through a folder.
import type { Engine } from "../../build/engine.ts";
import { ownerFiles } from "../../command-line/owner-files.ts";
import type { Runner } from "../../command-line/runner.ts";
import { MISSING } from "../../host/files.ts";
import { fs, orNothing } from "../../host/system.ts";
import type { Target } from "../../rules/target.ts";

export interface GlobResult {
  folder: string;
  pattern: string;
  found: string[];
}

/** What one runner depended on, and what it made, by full path. */
export interface Report {
  sources: string[];
  made: string[];
  globs: GlobResult[];
}

/** Sources that changed while the last round ran. What that made of them may look newer, and be stale. */
export interface LateChanges {
  paths: string[];
  time: number;
}

export function prepareRound(folder: string, late: LateChanges): void {
  fs.mkdirSync(folder, { recursive: true });
  fs.writeFileSync(`${folder}/late`, JSON.stringify(late));
  fs.writeFileSync(`${folder}/reports`, "");
}

export function readReports(folder: string): Report[] {
  const lines = orNothing(() => fs.readFileSync(`${folder}/reports`, "utf8").split("\n")) ?? [];
  return lines.flatMap((line) => orNothing(() => JSON.parse(line) as Report) ?? []);
}

/** All that the goals need, whether or not the run got that far. */
function neededTargets(engine: Engine): Set<Target> {
  const { rules, targets, makefiles } = engine;
  const locate = (target: Target): Target => orNothing(() => rules.locate(target)) ?? target;
  const roots = [...(orNothing(() => engine.goals()) ?? []), ...makefiles.all.map(({ name }) => name)];
  const needed = new Set(roots.map((name) => locate(targets.named(name))));
  for (const owner of needed) {
    if (!owner.branches) orNothing(() => rules.findRecipe(owner));
    const needs = [owner, ...(owner.branches ?? []), ...(owner.group ?? [])].flatMap((one) => one.needs);
    for (const { target, orderOnly } of needs) {
      const isOnlyAwaited = orderOnly && !target.recipe && target.declarations.length === 0;
      if (!isOnlyAwaited) needed.add(locate(target));
    }
  }
  return needed;
}

function reportOf(engine: Engine, { script, globs }: { script: string; globs: GlobResult[] }): Report {
  const needed = [...neededTargets(engine)].filter(({ phony }) => !phony);
  const pathOf = ({ path }: Target): string => engine.files.resolve(path);
  const wasMade = (one: Target): boolean => [one, ...(one.branches ?? [])].some(({ making }) => making);
  const sources = needed.filter(({ recipe, needs }) => !recipe || needs.length === 0).map(pathOf);
  const own = ownerFiles(script).map(({ path }) => path);
  return { sources: [...sources, ...own], made: needed.filter(wasMade).map(pathOf), globs };
}

function takeForNew({ files }: Engine, { paths: late, time }: LateChanges): void {
  const modified = files.modified.bind(files);
  files.modified = (name) => {
    const real = modified(name);
    return real !== MISSING && late.includes(files.resolve(name)) ? Math.max(real, time) : real;
  };
}

export function takePartInRound(engine: Engine, { runner, folder }: { runner: Runner; folder: string }): void {
  const { files, run } = engine;
  const late = orNothing(() => JSON.parse(fs.readFileSync(`${folder}/late`, "utf8")) as LateChanges);
  if (late?.paths.length) takeForNew(engine, late);
  const globs = new Map<string, GlobResult>();
  const glob = files.glob.bind(files);
  files.glob = (pattern) => {
    const found = glob(pattern);
    const areReal = found.filter((name) => !files.standIns.of(name) || files.stat(name));
    if (!globs.has(pattern)) globs.set(pattern, { folder: run.folder, pattern, found: areReal });
    return found;
  };
  runner.atEnd.push(() => {
    if (runner.engine !== engine) return;
    const report = reportOf(engine, { script: runner.call.script, globs: [...globs.values()] });
    // A runner that was left in the background can outlive the watcher.
    orNothing(() => fs.appendFileSync(`${folder}/reports`, `${JSON.stringify(report)}\n`));
  });
}
