import { NodeHost } from "../../templates/typescript/host/node-host.ts";
import { ProcessSignals } from "../../templates/typescript/host/signals.ts";
import { paths, WIDE_STACK } from "../../templates/typescript/host/system.ts";
import { runConversion } from "../convert/index.ts";
import { formatOf } from "../convert/options.ts";
import { Mk2tsError, usageError } from "../diagnostics/diagnostic.ts";
import { needsWideStack } from "../evaluate/limits.ts";
import { moveTo, placeOfProcess, type Place } from "../evaluate/place.ts";
import { parseArguments, withMakefile, type Arguments } from "./arguments.ts";
import { Terminal } from "./terminal.ts";

/** How many writes the process made that this one takes over from. */
const ALREADY_WRITTEN = "MK2TS_WRITTEN";

async function convert(args: Arguments, place: Place, terminal: Terminal): Promise<number> {
  const options = withMakefile(args);
  const { output } = options;
  if (args.flags.check && output === undefined) throw usageError("--check needs a file to check", "Name it with -o.");
  if (args.flags.check && !/^(ts|js|sh|ninja)$/.test(formatOf(options)))
    throw usageError("--check needs an output that runs");
  const console = terminal.console(output === undefined ? 2 : 1, { showsLints: !args.flags.quiet });
  const { files, report } = await runConversion(options, { place, console });
  if (output === undefined) terminal.write(1, files[0]?.text ?? "");
  const written =
    output === undefined ? [] : files.filter(({ helper }) => !helper).map(({ path }) => paths.relative(".", path));
  if (!args.flags.quiet) terminal.showReport([{ title: "Wrote", lines: written }, ...report], args.flags);
  if (!args.flags.check || output === undefined) return 0;
  const { checkCommand } = await import("./check.ts");
  return checkCommand({ ...args, operands: [output, ...(options.goals ?? [])], options }, terminal);
}

async function run(args: Arguments, place: Place, terminal: Terminal): Promise<number> {
  const { progress } = terminal;
  const watched = args.flags.quiet ? place : { ...place, progress };
  switch (args.command) {
    case "convert":
      return convert(args, watched, terminal);
    case "check":
      return (await import("./check.ts")).checkCommand(args, terminal);
    case "explain":
      return (await import("./explain.ts")).explainCommand(args, watched, terminal);
    case "lint":
      return (await import("./lint.ts")).lintCommand(args, watched, terminal);
    case "migrate":
      return (await import("./migrate.ts")).migrateCommand(args, terminal);
    case "upgrade":
      return (await import("./upgrade.ts")).upgradeCommand(args, terminal);
    case "refresh":
      return (await import("./refresh.ts")).refreshCommand(args, watched, terminal);
  }
}

function complain(problem: unknown, terminal: Terminal): number {
  const detail = process.env.MK2TS_DEBUG ? (problem as Error).stack : String(problem);
  const error =
    problem instanceof Mk2tsError
      ? problem
      : usageError(`internal error: ${detail}`, "This is a fault of mk2ts. MK2TS_DEBUG=1 shows where.");
  terminal.showDiagnostic(error.diagnostic);
  return error.status;
}

async function startAgainOnWideStack({ folder, environment, signals }: Place, terminal: Terminal): Promise<number> {
  terminal.progress.clear();
  const status = await new NodeHost(signals).start({
    argv: [process.execPath, ...process.execArgv, WIDE_STACK, ...process.argv.slice(1)],
    folder,
    environment: { ...environment, [ALREADY_WRITTEN]: String(terminal.writeCount) },
  });
  await signals.release();
  return typeof status === "number" ? status : 2;
}

async function serve(argv: string[], place: Place, terminal: Terminal): Promise<number> {
  // These are for mk2ts's own use.
  const [command, separator, ...words] = argv;
  if (command === "make" && separator === "--") return (await import("./make.ts")).makeCommand(words, place, terminal);
  if (command === "stage" && separator === "--")
    return (await import("./stage.ts")).stageCommand(words, { ...place, progress: terminal.progress }, terminal);
  if (command === "inspect" && separator === "--")
    return (await import("../check/inspector.ts")).inspectCommand(words, place);
  if (command === "rehearse" && separator === "--")
    return (await import("../migrate/converter.ts")).rehearseCommand(words, place);
  return run(parseArguments(argv), place, terminal);
}

async function main(): Promise<void> {
  const place = moveTo(placeOfProcess(new ProcessSignals()), process.cwd(), { [ALREADY_WRITTEN]: null });
  const terminal = new Terminal({ alreadyWritten: Number(process.env[ALREADY_WRITTEN] ?? 0) });
  try {
    process.exitCode = await serve(process.argv.slice(2), place, terminal);
  } catch (problem) {
    if (needsWideStack(problem)) process.exitCode = await startAgainOnWideStack(place, terminal);
    else process.exitCode = complain(problem, terminal);
  }
  terminal.progress.clear();
}

void main();
