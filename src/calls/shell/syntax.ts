// Reads shell text into commands, with the position of each word. It takes any text, and never fails.
import type { Span } from "../excerpt.ts";

export type Part = { isQuoted?: boolean } & (
  | { kind: "text"; text: string }
  /** What stands after `$`, or between `${` and `}`. */
  | { kind: "variable"; text: string }
  | { kind: "output"; body: Statement[] }
);

export interface Word extends Span {
  parts: Part[];
}

export interface Command {
  kind: "command";
  words: Word[];
  /** The files of its redirections. */
  files: Word[];
  hereDocuments: Span[];
}

/** How a statement follows the one before it. */
interface Link {
  joint?: string | undefined;
  isNegated?: boolean;
}

export type Statement = Link &
  (
    | Command
    | { kind: "subshell" | "block"; body: Statement[] }
    /** At most one of the arms runs. A `case` has a subject, and patterns for each arm but the first, which is empty. */
    | { kind: "choice"; arms: Statement[][]; subject?: Word; patterns?: string[] }
    | { kind: "loop"; name?: string; words: Word[]; body: Statement[] }
    | { kind: "function"; name: string; body: Statement[] }
  );

const BLANKS = /(?:[ \t\r\ufeff]|\\\r?\n|#.*)+/y;
const KEYWORD = /(?:if|then|elif|else|fi|for|select|while|until|do|done|case|esac|[{}!])(?=[\s;&|()<>]|$)/y;
const FUNCTION = /function\s+([\w:.-]+)\s*(?:\(\s*\))?\s*|([\w:.-]+)[ \t]*\([ \t]*\)\s*/y;
const HERE_DOCUMENT = /\d*<<(?!<)-?[ \t]*\\?(["']?)([\w.-]+)\1/y;
const REDIRECTION = /(?:\d*(?:<<<|>>|[<>][&|]?)|&>>?)(?!\()/y;
const END_OF_ARM = /;;&?|;&/y;
const OPERATOR = /\(\(.*?\)\)|&&|\|\||[()\n;&|]/y;
const JOINT = /^(&&|\|\|?)$/;
const DEEPEST = 100;

export function literalOf({ parts }: Word): string | undefined {
  const texts = parts.flatMap((part) => (part.kind === "text" ? part.text : []));
  return texts.length === parts.length ? texts.join("") : undefined;
}

/** A command inside `${…}` is not among the parts, so a proof about all commands cannot do with such a word. */
export function hidesCommand({ parts }: Word): boolean {
  return parts.some((part) => part.kind === "variable" && /`|\$\(/.test(part.text));
}

function quoted(part: Part): Part {
  return { ...part, isQuoted: true };
}

function linked(statements: Statement[], link: Link): Statement {
  const [first] = statements;
  return first && statements.length === 1 ? { ...first, ...link } : { kind: "block", body: statements, ...link };
}

class Parser {
  private readonly text: string;
  private at = 0;
  private depth = 0;
  private inBackticks = false;
  /** The here-documents whose text starts on the next line. */
  private awaited: { command: Command; delimiter: string }[] = [];

  constructor(text: string) {
    this.text = text;
  }

  private sees(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    const found = this.sees(pattern);
    this.at += found?.[0].length ?? 0;
    return found;
  }

  private get isAtEnd(): boolean {
    return this.at >= this.text.length || (this.inBackticks && this.text[this.at] === "`");
  }

  /** Reads up to one of `closers`, and takes that too. */
  list(...closers: string[]): { body: Statement[]; closer?: string } {
    const body: Statement[] = [];
    if (this.depth > DEEPEST) return { body };
    this.depth++;
    let closer: string | undefined;
    let link: Link | undefined;
    for (this.take(BLANKS); !this.isAtEnd && !closer; this.take(BLANKS)) {
      const token = this.take(END_OF_ARM) ? ";;" : (this.take(KEYWORD) ?? this.take(OPERATOR))?.[0];
      if (token && closers.includes(token)) {
        closer = token;
        break;
      }
      if (token && JOINT.test(token)) link = { joint: token };
      if (token === "!") link = { ...link, isNegated: true };
      const statements = token ? this.statementsAfter(token) : [this.functionOrCommand()];
      if (statements.length === 0) continue;
      body.push(...(link ? [linked(statements, link)] : statements));
      link = undefined;
    }
    this.depth--;
    return { body, closer };
  }

  private statementsAfter(token: string): Statement[] {
    if (token === "\n") this.readHereDocuments();
    if (token === "(") return [{ kind: "subshell", body: this.list(")").body }];
    if (token === "{") return [{ kind: "block", body: this.list("}").body }];
    if (token === "if") return this.conditional();
    if (token === "case") return this.cases();
    if (token === "while" || token === "until") return [{ kind: "loop", words: [], body: this.list("done").body }];
    if (token !== "for" && token !== "select") return [];
    const [name, , ...words] = this.command().words;
    return [{ kind: "loop", name: name && literalOf(name), words, body: this.list("done").body }];
  }

  private conditional(): Statement[] {
    const test = this.list("then").body;
    const { body, closer } = this.list("elif", "else", "fi");
    const otherwise = closer === "elif" ? this.conditional() : [];
    if (closer === "else") otherwise.push(...this.list("fi").body);
    return [...test, { kind: "choice", arms: [body, otherwise] }];
  }

  private cases(): Statement[] {
    this.take(BLANKS);
    const subject = this.word();
    const expansion: Command = { kind: "command", words: [], files: [subject], hereDocuments: [] };
    this.take(/\s*in\b/y);
    const arms: Statement[][] = [[]];
    const patterns: string[] = [];
    while (!this.isAtEnd) {
      this.take(/(?:\s|#.*)+/y);
      if (this.take(/esac\b/y)) break;
      const head = this.take(/\(?((?:"[^"\n]*"|'[^'\n]*'|\\[^]|[^)\n"'\\])*)\)/y);
      if (!head) break;
      patterns.push(head[1] ?? "");
      const { body, closer } = this.list(";;", "esac");
      arms.push(body);
      if (closer !== ";;") break;
    }
    return [expansion, { kind: "choice", arms, subject, patterns }];
  }

  private functionOrCommand(): Statement {
    const head = this.take(FUNCTION);
    if (!head) return this.command();
    const body = this.statementsAfter(this.take(/[{(]/y)?.[0] ?? "");
    return { kind: "function", name: head[1] ?? head[2] ?? "", body };
  }

  private command(): Command {
    const command: Command = { kind: "command", words: [], files: [], hereDocuments: [] };
    for (this.take(BLANKS); !this.isAtEnd; this.take(BLANKS)) {
      const delimiter = this.take(HERE_DOCUMENT)?.[2];
      if (delimiter) {
        this.awaited.push({ command, delimiter });
      } else if (this.take(REDIRECTION)) {
        this.take(BLANKS);
        command.files.push(this.word());
      } else if (this.sees(/[()\n;&|]/y)) {
        break;
      } else {
        command.words.push(this.word());
      }
    }
    return command;
  }

  private readHereDocuments(): void {
    for (const { command, delimiter } of this.awaited) {
      const start = this.at;
      let end = start;
      while (this.at < this.text.length && this.take(/[^\n]*\n?/y)?.[0].trim() !== delimiter) end = this.at;
      command.hereDocuments.push({ start, end });
    }
    this.awaited = [];
  }

  private word(): Word {
    const start = this.at;
    const parts: Part[] = [];
    if (this.take(/[<>]\(/y)) parts.push({ kind: "output", body: this.list(")").body });
    if (this.take(/~(?=[/\s]|$)/y)) parts.push({ kind: "variable", text: "HOME" });
    const array = this.take(/(\w+\+?=)\((?:"[^"]*"|'[^']*'|#.*|[^)"'#])*\)/y);
    if (array) parts.push({ kind: "text", text: array[1] ?? "" }, { kind: "variable", text: "" });
    while (!this.isAtEnd && !this.sees(/[ \t\r\n()<>;&|]|\\\r?\n\s/y)) {
      const single = this.take(/\$'((?:\\[^]|[^'\\])*)'|'([^']*)'/y);
      if (single) parts.push(quoted({ kind: "text", text: single[1] ?? single[2] ?? "" }));
      else if (this.take(/"/y)) parts.push(...this.inDoubleQuotes());
      else parts.push(this.part(/\\([^])|([^\s()<>;&|"'`$\\]+|[^])/y));
    }
    return { start, end: this.at, parts };
  }

  private inDoubleQuotes(): Part[] {
    const parts: Part[] = [];
    while (!this.isAtEnd && !this.take(/"/y)) parts.push(this.part(/\\(["`$\\\n])|([^"`$\\]+|[^])/y));
    if (parts.length === 0) parts.push({ kind: "text", text: "" });
    return parts.map(quoted);
  }

  /** `plain` matches an escaped character, or else text. */
  private part(plain: RegExp): Part {
    if (this.take(/\$\(\(.*?\)\)/y)) return { kind: "variable", text: "" };
    if (this.take(/\$\(/y)) return { kind: "output", body: this.list(")").body };
    if (this.take(/`/y)) return this.backticks();
    // The first is an expression of GitHub's, which is filled in before the shell starts.
    const variable = this.take(/\$\{\{\s*(.*?)\s*\}\}|\$\{((?:\{[^{}]*\}|[^{}])*)\}|\$([A-Za-z_]\w*|[\d@*#?$!-])/y);
    if (variable) return { kind: "variable", text: variable[1] ?? variable[2] ?? variable[3] ?? "" };
    const [, escaped, text] = this.take(plain) ?? [];
    if (escaped === undefined || escaped === "\n") return { kind: "text", text: text ?? "" };
    return quoted({ kind: "text", text: escaped });
  }

  private backticks(): Part {
    this.inBackticks = true;
    const { body } = this.list();
    this.inBackticks = false;
    this.take(/`/y);
    return { kind: "output", body };
  }
}

export function parseShell(text: string): Statement[] {
  return new Parser(text).list().body;
}
