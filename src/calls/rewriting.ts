// The edits that turn a call of make into a call of a runner.
import { paths } from "../../templates/typescript/host/system.ts";
import type { Edit } from "./excerpt.ts";
import type { PlaceFlag, Request } from "./make-arguments.ts";
import type { Call, HostFile } from "./sightings.ts";
import type { Succession } from "./succession.ts";

interface Matter {
  request: Request;
  /** The makefiles that the call is for, one at a time. */
  makefiles: string[];
  file: HostFile;
  succession: Succession;
}

const NEEDS_NO_QUOTES = /^[\w./+@-]+$/;
const CLOSING_QUOTE = /(\\?"|'+)?$/;

/** `make -C` leaves PWD as it was, while a runner that is called from elsewhere sets it. */
const READS_PWD = /(?<!\$)\$[({]PWD[)}]/;

function only<T>(values: T[]): T | undefined {
  return new Set(values).size === 1 ? values[0] : undefined;
}

/** A path with more at its end, inside any quotes. */
function extended(spelled: string, more: string): string {
  return spelled.replace(CLOSING_QUOTE, (quote) => `/${more}${quote}`).replace(/\/\/(?=[^/]*$)/, "/");
}

/** The runner's path from the folder of the call, in the call's own words. */
function pathOfRunner({ request, makefiles, file, succession }: Matter): string | undefined {
  const { directories, makefiles: named } = request;
  const runners = makefiles.map((path) => paths.relative(paths.dirname(path), succession.heirsOf(path)[0] ?? ""));
  const name = only(runners);
  if (name === undefined || !NEEDS_NO_QUOTES.test(name)) return undefined;
  const flags = [...directories, ...named];
  const isPlain = ({ written, values }: PlaceFlag): boolean =>
    written?.isLiteral !== false && /^[^/]/.test(only(values) ?? "") && NEEDS_NO_QUOTES.test(values[0] ?? "");
  if (flags.every(isPlain)) {
    const folders = directories.map(({ values }) => values[0] ?? "");
    return paths.join(...folders, paths.dirname(named[0]?.values[0] ?? ""), name);
  }
  const value = flags.length === 1 ? flags[0]?.written?.value : undefined;
  if (!value) return undefined;
  const spelled = file.text.slice(value.start, value.end);
  if (directories.length > 0) return extended(spelled, name);
  const own = paths.basename(makefiles[0] ?? "");
  return spelled.includes(`/${own}`) ? spelled.replace(`/${own}`, `/${name}`) : undefined;
}

/** Takes `-C` and `-f` out, each word with the blanks before it. */
function removals(call: Call, { request, file }: Matter): Edit[] | undefined {
  const flags = [...request.directories, ...request.makefiles];
  if (call.joiner || flags.some(({ written }) => !written)) return undefined;
  const edits: Edit[] = [];
  for (const index of flags.flatMap(({ written }) => written?.indexes ?? [])) {
    const { end } = call.args[index] ?? call.program;
    const before = call.args[index - 1] ?? call.program;
    if (!/^[\s\\]*$/.test(file.text.slice(before.end, call.args[index]?.start))) return undefined;
    edits.push({ start: before.end, end, text: "" });
  }
  return edits;
}

export function rewriting(call: Call, matter: Matter): Edit[] | undefined {
  const { succession, makefiles, request } = matter;
  const runner = pathOfRunner(matter);
  if (runner === undefined) return undefined;
  const { start, end } = call.program;
  const program = { start, end, text: succession.interpreter + (call.joiner ?? " ") + runner };
  const keepsFlags =
    request.directories.length > 0 && makefiles.some((path) => READS_PWD.test(succession.textOf(path)));
  return [program, ...((keepsFlags ? undefined : removals(call, matter)) ?? [])];
}
