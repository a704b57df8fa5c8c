// The last lines of a short runner, which load the shared runtime.
import { parse } from "shell-quote";
import { shellWord } from "./quoting.ts";

/** It sets no variable, since the runtime has yet to put the environment aside. */
const LOADER = `# RUNNER FILE: loads the support code, from the runner's real folder.
load_runtime() {
  [ ! -h "$1" ] || set -- "$(readlink -f -- "$1")" "$2"
  case $1 in */*) set -- "\${1%/*}/$2" ;; *) set -- "./$2" ;; esac
  [ -f "$1" ] || { echo "$0: $1 is missing. 'mk2ts upgrade' writes it again." >&2 && exit 2; }
  # shellcheck source=/dev/null
  . "$1"
}
`;

export function loaderOf(runtime: string): string {
  return `${LOADER}load_runtime "$0" ${shellWord(runtime)}\nmain "$@"\n`;
}

export function runtimeLoadedBy(runner: string): string | undefined {
  const call = [...runner.matchAll(/^[ \t]*load_runtime "\$0" (.*)\s+(?:#.*\s+)*main "\$@"/gm)].at(-1);
  const [name] = parse(call?.[1] ?? "");
  return typeof name === "string" ? name : undefined;
}
