// The API's options as callers without a type checker may get them wrong.
import type { CheckOptions } from "../check/subject.ts";
import type { ConvertOptions } from "../convert/options.ts";
import { usageError } from "../diagnostics/diagnostic.ts";

const TEXT = "a string";
const LIST = "an array of strings";
const SWITCH = "true or false";

const CONVERT: Record<keyof ConvertOptions, string> = {
  makefile: TEXT,
  directory: TEXT,
  output: TEXT,
  runtime: TEXT,
  format: TEXT,
  files: LIST,
  variables: LIST,
  goals: LIST,
  includeDirs: LIST,
  evals: LIST,
  data: LIST,
  inline: LIST,
  noBuiltinRules: SWITCH,
  noBuiltinVariables: SWITCH,
  environmentOverrides: SWITCH,
  noShell: SWITCH,
  freeze: SWITCH,
  fullRuntime: SWITCH,
  cacheShell: SWITCH,
  compdb: SWITCH,
  force: SWITCH,
};
const CHECK: Record<keyof CheckOptions, string> = {
  output: TEXT,
  makefile: TEXT,
  format: TEXT,
  goals: LIST,
  variables: LIST,
  all: SWITCH,
  sandbox: SWITCH,
};

function kindOf(value: unknown): string | undefined {
  if (Array.isArray(value)) return value.every((item) => typeof item === "string") ? LIST : undefined;
  return typeof value === "string" ? TEXT : typeof value === "boolean" ? SWITCH : undefined;
}

/** Returns a copy without the options that are undefined, which the caller can no longer change. */
export function requireValid<Options>(job: "convert" | "check", options: Options): Options {
  if (typeof options !== "object" || !options || Array.isArray(options))
    throw usageError(`${job} takes an object of options`);
  const kinds = new Map(Object.entries(job === "convert" ? CONVERT : CHECK));
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!kinds.has(name)) throw usageError(`${job} has no option '${name}'`);
    if (kindOf(value) !== kinds.get(name)) throw usageError(`the option '${name}' must be ${kinds.get(name)}`);
  }
  const valid = structuredClone(Object.fromEntries(given));
  if (job === "check" && !("output" in valid)) throw usageError("check needs the option 'output'");
  return valid as Options;
}
