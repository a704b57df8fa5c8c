// An exact form: shell text that calls make several times, and changes no file between those calls.
import { ASSIGNMENT } from "./programs.ts";
import { hidesCommand, literalOf, parseShell, type Command, type Statement, type Word } from "./syntax.ts";

const HARMLESS = /^(:|\[|basename|break|cd|continue|dirname|echo|exit|false|printf|pwd|set|shift|test|true)$/;
/** These may write, but start no make. */
const FILTERS = /^(cat|cut|expr|grep|mkdir|sed|sort|tr)$/;
const HARMLESS_CODE = /^(exit( \d+)?|\w+=\w*)$/;

function bodiesIn(words: Word[]): Statement[] {
  return words.flatMap(({ parts }) => parts.flatMap((part) => (part.kind === "output" ? part.body : [])));
}

/** The statement and all that are inside it. */
function allIn(statement: Statement): Statement[] {
  if (statement.kind === "command")
    return [statement, ...bodiesIn([...statement.words, ...statement.files]).flatMap(allIn)];
  const inner = statement.kind === "choice" ? statement.arms.flat() : statement.body;
  return [statement, ...[...inner, ...(statement.kind === "loop" ? bodiesIn(statement.words) : [])].flatMap(allIn)];
}

function commandsIn(statements: Statement[]): Command[] {
  return statements.flatMap(allIn).filter((statement) => statement.kind === "command");
}

function isAssignment({ parts: [first] }: Word): boolean {
  return first?.kind === "text" && ASSIGNMENT.test(first.text);
}

/** It is ":" where there are only assignments, and empty where it is not known. */
function programOf({ words }: Command): string {
  const first = words.find((word) => !isAssignment(word));
  return first ? (literalOf(first) ?? "") : ":";
}

function writesFile({ files }: Command, text: string): boolean {
  return files.some((file) => {
    const operator = text.slice(0, file.start).trimEnd().slice(-2);
    return operator.includes(">") && !(operator === ">&" ? /^\d$/ : /^\/dev\/null$/).test(literalOf(file) ?? "");
  });
}

/** As in `eval $on_failure`, where all that the text assigns to the variable is harmless. */
function evaluatesHarmlessCode({ words: [first, code, more] }: Command, all: Command[]): boolean {
  const [part, second] = code?.parts ?? [];
  if (!first || literalOf(first) !== "eval" || more || second || part?.kind !== "variable") return false;
  const start = `${part.text}=`;
  const assignments = all.flatMap(({ words }) =>
    words.filter(({ parts: [one] }) => one?.kind === "text" && one.text.startsWith(start)),
  );
  return (
    assignments.length > 0 &&
    assignments.every((word) => HARMLESS_CODE.test(literalOf(word)?.slice(start.length) ?? ""))
  );
}

export function onlyLoopsOverCalls(text: string): boolean {
  if (!/\bfor\b[^]*\bmake\b/.test(text)) return false;
  // With another PATH, make is not the one that would end the batch.
  if (/\b(PATH|MK2TS_\w+)\b/.test(text)) return false;
  const statements = parseShell(text);
  const isCall = (command: Command): boolean => programOf(command) === "make";
  const start = statements.findIndex((statement) => commandsIn([statement]).some(isCall));
  if (start < 0) return false;
  const all = commandsIn(statements);
  const loopWords = statements.flatMap(allIn).flatMap((one) => (one.kind === "loop" ? one.words : []));
  if ([...all.flatMap(({ words, files }) => [...words, ...files]), ...loopWords].some(hidesCommand)) return false;
  const functions = statements.flatMap(allIn).flatMap((one) => (one.kind === "function" ? one.name : []));
  if (functions.some((name) => HARMLESS.test(name) || name === "make")) return false;
  const startsNoMake = (command: Command): boolean =>
    HARMLESS.test(programOf(command)) || FILTERS.test(programOf(command)) || functions.includes(programOf(command));
  const changesNothing = (command: Command): boolean =>
    !writesFile(command, text) &&
    (isCall(command) || HARMLESS.test(programOf(command)) || evaluatesHarmlessCode(command, all));
  return (
    commandsIn(statements.slice(0, start)).every(startsNoMake) &&
    commandsIn(statements.slice(start)).every(changesNothing)
  );
}
