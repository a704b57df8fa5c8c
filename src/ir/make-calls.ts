// Finds the calls of make in a shell command.
import { parse, type ParseEntry } from "shell-quote";

export interface MakeCall {
  /** Each `cd` and `-C` on the way, in order. */
  folders: string[];
  files: string[];
  assignments: string[];
  goals: string[];
  flags: string[];
  /** `NAME=value` before the word `make`. */
  environment: string[];
}

const ASSIGNMENT = /^[A-Za-z_]\w*=/;

function tokenise(command: string): ParseEntry[] {
  try {
    return parse(command.replaceAll("\\\n", "").replaceAll("\n", ";"), (name) => `\0${name}\0`);
  } catch {
    return [];
  }
}

export function readCall(words: string[], folders: string[], environment: string[]): MakeCall {
  const call: MakeCall = { folders: [...folders], files: [], assignments: [], goals: [], flags: [], environment };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, others = "", short, long, value] =
      /^-(?:([a-zA-HJ-Z]*?)([Cf])|-(directory|file|makefile)(?:=|$))(.*)$/s.exec(word) ?? [];
    if (others) call.flags.push(`-${others}`);
    if (value !== undefined)
      (short === "C" || long === "directory" ? call.folders : call.files).push(value || (words.shift() ?? ""));
    else if (word === "-I" || word === "--include-dir") call.flags.push(`-I${words.shift() ?? ""}`);
    else if (/^-[jl]$/.test(word) && /^\d+$/.test(words[0] ?? "")) call.flags.push(word + words.shift());
    else (word.startsWith("-") ? call.flags : word.includes("=") ? call.assignments : call.goals).push(word);
  }
  return call;
}

/** The call, if the command is `[cd folder &&] [NAME=value] make …` with nothing left for a shell to work out. */
export function plainMakeCall(command: string): MakeCall | undefined {
  if (!/\bmake\b/.test(command) || /[`~]/.test(command)) return undefined;
  const isOperator = (token: ParseEntry | undefined, op: string): boolean =>
    typeof token === "object" && "op" in token && token.op === op;
  let tokens = tokenise(command).filter((token) => typeof token === "string" || !("comment" in token));
  if (isOperator(tokens[0], "(") && isOperator(tokens.at(-1), ")")) tokens = tokens.slice(1, -1);
  const changesFolder = tokens[0] === "cd" && (isOperator(tokens[2], "&&") || isOperator(tokens[2], ";"));
  const words = changesFolder ? [tokens[1], ...tokens.slice(3)] : tokens;
  if (!words.every((word): word is string => typeof word === "string" && !word.includes("\0"))) return undefined;
  const folders = words.splice(0, Number(changesFolder));
  const start = words.findIndex((word) => !ASSIGNMENT.test(word));
  return words[start] === "make" ? readCall(words.slice(start + 1), folders, words.slice(0, start)) : undefined;
}

/** The folders of its `-I` flags. */
export function includeDirsOf({ flags }: MakeCall): string[] {
  return flags.flatMap((flag) => /^(?:-I|--include-dir=)(.+)/s.exec(flag)?.[1] ?? []);
}

export function environmentOf(call: MakeCall): Record<string, string> {
  return Object.fromEntries(call.environment.map((word) => word.split(/=(.*)/s, 2)));
}
