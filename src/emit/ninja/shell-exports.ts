// Exported variables that hold the output of programs, as code for a recipe's environment.
import type { Graph, GraphTarget } from "../../ir/graph.ts";
import { shellWord } from "../shell/quoting.ts";
import { template } from "./helpers.ts";
import { onlyReads } from "../../calls/shell/read-only.ts";
import { commandLine } from "./shell-code.ts";

/** The programs that run for the recipe's environment. One that only reads runs once for all its uses. */
export function programsFor(rule: GraphTarget, graph: Graph): string[][] {
  const pieces = Object.values(rule.shellExports ?? graph.shellExports ?? {}).flat();
  const all = pieces.flatMap((piece) => (typeof piece === "string" ? [] : [piece.argv]));
  return all.filter((argv, index) => !onlyReads(argv) || indexIn(all, argv) === index);
}

function indexIn(programs: string[][], argv: string[]): number {
  return programs.findIndex((other) => other.join("\0") === argv.join("\0"));
}

/** `command` with the program as its arguments. A shell that would only silence `cat` is spared. */
export function withProgram(command: string, argv: string[]): string {
  const isOrdinary = argv.length === 3 && argv[0] === "/bin/sh" && argv[1] === "-c";
  const [, inner] = /^(cat [\w./ +-]+) 2> ?\/dev\/null$/.exec(argv[2] ?? "") ?? [];
  return isOrdinary && inner ? `${command} ${inner} 2>/dev/null` : commandLine(command, argv);
}

/** All programs run before any of the variables is set. */
export function shellExportLines(rule: GraphTarget, graph: Graph): string[] {
  const programs = programsFor(rule, graph);
  if (programs.length === 0) return [];
  const outputOf = (argv: string[]): string =>
    `"$_output${programs.includes(argv) ? programs.indexOf(argv) : indexIn(programs, argv)}"`;
  const exports = Object.entries(rule.shellExports ?? graph.shellExports ?? {}).map(([name, pieces]) => {
    const value = pieces.map((piece) => (typeof piece === "string" ? shellWord(piece) : outputOf(piece.argv)));
    return `export ${name}=${value.join("")}`;
  });
  const captures = programs.map((argv, index) => `${withProgram("_capture", argv)}; _output${index}=$_value`);
  return [template("capture.sh").replace(/^#.*\n/gm, ""), ...captures, ...exports];
}
