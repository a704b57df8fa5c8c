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

const OPENERS = new Set(["do", "then", "else", "if", "exec", "time", "env", "command", "nice", "{", "!"]);
const ASSIGNMENT = /^[A-Za-z_]\w*=/;
const VARIABLE = /\0(\w+)\0/;

function tokenise(command: string): ParseEntry[] {
  try {
    return parse(command.replaceAll("\\\n", "").replaceAll("\n", ";"), (name) => `\0${name}\0`);
  } catch {
    return [];
  }
}

function readCall(words: string[], folders: string[], environment: string[]): MakeCall {
  const call: MakeCall = { folders: [...folders], files: [], assignments: [], goals: [], flags: [], environment };
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const [, others = "", short, long, value] =
      /^-(?:([a-zA-Z]*?)([Cf])|-(directory|file|makefile)(?:=|$))(.*)$/s.exec(word) ?? [];
    if (others) call.flags.push(`-${others}`);
    if (value !== undefined)
      (short === "C" || long === "directory" ? call.folders : call.files).push(value || (words.shift() ?? ""));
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

/**
 * Every call that the command may make, with each value that a loop or an assignment can give a shell variable.
 * `known` has the values of further variables, and `expandGlob` those of a pattern.
 */
export function possibleMakeCalls(
  command: string,
  known: Map<string, string[]>,
  expandGlob: (pattern: string) => string[],
): MakeCall[] {
  const values = new Map(known);
  const calls: MakeCall[] = [];
  const tokens = tokenise(command);
  const everyWord = tokens
    .flatMap((token) => (typeof token === "string" ? token.split(/[\s=]+/) : []))
    .filter((word) => !word.includes("\0"));
  const alternatives = (word: string): string[] => {
    const name = VARIABLE.exec(word)?.[1];
    return name === undefined
      ? [word]
      : (values.get(name) ?? everyWord)
          .slice(0, 500)
          .flatMap((value) => alternatives(word.replaceAll(`\0${name}\0`, () => value)))
          .slice(0, 500);
  };
  const paths = (pieces: string[]): string[][] =>
    pieces.reduce<string[][]>(
      (all, piece) => all.flatMap((path) => alternatives(piece).map((one) => [...path, one])).slice(0, 500),
      [[]],
    );
  const folders: string[][] = [[]];
  let words: string[] = [];
  for (const token of [...tokens, { op: ";" as const }]) {
    if (typeof token === "string") words.push(token);
    else if ("pattern" in token) words.push(...alternatives(token.pattern).flatMap(expandGlob));
    else {
      const start = words.findIndex((word) => !OPENERS.has(word) && !ASSIGNMENT.test(word));
      for (const word of start < 0 ? words.filter((one) => ASSIGNMENT.test(one)) : [])
        values.set(
          word.slice(0, word.indexOf("=")),
          alternatives(word.slice(word.indexOf("=") + 1)).flatMap((one) => one.split(/\s+/)),
        );
      const [program, ...args] = start < 0 ? [] : words.slice(start);
      if (program === "for" && args[0]) values.set(args[0], args.slice(2).flatMap(alternatives));
      else if (program === "cd" && args[0]) folders.at(-1)?.push(args[0]);
      else if (program === "make") {
        const call = readCall(
          args,
          folders.flat(),
          words.slice(0, start).filter((word) => ASSIGNMENT.test(word) && !word.includes("\0")),
        );
        const assignments = call.assignments.filter((word) => !word.includes("\0"));
        for (const path of paths(call.folders))
          for (const files of paths(call.files)) calls.push({ ...call, assignments, folders: path, files });
      }
      if ("op" in token && token.op === "(") folders.push([]);
      else if ("op" in token && token.op === ")" && folders.length > 1) folders.pop();
      words = [];
    }
  }
  return calls;
}

export function environmentOf(call: MakeCall): Record<string, string> {
  return Object.fromEntries(call.environment.map((word) => word.split(/=(.*)/s, 2)));
}
