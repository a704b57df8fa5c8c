import { statOf } from "../host/node-host.ts";
import type { OtherRunners } from "../host/stand-ins.ts";
import { codeOf, fs, paths, requireFrom } from "../host/system.ts";
import { readOwnerFile } from "./owner-files.ts";

export const DEFAULT_MAKEFILES = ["GNUmakefile", "makefile", "Makefile"];

/** The runner that stands beside a makefile: tasks.ts, or tasks.release.ts for release.mk. */
export function runnerFor(makefile: string, runner: string): string {
  const part = paths.basename(makefile).replace(/^(GNUm|[Mm])akefile$|\.mk$/, "");
  const name = paths.basename(runner).replace(/\..*(?=\.)|(?=\.)/, () => part && `.${part}`);
  return paths.join(paths.dirname(makefile), name);
}

/** A setting that is a plain text, from a runner's code. */
export function settingIn(code: string, name: string): string | undefined {
  const settings = code.slice(Math.max(code.lastIndexOf("function settings("), 0));
  return new RegExp(`\\b${name}["']?:\\s*(["'])(.*?)\\1`).exec(settings)?.[2];
}

/** The makefile that was beside a runner. */
function deletedMakefileOf(runner: string): string | undefined {
  const { code, kind } = readOwnerFile(runner);
  const makefile = settingIn(code, "makefile");
  if (kind !== "runner" || makefile === undefined) return undefined;
  if (/\bcomesAndGoes["']?: true/.test(code)) return undefined;
  return paths.resolve(runner, "..", settingIn(code, "folder") ?? ".", makefile);
}

/** Where there is a runner, its makefile counts as there. So a folder that gets one later is found too. */
export function otherRunners(script: string): OtherRunners {
  const plainName = paths.basename(runnerFor("Makefile", script));
  const { name: stem, ext: ending } = paths.parse(plainName);
  const makefiles = new Map<string, string | undefined>();
  return {
    namesBehind(entries) {
      const runners = entries.filter((entry) => entry.startsWith(stem) && entry.endsWith(ending));
      return runners.flatMap((entry) => {
        const part = entry.slice(stem.length + 1, -ending.length);
        return entry === plainName ? DEFAULT_MAKEFILES : [`${part}.mk`, part];
      });
    },
    runnerOf(makefile) {
      const runner = runnerFor(makefile, script);
      if (!statOf(runner)) return undefined;
      if (!makefiles.has(runner)) makefiles.set(runner, deletedMakefileOf(runner));
      return makefiles.get(runner) === makefile ? runner : undefined;
    },
  };
}

/** Changes whenever the file does. */
export function versionOf(file: string): string {
  const { ino, size, ctimeMs } = fs.statSync(file);
  return [ino, size, ctimeMs].join();
}

/** What a runner exports. `require` takes half the time of `import`, but not every ES module. */
export async function load(file: string): Promise<unknown> {
  try {
    const exported = requireFrom(file)(file);
    return exported.default ?? exported;
  } catch (problem) {
    if (!codeOf(problem)?.startsWith("ERR_REQUIRE_")) throw problem;
    const url = process.getBuiltinModule("node:url").pathToFileURL(file);
    return (await import(url.href)).default;
  }
}
