// How flags are spelt. The first spelling of each is the one that MAKEFLAGS has.
import { stop } from "./stop.ts";

/** make's flags without a value that a sub-make inherits, in the order of MAKEFLAGS. */
export const INHERITED_SWITCHES = {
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
  trace: ["--trace"],
  noPrintDirectory: ["--no-print-directory"],
  warnUndefined: ["--warn-undefined-variables"],
};

/** make's flags that may repeat, each time with a value. */
export const LIST_FLAGS = {
  directories: ["-C", "--directory"],
  makefiles: ["-f", "--file", "--makefile"],
  newFiles: ["-W", "--what-if", "--new-file", "--assume-new"],
  oldFiles: ["-o", "--old-file", "--assume-old"],
  includeDirs: ["-I", "--include-dir"],
  evals: ["-E", "--eval"],
};

const MAKES_FLAGS = {
  ...INHERITED_SWITCHES,
  ...LIST_FLAGS,
  jobs: ["-j", "--jobs"],
  load: ["-l", "--load-average", "--max-load"],
  outputSync: ["-O", "--output-sync"],
  jobServer: ["--jobserver-auth", "--jobserver-fds"],
  noKeepGoing: ["-S", "--no-keep-going", "--stop"],
  noSilent: ["--no-silent"],
  help: ["-h", "--help"],
  version: ["-v", "--version"],
  ignored: ["-b", "-m"],
  debug: ["-d", "--debug"],
  database: ["-p", "--print-data-base"],
  linkTimes: ["-L", "--check-symlink-times"],
};

/** A runner's own flags, which are typed in full. */
const RUNNERS_FLAGS = {
  list: ["--list"],
  json: ["--json"],
  why: ["--why"],
  time: ["--time"],
  graph: ["--graph"],
  watch: ["--watch"],
  /** This is one round of --watch. */
  watched: ["--watched"],
  asMake: ["--as-make"],
  completion: ["--completion"],
  explained: ["--explain"],
};

export type FlagName = keyof typeof MAKES_FLAGS | keyof typeof RUNNERS_FLAGS;

function flagsWith(table: Record<string, string[]>, fits: (spelling: string) => boolean): FlagName[] {
  return Object.keys(table).filter((name) => table[name]?.some(fits)) as FlagName[];
}

/** The flag that a spelling stands for. One of make's long flags may be cut short. */
export function flagNamed(written: string, { inherited }: { inherited: boolean }): FlagName | undefined {
  const known = inherited ? MAKES_FLAGS : { ...MAKES_FLAGS, ...RUNNERS_FLAGS };
  const [exact] = flagsWith(known, (spelling) => spelling === written);
  if (exact || !written.startsWith("--")) return exact;
  const startsSo = (spelling: string): boolean => spelling.startsWith(written);
  const fitting = flagsWith(MAKES_FLAGS, startsSo);
  if (fitting.length < 2) return fitting[0];
  const possibilities = Object.values(MAKES_FLAGS).flat().filter(startsSo);
  return inherited
    ? undefined
    : stop(`option '${written}' is ambiguous; possibilities: '${possibilities.join("' '")}'`);
}
