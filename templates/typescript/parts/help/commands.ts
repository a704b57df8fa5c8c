// Cuts a text for the shell into its simple commands, also those inside substitutions.

export interface ShellWord {
  start: number;
  end: number;
  /** Without its quotes. A substitution stands as `$()`. */
  text: string;
}

export interface SimpleCommand {
  /** The program and its arguments. */
  words: ShellWord[];
  assignments: ShellWord[];
  /** The words after `<`, and those after any other redirection. */
  inputs: ShellWord[];
  outputs: ShellWord[];
  /** Its output goes into a pipe, or becomes a value. */
  isPiped: boolean;
  isCaptured: boolean;
  /** How many subshells it stands in. */
  depth: number;
}

const BLANK_OR_COMMENT = /[ \t\r]+|\\\n|#.*/y;
const REDIRECTION = /\d*(<<[<-]?|[<>]&|>>|[<>](?!\())/y;
const SEPARATOR = /\|\||&&|[;&|()\n]/y;
const BEFORE_A_PROGRAM = /^(if|then|else|elif|while|until|do|time|[!{])$/;

class CommandScanner {
  readonly commands: SimpleCommand[] = [];
  private readonly text: string;
  private at = 0;
  private depth = -1;

  constructor(text: string) {
    this.text = text;
  }

  /** Reads up to `closer`, which ends a substitution. */
  readCommands(closer = ""): void {
    this.depth++;
    const { depth } = this;
    let command = this.begin({ isCaptured: closer !== "" });
    while (this.at < this.text.length) {
      if (this.take(BLANK_OR_COMMENT)) continue;
      if (closer && this.depth === depth && this.text[this.at] === closer) break;
      const separator = this.take(SEPARATOR);
      if (separator === "(") this.depth++;
      if (separator === ")") this.depth = Math.max(this.depth - 1, depth);
      if (separator === "|") command.isPiped = true;
      if (separator) command = this.begin(command);
      else this.readInto(command, closer);
    }
    this.at++;
    this.depth = depth - 1;
  }

  private begin({ isCaptured }: { isCaptured: boolean }): SimpleCommand {
    const { depth } = this;
    const command = { words: [], assignments: [], inputs: [], outputs: [], isPiped: false, isCaptured, depth };
    this.commands.push(command);
    return command;
  }

  private take(pattern: RegExp): string {
    const sticky = new RegExp(pattern);
    sticky.lastIndex = this.at;
    const found = sticky.exec(this.text)?.[0] ?? "";
    this.at += found.length;
    return found;
  }

  private readInto(command: SimpleCommand, closer: string): void {
    const redirection = this.take(REDIRECTION);
    if (redirection) this.take(/[ \t]+/y);
    const word = this.readWord(closer);
    if (redirection) (/^\d*<$/.test(redirection) ? command.inputs : command.outputs).push(word);
    else if (command.words.length > 0) command.words.push(word);
    else if (/^\w+=/.test(word.text)) command.assignments.push(word);
    else if (!BEFORE_A_PROGRAM.test(word.text)) command.words.push(word);
  }

  private readWord(closer: string): ShellWord {
    const start = this.at;
    let text = "";
    let isQuoted = false;
    while (this.at < this.text.length) {
      const next = this.text.charAt(this.at);
      if (next === "`" && closer === "`") break;
      const opener = this.take(isQuoted ? /\$\(|`/y : /[$<>]\(|`/y);
      if (opener) {
        this.readCommands(opener === "`" ? "`" : ")");
        text += "$()";
      } else if (this.take(/"/y)) isQuoted = !isQuoted;
      else if (next === "\\") text += this.take(/\\[^]?/y).replace(/^\\\n?/, "");
      else if (isQuoted) text += this.take(/[^][^"\\$`]*/y);
      else if (next === "'") text += this.take(/'[^']*'?/y).replaceAll("'", "");
      else if (/[ \t\r\n;&|()<>]/.test(next)) break;
      else text += this.take(/[^][\w./-]*/y);
    }
    return { start, end: this.at, text };
  }
}

export function simpleCommandsIn(text: string): SimpleCommand[] {
  const scanner = new CommandScanner(text);
  scanner.readCommands();
  return scanner.commands;
}
