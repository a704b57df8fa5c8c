import { encode } from "./bytes.ts";
import { uses } from "./features.ts";
import { paths, stop } from "./host.ts";

export function words(text: string): string[] {
  return text.match(/[^ \t-\r]+/g) ?? [];
}

export function unique(list: string[]): string[] {
  return list.length < 8 && list.every((one, i) => list.indexOf(one) === i) ? list : [...new Set(list)];
}

export function trimStart(text: string): string {
  return text.replace(/^[ \t-\r]+/, "");
}

export function trimEnd(text: string): string {
  return text.replace(/(?<![ \t-\r])[ \t-\r]+$/, "");
}

export function trim(text: string): string {
  return trimEnd(trimStart(text));
}

/** The text before and after a pattern's `%`; one piece if it has none. */
export function splitPattern(pattern: string): [string, string?] {
  const at = pattern.indexOf("%");
  if (at < 0 || pattern[at - 1] !== "\\") return at < 0 ? [pattern] : [pattern.slice(0, at), pattern.slice(at + 1)];
  const [, head = "", half = "", odd] = /^(.*?)(\\*)\2(\\?)$/s.exec(pattern.slice(0, at)) ?? [];
  const [middle, after] = odd ? splitPattern(pattern.slice(at + 1)) : ["", pattern.slice(at + 1)];
  return [head + half + (odd && `%${middle}`), after];
}

export function stemOf([before, after]: [string, string?], word: string): string | undefined {
  if (after === undefined) return word === before ? "" : undefined;
  const fits = word.length >= before.length + after.length && word.startsWith(before) && word.endsWith(after);
  return fits ? word.slice(before.length, word.length - after.length) : undefined;
}

export function subst(from: string, to: string, text: string): string {
  return from ? text.split(from).join(to) : text + to;
}

export function patsubst(pattern: string, replacement: string, text: string): string {
  const [from, [before, after]] = [splitPattern(pattern), splitPattern(replacement)];
  if (uses.irregularPatterns && from[1] === undefined) {
    const whole = after === undefined ? before : `${before}%${after}`;
    return text.replace(/(?<![^ \t-\r])[^ \t-\r]*/g, (word, at: number) =>
      word === from[0] && (word || at === text.length) ? whole : word,
    );
  }
  const replace = (word: string, stem?: string) =>
    stem === undefined ? word : after === undefined ? before || undefined : before + stem + after;
  const replaced = words(text).map((word) => replace(word, stemOf(from, word)));
  return replaced.filter((word) => word !== undefined).join(" ");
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

export function filter(patterns: string, text: string, keep = true): string {
  const split = words(patterns).map(splitPattern);
  const exact = new Set(split.filter(([, after]) => after === undefined).map(([name]) => name));
  const loose = split.filter(([, after]) => after !== undefined);
  const matches = (word: string): boolean => exact.has(word) || loose.some((one) => stemOf(one, word) !== undefined);
  return strip(text.replace(/[^ \t-\r]+/g, (word) => (matches(word) === keep ? word : "")));
}

export function filterOut(patterns: string, text: string): string {
  return filter(patterns, text, false);
}

/** make compares bytes, and takes the first of each word as signed. */
export function inByteOrder(list: string[]): string[] {
  if (!list.some((word) => /[^ -~]/.test(word))) return list.sort();
  const key = (word: string): Buffer => (uses.rawBytes ? encode(word) : Buffer.from(word));
  return list.sort((a, b) => key(a).readInt8() - key(b).readInt8() || key(a).compare(key(b)));
}

export function sort(text: string): string {
  return inByteOrder(unique(words(text))).join(" ");
}

function wholeNumber(text: string, complaint: string): number {
  return /^[ \t-\r]*\d+[ \t-\r]*$|^[ \t-\r]+$/.test(text) ? Number(text) : stop(`non-numeric ${complaint}: '${text}'`);
}

export function word(position: string, text: string): string {
  const index = wholeNumber(position, "first argument to 'word' function");
  return index ? (words(text)[index - 1] ?? "") : stop("first argument to 'word' function must be greater than 0");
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
  return words(text).at(-1) ?? "";
}

function mapWords(text: string, change: (word: string) => string): string {
  return words(text).map(change).join(" ");
}

export function dir(names: string): string {
  return mapWords(names, (name) => name.slice(0, name.lastIndexOf("/") + 1) || "./");
}

/** Like `dir`, without the closing slash. */
export function dirname(names: string): string {
  return mapWords(names, (name) => (name.includes("/") ? name.slice(0, name.lastIndexOf("/")) : "."));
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
  const [a, b] = [words(left), words(right)];
  return Array.from({ length: Math.max(a.length, b.length) }, (_, i) => (a[i] ?? "") + (b[i] ?? "")).join(" ");
}

export function abspath(names: string): string {
  return mapWords(names, (name) => paths.resolve(name));
}

/** "<", "=" or ">" for two whole numbers. */
export function compare(left: string, right: string): string {
  const [a = 0n, b = 0n] = [left, right].map((text, i) => {
    const place = `${i ? "second" : "first"} argument to 'intcmp' function`;
    return /^[-+]?\d+$/.test(trim(text)) ? BigInt(text) : stop(`non-numeric ${place}: '${text}'`);
  });
  return a < b ? "<" : a > b ? ">" : "=";
}

/** The number that both sides stand for, if they are equal. */
export function sameNumber(left: string, right: string): string {
  return compare(left, right) === "=" ? String(BigInt(left)) : "";
}
