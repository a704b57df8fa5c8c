import { hooks, paths } from "../../templates/typescript/host.ts";
import { execute, running } from "../../templates/typescript/jobs.ts";
import { releaseSignals } from "../../templates/typescript/signals.ts";
import { runConversion } from "../convert/index.ts";
import { formatOf } from "../convert/options.ts";
import { Mk2tsError, usageError } from "../diagnostics/diagnostic.ts";
import { needsWideStack, WIDE_STACK } from "../evaluate/limits.ts";
import { parseArguments, withMakefile, type Arguments } from "./arguments.ts";
import { ALREADY_WRITTEN, showDiagnostic, showReport, terminalConsole, write, writes } from "./terminal.ts";

async function convert(args: Arguments): Promise<number> {
  const options = withMakefile(args);
  const { output } = options;
  if (args.flags.check && output === undefined) throw usageError("--check needs a file to check", "Name it with -o.");
  if (args.flags.check && !/^(ts|js|sh|ninja)$/.test(formatOf(options)))
    throw usageError("--check needs an output that runs");
  const { files, report } = await runConversion(
    options,
    terminalConsole(output === undefined ? 2 : 1, !args.flags.quiet),
  );
  if (output === undefined) write(1, files[0]?.text ?? "");
  const written =
    output === undefined ? [] : files.filter(({ helper }) => !helper).map(({ path }) => paths.relative(".", path));
  if (!args.flags.quiet) showReport([{ title: "Wrote", lines: written }, ...report], args.flags.verbose);
  if (!args.flags.check || output === undefined) return 0;
  return (await import("./check.ts")).checkCommand({ ...args, operands: [output, ...(options.goals ?? [])], options });
}

async function run(args: Arguments): Promise<number> {
  switch (args.command) {
    case "convert":
      return convert(args);
    case "check":
      return (await import("./check.ts")).checkCommand(args);
    case "explain":
      return (await import("./explain.ts")).explainCommand(args);
    case "lint":
      return (await import("./lint.ts")).lintCommand(args);
    case "upgrade":
      return (await import("./upgrade.ts")).upgradeCommand(args);
    case "refresh":
      return (await import("./refresh.ts")).refreshCommand(args);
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

async function startAgainOnWideStack(): Promise<number> {
  const env = { ...startEnvironment, [ALREADY_WRITTEN]: String(writes.count) };
  process.chdir(startFolder);
  hooks.stdout = 1;
  const again = execute([process.execPath, ...process.execArgv, WIDE_STACK, ...process.argv.slice(1)], env);
  running.add(again);
  const status = await again;
  await releaseSignals();
  return typeof status === "number" ? status : 2;
}

const [startFolder, startEnvironment] = [process.cwd(), { ...process.env }];

async function main(argv: string[]): Promise<number> {
  // These two are for mk2ts's own use.
  const [command, separator, ...words] = argv;
  if (command === "make" && separator === "--") return (await import("./make.ts")).makeCommand(words);
  if (command === "inspect" && separator === "--") return (await import("../check/inspector.ts")).inspectCommand(words);
  return run(parseArguments(argv));
}

void main(process.argv.slice(2))
  .catch((problem) => (needsWideStack(problem) ? startAgainOnWideStack() : complain(problem)))
  .then((status) => (process.exitCode = status));
