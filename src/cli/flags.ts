// The flags of the command line, and the commands that each belongs to.
import { usageError } from "../diagnostics/diagnostic.ts";

const text = { type: "string" } as const;
const list = { type: "string", isMultiple: true } as const;
const toggle = { type: "boolean" } as const;

export const FLAGS = {
  output: { ...text, shortFlag: "o" },
  to: text,
  runtime: text,
  with: list,
  goal: list,
  data: list,
  inline: list,
  eval: list,
  file: { ...list, shortFlag: "f" },
  directory: { ...list, shortFlag: "C" },
  includeDir: { ...list, shortFlag: "I" },
  makefile: text,
  r: toggle,
  e: toggle,
  bareVariables: { ...toggle, shortFlag: "R" },
  shell: { ...toggle, default: true },
  sandbox: { ...toggle, default: true },
  freeze: toggle,
  fullRuntime: toggle,
  cacheShell: toggle,
  forget: toggle,
  compdb: toggle,
  check: toggle,
  write: toggle,
  shim: toggle,
  force: toggle,
  quiet: toggle,
  verbose: toggle,
  all: toggle,
  json: toggle,
  evals: toggle,
  help: { ...toggle, shortFlag: "h" },
  version: toggle,
} as const;

type Flag = keyof typeof FLAGS;

const READING: Flag[] = [
  "makefile",
  "file",
  "directory",
  "includeDir",
  "eval",
  "r",
  "e",
  "bareVariables",
  "shell",
  "goal",
];
const CONVERTING: Flag[] = [
  "output",
  "to",
  "data",
  "inline",
  "freeze",
  "fullRuntime",
  "runtime",
  "cacheShell",
  "compdb",
  "force",
  "check",
  "verbose",
];

const ACCEPTED: Record<string, Flag[]> = {
  convert: [...READING, ...CONVERTING],
  "convert --check": [...READING, ...CONVERTING, "all", "json", "sandbox"],
  check: ["makefile", "file", "to", "all", "json", "sandbox"],
  explain: [...READING, "evals"],
  lint: [...READING, "data", "json"],
  upgrade: ["check", "force", "with", "fullRuntime"],
  migrate: ["to", "write", "shim", "force", "verbose", "sandbox"],
  refresh: ["forget"],
};

function isOnByDefault(name: string): boolean {
  return "default" in (FLAGS[name as Flag] ?? {});
}

function spelling(name: string): string {
  const flag = FLAGS[name as Flag] ?? {};
  if (isOnByDefault(name)) return `--no-${name}`;
  if (name.length === 1 || "shortFlag" in flag) return `-${"shortFlag" in flag ? flag.shortFlag : name}`;
  return `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
}

/** A flag that had no effect would let its user believe in one, above all `--no-shell`. */
export function requireApplicable(command: string, given: Record<string, unknown>): void {
  const checks = command === "check" || (command === "convert" && !!given.check);
  if (checks && given.shell === false)
    throw usageError("--no-shell cannot be kept while checking", "A check runs make and the output.");
  const accepted = ACCEPTED[command === "convert" && checks ? "convert --check" : command] ?? [];
  for (const [name, value] of Object.entries(given)) {
    if (!(name in FLAGS)) throw usageError(`unknown flag '${spelling(name)}'`, "mk2ts --help lists them.");
    const isGiven = Array.isArray(value) ? value.length > 0 : value !== undefined && value !== isOnByDefault(name);
    if (isGiven && name !== "quiet" && !accepted.includes(name as Flag))
      throw usageError(`${spelling(name)} does not apply to ${command === "convert" ? "a conversion" : command}`);
  }
}
