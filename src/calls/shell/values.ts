// What the words of a script may come to, as far as its text tells.
import { paths } from "../../../templates/typescript/host/system.ts";
import { CHECKOUT, isKnown, resolved, UNKNOWN } from "../places.ts";
import { literalOf, parseShell, type Part, type Statement, type Word } from "./syntax.ts";

export interface ShellState {
  folders: string[];
  isGuessed?: boolean;
  /** Where `cd -` and `popd` lead. */
  previous?: ShellState;
  pushed?: ShellState;
  variables: Map<string, string[]>;
}

const MOST_VALUES = 64;

const TOP_OF_CHECKOUT = [
  "GITHUB_WORKSPACE",
  "github.workspace",
  "CI_PROJECT_DIR",
  "TRAVIS_BUILD_DIR",
  "CIRCLE_WORKING_DIRECTORY",
  "BUILDKITE_BUILD_CHECKOUT_PATH",
  "BITBUCKET_CLONE_DIR",
  "CIRRUS_WORKING_DIR",
  "BUILD_SOURCESDIRECTORY",
];
const ELSEWHERE = ["HOME", "TMPDIR", "RUNNER_TEMP", "runner.temp"];

function variableValues(text: string, state: ShellState): string[] {
  const [, name = "", operation = ""] = /^([\w.]+(?:-\w+)*(?=$)|\w+)(?:\[0\])?(.*)$/s.exec(text) ?? [];
  const assigned = state.variables.get(name === "BASH_SOURCE" ? "0" : name);
  if (operation === "%/*") return assigned?.map((path) => paths.dirname(path)) ?? [UNKNOWN];
  if (operation === "%/") return assigned ?? [UNKNOWN];
  if (operation && !/^:?[-=?]/.test(operation)) return [UNKNOWN];
  if (assigned) return assigned;
  if (name === "PWD") return state.folders;
  if (TOP_OF_CHECKOUT.includes(name)) return [CHECKOUT];
  if (ELSEWHERE.includes(name)) return [`/${name}`];
  return name === "MAKE" || /^:?[-=]g?make$/.test(operation) ? ["make"] : [UNKNOWN];
}

export function foldersAfter(folders: string[], ways: string[]): string[] {
  return bounded(folders.flatMap((folder) => ways.map((way) => resolved(folder, way))));
}

function bounded(values: string[]): string[] {
  const distinct = [...new Set(values)];
  return distinct.length > MOST_VALUES ? [UNKNOWN] : distinct;
}

/** The output of the usual ways in which a script finds a folder. */
function outputOf(body: Statement[], outer: ShellState): string[] {
  const state = { ...outer };
  for (const statement of body) {
    if (statement.kind !== "command") break;
    const words = statement.words.filter((word) => !/^(-|CDPATH=)/.test(literalOf(word) ?? ""));
    const [program] = words.map(literalOf);
    const operand = words[1] ? valuesOf(words[1], state) : [UNKNOWN];
    const has = (text: string): boolean => statement.words.some((word) => literalOf(word) === text);
    if (program === "cd") state.folders = foldersAfter(state.folders, operand);
    else if (program === "pwd") return state.folders;
    else if (program === "dirname") return operand.map((path) => (isKnown(path) ? paths.dirname(path) : UNKNOWN));
    else if (program === "realpath" || program === "readlink") return foldersAfter(state.folders, operand);
    else if (program === "mktemp") return ["/TMPDIR/new"];
    else if (program === "nproc") return ["1"];
    else if (has("--show-toplevel") || program === "Build.SourcesDirectory") return [CHECKOUT];
    else if (has("make") && /^(which|command)$/.test(program ?? "")) return ["make"];
    else break;
  }
  return [UNKNOWN];
}

function valuesOfPart(part: Part, state: ShellState): string[] {
  if (part.kind === "output") return outputOf(part.body, state);
  return part.kind === "text" ? [part.text] : variableValues(part.text, state);
}

export function valuesOf({ parts }: Word, state: ShellState): string[] {
  let values = [""];
  for (const part of parts) {
    const ends = valuesOfPart(part, state);
    values = bounded(values.flatMap((start) => ends.map((end) => start + end)));
  }
  return values;
}

/** The same for a path that is written as in a shell, but needs no quotes. */
export function valuesOfText(text: string, state: ShellState): string[] {
  const [statement] = parseShell(`"${text.replace(/^~/, "$HOME")}"`);
  const word = statement?.kind === "command" ? statement.words[0] : undefined;
  return word && !/\{\{\s*\.|<</.test(text) ? valuesOf(word, state) : [UNKNOWN];
}

export function copyOf(state: ShellState): ShellState {
  return { ...state, variables: new Map(state.variables) };
}

/** What holds after any one of several ways through a script. */
export function anyOf(states: ShellState[]): ShellState {
  const names = new Set(states.flatMap(({ variables }) => [...variables.keys()]));
  const valuesOfName = (name: string): string[] => bounded(states.flatMap((one) => one.variables.get(name) ?? UNKNOWN));
  return {
    ...states[0],
    folders: bounded(states.flatMap(({ folders }) => folders)),
    isGuessed: states.every(({ isGuessed }) => isGuessed),
    variables: new Map([...names].map((name) => [name, valuesOfName(name)])),
  };
}
