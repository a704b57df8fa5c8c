// Which lines of a file can matter to a command. Only exact forms of grep, sed and awk are known.
import { parse } from "shell-quote";

/** Stand in a command for the names of makefiles, and for text that is not known. */
export const FILES = "\x02";
export const UNKNOWN = "\x01";

/** Among the patterns, it says that the line before each match matters too. */
export const LINE_BEFORE = /(?!)/;

/** With these, an awk program depends on lines that it does not match. */
export const SEES_OTHER_LINES = /\b(F?NR|getline|RS|ARGV)\b/;

type Filter = RegExp[] | undefined;

const PATTERN_TOKEN = /\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|[^]/g;
const SIMPLE_SET = /^\[([\w #:=%$./()-]+|\^[ \t#:=]+)\]$/;
const AWK_TOKEN = /"(?:[^"\\]|\\[^])*"|[^]/g;

function basicToken(token: string): string {
  if (/^\\[(){}+?|]$/.test(token)) return token.slice(1);
  return /^[(){}+?|]$/.test(token) ? `\\${token}` : token;
}

/** It matches all that the POSIX pattern does, in any locale and any version of the program, and may match more. */
function matching(pattern: string, { isExtended }: { isExtended: boolean }): Filter {
  if (pattern.includes(UNKNOWN) || /\n|\(\?|\\[^\WsSwWtd]|\\[<>`']|\}\?|\{,/.test(pattern)) return undefined;
  const source = pattern.replace(PATTERN_TOKEN, (token) => {
    if (token.length > 1 && token.startsWith("[")) return SIMPLE_SET.test(token) ? token : "[^]";
    if (/^\\\w/.test(token) || token === ".") return "[^]";
    return isExtended ? token : basicToken(token);
  });
  // A basic pattern takes these for text where they cannot be anchors.
  if (!isExtended && /(?<![[\\])(?<=.)\^|(?<!\\)\$./.test(source.replace(/\[.*?\]/g, "x"))) return undefined;
  try {
    return [new RegExp(source.replace(/(?<!\\)\+\?/g, "*"), "i")];
  } catch {
    return undefined;
  }
}

function all(filters: Filter[]): Filter {
  return filters.includes(undefined) ? undefined : filters.flatMap((filter) => filter ?? []);
}

function grepFilter(program: string, flags: string, [pattern, extra]: string[]): Filter {
  if (pattern === undefined || extra !== undefined || /[^EFPehHaoisqc]/.test(flags)) return undefined;
  const isFixed = program === "fgrep" || flags.includes("F");
  const written = isFixed ? pattern.replace(/[.*[\]^$\\]/g, "\\$&") : pattern;
  return matching(written, { isExtended: !isFixed && (program === "egrep" || /[EP]/.test(flags)) });
}

function sedFilter(flags: string, [script = "", extra]: string[]): Filter {
  const part = String.raw`((?:[^/\\\n]|\\.)*)`;
  const form = new RegExp(`^(?:s/${part}/${part}/g?pg?|/${part}/ *(?:s/${part}/${part}/g?)?p);?$`);
  const [, substituted, , address] = form.exec(script) ?? [];
  const pattern = substituted ?? address;
  if (!pattern || extra !== undefined || !flags.includes("n") || /[^nEre]/.test(flags)) return undefined;
  return matching(pattern, { isExtended: /[Er]/.test(flags) });
}

/** The length of the action in braces that the text starts with. */
function actionLength(text: string): number {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(AWK_TOKEN)) {
    if (token === "{") depth++;
    if (token === "}" && --depth === 0) return index + 1;
  }
  return Infinity;
}

/** For one `PATTERN { ACTION }` of an awk program. */
function filterOfClause(pattern: string, action: string): Filter {
  if (pattern === "BEGIN") return [];
  if (pattern === "END") return /\$|\bNF\b|print *[;}]/.test(action) ? undefined : [];
  if (pattern === "") return /^\{ *\w+ *= *\$0;? *\}$/.test(action) ? [LINE_BEFORE] : undefined;
  return matching(pattern.slice(1, -1), { isExtended: true });
}

function awkFilter(flags: string, [program = "", extra]: string[]): Filter {
  if (flags || extra !== undefined || SEES_OTHER_LINES.test(program)) return undefined;
  const filters: Filter[] = [];
  for (let rest = program.replaceAll("\\\n", " ").trim(); rest !== ""; rest = rest.replace(/^[\s;]+/, "")) {
    const [head, pattern = ""] = /^(BEGIN|END|\/(?:[^/\\\n]|\\.)+\/|)[ \t]*(?=\{)/.exec(rest) ?? [];
    const end = head === undefined ? Infinity : head.length + actionLength(rest.slice(head.length));
    if (end === Infinity) return undefined;
    filters.push(filterOfClause(pattern, rest.slice(head?.length, end)));
    rest = rest.slice(end);
  }
  // One variable can pass a line on to another, and so remember more than the last.
  const remembering = filters.filter((filter) => filter?.includes(LINE_BEFORE));
  return remembering.length > 1 ? undefined : all(filters);
}

function filterOfProgram([program = "", ...args]: string[]): Filter {
  const isAwk = /^[gmn]?awk$/.test(program);
  const withoutSettings = args.filter(
    (arg, index) => !isAwk || !(/^-[Fv]/.test(arg) || /^-[Fv]$/.test(args[index - 1] ?? "")),
  );
  if (args.some((arg) => /^(-v)?RS=/.test(arg))) return undefined;
  const isFlag = (arg: string): boolean => /^-[-\w]+$/.test(arg);
  const flags = withoutSettings.filter((arg) => isFlag(arg) && arg !== "--no-filename").map((flag) => flag.slice(1));
  const operands = withoutSettings.filter((arg) => !isFlag(arg));
  if (/^[ef]?grep$/.test(program)) return grepFilter(program, flags.join(""), operands);
  if (/^g?sed$/.test(program)) return sedFilter(flags.join(""), operands);
  return isAwk ? awkFilter(flags.join(""), operands) : undefined;
}

interface Stage {
  words: string[];
  /** Its output goes to the next one. */
  isPiped: boolean;
}

function stagesOf(command: string): Stage[] {
  const stages: Stage[] = [];
  let words: string[] = [];
  for (const token of [...parse(command, () => UNKNOWN), { op: ";" }]) {
    if (typeof token === "string") words.push(token.replace(/^\n|\n$/g, ""));
    else if ("pattern" in token) words.push(String(token.pattern), UNKNOWN);
    else if ("comment" in token) words.push(UNKNOWN, FILES, UNKNOWN);
    else if (token.op !== "<") {
      stages.push({ words: words.filter(Boolean), isPiped: token.op === "|" });
      words = [];
    }
  }
  return stages;
}

/** Patterns of which a line must match one to matter, or nothing if any line may. `isFile` knows the makefiles. */
export function lineFilter(command: string, isFile: (word: string) => boolean): Filter {
  // The parser leaves what is inside a substitution unread, and a command on a further line too.
  if (/`|\$\(|(?<!\\)\n/.test(command.replace(/'[^']*'/g, ""))) return undefined;
  try {
    const stages = stagesOf(command);
    const filters = stages.flatMap(({ words, isPiped }, index) => {
      const others = words.filter((word) => !isFile(word));
      if (others.length === words.length) return [];
      const isCopied = others.join() === "cat" && isPiped;
      return [filterOfProgram(isCopied ? (stages[index + 1]?.words ?? []) : others)];
    });
    const isHidden = stages.some(({ words }) => words.some((word) => word.includes(FILES) && !isFile(word)));
    return filters.length === 0 || isHidden ? undefined : all(filters);
  } catch {
    return undefined;
  }
}
