import { shell } from "./commands.ts";
import { uses } from "./features.ts";
import { flags, refuse, session, stop } from "./host.ts";
import { mergeRules } from "./merge.ts";
import { flagsAsText, readMakeflags, type Request } from "./options.ts";
import { compileText } from "./references.ts";
import { assign, exportable, get, globals, isSet } from "./variables.ts";

/** Assigns `NAME=value` from a command line, and returns the name. */
function assignArgument(argument: string): string {
  const [, name = "", operator = "", value = ""] = /^\s*(.*?)\s*(::?=|[+?!]?=)[ \t]*(.*)$/s.exec(argument) ?? [];
  const text = operator !== "!=" ? value : uses.hooks ? shell(value, true) : refuse(`'${argument}' runs a command`);
  assign(name || stop("empty variable name"), operator.replace(/^:(?=:)|!/, ""), compileText(text), {
    origin: "command line",
  });
  return name;
}

/** A variable as MAKEFLAGS passes it on. */
function asArgument(name: string, { parts, lazy } = globals.get(name)!): string {
  const text = parts.map((part) => (typeof part === "string" ? part : part.source)).join(" ");
  return `${name}${lazy ? "" : ":"}=${text}`.replace(/([ \t\\])|\$/g, (mark, blank) => (blank ? "\\" : "$") + mark);
}

/** Sets the variables that exist before the first line of a makefile. */
export function defineInitialVariables({ goals, assignments }: Request): void {
  for (const [name, value = ""] of Object.entries({ ...process.env, MAKELEVEL: String(session.level) }))
    if (name !== "SHELL") assign(name, "=", compileText(value), { origin: "environment" });
  assign("SHELL", "=", "/bin/sh", { origin: process.env.SHELL ? "file" : "default" });
  assign(".SHELLFLAGS", ":=", "-c", { origin: "default" });
  assign("CURDIR", ":=", process.cwd());
  if (goals.length > 0) assign("MAKECMDGOALS", ":=", goals.join(" "), { origin: "default" });
  if (uses.variableNames) assign(".VARIABLES", "=", () => [...globals.keys()].join(" "), { origin: "default" });
  const passedOn = [...new Set(assignments.map(assignArgument))].reverse().map((name) => asArgument(name));
  if (passedOn.length > 0) assign("MAKEOVERRIDES", ":=", passedOn.join(" "), { origin: "environment" });
  publishFlags(flagsAsText(false), "");
}

function publishFlags(text: string, overrides: string): void {
  for (const [name, value] of Object.entries({
    MAKEFLAGS: text + (overrides && ` -- ${overrides}`),
    MFLAGS: text.replace(/^(?=\w)/, "-").trim(),
  })) {
    globals.set(name, { parts: [value], lazy: true, origin: "file", exported: globals.get(name)?.exported ?? true });
    exportable.add(name);
  }
}

/** Takes up the flags that the makefile added to MAKEFLAGS. */
function adoptMakeflags(): void {
  const [request, jobs, hadBuiltIns] = [{ goals: [], assignments: [], values: [] }, session.jobs, !flags.has("R")];
  for (const name of ["GNUMAKEFLAGS", "MAKEFLAGS"]) readMakeflags(isSet(name) ? get(name) : "", request);
  request.assignments.forEach(assignArgument);
  if (jobs > 1) session.jobs = jobs;
  if (flags.has("no-print-directory")) flags.delete("w");
  if (!hadBuiltIns || !flags.has("R")) return;
  for (const [name, { origin }] of globals)
    if (origin === "default" && !/^(\.|MAKE(?!INFO)|SHELL|SUFFIXES)/.test(name)) globals.delete(name);
}

export function finishReading(): void {
  if (uses.makeflags) adoptMakeflags();
  publishFlags(flagsAsText(true), isSet("MAKEOVERRIDES") ? get("MAKEOVERRIDES") : "");
  mergeRules();
}
