import type { Environment, Launch } from "../host/host.ts";
import { decode } from "../text/bytes.ts";
import { simpleWords } from "../text/shell-words.ts";
import { words } from "../text/words.ts";
import type { Variables } from "./variables.ts";

/** A command on its way to the shell. */
export interface ShellCommand {
  text: string;
  /** The shell and its flags. */
  shell: string[];
  environment: Environment;
}

/** The words of a command that make starts without a shell. */
function directWords(command: string, shell: string[]): string[] | undefined {
  return /^\/bin\/sh -e?c$/.test(shell.join(" ")) ? simpleWords(command) : undefined;
}

/** A shell gets a `$(shell)` without its line breaks. Where none is needed, they are part of the words. */
function onOneLine(command: string, shell: string[]): string {
  if (!command.includes("\n")) return command;
  const withQuotedBreaks = command.replace(/\\[^]|'[^']*'|\n/g, (piece) => (piece === "\n" ? "'\n'" : piece));
  return directWords(withQuotedBreaks, shell) ? withQuotedBreaks : command.replace(/(?<!\\)\n/g, "");
}

/** Turns commands into programs to start, by SHELL and .SHELLFLAGS. */
export class Shell {
  /** Each may change a command's text and environment before it starts. */
  readonly adjustments: ((command: ShellCommand) => void)[] = [];
  private readonly variables: Variables;

  constructor(variables: Variables) {
    this.variables = variables;
  }

  current(): string[] {
    const written = `${this.variables.get("SHELL")} ${this.variables.get(".SHELLFLAGS")}`;
    return words(written).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
  }

  launchFor(given: ShellCommand): Launch {
    const command = { ...given, environment: { ...given.environment } };
    for (const adjust of this.adjustments) adjust(command);
    const { text, shell, environment } = command;
    const direct = directWords(text, shell);
    return { argv: direct ?? [...shell, text], folder: this.variables.run.folder, environment };
  }

  /** A command's output on one line. `!=` keeps all but one of its closing newlines, as spaces. */
  capture(command: string, { keepNewlines = false } = {}): string {
    const { run } = this.variables;
    const shell = this.current();
    const text = onOneLine(command, shell);
    const result = this.runToEnd(this.launchFor({ text, shell, environment: run.environment }));
    const output = decode(result.output).replace(/\0.*|\r(?=\n)/gs, "");
    this.variables.set(".SHELLSTATUS", String(result.status), "override");
    if (result.status !== 127) return output.replace(keepNewlines ? /\n$/ : /(?<!\n)\n+$/, "").replaceAll("\n", " ");
    if (output) run.printError(output.replace(/\n$/, ""));
    return "";
  }

  /** A command that was interrupted has no value, and nothing may start after it. */
  private runToEnd(launch: Launch): { status: number; output: Buffer } {
    const { run } = this.variables;
    run.host.signals.stopIfInterrupted();
    try {
      return run.host.capture({ ...launch, streams: run.held?.streams });
    } catch (failure) {
      return { status: run.cannotStart(launch, failure), output: Buffer.of() };
    } finally {
      run.host.signals.stopIfInterrupted();
    }
  }
}
