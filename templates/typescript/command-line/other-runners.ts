import { codeOf, fs, paths, requireFrom } from "../host/system.ts";

/** The runner that stands beside a makefile: tasks.ts, or tasks.release.ts for release.mk. */
export function runnerFor(makefile: string, runner: string): string {
  const part = paths.basename(makefile).replace(/^(GNUm|[Mm])akefile$|\.mk$/, "");
  const name = paths.basename(runner).replace(/\..*(?=\.)|(?=\.)/, () => part && `.${part}`);
  return paths.join(paths.dirname(makefile), name);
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
