// `mk2ts rehearse -- FILE`: the process that converts for a migration, inside a copy of the repository.
import { fs, paths, writeAll } from "../../templates/typescript/host/system.ts";
import { runnerFor } from "../../templates/typescript/command-line/other-runners.ts";
import { runConversion } from "../convert/index.ts";
import type { RepositoryOptions } from "../convert/options.ts";
import { SILENT, type Conversion } from "../convert/result.ts";
import { Mk2tsError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { RunnerFormat } from "../emit/runner-language.ts";
import type { Place } from "../evaluate/place.ts";
import type { Start } from "./makefiles.ts";

export interface Order {
  /** The top of the repository, as this process sees it. */
  root: string;
  starts: Start[];
  format: RunnerFormat;
  /** From the top of the repository. */
  runtime?: string;
}

export type Answer = { conversion: Conversion } | { failure: Diagnostic };

async function convert({ root, starts, format, runtime }: Order, place: Place): Promise<Answer> {
  const [top, ...further] = starts.map(({ path, folder }) => ({
    folder: paths.join(root, folder),
    makefile: paths.relative(folder, path),
  }));
  const { folder = root, makefile = "" } = top ?? {};
  const output = runnerFor(paths.join(folder, makefile), `tasks.${format}`);
  const options: RepositoryOptions = {
    directory: folder,
    files: [makefile],
    output,
    further,
    runtime: runtime && paths.join(root, runtime),
  };
  try {
    return { conversion: await runConversion(options, { place, console: SILENT }) };
  } catch (problem) {
    if (problem instanceof Mk2tsError) return { failure: problem.diagnostic };
    throw problem;
  }
}

export async function rehearseCommand([orderFile = ""]: string[], place: Place): Promise<number> {
  const order = JSON.parse(fs.readFileSync(orderFile, "utf8")) as Order;
  writeAll(1, Buffer.from(`\n${JSON.stringify(await convert(order, place))}`));
  return 0;
}
