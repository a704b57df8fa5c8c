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
  const commands: Command[] = [];
  for (const line of expanded) {
    for (const part of line.includes("\n") ? line.split(LINE_BREAK) : [line]) {
      const [own = ""] = PREFIX.exec(part) ?? [];
      const [prefix, text] = [part === line ? own : `${PREFIX.exec(line)}${own}`, part.slice(own.length)];
      if (!/^(\\\n|[ \t])*$/.test(text)) commands.push({ prefix, text });
    }
  }
  return commands;
}

function asOneScript(script: string): Command[] {
  const prefix = PREFIX.exec(script)?.[0] ?? "";
  const parts = script.slice(prefix.length).split(LINE_BREAK);
  const posix = /(^|\/)(sh|bash|[rk]?ksh|zsh|ash|dash)$/.test(get("SHELL"));
  const text = parts.map((part) => (posix ? part.replace(PREFIX, "") : part)).join("\n");
  return text.trim() ? [{ prefix, text }] : [];
}

export function expandRecipe({ recipe = [] }: Target): string[] {
  if (uses.hooks && recipe.length === 1 && typeof recipe[0] === "function") return recipe[0](auto);
  return recipe.flatMap((steps) => (typeof steps === "function" ? steps(auto) : steps));
}
