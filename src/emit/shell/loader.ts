// The last lines of a short runner, which load the shared runtime.
import { parse } from "shell-quote";
import { shellWord } from "./quoting.ts";

const REAL_FOLDER = `"$(dirname -- "$(readlink -f -- "$0" 2>/dev/null || echo "$0")")"`;
const NAMING_LINE = /^[ \t]*set -- "\$\(dirname .*\)"\/(.*) "\$@".*\r?\n[^]*?^[ \t]*\. "\$1"/gm;

/** It sets no variable, since the runtime has yet to put the environment aside. */
export function loaderOf(runtime: string): string {
  return `set -- ${REAL_FOLDER}/${shellWord(runtime)} "$@"
[ -f "$1" ] || { echo "$0: the support code, $1, is missing. Run 'mk2ts upgrade'." >&2 && exit 2; }
# shellcheck source=/dev/null
. "$1"
shift
main "$@"
`;
}

export function runtimeLoadedBy(runner: string): string | undefined {
  const [name] = parse([...runner.matchAll(NAMING_LINE)].at(-1)?.[1] ?? "");
  return typeof name === "string" ? name : undefined;
}
