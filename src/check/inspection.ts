// What a makefile comes to. Evaluating it runs commands, so that happens in a copy and in a process of its own.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { packagePath } from "../emit/package-files.ts";
import type { Invocation } from "../evaluate/evaluator.ts";
import type { Graph } from "../ir/graph.ts";
import type { Copies } from "./copies.ts";
import type { Workplace } from "./workplace.ts";

/** A file by its name from the makefile's folder, and by the real path at which a build sees it. */
export interface Located {
  name: string;
  path: string;
}

/** A place where the makefile looks for sources: a name that it would find, and a file that it has found. */
export interface Search {
  fresh: Located;
  found?: Located;
}

/** All but `graph` take in plain sub-makes too, and leave out what the goals do not need. */
export interface Inspection {
  /** Absent if make would stop. */
  graph?: Graph;
  sources: Located[];
  /** The files that recipes make, and of those the ones that no makefile is made from. */
  outputs: Located[];
  products: Located[];
  /** What recipes are seen to write, each under the name of its target. */
  written: Located[];
  commands: { target: string; text: string }[];
  searches: Search[];
  /** For a target of the Graph, the makefile line of each command, where that can be told. */
  commandLines: Record<string, string[]>;
  /** `NAME=value` for each value that a conditional mentions. */
  values: string[];
}

export interface InspectionRequest {
  invocation: Invocation;
  /** Whether the includes of sub-makes may be remade. */
  remakes: boolean;
}

export async function inspect(
  request: InspectionRequest,
  { copy, copies, workplace }: { copy: string; copies: Copies; workplace: Workplace },
): Promise<Inspection> {
  const requestFile = paths.join(copies.tools, "request.json");
  fs.writeFileSync(requestFile, JSON.stringify(request));
  const argv = [process.execPath, packagePath("dist", "cli.cjs"), "inspect", "--", requestFile];
  const { status, stdout, stderr } = await copies.capture((outputs) => workplace.run({ copy, argv, outputs }));
  if (status !== 0) throw usageError(`cannot read the makefile in a copy: ${stderr.trim() || `status ${status}`}`);
  // The makefile may have printed lines before it.
  return JSON.parse(stdout.slice(stdout.lastIndexOf("\n"))) as Inspection;
}
