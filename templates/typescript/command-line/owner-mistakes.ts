// Node runs a runner without checking its types, and an option that nothing reads would be ignored in silence.
import type { Rule } from "../rules/target.ts";
import { mistake } from "../text/stop.ts";
import type { Modifiers } from "../variables/variables.ts";

const TEXT = "a string";
const SWITCH = "true or false";
const FUNCTION = "a function";
const LIST = "an array";

export const RULE_OPTIONS: Record<keyof Rule, string[]> = {
  about: [TEXT],
  helpName: [TEXT],
  needs: [LIST, TEXT],
  after: [LIST, TEXT],
  needsLater: [FUNCTION],
  pattern: [TEXT],
  grouped: [SWITCH],
  doubleColon: [SWITCH],
  run: [FUNCTION, LIST, TEXT],
  action: [FUNCTION],
  at: [TEXT],
};

export const MODIFIERS: Record<keyof Modifiers, string[]> = {
  origin: [TEXT],
  override: [SWITCH],
  export: [SWITCH],
  private: [SWITCH],
  for: [TEXT],
  template: [TEXT],
};

function kindOf(value: unknown): string {
  if (Array.isArray(value)) return LIST;
  if (typeof value === "boolean") return SWITCH;
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function requireKind(value: unknown, kinds: string[], what: string): void {
  if (!kinds.includes(kindOf(value))) mistake(`${what} must be ${kinds.join(" or ")}, and is ${kindOf(value)}`);
}

export function requireText(value: unknown, name: string): void {
  requireKind(value, [TEXT, FUNCTION], `The value of '${name}'`);
}

export function requireOptions(name: string, options: object | undefined, known: Record<string, string[]>): void {
  requireKind(name, [TEXT], `The name '${name}'`);
  if (options === undefined) return;
  requireKind(options, ["an object"], `The options of '${name}'`);
  for (const [key, value] of Object.entries(options)) {
    const kinds = known[key];
    if (!kinds) mistake(`'${name}' has the unknown option '${key}'. If a later mk2ts has it, run \`mk2ts upgrade\``, 3);
    if (value !== undefined) requireKind(value, kinds, `'${key}' of '${name}'`);
  }
}

/** make's lists are words in one text, so `wildcard("a", "b")` would lose the second. A few take any number. */
export function mostTextsOf(name: string, { length }: { length: number }): number {
  return /^(call|joined|lines|multiline)$/.test(name) ? Infinity : length;
}

export function rejectExtraText(name: string, extra: unknown): void {
  if (typeof extra === "string") mistake(`'${extra}' is one argument too many for ${name}. A list is one text`);
}
