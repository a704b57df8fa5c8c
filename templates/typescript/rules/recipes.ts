import { mistake } from "../text/stop.ts";
import { textOfLine, typedLines } from "../text/tags.ts";
import { unique } from "../text/words.ts";
import type { Variables } from "../variables/variables.ts";
import type { Rules } from "./rules.ts";
import { normalNeeds, type Need, type Target } from "./target.ts";

/** A command, and which of `@`, `-` and `+` apply to it. */
export interface Command {
  prefix: string;
  text: string;
}

const PREFIX = /^[-@+ \t]*/;
const LINE_BREAK = /(?<=(?:^|[^\\])(?:\\\\)*)\n/;

function prefixOf(line: string): string {
  return PREFIX.exec(line)?.[0] ?? "";
}

function pathsOf(needs: Need[], { orderOnly }: { orderOnly: boolean }): string[] {
  return needs.filter((need) => need.orderOnly === orderOnly && !need.extra).map((need) => need.target.path);
}

function inputsInOrder(needs: Need[]): string[] {
  return normalNeeds(needs.filter((need) => !need.extra)).map((need) => need.target.path);
}

function inOrderOf(order: string[], paths: string[]): string[] {
  const wanted = new Set(paths);
  return order.filter((path) => wanted.has(path));
}

/** Expands recipes to commands. */
export class Recipes {
  private readonly rules: Rules;
  private readonly variables: Variables;

  constructor(rules: Rules, variables: Variables) {
    this.rules = rules;
    this.variables = variables;
  }

  /** Runs `work` with a target's own variables. The part "target-variables" gives targets some. */
  withVariablesOf<T>(_owner: Target, work: () => T): T {
    return work();
  }

  /** Runs `work` with the target's automatic variables, and its own ones. */
  within<T>(owner: Target, work: () => T, { newer = [] as Need[], stem = owner.stem } = {}): T {
    const { automatic } = this.variables;
    const all = pathsOf(owner.needs, { orderOnly: false });
    const listed = all.length < owner.needs.length ? inputsInOrder(owner.needs) : all;
    const distinct = unique(listed);
    const newerPaths = unique(pathsOf(newer, { orderOnly: false }));
    const hasMoved = listed.length > all.length;
    const later = pathsOf(owner.needs, { orderOnly: true }).filter((path) => !all.includes(path));
    const isDefault = !!owner.recipe && owner.recipe === this.rules.defaultRecipe();
    automatic.target = owner.name;
    automatic.input = isDefault ? owner.name : (all[0] ?? "");
    automatic.allInputs = all.join(" ");
    automatic.inputs = hasMoved || distinct.length < all.length ? distinct.join(" ") : automatic.allInputs;
    automatic.newer = (hasMoved ? inOrderOf(distinct, newerPaths) : newerPaths).join(" ");
    automatic.orderOnly = unique(later).join(" ");
    automatic.stem = stem ?? this.withoutKnownSuffix(owner.name);
    return this.withVariablesOf(owner, work);
  }

  private withoutKnownSuffix(name: string): string {
    const ending = this.rules.suffixes().find((suffix) => name.length > suffix.length && name.endsWith(suffix));
    return ending ? name.slice(0, -ending.length) : "";
  }

  isOneShell(): boolean {
    return this.rules.targets.special.has(".ONESHELL");
  }

  /** The commands in a value of several lines, each with its own `@` or `-` after the shared `prefix`. */
  lines(text: string, prefix = ""): string[] {
    const lines = this.isOneShell() ? [text] : text.split(LINE_BREAK);
    return lines.map((line) => prefix + line);
  }

  /** The commands of a template. Only a prefix that is typed covers all the lines of a value. */
  typed(template: TemplateStringsArray, values: unknown[]): string[] {
    return typedLines(template, values, LINE_BREAK).flatMap((line) => {
      const prefix = prefixOf(line.texts[0] ?? "");
      return this.lines(textOfLine(line).slice(prefix.length), prefix);
    });
  }

  /** Call it `within` the target. */
  commandsOf(owner: Target): Command[] {
    return this.toCommands(this.linesOf(owner));
  }

  linesOf({ name, recipe = [] }: Target): string[] {
    const lines: string[] = [];
    for (const steps of recipe) {
      const more = typeof steps === "function" ? steps(this.variables.automatic) : steps;
      const given = typeof more === "string" ? this.lines(more) : more;
      if (!Array.isArray(given)) mistake(`The recipe of '${name}' must give commands`);
      for (const line of given) lines.push(line);
    }
    return lines;
  }

  /** Splits expanded recipe lines into commands. A line's prefix covers all the commands in it. */
  toCommands(lines: string[]): Command[] {
    if (this.isOneShell()) return this.asOneScript(lines.join("\n"));
    const commands: Command[] = [];
    for (const line of lines) {
      for (const part of line.includes("\n") ? line.split(LINE_BREAK) : [line]) {
        const own = prefixOf(part);
        const prefix = part === line ? own : prefixOf(line) + own;
        const text = part.slice(own.length);
        if (!/^(\\\n|[ \t])*$/.test(text)) commands.push({ prefix, text });
      }
    }
    return commands;
  }

  private asOneScript(script: string): Command[] {
    const prefix = prefixOf(script);
    const parts = script.slice(prefix.length).split(LINE_BREAK);
    const isPosix = /(^|\/)(sh|bash|[rk]?ksh|zsh|ash|dash)$/.test(this.variables.get("SHELL"));
    const text = parts.map((part) => (isPosix ? part.replace(PREFIX, "") : part)).join("\n");
    return text.trim() ? [{ prefix, text }] : [];
  }
}
