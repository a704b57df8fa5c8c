// What a makefile comes to. Evaluating it runs commands, so that happens in a copy and in a process of its own.
import { fs, paths } from "../../templates/typescript/host.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { packagePath } from "../emit/package-files.ts";
import { WIDE_STACK } from "../evaluate/limits.ts";
import type { Invocation } from "../evaluate/session.ts";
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
  outputs: Located[];
  commands: { target: string; text: string }[];
  searches: Search[];
  /** `NAME=value` for each value that a conditional mentions. */
  values: string[];
}

export interface InspectionRequest {
  invocation: Invocation;
  /** Whether the includes of sub-makes may be remade. */
  remakes: boolean;
}

/** The descriptor on which the inspector answers. */
export const ANSWER = 3;

export async function inspect(
  request: InspectionRequest,
  { copy, copies, workplace }: { copy: string; copies: Copies; workplace: Workplace },
): Promise<Inspection> {
  const requestFile = paths.join(copies.tools, "request.json");
  const answerFile = paths.join(copies.scratch, "answer.json");
  fs.writeFileSync(requestFile, JSON.stringify(request));
  const answer = fs.openSync(answerFile, "w");
  const argv = [process.execPath, WIDE_STACK, packagePath("dist", "inspector.cjs"), requestFile];
  const { status, stderr } = await copies
    .capture((outputs) => workplace.run({ copy, argv, outputs: [...outputs, answer] }))
    .finally(() => fs.closeSync(answer));
  if (status !== 0) throw usageError(`cannot read the makefile in a copy: ${stderr.trim() || `status ${status}`}`);
  return JSON.parse(fs.readFileSync(answerFile, "utf8")) as Inspection;
}
