import { refuse } from "../text/stop.ts";
import { trimStart, words } from "../text/words.ts";
import type { Text, Variables } from "./variables.ts";

/** Functions that look at variables, or bind some for a while. */
export function reflectionOf(variables: Variables) {
  /** The words of a list. While the loop runs, `name` is a variable that holds the current one. */
  function* each(name: string, list: string | string[]): Generator<string> {
    const outer = variables.locals.get(name);
    for (const item of typeof list === "string" ? words(list) : list) {
      variables.locals.set(name, item);
      yield item;
    }
    if (outer === undefined) variables.locals.delete(name);
    else variables.locals.set(name, outer);
  }

  /** Gives each name one word of the list, and the last name the rest. */
  function withWords(names: string, list: string, body: () => string): string {
    const [first, ...others] = words(names);
    if (first === undefined) return body();
    const [, head = "", rest = ""] = /^[ \t-\r]*([^ \t-\r]*)[ \t-\r]*(.*)$/s.exec(list) ?? [];
    const bound = others.length > 0 ? head : trimStart(list);
    return Array.from(each(first, [bound]), () => withWords(others.join(" "), rest, body)).join("");
  }

  return {
    each,
    withWords,
    origin: (name: string): string => variables.find(name)?.origin ?? "undefined",
    flavor(name: string): string {
      const variable = variables.find(name);
      if (!variable) return "undefined";
      return variable.lazy ? "recursive" : "simple";
    },
    /** A variable's text as the makefile had it. */
    value(name: string): string {
      const [, automatic, half] = /^([@<^+?*%])([DF])$/.exec(name) ?? [];
      if (half) return half === "D" ? `$(patsubst %/,%,$(dir $${automatic}))` : `$(notdir $${automatic})`;
      const sourceOf = (part: Text): string =>
        typeof part === "string" ? part : (part.source ?? refuse(`The text of '${name}' was not kept`));
      return variables.find(name)?.parts.map(sourceOf).join(" ") ?? "";
    },
  };
}
