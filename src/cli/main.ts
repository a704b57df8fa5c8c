import { NodeHost } from "../../templates/typescript/host/node-host.ts";
import { ProcessSignals } from "../../templates/typescript/host/signals.ts";
import { paths, WIDE_STACK } from "../../templates/typescript/host/system.ts";
import { runConversion } from "../convert/index.ts";
import { formatOf } from "../convert/options.ts";
import { Mk2tsError, usageError } from "../diagnostics/diagnostic.ts";
import { needsWideStack } from "../evaluate/limits.ts";
import { moveTo, placeOfProcess, type Place } from "../evaluate/place.ts";
import { parseArguments, withMakefile, type Arguments } from "./arguments.ts";
import { ALREADY_WRITTEN, showDiagnostic, showReport, terminalConsole, write, writes } from "./terminal.ts";

async function convert(args: Arguments, place: Place): Promise<number> {
  const options = withMakefile(args);
  const { output } = options;
  if (args.flags.check && output === undefined) throw usageError("--check needs a file to check", "Name it with -o.");
  if (args.flags.check && !/^(ts|js|sh|ninja)$/.test(formatOf(options)))
    throw usageError("--check needs an output that runs");
  const console = terminalConsole(output === undefined ? 2 : 1, !args.flags.quiet);
  const { files, report } = await runConversion(options, { place, console });
  if (output === undefined) write(1, files[0]?.text ?? "");
  const written =
    output === undefined ? [] : files.filter(({ helper }) => !helper).map(({ path }) => paths.relative(".", path));
  if (!args.flags.quiet) showReport([{ title: "Wrote", lines: written }, ...report], args.flags.verbose);
  if (!args.flags.check || output === undefined) return 0;
  return (await import("./check.ts")).checkCommand({ ...args, operands: [output, ...(options.goals ?? [])], options });
}

async function run(args: Arguments, place: Place): Promise<number> {
  switch (args.command) {
    case "convert":
      return convert(args, place);
    case "check":
      return (await import("./check.ts")).checkCommand(args);
    case "explain":
      return (await import("./explain.ts")).explainCommand(args, place);
    case "lint":
      return (await import("./lint.ts")).lintCommand(args, place);
    case "upgrade":
      return (await import("./upgrade.ts")).upgradeCommand(args);
    case "refresh":
      return (await import("./refresh.ts")).refreshCommand(args, place);
  }
}

function complain(problem: unknown): number {
  const detail = process.env.MK2TS_DEBUG ? (problem as Error).stack : String(problem);
  const error =
    problem instanceof Mk2tsError
      ? problem
      : usageError(`internal error: ${detail}`, "This is a fault of mk2ts. MK2TS_DEBUG=1 shows where.");
  showDiagnostic(error.diagnostic);
  return error.status;
}

async function startAgainOnWideStack({ folder, environment, signals }: Place): Promise<number> {
  const status = await new NodeHost(signals).start({
    argv: [process.execPath, ...process.execArgv, WIDE_STACK, ...process.argv.slice(1)],
    folder,
    environment: { ...environment, [ALREADY_WRITTEN]: String(writes.count) },
  });
  await signals.release();
  return typeof status === "number" ? status : 2;
}

async function serve(argv: string[], place: Place): Promise<number> {
  // These two are for mk2ts's own use.
  const [command, separator, ...words] = argv;
  if (command === "make" && separator === "--") return (await import("./make.ts")).makeCommand(words, place);
  if (command === "inspect" && separator === "--")
    return (await import("../check/inspector.ts")).inspectCommand(words, place);
  return run(parseArguments(argv), place);
}

async function main(): Promise<void> {
  const place = moveTo(placeOfProcess(new ProcessSignals()), process.cwd(), { [ALREADY_WRITTEN]: null });
  try {
    process.exitCode = await serve(process.argv.slice(2), place);
  } catch (problem) {
    process.exitCode = needsWideStack(problem) ? await startAgainOnWideStack(place) : complain(problem);
  }
}

void main();
