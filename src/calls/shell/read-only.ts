// Exact forms of commands that leave nothing behind, so that they can run in any order and side by side.
import { paths } from "../../../templates/typescript/host/system.ts";
import { ASSIGNMENT, SHELL } from "./programs.ts";
import { hidesCommand, parseShell, type Command, type Statement, type Word } from "./syntax.ts";

/** None of these lists a folder, where it could meet another's scratch files. */
const READERS =
  /^(:|\[|basename|cat|cmp|cut|dirname|echo|egrep|exit|expr|false|fgrep|getconf|grep|head|id|nm|nproc|pkg-config|printf|pwd|readlink|realpath|seq|set|tail|test|tr|true|uname|wc|which)$/;
const TOOL = /^([\w.-]+-)?(g?cc|[cg]\+\+|clang(\+\+)?|cpp|as|ld(\.\w+)?)(-[\d.]+)?$/;
const QUERY = /^(--version|-dumpmachine|-dump(full)?version|--?print-[\w=.+-]+|-E)$/;
const WRITES_BESIDES = /^(@|-M[DFM]|-Wp,|-Wa,-a|-Wl,-Map|--?save-temps|-fdump|-o.|--output)/;
const NAMES_FILE =
  /^(?!-f\w+-prefix-map=).*\/|^-(I|L|B|T|l|include|imacros|isystem|specs|fplugin|fprofile|-sysroot|-script)/;
const VALUED_FLAG = /^-[mzx]$/;
const GIT_QUERY = /^(describe|log|rev-list|rev-parse)$/;

/** What a word has in place of a variable or a command's output, and in place of `$$`. */
const UNKNOWN = "\0";
const PROCESS = "\x01";

class Reader {
  private readonly text: string;
  private readonly values = new Map<string, string>();
  /** The words of each command that could read a file. */
  private readonly uses: string[][];

  constructor(text: string, uses: string[][]) {
    this.text = text;
    this.uses = uses;
  }

  acceptsText(): boolean {
    return this.accepts(parseShell(this.text));
  }

  private accepts(statements: Statement[]): boolean {
    return statements.every((statement) => {
      if (statement.kind === "command") return this.acceptsCommand(statement);
      if (statement.kind === "choice") return statement.arms.every((arm) => this.accepts(arm));
      return (statement.kind === "subshell" || statement.kind === "block") && this.accepts(statement.body);
    });
  }

  private textOf({ parts }: Word): string {
    const texts = parts.map((part) => {
      if (part.kind === "text") return part.text;
      if (part.kind === "output") return UNKNOWN;
      return part.text === "$" ? PROCESS : (this.values.get(part.text) ?? UNKNOWN);
    });
    return texts.join("");
  }

  private acceptsCommand({ words, files, hereDocuments }: Command): boolean {
    const bodies = [...words, ...files].flatMap(({ parts }) =>
      parts.flatMap((part) => (part.kind === "output" ? part.body : [])),
    );
    if (hereDocuments.length > 0 || !this.accepts(bodies) || words.some((word) => this.mayBeGlob(word))) return false;
    if ([...words, ...files].some(hidesCommand)) return false;
    if (!files.every((file) => this.acceptsRedirection(file))) return false;
    const texts = words.map((word) => this.textOf(word));
    const start = texts.findIndex((text) => !ASSIGNMENT.test(text));
    if (start >= 0) return this.acceptsWords(texts.slice(start));
    for (const text of texts) {
      const name = text.slice(0, text.indexOf("="));
      this.values.set(name, this.values.has(name) ? UNKNOWN : text.slice(name.length + 1));
    }
    return true;
  }

  private mayBeGlob({ start, end }: Word): boolean {
    const unquoted = this.text.slice(start, end).replace(/\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"/g, "");
    // A script of sed's, as in s/arm.*/arm/, is a pattern that fits no file.
    return /[*?]|\[.*\]/.test(unquoted) && !/^s\/.*\/.*\/g?$/.test(unquoted);
  }

  private acceptsRedirection(file: Word): boolean {
    const operator = this.text.slice(0, file.start).trimEnd().slice(-2);
    const name = this.textOf(file);
    if (operator.endsWith("<")) this.uses.push(["<", name]);
    return operator.endsWith("<") || (operator === ">&" && /^[-\d]$/.test(name)) || isScratch(name);
  }

  acceptsWords([program = "", ...args]: string[]): boolean {
    const name = /^(\/usr)?\/bin\//.test(program) ? paths.basename(program) : program;
    const operands = args.filter((arg) => !arg.startsWith("-"));
    if (SHELL.test(name)) return this.acceptsScript(args);
    if (name === "trap") return this.acceptsScript(["-c", args[0] ?? ""]);
    if (name === "mkdir" || name === "rm")
      return operands.every((operand) => operand.includes(PROCESS) && isScratch(operand));
    if (!/^(echo|printf|set)$/.test(name)) this.uses.push([program, ...args]);
    if (READERS.test(name)) return true;
    if (args.some((arg) => arg.includes(UNKNOWN))) return false;
    if (name === "sed") return args.every((arg) => /^(-[enEr]+|\d*p|s\/[^/;\\]*\/[^/;\\]*\/[gp]*)$/.test(arg));
    if (name === "sort") return args.every((arg) => /^-[nruV]+$/.test(arg));
    if (name === "git") return GIT_QUERY.test(args[0] ?? "") && !args.some((arg) => /^--(dirty|output)/.test(arg));
    // Without any argument but flags, an assembler still writes a.out.
    if (/(^|[/-])as$/.test(program) && !args.some((arg) => arg === "-o" || arg === "--version")) return false;
    return TOOL.test(paths.basename(program)) && writesOnlyScratch(args);
  }

  private acceptsScript([flag = "", text = "", ...more]: string[]): boolean {
    if (!/^-e?c$/.test(flag) || more.length > 0 || text.includes(UNKNOWN)) return false;
    return new Reader(text, this.uses).acceptsText();
  }
}

/** A path with the shell's number in it is that shell's alone. */
function isScratch(path: string): boolean {
  return path === "/dev/null" || (path.includes(PROCESS) && !path.includes(UNKNOWN) && !path.includes(".."));
}

function writesOnlyScratch(args: string[]): boolean {
  if (args.some((arg) => WRITES_BESIDES.test(arg))) return false;
  const outputs = args.filter((_, index) => args[index - 1] === "-o");
  if (outputs.length > 0) return outputs.every(isScratch);
  const hasInput = args.some(
    (arg, index) => (arg === "-" || !arg.startsWith("-")) && !VALUED_FLAG.test(args[index - 1] ?? ""),
  );
  return args.some((arg) => QUERY.test(arg)) || !hasInput;
}

export function onlyReads(argv: string[]): boolean {
  return new Reader("", []).acceptsWords(argv);
}

/** The programs that it tries, if it only compares numbers and tries compilers or linkers on no file. */
export function programsOfProbe(argv: string[]): string[] | undefined {
  const uses: string[][] = [];
  if (!new Reader("", uses).acceptsWords(argv) || uses.length === 0) return undefined;
  const tools = uses.filter((words) => !/^(\[|test) \d+ -(eq|ne|[gl][et]) \d+( \])?$/.test(words.join(" ")));
  return tools.every(namesNoFile) ? tools.map(([program = ""]) => program) : undefined;
}

function namesNoFile([program = "", ...args]: string[]): boolean {
  const isFlagValue = (index: number): boolean => VALUED_FLAG.test(args[index - 1] ?? "");
  const isNoFile = (arg: string, index: number): boolean =>
    arg.startsWith("-") ? !NAMES_FILE.test(arg) : isScratch(arg) || isFlagValue(index);
  return TOOL.test(program) && args.every(isNoFile);
}
