// Joins the shell runtime: the core's layers, and whole parts.
import fs from "node:fs";
import paths from "node:path";
import { packagePath } from "../package-files.ts";
import { commandLineTables, coreTables, patternTables, reflectionTables } from "./tables.ts";
import { wrapped } from "./wrapping.ts";

/** The folders of templates/shell/parts. Only `includes` needs others. */
export const PARTS = [
  "functions",
  "reflection",
  "assumptions",
  "target-variables",
  "patterns",
  "special-rules",
  "vpath",
  "includes",
  "kept-lines",
  "workers",
] as const;
export type Part = (typeof PARTS)[number];

/** Data may call any of make's functions. */
function withTheirNeeds(parts: readonly Part[]): Part[] {
  const needed: Part[] = parts.includes("includes") ? ["functions", "reflection"] : [];
  return PARTS.filter((part) => parts.includes(part) || needed.includes(part));
}

const TEMPLATES = packagePath("templates", "shell");

/** The folders of templates/shell/core, lowest first. */
const LAYERS = ["text", "host", "variables", "rules", "build", "command-line"];

const TABLES: Partial<Record<Part, () => string>> = { patterns: patternTables, reflection: reflectionTables };

/** The braces keep ShellCheck's switches away from the owner's code. */
const OPENING = `#
# The variables of this code start with "_", and a function's result is $it. A shell has no local variables, so a
# function that can be entered again keeps its own in "$@". No assignment reads an earlier one of the same command,
# since the sh of FreeBSD expands them all first. What a trap can reach returns an explicit status, since there a bare
# return gives the one from before the trap.
#
# Up to the closing brace: names go through eval, lists are split on purpose while globbing is off, some text is code
# for later, and POSIX has had -nt, -ef and \\< since 2024.
# shellcheck disable=SC1003,SC2012,SC2016,SC2034,SC2086,SC2119,SC2120,SC2154,SC2295,SC2317,SC2329,SC3012,SC3013
{
`;

function template(...segments: string[]): string {
  return fs.readFileSync(paths.join(TEMPLATES, ...segments), "utf8");
}

function folderText(folder: string): string {
  const names = fs.readdirSync(paths.join(TEMPLATES, folder)).filter((name) => name.endsWith(".sh"));
  return names
    .sort()
    .map((name) => template(paths.join(folder, name)))
    .join("\n");
}

function titled(title: string, ...texts: string[]): string {
  return [`# == ${title} ==\n`, ...texts].join("\n");
}

function layerText(layer: string): string {
  return titled(`Core: ${layer}`, folderText(`core/${layer}`));
}

function partText(part: Part): string {
  const tables = TABLES[part];
  return titled(`Part: ${part}`, folderText(`parts/${part}`), ...(tables ? [tables()] : []));
}

/** The functions for the owner's code, whose names do not start with `_`. */
function publicFunctionsIn(folder: string): string[] {
  return [...folderText(folder).matchAll(/^([a-z]\w*)\(\) \{$/gm)].map(([, name = ""]) => name);
}

const FUNCTIONS_OF_PARTS: ReadonlyMap<Part, string[]> = new Map(
  PARTS.map((part) => [part, publicFunctionsIn(`parts/${part}`)]),
);

export function functionsOf(part: Part): string[] {
  return FUNCTIONS_OF_PARTS.get(part) ?? [];
}

/** The names that an owner's functions cannot have. */
export const RUNNER_FUNCTIONS: readonly string[] = [
  ...LAYERS.flatMap((layer) => publicFunctionsIn(`core/${layer}`)),
  ...PARTS.flatMap(functionsOf),
];

/** What the scripts of a Ninja file have besides. */
export const NINJA_FUNCTIONS: readonly string[] = publicFunctionsIn(".");

function noteOfParts(parts: readonly Part[]): string {
  const absent = PARTS.filter((part) => !parts.includes(part) && functionsOf(part).length > 0);
  const standIns = absent.flatMap((part) => wrapped(["_stand_in", part, ...functionsOf(part)]));
  const names = [...wrapped(["set --", ...RUNNER_FUNCTIONS]), "_function_names=$*"];
  const lines = [`_parts='${parts.join(" ")}'`, ...names, ...standIns].map((line) => `  ${line}\n`);
  return titled("The parts that are here", `_note_parts() {\n${lines.join("")}}\n`);
}

function joined(core: string[], wanted: readonly Part[]): string {
  const parts = withTheirNeeds(wanted);
  const tables = titled("Core: what make has built in", coreTables());
  return [OPENING, ...core, tables, ...parts.map(partText), noteOfParts(parts), "}\n"].join("\n");
}

/** It only defines functions. A runner then calls `main`. */
export function supportOfRunner(parts: readonly Part[]): string {
  return joined([...LAYERS.map(layerText), commandLineTables()], parts);
}

export function supportOfNinja(parts: readonly Part[]): string {
  const core = [...LAYERS.slice(0, -1).map(layerText), titled("For Ninja", template("ninja.sh"), template("once.sh"))];
  return joined(core, parts);
}
