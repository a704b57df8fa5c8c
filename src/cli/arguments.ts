import meow, { type Result } from "meow";
import { fs } from "../../templates/typescript/host/system.ts";
import { closest } from "../../templates/typescript/text/spelling.ts";
import type { ConvertOptions, Format } from "../convert/options.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { packagePath } from "../emit/package-files.ts";
import { FLAGS, requireApplicable } from "./flags.ts";

const HELP = `
  Usage
    mk2ts [MAKEFILE] [NAME=value...] [-o FILE]       convert a makefile
    mk2ts migrate [--to ts|js|sh] [--write]          move a whole repository from make to runners
    mk2ts check OUTPUT [GOAL...] [NAME=value...]     run make and the output in copies, and compare
    mk2ts explain [VARIABLE | TARGET] [--evals]      say where a value or a recipe comes from
    mk2ts lint [MAKEFILE]                            find what make accepts and people do not mean
    mk2ts upgrade [FILE...]                          renew the support code of the runners under this folder
    mk2ts refresh [--forget]                         regenerate build.ninja; --forget empties the $(shell) cache

  Converting
    -o, --output FILE  .ts .mts .js .mjs .sh .ninja .json .dot .mmd; standard output without it
    --to FORMAT        ts, js, sh, ninja, json, dot, mermaid, or compdb for a compile_commands.json (docs/compdb.md)
    --goal GOAL        a goal at conversion; may repeat
    --freeze           write a runner with today's values, one entry for each target
    --full-runtime     keep all of the support code in a runner, for later edits
    --runtime FILE     write short runners, and their support code once, into FILE
    --cache-shell      for Ninja: repeat a $(shell) only when a program or file that it names has changed
    --compdb           keep a compile_commands.json current beside a Ninja file
    --check            check the output once it is written
    --force            overwrite a file that was edited, or that mk2ts did not write
    --data FILE        read this include on each run; --inline FILE does the opposite
    --no-shell         run nothing while converting, and refuse where that is needed
    --quiet            print no report, lints or progress; --verbose shortens no list in it

  As for make
    -f FILE  -C DIR  -I DIR  -r  -R  -e  --eval TEXT

  Migrating
    --write            make the changes, in a clean git tree; without it they are shown as a diff
    --to FORMAT        ts, js or sh; by default it follows the repository's use of Node
    --shim             leave a Makefile that hands goals and variables to the runner
    --force            go on although a dry run differs

  Checking and linting
    --makefile FILE    the makefile to compare with
    --all              also compare a dry run of every other task
    --no-sandbox       build without bubblewrap, even where it works
    --json             print the result as JSON

  Upgrading
    --check            write nothing, and exit with 1 if an upgrade is due
    --with PART        add a part of the support code; may repeat. --full-runtime adds all
    --force            overwrite support code that was edited

  Exit status: 0 success, 1 a difference or a finding, 2 an error, 3 a refusal.
`;

export const COMMANDS = ["check", "explain", "lint", "migrate", "upgrade", "refresh"] as const;

export interface Arguments {
  command: (typeof COMMANDS)[number] | "convert";
  /** The words that are neither flags nor assignments. */
  operands: string[];
  options: ConvertOptions;
  flags: {
    check: boolean;
    write: boolean;
    shim: boolean;
    forget: boolean;
    quiet: boolean;
    verbose: boolean;
    all: boolean;
    sandbox: boolean;
    json: boolean;
    evals: boolean;
    with: string[];
  };
}

function readFlags(argv: string[]): Result<typeof FLAGS> {
  const { name, version, description } = JSON.parse(fs.readFileSync(packagePath("package.json"), "utf8")) as Record<
    string,
    string
  >;
  // The bundle has no import.meta, and meow wants only its URL.
  const url = process.getBuiltinModule("node:url").pathToFileURL(packagePath("package.json")).href;
  try {
    return meow(HELP, { importMeta: { url } as ImportMeta, pkg: { name, version, description }, argv, flags: FLAGS });
  } catch (problem) {
    throw usageError((problem as Error).message.replace(/^The|\.$/g, (edge) => (edge === "." ? "" : "the")));
  }
}

export function parseArguments(argv: string[]): Arguments {
  const { input, flags, showHelp, showVersion } = readFlags(argv);
  if (flags.help) showHelp(0);
  if (flags.version) showVersion();
  for (const flag of ["output", "to", "makefile", "runtime"] as const)
    if (flags[flag] === "") throw usageError(`--${flag} needs a value`);
  const command = COMMANDS.find((known) => known === input[0]) ?? "convert";
  requireApplicable(command, flags);
  const words = input.slice(command === "convert" ? 0 : 1);
  const options: ConvertOptions = {
    makefile: flags.makefile,
    output: flags.output === "-" ? undefined : flags.output,
    format: (flags.to === "mmd" ? "mermaid" : flags.to) as Format | undefined,
    directory: flags.directory?.reduce<string | undefined>(
      (folder, next) => (folder === undefined || next.startsWith("/") ? next : `${folder}/${next}`),
      undefined,
    ),
    files: flags.file,
    variables: words.filter((word) => word.includes("=")),
    goals: flags.goal,
    includeDirs: flags.includeDir,
    evals: flags.eval,
    data: flags.data,
    inline: flags.inline,
    noBuiltinRules: flags.r,
    noBuiltinVariables: flags.bareVariables,
    environmentOverrides: flags.e,
    noShell: !flags.shell,
    freeze: flags.freeze,
    fullRuntime: flags.fullRuntime,
    runtime: flags.runtime,
    cacheShell: flags.cacheShell,
    compdb: flags.compdb,
    force: flags.force,
  };
  const { check = false, quiet = false, verbose = false, all = false, json = false, evals = false } = flags;
  const { write = false, shim = false, forget = false } = flags;
  return {
    command,
    operands: command === "upgrade" || command === "migrate" ? words : words.filter((word) => !word.includes("=")),
    options,
    flags: {
      check,
      write,
      shim,
      forget,
      quiet,
      verbose,
      all,
      sandbox: flags.sandbox,
      json,
      evals,
      with: flags.with ?? [],
    },
  };
}

/** The options, with the one operand that names the makefile. */
export function withMakefile({ operands, options }: Arguments): ConvertOptions {
  const [first = ""] = operands;
  const meant = !fs.existsSync(first) && closest(first, ["check", "explain", "lint", "migrate", "upgrade"]);
  if (meant) throw usageError(`'${first}' is neither a makefile nor a command`, `Did you mean '${meant}'?`);
  if (operands.length > 1)
    throw usageError(`'${operands[1]}' is one word too many`, "Name one makefile; a goal needs --goal.");
  return { ...options, makefile: operands[0] ?? options.makefile };
}
