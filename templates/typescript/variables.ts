import { uses } from "./features.ts";
import { flags, refuse, stop, warning } from "./host.ts";
import { assignForTargets, type Scope } from "./target-variables.ts";
import { dirname, notdir } from "./text.ts";

/** A value, or a function that works it out on each use. The function gets the arguments of `call`. */
export type Text = string | (((...args: string[]) => string) & { source?: string });

export interface Variable {
  parts: Text[];
  lazy: boolean;
  origin: string;
  exported?: boolean;
  busy?: Text[];
  private?: boolean;
  inherits?: boolean;
  template?: string;
}

export interface Modifiers {
  origin?: string;
  override?: boolean;
  export?: boolean;
  private?: boolean;
  for?: string;
  scope?: Scope;
  template?: string;
}

const ORIGINS = ["default", "environment", "file", "environment override", "command line", "override"];
export const globals = new Map<string, Variable>();

/** The names whose value in a recipe's environment may differ from the runner's own. */
export const exportable = new Set<string>();

/** The target whose recipe is being expanded, and its prerequisites. */
export const auto = { target: "", input: "", inputs: "", allInputs: "", newer: "", stem: "", orderOnly: "" };

/** The variables of that target and of those that asked for it, nearest first. The first `own` are its own. */
export const nested = { scopes: [] as Scope[], own: 0 };

/** Loop variables, and the name and arguments of the running `call`. */
export const frame = { locals: new Map<string, string>(), callee: "", args: [] as string[] };

export function find(name: string, from = 0): Variable | undefined {
  if (uses.locals && frame.locals.size > 0 && frame.locals.has(name)) return automatic(frame.locals.get(name));
  if (uses.calls && frame.callee && name < ":" && /^(0|[1-9]\d*)$/.test(name) && Number(name) <= frame.args.length) {
    return automatic(frame.args[Number(name) - 1] ?? frame.callee);
  }
  if (uses.targetVariables && nested.scopes.length > 0) {
    for (let i = from; i < nested.scopes.length; i++) {
      const variable = nested.scopes[i]?.get(name);
      if (variable && !(variable.private && i >= nested.own)) return variable;
    }
    return findAutomatic(name);
  }
  return globals.get(name) ?? findAutomatic(name);
}

function automatic(value = ""): Variable {
  return { parts: [value], lazy: false, origin: "automatic" };
}

function automaticValue(name: string): string {
  const value = Object.values(auto)["@<^+?*|".indexOf(name.charAt(0))] ?? "";
  return !name[1]
    ? value
    : uses.automaticParts
      ? (name[1] === "D" ? dirname : notdir)(value)
      : refuse(`'${name}' was left out of this file`);
}

function findAutomatic(name: string): Variable | undefined {
  return auto.target && /^[@<^+?*|%][DF]?$/.test(name) ? automatic(automaticValue(name)) : undefined;
}

export function get(name: string, variable = find(name)): string {
  if (uses.undefinedWarnings && !variable && flags.has("warn-undefined-variables"))
    warning(`warning: undefined variable '${name}'`);
  return variable ? valueOf(name, variable) : "";
}

/** Every variable by name: `v.CC`. One that is not set is empty. */
export const v: Record<string, string> = new Proxy({}, { get: (_, name) => get(String(name)) });

export function run(text: Text): string {
  return typeof text === "string" ? text : uses.calls ? text(...frame.args) : text();
}

export function valueOf(name: string, variable: Variable): string {
  if (variable.busy === variable.parts) stop(`Recursive variable '${name}' references itself (eventually)`);
  variable.busy = variable.parts;
  const value = uses.targetVariables ? inherited(name, variable) + expandParts(variable) : expandParts(variable);
  variable.busy = undefined;
  return value;
}

export function expandParts({ parts }: Variable): string {
  return parts.length === 1 ? run(parts[0] ?? "") : parts.map(run).join(" ");
}

