// Lines of shell code. A function's result is `$it`, so a value is some commands and then a word that reads their results.
import { inDoubleQuotes, shellWord } from "./quoting.ts";

/** Literal text, or a shell variable. */
export type Piece = string | { variable: string };
export type Word = Piece[];

export function render(word: Word): string {
  const pieces = word.filter((piece) => piece !== "");
  if (pieces.every((piece) => typeof piece === "string")) return shellWord(pieces.join(""));
  const text = pieces.map((piece, index) => {
    if (typeof piece === "string") return inDoubleQuotes(piece);
    const next = pieces[index + 1];
    const runsIntoNext = typeof next === "string" && /^[\w[\P{ASCII}]/u.test(next);
    const needsBraces = runsIntoNext || /^\d\d/.test(piece.variable);
    return needsBraces ? `\${${piece.variable}}` : `$${piece.variable}`;
  });
  return `"${text.join("")}"`;
}

export class Code {
  readonly lines: string[] = [];
  /** The shell variables that this function sets. */
  readonly variables = new Set<string>();
  private depth: number;
  private readonly temporaryPrefix: string;
  private temporaries = 0;
  /** A result that is still in `$it`, and must move before the next command. */
  private result: { variable: string } | undefined;

  constructor(temporaryPrefix: string, depth: number) {
    this.temporaryPrefix = temporaryPrefix;
    this.depth = depth;
  }

  get indentation(): number {
    return this.depth;
  }

  temporary(): string {
    this.temporaries++;
    const name = `${this.temporaryPrefix}${this.temporaries}`;
    this.variables.add(name);
    return name;
  }

  private setResultAside(): void {
    const { result } = this;
    this.result = undefined;
    if (!result) return;
    result.variable = this.temporary();
    this.line(`${result.variable}=$it`);
  }

  /** Runs `work`, whose temporaries are free again afterwards. */
  statement(work: () => void): void {
    this.setResultAside();
    const { temporaries } = this;
    work();
    this.temporaries = temporaries;
  }

  /** Adds a line that is made of `parts`, which may read the result in `$it`. */
  line(...parts: (string | Word)[]): void {
    for (const part of parts) if (typeof part !== "string") this.discard(part);
    this.setResultAside();
    const text = parts.map((part) => (typeof part === "string" ? part : render(part))).join("");
    this.lines.push(text && "  ".repeat(this.depth) + text);
  }

  command(name: string, ...args: Word[]): void {
    this.line(name, ...args.flatMap((arg) => [" ", arg]));
  }

  /** The result of the command just added. */
  it(): Word {
    this.result = { variable: "it" };
    return [this.result];
  }

  /** Lets go of a word that nothing will read. */
  discard(word: Word): void {
    if (this.result && word.includes(this.result)) this.result = undefined;
  }

  indented(work: () => void): void {
    const start = this.lines.length;
    this.depth++;
    work();
    if (this.lines.slice(start).every((line) => /^\s*(#|$)/.test(line))) this.line(":");
    this.depth--;
  }
}
