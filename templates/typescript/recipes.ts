import { uses } from "./features.ts";
import { specialTargets, type Target } from "./rules.ts";
import { auto, get } from "./variables.ts";

/** A command, and which of `@`, `-` and `+` apply to it. */
export interface Command {
  prefix: string;
  text: string;
}

const PREFIX = /^[-@+ \t]*/;
const LINE_BREAK = /(?<=(?:^|[^\\])(?:\\\\)*)\n/;

/** The commands in a value of several lines, each with its own `@` or `-` after the shared `prefix`. */
export function lines(text: string, prefix = ""): string[] {
  if (uses.oneShell && specialTargets.has(".ONESHELL")) return [prefix + text];
  return text.split(LINE_BREAK).map((line) => prefix + line);
}

/** Splits expanded recipe lines into commands. A line's prefix covers all the commands in it. */
export function toCommands(expanded: string[]): Command[] {
  if (uses.oneShell && specialTargets.has(".ONESHELL")) return asOneScript(expanded.join("\n"));
  const toCommand = (part: string, line: string): Command => ({
    prefix: `${PREFIX.exec(line)}${PREFIX.exec(part)}`,
    text: part.replace(PREFIX, ""),
  });
  return expanded
    .flatMap((line) => (line.includes("\n") ? line.split(LINE_BREAK) : [line]).map((part) => toCommand(part, line)))
    .filter(({ text }) => !/^(\\\n|[ \t])*$/.test(text));
}

function asOneScript(script: string): Command[] {
  const prefix = PREFIX.exec(script)?.[0] ?? "";
  const parts = script.slice(prefix.length).split(LINE_BREAK);
  const posix = /(^|\/)(sh|bash|[rk]?ksh|zsh|ash|dash)$/.test(get("SHELL"));
  const text = parts.map((part) => (posix ? part.replace(PREFIX, "") : part)).join("\n");
  return text.trim() ? [{ prefix, text }] : [];
}

export function expandRecipe({ recipe = [] }: Target): string[] {
  return recipe.flatMap((steps) => (typeof steps === "function" ? steps(auto) : steps));
}
