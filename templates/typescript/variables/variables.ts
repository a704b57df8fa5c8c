import type { Run } from "../host/run.ts";
import { dirname, notdir, substitute } from "../text/functions.ts";
import { lacksPart, refuse, stop } from "../text/stop.ts";

/** A value, or a function that works it out on each use. The function gets the arguments of `call`. */
export type Text = string | (((...args: string[]) => string) & { source?: string });

/** From the weakest to the strongest. */
const ORIGINS = ["default", "environment", "file", "environment override", "command line", "override"];

export interface Variable {
  parts: Text[];
  lazy: boolean;
  origin: string;
  exported?: boolean | undefined;
  private?: boolean | undefined;
  /** The parts that are being expanded, which must not come to need themselves. */
  busy?: Text[] | undefined;
  /** It is a target's `+=`, which adds to the value from outside. */
  inherits?: boolean;
  /** Where the template was defined that became code in its place. */
  template?: string;
}

export type Scope = Map<string, Variable>;

export interface Modifiers {
  origin?: string;
  override?: boolean;
  export?: boolean;
  private?: boolean;
  /** The targets or patterns that the assignment is for. */
  for?: string;
  template?: string;
}

export interface Assignment extends Modifiers {
  operator: string;
  value: Text;
  scope?: Scope;
}

/** The target whose recipe is being expanded, and its prerequisites: `$@ $< $^ $+ $? $* $|`. */
export class Automatic {
  target = "";
  input = "";
  inputs = "";
  allInputs = "";
  newer = "";
  stem = "";
  orderOnly = "";
}

function automaticVariable(value = ""): Variable {
  return { parts: [value], lazy: false, origin: "automatic" };
}

export class Variables {
  readonly run: Run;
  readonly globals: Scope = new Map();
  readonly automatic = new Automatic();
  /** The names whose value in a recipe's environment may differ from the run's own. */
  readonly exportable = new Set<string>();
  /** Those of the target and of the ones that asked for it, nearest first. The first `ownScopes` are its own. */
  scopes: Scope[] = [];
  ownScopes = 0;
  /** Loop variables, and the name and arguments of the running `call`. */
  locals = new Map<string, string>();
  callee = "";
  args: string[] = [];
  /** Collects the names that are looked up, if something wants to know. */
  asked: Set<string> | undefined;
  /** Reads text from the command line, the environment or a data file. Functions take the part "includes". */
  compile = (source: string): Text => {
    if (!source.includes("$")) return source;
    const expand = (): string =>
      source.replace(/\$(?:\(([^$()]+)\)|\{([^${}]+)\}|(.?))/gs, (whole, round, curly, single) =>
        this.reference(round ?? curly ?? single, whole),
      );
    return Object.assign(expand, { source });
  };

  constructor(run: Run) {
    this.run = run;
  }

