/** The text before and after a `%`; one piece if there is none. */
export type Stencil = [before: string, after?: string | undefined];

export function words(text: string): string[] {
  return text.match(/[^ \t-\r]+/g) ?? [];
}

export function unique(list: string[]): string[] {
  const isShortAndUnique = list.length < 8 && list.every((one, i) => list.indexOf(one) === i);
  return isShortAndUnique ? list : [...new Set(list)];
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

/** Splits a pattern at its first `%` that no backslash hides. */
export function splitPattern(pattern: string): Stencil {
  const at = pattern.indexOf("%");
  if (at < 0) return [pattern];
  const head = pattern.slice(0, at);
  const tail = pattern.slice(at + 1);
  if (!head.endsWith("\\")) return [head, tail];
  const [, start = "", halved = "", odd] = /^(.*?)(\\*)\2(\\?)$/s.exec(head) ?? [];
  if (!odd) return [start + halved, tail];
  const [middle, after] = splitPattern(tail);
  return [`${start}${halved}%${middle}`, after];
}

export function stemOf([before, after]: Stencil, word: string): string | undefined {
  if (after === undefined) return word === before ? "" : undefined;
  const fits = word.length >= before.length + after.length && word.startsWith(before) && word.endsWith(after);
  return fits ? word.slice(before.length, word.length - after.length) : undefined;
}

export function withStem(pattern: string, stem: string): string {
  const [before, after] = splitPattern(pattern);
  return after === undefined ? before : before + stem + after;
}

/** A file's folder with its closing slash, or nothing. */
export function folderOf(name: string): string {
  return name.slice(0, name.lastIndexOf("/") + 1);
}

export function withoutDotSlash(name: string): string {
  return name.replace(/^(\.\/+)+(?=[^/])/, "");
}

/** A file's ending with its dot, if it has one. */
export function endingOf(name: string): string {
  const dot = name.lastIndexOf(".");
  return dot > name.lastIndexOf("/") ? name.slice(dot) : "";
}
