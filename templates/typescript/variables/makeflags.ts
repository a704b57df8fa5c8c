// MAKEFLAGS and MFLAGS, which tell sub-makes of this run, and through which a makefile can set flags.
import { inheritedFlags, readMakeflags, type Options } from "../text/options.ts";
import { assignArgument, escapedForMakeflags } from "./initial.ts";
import type { Shell } from "./shell.ts";
import type { Variables } from "./variables.ts";

function switchesText(options: Options, withValues: string[]): string {
  const flags = inheritedFlags(options);
  const letters = flags.filter((flag) => flag.length === 2).map((flag) => flag.charAt(1));
  const long = flags.filter((flag) => flag.length > 2);
  return [letters.join(""), ...withValues, ...long].join(" ");
}

/** A value from the command line, or one with `override`, stays as it is. */
function publish(variables: Variables, name: string, value: string): void {
  const { origin = "", exported = true } = variables.globals.get(name) ?? {};
  if (origin === "command line" || origin === "override") return;
  variables.globals.set(name, { parts: [value], lazy: true, origin: "file", exported });
  variables.exportable.add(name);
}

/** While the makefiles are read, it lacks the flags with values and the assignments. */
export function publishFlags(variables: Variables, { withValues = [] as string[], overrides = "" } = {}): void {
  const { options } = variables.run;
  const switches = switchesText(options, withValues);
  const evals = options.evals.map((text) => `--eval=${escapedForMakeflags(text)}`);
  const assignments = overrides ? ["--", overrides] : [];
  publish(variables, "MAKEFLAGS", [switches, ...evals, ...assignments].join(" "));
  publish(variables, "MFLAGS", switches.replace(/^(?=\w)/, "-").trim());
}

/** For the time after reading. `jobFlags` are those about jobs. */
export function publishAllFlags(variables: Variables, jobFlags: string[]): void {
  const folders = variables.run.options.includeDirs.map((folder) => `-I${escapedForMakeflags(folder)}`);
  publishFlags(variables, { withValues: [...folders, ...jobFlags], overrides: variables.setting("MAKEOVERRIDES") });
}

function dropBuiltInVariables({ globals }: Variables): void {
  for (const [name, { origin }] of globals)
    if (origin === "default" && !/^(\.|MAKE(?!INFO)|SHELL|SUFFIXES)/.test(name)) globals.delete(name);
}

/** Takes up the flags that the makefile added. A late --eval does nothing, and a late -R brings no -r. */
export function adoptMakeflags(variables: Variables, shell: Shell): void {
  const { options } = variables.run;
  const { jobs, noBuiltInRules, noBuiltInVariables } = options;
  const known = { assignments: options.assignments.length, evals: options.evals.length };
  readMakeflags(options, variables.setting("GNUMAKEFLAGS"));
  readMakeflags(options, variables.setting("MAKEFLAGS"));
  if (variables.isSet("GNUMAKEFLAGS")) variables.set("GNUMAKEFLAGS", "", "override");
  options.evals.splice(known.evals);
  for (const argument of options.assignments.splice(known.assignments)) assignArgument(variables, shell, argument);
  if (jobs > 1 || options.hasOwnJobs) options.jobs = jobs;
  if (options.noBuiltInRules && !noBuiltInRules) variables.set("SUFFIXES", "", "default");
  if (options.noBuiltInVariables && !noBuiltInVariables) dropBuiltInVariables(variables);
}
