import { flagNamed, INHERITED_SWITCHES, LIST_FLAGS, type FlagName } from "./flag-names.ts";
import { refuse, stop } from "./stop.ts";
import { withoutDotSlash } from "./words.ts";

type InheritedSwitch = keyof typeof INHERITED_SWITCHES;
type ListFlag = keyof typeof LIST_FLAGS;
type Switch =
  | InheritedSwitch
  | "help"
  | "version"
  | "database"
  | "list"
  | "json"
  | "why"
  | "time"
  | "graph"
  | "watch"
  | "watched"
  | "asMake";

/** What a command line and MAKEFLAGS ask for. */
export interface Options extends Partial<Record<Switch, boolean>>, Record<ListFlag, string[]> {
  goals: string[];
  assignments: string[];
  jobs: number;
  /** There was a -j, which MAKEFLAGS passes on even if it is -j1. */
  namesJobs?: boolean;
  /** The -j was typed, and not inherited. */
  hasOwnJobs?: boolean;
  /** The load of the machine from which no second job starts. */
  load?: number | undefined;
  outputSync?: string;
  completion?: string;
  explained?: string[];
}

/** A flag as it was written. */
interface GivenFlag {
  spelling: string;
  /** What follows its letter, or its `=`. */
  attached: string | undefined;
  /** The arguments after it, from which it may take its value. */
  rest: string[];
  inherited: boolean;
}

/** A name has no blank and no colon outside its references. With one, the word is a goal. */
export const ARGUMENT_ASSIGNMENT = /^\s*((?:\$\([^)]*\)|\$\{[^}]*\}|[^\s:=])*?)\s*(::?=|[+?!]?=)[ \t]*(.*)$/s;

export function noOptions(): Options {
  const lists = { directories: [], makefiles: [], newFiles: [], oldFiles: [], includeDirs: [], evals: [] };
  return { ...lists, goals: [], assignments: [], jobs: 1 };
}

function requiredValue({ spelling, attached, rest, inherited }: GivenFlag): string {
  const value = attached ?? rest.shift() ?? "";
  return value || inherited ? value : stop(`option '${spelling}' requires an argument`);
}

/** The next argument is the flag's only if it looks like a number. */
function optionalNumber({ attached, rest }: GivenFlag, shape: RegExp): string | undefined {
  return attached ?? (shape.test(rest[0] ?? "") ? rest.shift() : undefined);
}

function readJobs(options: Options, flag: GivenFlag): void {
  const count = optionalNumber(flag, /^\d+$/);
  if (count !== undefined && !/^0*[1-9]\d*$/.test(count)) {
    if (flag.inherited) return;
    stop("-j requires a positive integer argument");
  }
  options.jobs = Number(count ?? Infinity);
  options.namesJobs = true;
  options.hasOwnJobs ||= !flag.inherited;
}

function readLoad(flag: GivenFlag): number | undefined {
  const written = optionalNumber(flag, /^[\d.]/);
  const load = written === undefined ? -1 : parseFloat(written) || 0;
  return load < 0 ? undefined : load;
}

function readOutputSync(type = "target"): string {
  return /^(none|line|target|recurse)$/.test(type) ? type : stop(`unknown output-sync type '${type}'`);
}

function addToList(options: Options, name: ListFlag, flag: GivenFlag): void {
  const value = requiredValue(flag);
  const counts = !flag.inherited || name === "includeDirs" || name === "evals";
  if (value && counts) options[name].push(value);
}

/** Returns false for a flag that takes no value. */
function readValueFlag(options: Options, name: FlagName, flag: GivenFlag): boolean {
  if (name in LIST_FLAGS) addToList(options, name as ListFlag, flag);
  else if (name === "jobs") readJobs(options, flag);
  else if (name === "load") options.load = readLoad(flag);
  else if (name === "outputSync") options.outputSync = readOutputSync(flag.attached);
  else if (name === "completion") options.completion = requiredValue(flag);
  else if (name === "explained") options.explained = [...(options.explained ?? []), requiredValue(flag)];
  else return name === "jobServer";
  return true;
}

