import { refuse, stop } from "./stop.ts";

/** The spellings of each flag that takes no value. Those with a letter come in the order of MAKEFLAGS. */
const SWITCHES = {
  alwaysMake: ["-B", "--always-make"],
  environmentOverrides: ["-e", "--environment-overrides"],
  ignoreErrors: ["-i", "--ignore-errors"],
  keepGoing: ["-k", "--keep-going"],
  dryRun: ["-n", "--just-print", "--dry-run", "--recon"],
  question: ["-q", "--question"],
  noBuiltInRules: ["-r", "--no-builtin-rules"],
  noBuiltInVariables: ["-R", "--no-builtin-variables"],
  silent: ["-s", "--silent", "--quiet"],
  touch: ["-t", "--touch"],
  printDirectory: ["-w", "--print-directory"],
  noPrintDirectory: ["--no-print-directory"],
  warnUndefined: ["--warn-undefined-variables"],
  help: ["--help", "-h"],
  list: ["--list"],
  json: ["--json"],
  why: ["--why"],
  time: ["--time"],
  graph: ["--graph"],
  watch: ["--watch"],
  /** This is one round of --watch. */
  watched: ["--watched"],
  asMake: ["--as-make"],
};

type Switch = keyof typeof SWITCHES;

const SWITCH_NAMES = Object.keys(SWITCHES) as Switch[];
const FOR_THIS_RUN_ALONE = /^(help|list|json|why|time|graph|watch|watched|asMake)$/;

/** What a command line and MAKEFLAGS ask for. */
export interface Options extends Partial<Record<Switch, boolean>> {
  goals: string[];
  assignments: string[];
  directories: string[];
  makefiles: string[];
  newFiles: string[];
  jobs: number;
  /** The -j was typed, and not inherited. */
  hasOwnJobs?: boolean;
  outputSync?: string;
  completion?: string;
  explained?: string[];
}

export function noOptions(): Options {
  return { goals: [], assignments: [], directories: [], makefiles: [], newFiles: [], jobs: 1 };
}

function listFor(options: Options, flag: string): string[] | undefined {
  if (/^-(C|-directory)$/.test(flag)) return options.directories;
  if (/^-(f|-file|-makefile)$/.test(flag)) return options.makefiles;
  return /^-(W|-what-if|-new-file|-assume-new)$/.test(flag) ? options.newFiles : undefined;
}

function readJobs(attached: string, rest: string[]): number {
  const count = attached || (/^\d+$/.test(rest[0] ?? "") ? rest.shift() : Infinity);
  return Number(count) || stop("-j requires a positive integer argument");
}

function readOutputSync(type: string): string {
  return /^(none|line|target|recurse)$/.test(type) ? type : stop(`unknown output-sync type '${type}'`);
}

/** Reads one flag, and takes from `rest` what belongs to it. Of inherited flags, only the known ones count. */
function readFlag(options: Options, arg: string, rest: string[], inherited: boolean): void {
  const [, long, short, attached = ""] = /^(?:(--[^=]*)=?|(-.))(.*)$/s.exec(arg) ?? [];
  const flag = long ?? short ?? "";
  const list = listFor(options, flag);
  if (list) {
    const value = attached || (rest.shift() ?? "");
    if (!inherited) list.push(value);
    return;
  }
  if (/^-(j|-jobs)$/.test(flag)) {
    options.jobs = readJobs(attached, rest);
    options.hasOwnJobs ||= !inherited;
    return;
  }
  if (/^-(O|-output-sync)$/.test(flag)) {
    options.outputSync = readOutputSync(arg === flag ? "target" : attached);
    return;
  }
  if (/^--(completion|explain)$/.test(flag) && !inherited) {
    const value = attached || rest.shift() || stop(`option '${flag}' requires an argument`);
    if (flag === "--completion") options.completion = value;
    else options.explained = [...(options.explained ?? []), value];
    return;
  }
  if (/^-(l|-load-average|-jobserver-(auth|fds))$/.test(flag)) return;
  const name = SWITCH_NAMES.find((one) => SWITCHES[one].includes(flag));
  if (name) options[name] = true;
  else if (/^-(S|-no-keep-going|-stop)$/.test(flag)) options.keepGoing = false;
  else if (flag === "--no-silent") options.silent = false;
  else rejectFlag(flag, arg, inherited);
  if (short && attached && flag !== "-I") rest.unshift(`-${attached}`);
}

function rejectFlag(flag: string, arg: string, inherited: boolean): void {
  const complaint = `unrecognized option '${arg}'`;
  if (/^-(E|-eval|-trace)$/.test(flag)) refuse(complaint);
  if (inherited) return;
  if (/^-([dpLvoI]|-debug|-version)$/.test(flag)) refuse(complaint);
  stop(complaint);
}

/** Takes words as goals and assignments. */
export function readWords(options: Options, args: string[], { inherited = false } = {}): void {
  for (const arg of args) {
    if (arg.includes("=")) options.assignments.push(arg);
    else if (!inherited && arg !== "-") options.goals.push(arg);
  }
}

/** Reads up to a `--`, and returns the words after that. */
export function readUpToDashes(options: Options, args: string[], { inherited = false } = {}): string[] {
  const rest = [...args];
  for (let arg = rest.shift(); arg !== undefined && arg !== "--"; arg = rest.shift()) {
    if (/^-./s.test(arg)) readFlag(options, arg, rest, inherited);
    else readWords(options, [arg], { inherited });
  }
  if (options.noBuiltInVariables) options.noBuiltInRules = true;
  return rest;
}

export function readArguments(options: Options, args: string[], { inherited = false } = {}): void {
  readWords(options, readUpToDashes(options, args, { inherited }), { inherited });
}

export function readMakeflags(options: Options, text = ""): void {
  const withDash = text.replace(/^\s*(?=[A-Za-z]+(\s|$))/, "-");
  const written = withDash.match(/(?:\\.|\S)+/gs) ?? [];
  const args = written.map((arg) => arg.replace(/\\(.)|\$(\$)/gs, "$1$2"));
  readArguments(options, args, { inherited: true });
}

/** The flags without a value that a sub-make inherits. */
export function inheritedFlags(options: Options): string[] {
  const given = SWITCH_NAMES.filter((name) => options[name] && !FOR_THIS_RUN_ALONE.test(name));
  return given.map((name) => SWITCHES[name][0] ?? "");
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
