// What the arguments of a call of make ask for.
import type { Span } from "./excerpt.ts";
import { isKnown } from "./places.ts";
import type { Argument } from "./sightings.ts";

/** A `-C` or `-f` with its value. */
export interface PlaceFlag {
  values: string[];
  /** The value as it is written, and the indexes of the flag's words. Absent if it shares a word with other flags. */
  written?: { value: Span; isLiteral: boolean; indexes: number[] };
}

export interface Request {
  directories: PlaceFlag[];
  makefiles: PlaceFlag[];
  /** Those that are spelled out. */
  goals: string[];
  /** It asks about make itself. */
  readsNoMakefile?: boolean;
  /** A flag that only make has. */
  onlyForMake?: string;
}

const LONG_WITH_VALUE =
  /^--(directory|file|makefile|include-dir|old-file|assume-old|what-if|new-file|assume-new|eval)(=|$)/;
const SHORT_WITH_VALUE = /^-[^-CfIoWEjlO]*([CfIoWE])/;
const LETTERS: Record<string, string> = { directory: "C", file: "f", makefile: "f" };
const GOAL = /^[\w.][\w./%+:@-]*$/;

function placeFlag(args: Argument[], index: number, head: string): PlaceFlag {
  const flag = args[index] as Argument;
  const isAttached = flag.values[0] !== head;
  const word = isAttached ? flag : args[index + 1];
  if (!word) return { values: [] };
  const skipped = isAttached ? head.length : 0;
  const values = word.values.map((value) => value.slice(skipped));
  const isAlone = /^(-.|--.*)$/.test(head) && (!isAttached || flag.end - flag.start === flag.values[0]?.length);
  const value = { start: word.start + skipped, end: word.end };
  const indexes = isAttached ? [index] : [index, index + 1];
  return { values, written: isAlone ? { value, isLiteral: word.isLiteral, indexes } : undefined };
}

export function requestOf(args: Argument[]): Request {
  const request: Request = { directories: [], makefiles: [], goals: [] };
  for (let index = 0; index < args.length; index++) {
    const { values } = args[index] as Argument;
    const [text = ""] = values;
    const [head, name = ""] = LONG_WITH_VALUE.exec(text) ?? SHORT_WITH_VALUE.exec(text) ?? [];
    const letter = LETTERS[name] ?? name;
    if (head && letter === "C") request.directories.push(placeFlag(args, index, head));
    if (head && letter === "f") request.makefiles.push(placeFlag(args, index, head));
    if (head === text) index++;
    if (/^(-[vh]|--version|--help)$/.test(text)) request.readsNoMakefile = true;
    if (/^(-[^-CfIoWEjlO]*[pdL]|--(print-data|debug|check-symlink|shuffle))/.test(text)) request.onlyForMake = text;
    if (values.length === 1 && isKnown(text) && GOAL.test(text) && !/^[\d.]+$/.test(text)) request.goals.push(text);
  }
  return request;
}
