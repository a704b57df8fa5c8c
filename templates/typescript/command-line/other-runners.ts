import { codeOf, paths, requireFrom } from "../host/system.ts";

/** The runner that stands beside a makefile: tasks.ts, or tasks.release.ts for release.mk. */
export function runnerFor(makefile: string, runner: string): string {
  const part = paths.basename(makefile).replace(/^(GNUm|[Mm])akefile$|\.mk$/, "");
  const name = paths.basename(runner).replace(/\..*(?=\.)|(?=\.)/, () => part && `.${part}`);
  return paths.join(paths.dirname(makefile), name);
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

/** Whether its owner's code may use the process itself, and so needs one of its own in the right folder. */
export function usesProcess(runnerText: string): boolean {
  const [ownCode = ""] = runnerText.split(/^\/\/ -{4} Support code/m);
  const withoutRuntime = ownCode.replace(/^(import|const) (type )?\{ ?(tasks|Runtime)\b.*$/gm, "");
  return /\b(process|console|globalThis)[.[]|\b(require|import)\(|^(import|let|var)\b/m.test(withoutRuntime);
}