function readSwitch(options: Options, name: FlagName, { spelling, attached, inherited }: GivenFlag): void {
  const isLong = spelling.startsWith("--");
  if (name === "debug" && isLong && /^n[a-z]*$/i.test(attached ?? "")) return;
  // A command's own `make -p` is left to the real make.
  const asksForDatabase = name === "database" && (inherited || !options.asMake);
  if (name === "debug" || name === "linkTimes" || asksForDatabase) refuse(`unrecognized option '${spelling}'`);
  if (isLong && attached !== undefined) {
    if (!inherited) stop(`option '${spelling}' doesn't allow an argument`);
  } else if (name === "noKeepGoing") options.keepGoing = false;
  else if (name === "noSilent") options.silent = false;
  else if (name in INHERITED_SWITCHES || (!inherited && name !== "ignored")) options[name as Switch] = true;
}

/** Reads one flag, and takes from `rest` what belongs to it. Of inherited flags, only the known ones count. */
function readFlag(options: Options, arg: string, rest: string[], inherited: boolean): void {
  const isLong = arg.startsWith("--");
  const [, spelling = "", attached] = (isLong ? /^([^=]*)(?:=(.*))?$/s : /^(..)(.+)?$/s).exec(arg) ?? [];
  const flag = { spelling, attached, rest, inherited };
  const name = flagNamed(spelling, { inherited });
  if (!name && !inherited) stop(`unrecognized option '${arg}'`);
  if (name && readValueFlag(options, name, flag)) return;
  if (name) readSwitch(options, name, flag);
  if (!isLong && attached) rest.unshift(`-${attached}`);
}

/** Takes words as goals and assignments. */
export function readWords(options: Options, args: string[], { inherited = false } = {}): void {
  for (const arg of args) {
    if (arg.includes("=") && ARGUMENT_ASSIGNMENT.test(arg)) options.assignments.push(arg);
    else if (!inherited && arg !== "-") options.goals.push(withoutDotSlash(arg));
  }
}

/** Reads up to a `--`, and returns the words after that. */
export function readUpToDashes(options: Options, args: string[], { inherited = false } = {}): string[] {
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined && arg !== "--"; arg = rest.shift()) {
    if (/^-./s.test(arg)) readFlag(options, arg, rest, inherited);
    else readWords(options, [arg], { inherited });
  }
  if (options.noBuiltInVariables && !inherited) options.noBuiltInRules = true;
  return rest;
}

export function readArguments(options: Options, args: string[], { inherited = false } = {}): void {
  readWords(options, readUpToDashes(options, args, { inherited }), { inherited });
}

export function readMakeflags(options: Options, text = ""): void {
  const withDash = text.replace(/^\s*(?=[A-Za-z][^\s=]*(\s|$))/, "-");
  const written = withDash.match(/(?:\\.|\S)+/gs) ?? [];
  const args = written.map((arg) => arg.replace(/\\(.)|\$(\$)/gs, "$1$2"));
  readArguments(options, args, { inherited: true });
}

/** The flags without a value that a sub-make inherits. */
export function inheritedFlags(options: Options): string[] {
  const given = Object.entries(INHERITED_SWITCHES).filter(([name]) => options[name as InheritedSwitch]);
  return given.map(([, [spelling = ""]]) => spelling);
}

/** Whether recipes are only printed, touched or asked about. */
export function pretends(options: Options): boolean {
  return !!(options.dryRun || options.touch || options.question);
}

/** Whether standard output is for an answer alone, which a program may read. */
export function onlyAnswers(options: Options): boolean {
  return !!(options.json || options.completion || options.graph || options.explained);
}

/** With one job at a time, -O changes nothing. */
export function holdsOutput({ outputSync = "none", jobs }: Options): boolean {
  return outputSync !== "none" && jobs > 1;
}

/** Whether "Entering directory" stands around each piece of output, and not around the run. */
export function namesFolderEachTime(options: Options): boolean {
  return holdsOutput(options) && options.outputSync !== "recurse";
}
