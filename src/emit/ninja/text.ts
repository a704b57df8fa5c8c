// Edges as the text of a Ninja file.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { refusal } from "../../diagnostics/diagnostic.ts";
import { parsePosition } from "../../syntax/position.ts";
import { commentText } from "../identifiers.ts";
import { STAMP } from "../stamp.ts";
import type { Edge, Edges } from "./edge.ts";
import type { Regeneration } from "./regeneration.ts";

const RULES = `ninja_required_version = 1.10

# As in make, only times decide what is rebuilt: "generator" keeps a missing log or a changed command from doing so,
# and "restat" spares what depends on a file that its recipe left alone.
rule file
  command = $run
  description = make $out
  generator = 1
  restat = 1

rule task
  command = $run
  description = run $out
  generator = 1
  pool = console

pool serial
  depth = 1
`;

const SHORT = 60;

export interface NinjaFile {
  name: string;
  makefile: string;
  edges: Edges;
  defaults: string[];
  helperFolder: string;
  /** Code that many commands hold. */
  exports: string[];
  regeneration?: Regeneration;
}

function value(text: string): string {
  return text.includes("$") ? text.replaceAll("$", "$$$$") : text;
}

function path(name: string, edge?: Edge): string {
  if (!/[$ :|\n]/.test(name)) return name;
  if (/[|\n]/.test(name))
    throw refusal(
      `Ninja cannot name the file '${name}'`,
      parsePosition(edge?.target?.at ?? ""),
      "A path in Ninja cannot hold '|'.",
    );
  return name.replace(/[$ :]/g, "$$$&");
}

function list(mark: string, names: string[], edge?: Edge): string {
  let text = names.length > 0 ? mark : "";
  for (const name of names) text += ` ${path(name, edge)}`;
  return text;
}

/** Variables for long lists of exports, and a function that escapes a command and puts them in. */
function abbreviate(exports: string[]): [string, (command: string) => string] {
  const long = exports.filter((code) => code.length > SHORT && !/[\n\r]/.test(code)).map((code) => code.trimEnd());
  const named = long.map((code, index) => ({ code, name: `exports${index || ""}` }));
  const longestFirst = named.toSorted((a, b) => b.code.length - a.code.length);
  const write = (command: string): string => {
    const found = longestFirst.find(({ code }) => command.includes(code));
    return found ? command.split(found.code).map(value).join(`\${${found.name}}`) : value(command);
  };
  return [named.map(({ code, name }) => `\n${name} = ${value(code)}\n`).join(""), write];
}

export function ninjaText({ name, makefile, edges, defaults, helperFolder, exports, regeneration }: NinjaFile): string {
  const [variables, write] = abbreviate(exports);
  const always = `${helperFolder}/always`;
  const parts = [
    `# Converted from ${commentText(makefile)} by mk2ts. Edit the makefile, not this file.\n# ${STAMP}\n${RULES}${variables}\nbuild ${always}: phony\n`,
  ];
  const forcing = aliasesThatFilesNeed(edges);
  for (const edge of edges.all)
    parts.push(
      edge.command === undefined
        ? aliasText(edge, { filesNeedIt: forcing.has(edge), always, disk: edges.disk })
        : edgeText(edge, always, write),
    );
  if (regeneration) parts.push(regenerationText(name, regeneration, edges, always));
  if (defaults.length > 0) parts.push(`default${list("", defaults)}\n`);
  return parts.join("\n");
}

function aliasesThatFilesNeed(edges: Edges): Set<Edge> {
  const aliases = new Map<string, Edge>();
  const found = new Set<Edge>();
  for (const edge of edges.all) if (edge.kind === "alias") for (const output of edge.outputs) aliases.set(output, edge);
  for (const edge of edges.all) {
    if (edge.kind !== "file") continue;
    for (const input of edge.inputs) if (aliases.has(input)) found.add(aliases.get(input) as Edge);
  }
  return found;
}

/** For make, a target without a recipe outdates others if it is phony or missing, and otherwise only by its own time. */
function aliasText(
  edge: Edge,
  { filesNeedIt, always, disk }: { filesNeedIt: boolean; always: string; disk: Files },
): string {
  const { outputs, inputs, orderOnly, target } = edge;
  const head = `build${list("", outputs, edge)}:`;
  if (!filesNeedIt || target?.phony || inputs.length + orderOnly.length === 0) {
    return `${head} phony${list("", inputs, edge)}${filesNeedIt && target?.phony ? ` | ${always}` : ""}${list(" ||", orderOnly, edge)}\n`;
  }
  const needs = list(" ||", [...inputs, ...orderOnly], edge);
  return disk.stat(outputs[0] ?? "") ? `${head} phony${needs}\n` : `${head} file${needs}\n  run = :\n  restat =\n`;
}

function edgeText(edge: Edge, always: string, write: (command: string) => string): string {
  const { kind, outputs, inputs, orderOnly, command = "", depfile, target } = edge;
  const interactive = kind === "task" || edge.makesNothing;
  const forced = kind === "task" || edge.always ? ` | ${always}` : edge.marksRead ? list(" |", edge.marksRead) : "";
  let text = `build${list("", outputs, edge)}${edge.mark ? ` | ${edge.mark}` : ""}: ${interactive ? "task" : "file"}${list("", inputs, edge)}${forced}${list(" ||", orderOnly, edge)}\n  run = ${write(command)}\n`;
  const description =
    edge.description ??
    (kind === "task" && outputs[0] !== target?.name
      ? [edge.unit?.folder, target?.name].filter(Boolean).join(": ")
      : undefined);
  if (description) text += `  description = run ${value(description)}\n`;
  if (interactive && edge.mark) text += "  restat = 1\n";
  if (depfile) text += `  depfile = ${value(depfile)}\n`;
  return edge.serial ? `${text}  pool = ${edge.unit?.folder && !interactive ? "serial" : "console"}\n` : text;
}

function regenerationText(
  name: string,
  { makefiles, check, command }: Regeneration,
  edges: Edges,
  always: string,
): string {
  const watched = [...makefiles, ...(check?.watched ?? [])].filter((one) => !edges.making(one));
  return [
    check &&
      `build ${check.stamp}: file |${list("", check.watched ?? [always])}\n  run = ${check.command}\n  description = check the makefile's inputs\n`,
    `build ${path(name)}: file |${list("", [...makefiles, ...(check ? [check.stamp] : [])])}\n  run = ${command}\n  description = regenerate $out\n`.replace(
      "$out",
      value(name),
    ),
    `# One of these that is gone is a change, not an error.\n${watched.map((one) => `build ${path(one)}: phony\n`).join("")}`,
  ]
    .filter(Boolean)
    .join("\n");
}
