// The variables that exist before the first line of a makefile, and those that tell sub-makes of this run.
import { BUILT_IN_VARIABLES, OWN_VARIABLES } from "../text/built-ins.ts";
import { inheritedFlags, readMakeflags } from "../text/options.ts";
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
function assignArgument(variables: Variables, shell: Shell, argument: string): string {
  const [, name = "", written = "", rest = ""] = /^\s*(.*?)\s*(::?=|[+?!]?=)[ \t]*(.*)$/s.exec(argument) ?? [];
  if (!name) stop("empty variable name");
  const text = written === "!=" ? shell.capture(rest, { keepNewlines: true }) : rest;
  const operator = written.replace(/^:(?=:)|!/, "");
  variables.assign(name, { operator, value: variables.compile(text), origin: "command line" });
  return name;
}

/** A variable as MAKEFLAGS passes it on. */
function asArgument(variables: Variables, name: string): string {
  const { parts = [], lazy } = variables.globals.get(name) ?? {};
  const text = parts.map((part) => (typeof part === "string" ? part : part.source)).join(" ");
  const argument = `${name}${lazy ? "=" : ":="}${text}`;
  return argument.replace(/[ \t\\]/g, "\\$&").replaceAll("$", "$$$$");
}

export function defineInitialVariables(variables: Variables, shell: Shell): void {
  const { environment, level, folder, options } = variables.run;
  defineBuiltIns(variables);
  for (const [name, text = ""] of Object.entries({ ...environment, MAKELEVEL: String(level) })) {
    if (name && name !== "SHELL")
      variables.assign(name, { operator: "=", value: variables.compile(text), origin: "environment" });
  }
  variables.assign("SHELL", { operator: "=", value: "/bin/sh", origin: environment["SHELL"] ? "file" : "default" });
  variables.set(".SHELLFLAGS", "-c", "default");
  variables.set("CURDIR", folder);
  if (options.goals.length > 0) variables.set("MAKECMDGOALS", options.goals.join(" "), "default");
  const allNames = (): string => [...variables.globals.keys()].join(" ");
  variables.assign(".VARIABLES", { operator: "=", value: allNames, origin: "default" });
  const given = unique(options.assignments.map((argument) => assignArgument(variables, shell, argument)));
  const overrides = given.reverse().map((name) => asArgument(variables, name));
  if (overrides.length > 0) variables.set("MAKEOVERRIDES", overrides.join(" "), "environment");
  publishFlags(variables, { jobs: "", overrides: "" });
}

export function publishFlags(variables: Variables, { jobs, overrides }: { jobs: string; overrides: string }): void {
  const flags = inheritedFlags(variables.run.options);
  const letters = flags.filter((flag) => flag.length === 2).map((flag) => flag.charAt(1));
  const long = flags.filter((flag) => flag.length > 2).map((flag) => ` ${flag}`);
  const text = letters.join("") + jobs + long.join("");
  const values = {
    MAKEFLAGS: overrides ? `${text} -- ${overrides}` : text,
    MFLAGS: text.replace(/^(?=\w)/, "-").trim(),
  };
  for (const [name, value] of Object.entries(values)) {
    const exported = variables.globals.get(name)?.exported ?? true;
    variables.globals.set(name, { parts: [value], lazy: true, origin: "file", exported });
    variables.exportable.add(name);
  }
}

/** Takes up the flags that the makefile added to MAKEFLAGS. */
export function adoptMakeflags(variables: Variables, shell: Shell): void {
  const { options } = variables.run;
  const { jobs, noBuiltInVariables } = options;
  const known = options.assignments.length;
  readMakeflags(options, variables.setting("GNUMAKEFLAGS"));
  readMakeflags(options, variables.setting("MAKEFLAGS"));
  for (const argument of options.assignments.splice(known)) assignArgument(variables, shell, argument);
  if (jobs > 1) options.jobs = jobs;
  if (options.noPrintDirectory) options.printDirectory = false;
  if (noBuiltInVariables || !options.noBuiltInVariables) return;
  for (const [name, { origin }] of variables.globals)
    if (origin === "default" && !/^(\.|MAKE(?!INFO)|SHELL|SUFFIXES)/.test(name)) variables.globals.delete(name);
}
