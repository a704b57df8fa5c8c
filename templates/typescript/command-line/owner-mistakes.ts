// Node runs a runner without checking its types, and an option that nothing reads would be ignored in silence.
import type { Rule } from "../rules/target.ts";
import { stop } from "../text/stop.ts";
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
  if (!kinds.includes(kindOf(value))) stop(`${what} must be ${kinds.join(" or ")}, and is ${kindOf(value)}`);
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
    if (!kinds) stop(`'${name}' has the unknown option '${key}'. If a later mk2ts has it, run \`mk2ts upgrade\``, 3);
    if (value !== undefined) requireKind(value, kinds, `'${key}' of '${name}'`);
  }
}

/** make's lists are words in one text, so `wildcard("a", "b")` would lose the second. A few take any number. */
export function rejectExtraTexts(functions: Record<string, unknown>): void {
  for (const [name, plain] of Object.entries(functions)) {
    if (typeof plain !== "function" || /^(call|joined|lines|multiline)$/.test(name)) continue;
    const count = plain.length;
    functions[name] = (...args: unknown[]): unknown => {
      const extra = args[count];
      if (typeof extra === "string") stop(`'${extra}' is one argument too many for ${name}. A list is one text`);
      return plain(...args);
    };
  }
}
