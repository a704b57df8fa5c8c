// make's functions whose result depends on their arguments alone.
import { encode } from "./bytes.ts";
import { stop } from "./stop.ts";
import { folderOf, splitPattern, stemOf, trim, unique, words } from "./words.ts";

export function subst(from: string, to: string, text: string): string {
  return from ? text.split(from).join(to) : text + to;
}

export function patsubst(pattern: string, replacement: string, text: string): string {
  const from = splitPattern(pattern);
  const [before, after] = splitPattern(replacement);
  if (from[1] === undefined) return replaceWord(from[0], after === undefined ? before : `${before}%${after}`, text);
  const replaced: string[] = [];
  for (const word of words(text)) {
    const stem = stemOf(from, word);
    if (stem === undefined) replaced.push(word);
    else if (after !== undefined) replaced.push(before + stem + after);
    else if (before) replaced.push(before);
  }
  return replaced.join(" ");
}

/** Without a `%`, make keeps the spaces between words. */
function replaceWord(from: string, to: string, text: string): string {
  return text.replace(/(?<![^ \t-\r])[^ \t-\r]*/g, (word, at: number) =>
    word === from && (word || at === text.length) ? to : word,
  );
}

/** A substitution reference: `from` is an ending unless it holds a `%`. */
export function substitute(text: string, from: string, to: string): string {
  const [ending, after] = splitPattern(from);
  return after === undefined ? patsubst(`%${ending}`, `%${to}`, text) : patsubst(from, to, text);
}

export function strip(text: string): string {
  return words(text).join(" ");
}

export function findstring(part: string, text: string): string {
  return text.includes(part) ? part : "";
}

function matcherFor(patterns: string): (word: string) => boolean {
  const stencils = words(patterns).map(splitPattern);
  const exact = new Set(stencils.filter(([, after]) => after === undefined).map(([name]) => name));
  const loose = stencils.filter(([, after]) => after !== undefined);
  return (word) => exact.has(word) || loose.some((one) => stemOf(one, word) !== undefined);
}

export function filter(patterns: string, text: string): string {
  return words(text).filter(matcherFor(patterns)).join(" ");
}

export function filterOut(patterns: string, text: string): string {
  const matches = matcherFor(patterns);
  const kept = words(text).filter((word) => !matches(word));
  return kept.join(" ");
}

/** make compares bytes, and takes the first of each word as signed. */
export function sort(text: string): string {
  const list = unique(words(text));
  if (!/[^\t-~]/.test(text)) return list.sort().join(" ");
  return list.sort((a, b) => encode(a).readInt8() - encode(b).readInt8() || encode(a).compare(encode(b))).join(" ");
}

function wholeNumber(text: string, place: string): number {
  return /^[ \t-\r]*\d+[ \t-\r]*$|^[ \t-\r]+$/.test(text) ? Number(text) : stop(`non-numeric ${place}: '${text}'`);
}

export function word(position: string, text: string): string {
  const index = wholeNumber(position, "first argument to 'word' function");
  if (index === 0) stop("first argument to 'word' function must be greater than 0");
  return words(text)[index - 1] ?? "";
}

export function wordlist(first: string, last: string, text: string): string {
  const start = wholeNumber(first, "first argument to 'wordlist' function");
  const end = wholeNumber(last, "second argument to 'wordlist' function");
  if (start < 1) stop(`invalid first argument to 'wordlist' function: '${start}'`);
  const spaced = text.match(/[^ \t-\r]+[ \t-\r]*/g) ?? [];
  return trim(spaced.slice(start - 1, end).join(""));
}

export function wordCount(text: string): string {
  return String(words(text).length);
}

export function firstword(text: string): string {
  return /[^ \t-\r]+/.exec(text)?.[0] ?? "";
}

export function lastword(text: string): string {
  // From the end, since each included file may ask for the last of a list that grows with them all.
  const isBlank = (index: number): boolean => /[ \t-\r]/.test(text.charAt(index));
  let end = text.length;
  while (isBlank(end - 1)) end--;
  let start = end;
  while (start > 0 && !isBlank(start - 1)) start--;
  return text.slice(start, end);
}

export function mapWords(text: string, change: (word: string) => string): string {
  return words(text).map(change).join(" ");
}

export function dir(names: string): string {
  return mapWords(names, (name) => folderOf(name) || "./");
}

/** Like `dir`, without the closing slash. */
export function dirname(names: string): string {
  return mapWords(names, (name) => (name.includes("/") ? folderOf(name).slice(0, -1) : "."));
}

export function notdir(names: string): string {
  return mapWords(names, (name) => name.slice(name.lastIndexOf("/") + 1));
}

export function suffix(names: string): string {
  return strip(mapWords(names, (name) => /\.[^./]*$/.exec(name)?.[0] ?? ""));
}

export function basename(names: string): string {
  return mapWords(names, (name) => name.replace(/\.[^./]*$/, ""));
}

export function addprefix(prefix: string, names: string): string {
  return mapWords(names, (name) => prefix + name);
}

export function addsuffix(ending: string, names: string): string {
  return mapWords(names, (name) => name + ending);
}

export function join(left: string, right: string): string {
  const starts = words(left);
  const ends = words(right);
  const length = Math.max(starts.length, ends.length);
  return Array.from({ length }, (_, i) => (starts[i] ?? "") + (ends[i] ?? "")).join(" ");
}

/** By the names that they have in a runner. */
export const TEXT_FUNCTIONS = {
  addprefix,
  addsuffix,
  basename,
  dir,
  filter,
  filterOut,
  findstring,
  firstword,
  join,
  lastword,
  notdir,
  patsubst,
  sort,
  strip,
  subst,
  suffix,
  word,
  wordCount,
  wordlist,
};
