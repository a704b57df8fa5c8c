// The helper files that nothing needs any more.
import { entriesOf, statOf } from "../../../templates/typescript/host/node-host.ts";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { decode } from "../../../templates/typescript/text/bytes.ts";
import { CACHE_FILES } from "../../emit/ninja/shell-cache.ts";

const WEEK = 7 * 24 * 60 * 60 * 1000;
const LIFE_AT_REST = 13 * WEEK;
/** A call whose environment holds the time would get a new stage on each run. */
const MOST_VARIANTS = 8;

/** What mk2ts 0.1.0 wrote. */
const FORMER_HELPERS =
  "conversion.json mk2ts.sh support.sh check-inputs.sh depfile.sh discard.sh inputs-changed fresh deps missing";

/** The stages that do not run now, the latest first. `helpers` is an absolute path. */
function idleStages(
  helpers: string,
  { among }: { among?: (path: string) => boolean } = {},
): { path: string; started: number }[] {
  const locked = new Set(entriesOf(`${helpers}/locks`).map((name) => name.replace(/\.\d+$/, "")));
  const stages = entriesOf(`${helpers}/stages`)
    .filter((name) => !locked.has(name) && !name.startsWith("."))
    .map((name) => `${helpers}/stages/${name}`)
    .filter((path) => among?.(path) ?? true)
    .map((path) => ({ path, started: (statOf(`${path}/started`) ?? statOf(path))?.mtimeMs ?? 0 }));
  return stages.sort((a, b) => b.started - a.started);
}

export function unusedAtTop(helpers: string): string[] {
  // A stage at rest is in use without being started.
  const lifeOf = (stage: string): number => (statOf(`${stage}/records/whole`)?.size ? LIFE_AT_REST : WEEK);
  const forgotten = idleStages(helpers).filter(({ path, started }) => started < Date.now() - lifeOf(path));
  // A graph that waits behind a stand-in is older than the one that is being written.
  const names = [...FORMER_HELPERS.split(" "), "graph"];
  return [...names.map((name) => `${helpers}/${name}`), ...forgotten.map(({ path }) => path)];
}

/** Whether a run that has let others in may still need the files of the conversion before. */
export function isShared(stage: string): boolean {
  return entriesOf(paths.resolve(stage, "../../locks")).some((name) => name.startsWith(`${paths.basename(stage)}.`));
}

/** `identity` is the stage's call. Other calls may have the same key. */
export function unusedBeside(stage: string, identity: string): string[] {
  const key = stage.slice(0, stage.lastIndexOf("-") + 1);
  const hasSameCall = (path: string): boolean =>
    path.startsWith(key) && !!orNothing(() => decode(fs.readFileSync(`${path}/call`)).startsWith(`${identity}\0`));
  return idleStages(paths.resolve(stage, "../.."), { among: hasSameCall })
    .slice(MOST_VARIANTS)
    .map(({ path }) => path);
}

/** Records go too, since they vouch for cached answers. `helpers` is an absolute path. */
export function forgetCache(helpers: string): void {
  const stages = entriesOf(`${helpers}/stages`).filter((name) => !name.startsWith("."));
  for (const stage of [helpers, ...stages.map((name) => `${helpers}/stages/${name}`)]) {
    const records = entriesOf(`${stage}/records`).map((name) => `records/${name}`);
    for (const name of [...Object.values(CACHE_FILES), ...records])
      orNothing(() => fs.truncateSync(`${stage}/${name}`));
  }
}
