// For make, a target that is still missing after its recipe outdates what depends on it. Ninja's `restat` takes it for
// unchanged, so where a recipe may not make its target, a second output tells the dependents.
import { shellWord } from "../shell/quoting.ts";
import type { Edge, Edges } from "./edge.ts";
import type { Helpers } from "./helpers.ts";

/** Whether a command is plainly seen to make the file: by a redirection or option, or by naming it outside a message. */
export function seemsToMake(command: string, target: string): boolean {
  const name = target.slice(target.lastIndexOf("/", target.length - 2) + 1).replace(/\/$/, "");
  if (!command.includes(name)) return false;
  if (name.includes(".") && !/echo|printf/.test(command)) return true;
  const acting = command.replace(/\b(echo|printf)\s(?:'[^']*'|"[^"]*"|[^;&|>'"])*/g, "");
  const before = name.includes(".")
    ? ""
    : String.raw`(-o|>|\b(touch|mkdir|tee|cp|mv|ln|install)\s[^;&|]*)\s*["']?(\S*/)?`;
  return new RegExp(`${before}${name.replace(/\W/g, "\\$&")}(?![\\w.-])`).test(acting);
}

export function markAbsences(edges: Edges, helpers: Helpers): void {
  const marks = new Map<string, string>();
  const doubtful = new Set([...edges.all].filter((edge) => edge.mayStayMissing).map(({ outputs }) => outputs[0]));
  for (const edge of doubtful.size > 0 ? edges.all : []) {
    for (const input of edge.kind === "file" ? edge.inputs : []) {
      if (!doubtful.has(input) || edges.disk.stat(input)) continue;
      if (!marks.has(input)) marks.set(input, addMark(edges.making(input) as Edge, input, helpers));
      (edge.marksRead ??= []).push(marks.get(input) as string);
    }
  }
}

function addMark(edge: Edge, output: string, helpers: Helpers): string {
  edge.mark = helpers.add(helpers.nameFor("missing", output, output), "");
  const test = `[ -e ${shellWord(output)} ] || touch ${edge.mark}`;
  edge.command = `( eval ${shellWord(edge.command ?? "")} ) && { ${test}; }`;
  return edge.mark;
}
