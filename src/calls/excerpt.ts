// A piece of a file as its reader gets it, unquoted and unindented, with the way back to the file's own positions.

export interface Span {
  start: number;
  end: number;
}

export interface Edit extends Span {
  text: string;
}

const ESCAPE = /^\\(u[\da-fA-F]{4}|x[\da-fA-F]{2}|[^\r\n])/;

export class Excerpt {
  readonly text: string;
  /** Where a character of the text is spelled in the file. */
  private readonly spanOf: (index: number) => Span;

  private constructor(text: string, spanOf: (index: number) => Span) {
    this.text = text;
    this.spanOf = spanOf;
  }

  /** Text that stands in the file as it is. */
  static at(start: number, text: string): Excerpt {
    return new Excerpt(text, (index) => ({ start: start + index, end: start + index + 1 }));
  }

  /** `value` is what this text means: the same characters in order, less quotes, indentation and escapes. */
  meaning(value: string, { hasEscapes = false } = {}): Excerpt {
    const spans: Span[] = [];
    let at = 0;
    for (const wanted of value.split("")) {
      let length = this.spelledLength(at, wanted, hasEscapes);
      while (length === 0) length = this.spelledLength(++at, wanted, hasEscapes);
      spans.push(this.inFile({ start: at, end: at + length }));
      at += length;
    }
    return new Excerpt(value, (index) => spans[index] ?? this.spanOf(this.text.length));
  }

  /** How many characters at a place spell the wanted one, or 0 if they do not. */
  private spelledLength(at: number, wanted: string, hasEscapes: boolean): number {
    const found = this.text[at];
    if (found === undefined) return 1;
    const escape = hasEscapes ? ESCAPE.exec(this.text.slice(at, at + 6)) : null;
    if (escape) return escape[0].length;
    const isFolded = wanted === " " && found === "\n";
    return found === wanted || isFolded ? 1 : 0;
  }

  slice(start: number, end?: number): Excerpt {
    return new Excerpt(this.text.slice(start, end), (index) => this.spanOf(start + index));
  }

  /** The same text with blanks for what `pattern` matches, such as prompts. */
  blanking(pattern: RegExp): Excerpt {
    const text = this.text.replace(pattern, (found) => found.replace(/[^\n]/g, " "));
    return new Excerpt(text, this.spanOf);
  }

  /** The same text less what a global `pattern` matches, such as comments. */
  without(pattern: RegExp): Excerpt {
    const kept = Array.from({ length: this.text.length }, (_, index) => index);
    for (const found of [...this.text.matchAll(pattern)].toReversed()) kept.splice(found.index, found[0].length);
    return new Excerpt(this.text.replace(pattern, ""), (index) => this.spanOf(kept[index] ?? this.text.length));
  }

  /** Where all of it stands in the file. */
  get span(): Span {
    return this.inFile({ start: 0, end: this.text.length });
  }

  inFile({ start, end }: Span): Span {
    return { start: this.spanOf(start).start, end: this.spanOf(Math.max(start, end - 1)).end };
  }
}

/** Of edits that overlap, the first is made. */
export function edited(text: string, edits: Edit[]): string {
  let result = "";
  let at = 0;
  for (const edit of edits.toSorted((one, other) => one.start - other.start)) {
    if (edit.start < at) continue;
    result += text.slice(at, edit.start) + edit.text;
    at = edit.end;
  }
  return result + text.slice(at);
}
