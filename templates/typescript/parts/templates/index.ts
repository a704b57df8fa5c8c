import type { Socket } from "../../command-line/runner.ts";
import { refuse, stop } from "../../text/stop.ts";
import { trim, words } from "../../text/words.ts";
import { reflectionOf } from "../../variables/reflection.ts";
import type { Text } from "../../variables/variables.ts";
import { ASSUMPTIONS } from "./assumptions.ts";
import { compare, sameNumber } from "./numbers.ts";

const FUNCTION_NAME =
  /^((abs|real)path|add(pre|suf)fix|and|basename|call|(not)?dir|error|eval|file|filter(-out)?|findstring|(first|last)?word|flavor|foreach|if|info|join|or|origin|(pat)?subst|shell|sort|strip|suffix|value|warning|wildcard|wordlist|words)$/;

/** `call`, loops, and what is left of templates that became code. */
export function templatesPart({ engine, functionNamed }: Socket) {
  const { variables } = engine;
  const reflection = reflectionOf(variables);
  const wordsOf = (list: string, name?: string): Iterable<string> =>
    name === undefined ? words(list) : reflection.each(name, list);

  /** `$(call $(f),…)` can name one of make's own functions. */
  function callFunction(name: string, args: string[]): string {
    const found = functionNamed(name);
    if (!found) refuse(`'${name}' is called by name`);
    if (args.length === 0) return "";
    if (name !== "file" && args.length < found.length)
      stop(`insufficient number of arguments (${args.length}) to function '${name}'`);
    return found(...args.slice(0, found.length));
  }

  return {
    ...ASSUMPTIONS,
    ...reflection,
    compare,
    sameNumber,
    /** Expands a variable with arguments. Unlike a plain use, it may call itself. */
    call(written: string, ...args: string[]): string {
      const name = trim(written);
      if (FUNCTION_NAME.test(name)) return callFunction(name, args);
      const variable = variables.find(name);
      return variable ? variables.call(name, variable, args) : variables.get(name);
    },
    /** Joins a text for each word. With `name`, other variables can read the word too. */
    forEach(list: string, body: (word: string) => string, name?: string): string {
      return Array.from(wordsOf(list, name), (item) => body(item)).join(" ");
    },
    /** The words of a list, each with what follows it when they are joined: a space, or `last`. */
    *spaced(list: string, last: string, name?: string): Generator<[string, string]> {
      let left = words(list).length;
      for (const item of wordsOf(list, name)) {
        left--;
        yield [item, left > 0 ? " " : last];
      }
    },
    /** Runs statements in the middle of a text. */
    effect(statements: () => void): string {
      statements();
      return "";
    },
    /** Keeps a value's text for `value`. */
    withText: (source: string, compute: (...args: string[]) => string): Text => Object.assign(compute, { source }),
    /** Declares that a template became a function, so that giving it another text is refused. A tag tells several apart. */
    template(name: string, tag?: string): void {
      variables.assign(name, { operator: "=", value: ASSUMPTIONS.compiled(name), template: tag ?? "1" });
    },
    /** The tag of the template's present definition. */
    definedAt: (name: string): string => variables.find(name)?.template ?? "",
  };
}
