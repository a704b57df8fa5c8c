import { uses } from "./features.ts";
import { flags, hooks, refuse } from "./host.ts";
import { BUILT_IN, compileText } from "./references.ts";
import { substitute, trim, words } from "./text.ts";
import { expandParts, find, frame, get, inherited, type Text } from "./variables.ts";

export function origin(name: string): string {
  return find(name)?.origin ?? "undefined";
}

export function flavor(name: string): string {
  const variable = find(name);
  return variable ? (variable.lazy ? "recursive" : "simple") : "undefined";
}

/** A variable's text as the makefile had it. */
export function value(name: string): string {
  const sourceOf = (part: Text): string =>
    typeof part === "string" ? part : (part.source ?? refuse(`The text of '${name}' was not kept`));
  return find(name)?.parts.map(sourceOf).join(" ") ?? "";
}

/** Keeps a value's text for `value`. */
export function withText(source: string, compute: (...args: string[]) => string): Text {
  return Object.assign(compute, { source });
}

const isLeftOut = (name: string): boolean => BUILT_IN.test(name) && !find(name) && !flags.has("R");

/** A variable whose name is worked out, and may end in `:from=to`. */
export function lookUp(reference: string): string {
  const [, name, from = "", to = ""] = (reference.includes(":") && /^([^:]*):([^=]*)=(.*)$/s.exec(reference)) || [];
  if (uses.builtInGuard && !(uses.hooks && hooks.compile) && isLeftOut(name ?? reference))
    refuse(`make's own variable '${name ?? reference}' is not in this file`);
  return name === undefined ? get(reference) : substitute(get(name), from, to);
}

const FUNCTION_NAME =
  /^((abs|real)path|add(pre|suf)fix|and|basename|call|(not)?dir|error|eval|file|filter(-out)?|findstring|(first|last)?word|flavor|foreach|if|info|join|or|origin|(pat)?subst|shell|sort|strip|suffix|value|warning|wildcard|wordlist|words)$/;

/** Expands a variable with arguments. Unlike a plain use, it may call itself. */
export function call(name: string, ...given: string[]): string {
  const { callee, args } = frame;
  const isFunction = uses.computedNames && FUNCTION_NAME.test(trim(name));
  const variable =
    uses.computedNames && isFunction
      ? (find(`function ${trim(name)}`) ?? refuse(`'${name}' is called by name`))
      : find(trim(name));
  if (!variable) return get(trim(name));
  while (given.length < args.length) given.push("");
  frame.callee = trim(name);
  frame.args = given;
  const result = uses.targetVariables
    ? inherited(frame.callee, variable) + expandParts(variable)
    : expandParts(variable);
  frame.callee = callee;
  frame.args = args;
  return result;
}

/** The words of a list. While the loop runs, `name` is a variable that holds the current one. */
export function* each(name: string, list: string | string[]): Generator<string> {
  const outer = frame.locals.get(name);
  for (const item of typeof list === "string" ? words(list) : list) {
    frame.locals.set(name, item);
    yield item;
  }
  if (outer === undefined) frame.locals.delete(name);
  else frame.locals.set(name, outer);
}

/** Joins a text for each word. With `name`, other variables can read the word too. */
export function forEach(list: string, body: (word: string) => string, name?: string): string {
  return Array.from(uses.locals && name !== undefined ? each(name, list) : words(list), (item) => body(item)).join(" ");
}

/** Gives each name one word of the list, and the last name the rest. */
export function withWords(names: string, list: string, body: () => string): string {
  const [first, ...others] = words(names);
  if (first === undefined) return body();
  const [, head = "", rest = ""] = /^[ \t-\r]*([^ \t-\r]*)[ \t-\r]*(.*)$/s.exec(list) ?? [];
  const bound = others.length > 0 ? head : list.replace(/^[ \t-\r]+/, "");
  return Array.from(each(first, [bound]), () => withWords(others.join(" "), rest, body)).join("");
}

/** The words of a list, each with what follows it when they are joined: a space, or `last`. */
export function* spaced(list: string, last: string, name?: string): Generator<[string, string]> {
  let left = words(list).length;
  for (const item of uses.locals && name !== undefined ? each(name, list) : words(list))
    yield [item, --left > 0 ? " " : last];
}

/** Runs statements in the middle of a text. */
export function effect(statements: () => void): string {
  statements();
  return "";
}

/** Expands the references in a value, as make does when a template puts it into a makefile's text. */
export function reexpand(text: string): string {
  const compiled = compileText(text);
  return typeof compiled === "string" ? compiled : compiled();
}

/** The kind of machine, as make names it. */
export function makeHost(): string {
  return `${process.arch === "arm64" ? "aarch64" : "x86_64"}-${process.platform === "darwin" ? "apple-darwin" : "pc-linux-gnu"}`;
}