  private reference(name: string, written: string): string {
    if (name === "" || name === "$") return "$";
    if (/^[({]$|^[-a-z]+\s/.test(name)) lacksPart("includes", `A value holds '${written}'`);
    return this.lookUp(name);
  }

  find(name: string, fromScope = 0): Variable | undefined {
    this.asked?.add(name);
    if (this.locals.size > 0 && this.locals.has(name)) return automaticVariable(this.locals.get(name));
    if (this.callee && name < ":" && /^(0|[1-9]\d*)$/.test(name) && Number(name) <= this.args.length)
      return automaticVariable(this.args[Number(name) - 1] ?? this.callee);
    if (this.scopes.length === 0) return this.globals.get(name) ?? this.findAutomatic(name);
    for (let i = fromScope; i < this.scopes.length; i++) {
      const variable = this.scopes[i]?.get(name);
      if (variable && !(variable.private && i >= this.ownScopes)) return variable;
    }
    return this.findAutomatic(name);
  }

  private findAutomatic(name: string): Variable | undefined {
    if (!this.automatic.target || !/^[@<^+?*|%][DF]?$/.test(name)) return undefined;
    const value: string = Object.values(this.automatic)["@<^+?*|".indexOf(name.charAt(0))] ?? "";
    if (name.length === 1) return automaticVariable(value);
    return automaticVariable(name.endsWith("D") ? dirname(value) : notdir(value));
  }

  get(name: string): string {
    const variable = this.find(name);
    if (variable) return this.valueOf(name, variable);
    if (this.run.options.warnUndefined) this.run.warn(`warning: undefined variable '${name}'`);
    return "";
  }

  /** Like `get`, for a name that may end in `:from=to`. */
  lookUp(reference: string): string {
    const [, name, from = "", to = ""] = /^([^:]*):([^=]*)=(.*)$/s.exec(reference) ?? [];
    return name === undefined ? this.get(reference) : substitute(this.get(name), from, to);
  }

  /** For make's own use, where a variable that is not set is no mistake. */
  setting(name: string): string {
    return this.isSet(name) ? this.get(name) : "";
  }

  isSet(name: string): boolean {
    return this.find(name)?.parts.some((part) => part !== "") ?? false;
  }

  valueOf(name: string, variable: Variable): string {
    if (variable.busy === variable.parts) stop(`Recursive variable '${name}' references itself (eventually)`);
    variable.busy = variable.parts;
    const value = this.expandVariable(name, variable);
    variable.busy = undefined;
    return value;
  }

  /** Unlike `valueOf`, it lets a variable use itself. */
  expandVariable(name: string, variable: Variable): string {
    const outer = this.inheritedBy(name, variable);
    const start = outer ? this.valueOf(name, outer) : "";
    const { parts } = variable;
    const own = parts.length === 1 ? this.expand(parts[0] ?? "") : parts.map((part) => this.expand(part)).join(" ");
    return start ? `${start} ${own}` : own;
  }

  /** Expands a variable with arguments. Unlike a plain use, it may call itself. */
  call(name: string, variable: Variable, given: string[]): string {
    const { callee, args } = this;
    while (given.length < args.length) given.push("");
    this.callee = name;
    this.args = given;
    const result = this.expandVariable(name, variable);
    this.callee = callee;
    this.args = args;
    return result;
  }

  /** What a target's `+=` adds to. */
  inheritedBy(name: string, variable: Variable): Variable | undefined {
    if (!variable.inherits) return undefined;
    return this.find(name, this.scopes.findIndex((scope) => scope.get(name) === variable) + 1);
  }

  expand(text: Text): string {
    return typeof text === "string" ? text : text(...this.args);
  }

  /** Assigns with one of make's operators. A stronger origin, such as the command line, keeps its value. */
  assign(name: string, assignment: Assignment): void {
    if (!name) stop("empty variable name");
    const { operator, value, template, scope = this.globals } = assignment;
    const origin = assignment.override ? "override" : (assignment.origin ?? "file");
    const addsForTarget = operator === "+=" && scope !== this.globals;
    const old = addsForTarget ? scope.get(name) : this.find(name);
    const extended = operator === "+=" ? old : undefined;
    const lazy = extended?.lazy ?? operator !== ":=";
    const part = lazy ? value : this.expand(value);
    const variable = scope.get(name) ?? { parts: [], lazy, origin };
    if (this.run.options.environmentOverrides && variable.origin === "environment" && old)
      variable.origin = "environment override";
    const wins = !(operator === "?=" && old) && ORIGINS.indexOf(origin) >= ORIGINS.indexOf(variable.origin);
    if (template ? !wins && !variable.template : wins && variable.template)
      refuse(`'${name}' is a template (${template ?? variable.template}), and cannot be given another text`);
    if (wins && template) variable.template = template;
    if (wins && !(extended && part === "")) {
      if (extended !== variable) variable.parts = [...(extended?.parts ?? [])];
      addPart(variable.parts, part);
      variable.inherits = addsForTarget && (old?.inherits ?? true);
      variable.lazy = lazy;
      variable.origin = origin;
      scope.set(name, variable);
    }
    if (assignment.private) variable.private = true;
    if (assignment.export || origin === "environment") variable.exported = true;
    const isExported = variable.exported || this.globals.get(name)?.exported || origin === "command line";
    if (isExported && origin !== "environment") this.exportable.add(name);
  }

  /** `:=` with a finished value. */
  set(name: string, value: string, origin = "file"): void {
    this.assign(name, { operator: ":=", value, origin });
  }

  undefine(name: string, { override }: Modifiers = {}): void {
    if (!name) stop("empty variable name");
    const origin = this.globals.get(name)?.origin;
    if (!origin) return;
    const isHeldByEnvironment = origin === "environment" && this.run.options.environmentOverrides;
    if (!override && (isHeldByEnvironment || ORIGINS.indexOf(origin) > ORIGINS.indexOf("file"))) return;
    this.globals.delete(name);
    this.exportable.add(name);
  }
}

function addPart(parts: Text[], part: Text): void {
  if (part === "") return;
  const joinsLast = typeof part === "string" && typeof parts.at(-1) === "string";
  parts.push(joinsLast ? `${parts.pop()} ${part}` : part);
}
