import { paths } from "../host/system.ts";

/** The runner that stands beside a makefile: tasks.ts, or tasks.release.ts for release.mk. */
export function runnerFor(makefile: string, runner: string): string {
  const part = paths.basename(makefile).replace(/^(GNUm|[Mm])akefile$|\.mk$/, "");
  const name = paths.basename(runner).replace(/\..*(?=\.)|(?=\.)/, () => part && `.${part}`);
  return paths.join(paths.dirname(makefile), name);
}

/** Loads a file whether it is an ES module or not. */
export function load(file: string): Promise<{ default?: unknown }> {
  return import(process.getBuiltinModule("node:url").pathToFileURL(file).href);
}

/** Whether its owner's code may use the process itself, and so needs one of its own in the right folder. */
export function usesProcess(runnerText: string): boolean {
  const [ownCode = ""] = runnerText.split(/^\/\/ -{4} Support code/m);
  const withoutRuntime = ownCode.replace(/^(import|const) (type )?\{ ?(tasks|Runtime)\b.*$/gm, "");
  return /\b(process|console|globalThis)[.[]|\b(require|import)\(|^(import|let|var)\b/m.test(withoutRuntime);
}
