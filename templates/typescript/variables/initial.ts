// The variables that exist before the first line of a makefile.
import { BUILT_IN_VARIABLES, OWN_VARIABLES } from "../text/built-ins.ts";
import { ARGUMENT_ASSIGNMENT } from "../text/options.ts";
import { stop } from "../text/stop.ts";
import { unique } from "../text/words.ts";
import type { Shell } from "./shell.ts";
import type { Variables } from "./variables.ts";

function defineBuiltIns(variables: Variables): void {
  const { options } = variables.run;
  const define = (name: string, operator: string, text: string): void =>
    variables.assign(name, { operator, value: variables.compile(text), origin: "default" });
  for (const [name, text] of OWN_VARIABLES) define(name, name === "MAKE" ? "=" : ":=", text);
  if (options.noBuiltInRules) define("SUFFIXES", ":=", "");
  if (!options.noBuiltInVariables) for (const [name, text] of BUILT_IN_VARIABLES) define(name, "=", text);
}

/** Assigns `NAME=value` from a command line, and returns the name. */
export function assignArgument(variables: Variables, shell: Shell, argument: string): string {
  const [, writtenName = "", written = "", rest = ""] = ARGUMENT_ASSIGNMENT.exec(argument) ?? [];
  const expand = (text: string): string => variables.expand(variables.compile(text));
  const name = expand(writtenName) || stop("empty variable name");
  const text = written === "!=" ? shell.capture(expand(rest), { keepNewlines: true }) : rest;
  const operator = written.replace(/^:(?=:)|!/, "");
  variables.assign(name, { operator, value: variables.compile(text), origin: "command line" });
  return name;
}

/** A word as MAKEFLAGS holds it. */
export function escapedForMakeflags(word: string): string {
  return word.replace(/[ \t\\]/g, "\\$&").replaceAll("$", "$$$$");
}

/** A variable as MAKEFLAGS passes it on. */
function asArgument(variables: Variables, name: string): string {
  const { parts = [], lazy } = variables.globals.get(name) ?? {};
  const text = parts.map((part) => (typeof part === "string" ? part : part.source)).join(" ");
  return escapedForMakeflags(`${name}${lazy ? "=" : ":="}${text}`);
}

function defineTerminals(variables: Variables): void {
  const { host, environment } = variables.run;
  for (const stream of [1, 2] as const) {
    const name = stream === 1 ? "MAKE_TERMOUT" : "MAKE_TERMERR";
    const value = name in environment ? undefined : host.terminalOf(stream);
    if (value) variables.assign(name, { operator: ":=", value, origin: "default", export: true });
  }
}

export function defineInitialVariables(variables: Variables, shell: Shell): void {
  const { environment, level, folder, options } = variables.run;
  defineBuiltIns(variables);
  for (const [name, text = ""] of Object.entries({ ...environment, MAKELEVEL: String(level) })) {
    if (name && name !== "SHELL")
      variables.assign(name, { operator: "=", value: variables.compile(text), origin: "environment" });
  }
  defineTerminals(variables);
  variables.assign("SHELL", { operator: "=", value: "/bin/sh", origin: environment["SHELL"] ? "file" : "default" });
  variables.set(".SHELLFLAGS", "-c", "default");
  variables.set("CURDIR", folder);
  variables.set(".DEFAULT_GOAL", "");
  // Its flags are in MAKEFLAGS by now.
  if (environment["GNUMAKEFLAGS"]) variables.set("GNUMAKEFLAGS", "");
  if (options.goals.length > 0) variables.set("MAKECMDGOALS", options.goals.join(" "), "default");
  const allNames = (): string => [...variables.globals.keys()].join(" ");
  variables.assign(".VARIABLES", { operator: "=", value: allNames, origin: "default" });
  const given = unique(options.assignments.map((argument) => assignArgument(variables, shell, argument)));
  const overrides = given.reverse().map((name) => asArgument(variables, name));
  if (overrides.length > 0) variables.set("MAKEOVERRIDES", overrides.join(" "), "environment");
}
