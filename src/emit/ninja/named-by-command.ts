// The programs, paths and variables that a `$(shell)` names. One too many only costs a run of the command.
import type { Launch } from "../../../templates/typescript/host/host.ts";
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import { SHELL } from "../../calls/shell/programs.ts";
import { placesOf } from "../../calls/shell/search.ts";
import { ShellText } from "../../mentions/shell-text.ts";

export interface Named {
  /** Absolute paths, of which some may not be there. */
  paths: string[];
  /** Those that are looked for on the PATH. */
  programs: string[];
  /** Null for one that is not set. */
  variables: Record<string, string | null>;
}

const LONGEST_NAME = 255;
const TAKES_TEXT = /^(\[|basename|dirname|echo|expr|printf|test)$/;
/** A signature follows links, so it does not show where one leads. */
const READS_LINKS = /\b(readlink|realpath)\b/;
const SET_BY_SHELLS = /^(_\w*|PWD|OLDPWD|IFS|SHLVL)$/;

/** Quotes do not count, since a word may be a command for another shell. */
function piecesOf(text: string): string[] {
  return text.split(/[\s;&|()<>'"`=,]+/).map((piece) => piece.replace(/^-([IL]|include|imacros)|^@/, ""));
}

/** As in `sed -fscript`. Most flags name no file, so only one that is there counts. */
function filesJoinedToFlags(words: string[], folders: string[]): string[] {
  const rests = words.filter((word) => /^-\w./.test(word)).map((word) => word.slice(2));
  return rests.filter((rest) => folders.some((folder) => statOf(paths.resolve(folder, rest))?.isFile()));
}

function mayBePath(word: string): boolean {
  const isShort = word.split("/").every((part) => part.length <= LONGEST_NAME);
  return isShort && /^[^-\t\n$*?][^\t\n$*?]*$/.test(word) && !/^\/(dev|proc|sys)(\/|$)/.test(word);
}

function hasGlob(script: string): boolean {
  const unquoted = script.replace(/\\[^]|'[^']*'|"(?:[^"\\]|\\[^])*"|\$[*?]|\$\{[^}]*\}/g, "_");
  // A script of sed's, as in s/arm.*/arm/, is a pattern that fits no file.
  return unquoted.split(/\s+/).some((word) => /[*?]|\[.+\]/.test(word) && !/^s\/.*\/.*\/g?$/.test(word));
}

/** As in `cat "$(cat which)"`. */
function readsComputedName({ commands }: ShellText): boolean {
  return commands.some(({ words, inputs }) => {
    const operands = TAKES_TEXT.test(words[0]?.text ?? "") ? inputs : [...words, ...inputs];
    return operands.some(({ text }) => text.includes("$()"));
  });
}

function variablesIn(command: string, { environment }: Launch): Named["variables"] {
  const names = command.match(/(?<=\$\{?#?|\bprintenv\s+)[A-Za-z_]\w*/g) ?? [];
  return Object.fromEntries(
    names.filter((name) => !SET_BY_SHELLS.test(name)).map((name) => [name, environment[name] ?? null]),
  );
}

/** Undefined if the text does not tell which files it names. */
export function namedBy(launch: Launch): Named | undefined {
  const { argv, folder, environment } = launch;
  const [program = ""] = argv;
  const script = SHELL.test(program) && argv.length > 2 ? (argv.at(-1) as string) : "";
  const text = new ShellText(script);
  const folders = text.foldersFrom(folder);
  if (!folders || hasGlob(script) || readsComputedName(text) || /[\t\n]/.test(folder)) return undefined;
  if (READS_LINKS.test(argv.join(" "))) return undefined;
  const variables = variablesIn(argv.join(" "), launch);
  const fill = (word: string): string =>
    word
      .replace(/^~(?=\/)/, () => environment.HOME ?? "~")
      .replace(/\$\{?(\w+)\}?/g, (whole, name) => (name === "PWD" ? "." : variables[name] || whole));
  const written = text.commands.flatMap(({ words, inputs }) => [...words, ...inputs].map((word) => word.text));
  // The text's own loops and assignments may give its variables their values.
  const looped = written.flatMap((word) => (word.includes("$") ? text.valuesOf(word, "$") : []));
  const whole = [...(script ? [program] : argv), ...written, ...looped].map(fill);
  const words = [...whole, ...piecesOf(fill(argv.join(" ")))];
  const candidates = [...new Set([...words, ...filesJoinedToFlags(words, folders)])].filter(mayBePath);
  const started = [program, ...text.commands.map(({ words: [first] }) => fill(first?.text ?? ""))];
  const isProgram = (word: string): boolean =>
    /^[\w.+-]+$/.test(word) && (started.includes(word) || placesOf(word, launch).isFound);
  const named = folders.flatMap((from) => candidates.map((word) => (word.startsWith("/") ? word : `${from}/${word}`)));
  const shortened = named.map((path) => (path.includes("..") ? path : paths.resolve(path)));
  return {
    paths: [...new Set(shortened)].filter((path) => path !== "/"),
    programs: candidates.filter(isProgram),
    variables,
  };
}