/** What a target's `+=` adds to. */
export function inherited(name: string, variable: Variable): string {
  if (!variable.inherits) return "";
  const outer = find(name, nested.scopes.findIndex((scope) => scope.get(name) === variable) + 1);
  const value = outer ? valueOf(name, outer) : "";
  return value && `${value} `;
}

export function isSet(name: string): boolean {
  return find(name)?.parts.some((part) => part !== "") ?? false;
}

/** Assigns with one of make's operators. A stronger origin, such as the command line, keeps its value. */
export function assign(name: string, operator: string, value: Text, modifiers: Modifiers = {}): void {
  if (uses.targetVariables && modifiers.for !== undefined) return assignForTargets(name, operator, value, modifiers);
  if (uses.computedNames && !name) stop("empty variable name");
  const [scope, origin] = [
    uses.targetVariables ? (modifiers.scope ?? globals) : globals,
    uses.modifiers && modifiers.override ? "override" : (modifiers.origin ?? "file"),
  ];
  const old = uses.targetVariables && scope !== globals && operator === "+=" ? scope.get(name) : find(name);
  const lazy = operator === "+=" ? (old?.lazy ?? true) : operator !== ":=";
  const [part, variable] = [lazy ? value : run(value), scope.get(name) ?? { parts: [], lazy, origin }];
  if (flags.has("e") && variable.origin === "environment" && old) variable.origin = "environment override";
  const wins = !(operator === "?=" && old) && ORIGINS.indexOf(origin) >= ORIGINS.indexOf(variable.origin);
  if (uses.templates) guardTemplate(name, variable, wins, modifiers.template);
  if (wins && !(operator === "+=" && old && part === "")) {
    const parts = operator === "+=" && old ? (old === variable ? old.parts : [...old.parts]) : [];
    if (part !== "")
      parts.push(typeof part === "string" && typeof parts.at(-1) === "string" ? `${parts.pop()} ${part}` : part);
    if (uses.targetVariables) variable.inherits = scope !== globals && operator === "+=" && (old?.inherits ?? true);
    scope.set(name, Object.assign(variable, { parts, lazy, origin }));
  }
  if (uses.modifiers && modifiers.private) variable.private = true;
  if (origin === "environment" || (uses.modifiers && modifiers.export)) variable.exported = true;
  if (origin !== "environment" && (variable.exported || globals.get(name)?.exported || origin === "command line"))
    exportable.add(name);
}

/** A template became code, so only the assignments that were converted with it may set it. */
function guardTemplate(name: string, variable: Variable, wins: boolean, template?: string): void {
  if (template ? !wins && !variable.template : wins && variable.template) {
    refuse(`'${name}' is a template (${template ?? variable.template}), and cannot be given another text`);
  }
  if (wins && template) variable.template = template;
}

/** `:=`, worked out now. */
export function set(name: string, value: Text, modifiers?: Modifiers): void {
  assign(name, ":=", value, modifiers);
}

/** `=`, worked out on each use. */
export function lazy(name: string, value: Text, modifiers?: Modifiers): void {
  assign(name, "=", value, modifiers);
}

/** `?=`, unless it is set already. */
export function byDefault(name: string, value: Text, modifiers?: Modifiers): void {
  assign(name, "?=", value, modifiers);
}

/** `+=` */
export function append(name: string, value: Text, modifiers?: Modifiers): void {
  assign(name, "+=", value, modifiers);
}

/** One of make's own variables, which anything else overrides. */
export function builtIn(name: string, value: Text): void {
  return flags.has("R") ? undefined : assign(name, "=", value, { origin: "default" });
}

export function undefine(name: string, { override }: Modifiers = {}): void {
  if (!name) stop("empty variable name");
  const variable = globals.get(name);
  if (!variable || (!override && ORIGINS.indexOf(variable.origin) > ORIGINS.indexOf("file"))) return;
  if (flags.has("e") && variable.origin === "environment" && !override) return;
  globals.delete(name);
  exportable.add(name);
}
