// Lints about what the shell gets.
import { ARITY, walkExpression, type Expression } from "../syntax/expression.ts";
import type { RecipeLine } from "../syntax/recipe-line.ts";
import type { Finding } from "./outline.ts";

export interface Facts {
  /** Some line of the makefile, make or the environment sets it. */
  isVariable: (name: string) => boolean;
  oneShell: boolean;
  plainShell: boolean;
}

type Found = Omit<Finding, "at">;

const COMMANDS = /^(pwd|date|whoami|hostname|uname|nproc|mktemp)$/;
const WORKS_ON_TEXT =
  /^(basename|notdir|dir|suffix|subst|patsubst|wildcard|abspath|realpath|filter|filter-out|findstring|word|words|firstword|lastword|shell)$/;
const BASH_ONLY =
  /(?:^|[;&|(]|\b(?:then|do|if|else))\s*(\[\[ |source |pushd|popd|shopt |declare |set -\w*o pipefail)|(<<<|[ ]<\(|&>|\[ [^\]]* == )/;

/** What the shell gets, with `_` for each of make's references. */
export function shellText(value: Expression): string {
  return typeof value === "string" ? value : value.kind === "sequence" ? value.parts.map(shellText).join("") : "_";
}

function withoutQuoted(text: string): string {
  return text
    .replaceAll("\\\n", " ")
    .replace(/\\.|'[^']*'|"(?:[^"\\]|\\.)*"/gs, "_")
    .replace(/(^|\s)#.*/s, "");
}

export function setsInShell(text: string, name: string): boolean {
  return new RegExp(`\\bfor ${name}\\b|\\bread (-\\w+ )*(\\w+ )*${name}\\b|(^|[\\s;(])${name}=`).test(text);
}

function singleDollars({ value }: RecipeLine, { isVariable }: Facts): Found[] {
  const found: Found[] = [];
  const text = shellText(value);
  const report = (written: string, meant: string): void => {
    found.push({
      id: "single-dollar",
      mark: written,
      message: `make expands '${written}' itself, so the shell never sees it`,
      hint: `Write ${meant} to leave it to the shell.`,
    });
  };
  walkExpression(value, (node) => {
    const parts = typeof node === "string" ? [] : node.kind === "sequence" ? node.parts : node === value ? [node] : [];
    for (const [index, part] of parts.entries()) {
      if (
        typeof part === "string" ||
        part.kind !== "reference" ||
        typeof part.name !== "string" ||
        isVariable(part.name)
      )
        continue;
      const next = parts[index + 1];
      const word = part.name + (part.bare && typeof next === "string" ? /^\w*/.exec(next)?.[0] : "");
      const [program = "", ...args] = part.name.split(" ");
      const isCommand =
        !part.bare &&
        ((args.length > 0 && /^[a-z][\w-]+$/.test(program) && !ARITY.has(program)) || COMMANDS.test(program));
      const isShellVariable =
        /^[A-Za-z_]\w*$/.test(word) &&
        ((part.bare && word.length > 1) || (word === word.toLowerCase() && setsInShell(text, word)));
      if (isCommand) report(`$(${part.name})`, `$$(${part.name})`);
      else if (isShellVariable || (part.bare && /^[1-9]$/.test(word) && /\bawk\b/.test(text)))
        report(part.bare ? `$${word}` : `$(${word})`, `$$${part.bare ? word : `{${word}}`}`);
    }
  });
  return found;
}

function shellVariablesInFunctions({ value }: RecipeLine): Found[] {
  const found: Found[] = [];
  walkExpression(value, (node) => {
    if (typeof node === "string" || node.kind !== "call" || !WORKS_ON_TEXT.test(node.name)) return;
    const subject = shellText(node.args.at(-1) ?? "");
    const name = /\$\{?([A-Za-z_]\w*)/.exec(subject)?.[1];
    if (
      !name ||
      !setsInShell(shellText(value), name) ||
      setsInShell(subject, name) ||
      /^'|\$/.test(node.args.length > 1 ? shellText(node.args[0] ?? "") : "")
    )
      return;
    const hint = "make expands the whole line before the shell starts. Do this in the shell, or loop with $(foreach).";
    found.push({
      id: "shell-variable-in-function",
      mark: `$(${node.name}`,
      message: `$(${node.name}) gets the text '$${name}', not the shell variable's value`,
      hint,
    });
  });
  return found;
}

function shellSyntax({ value }: RecipeLine, isLast: boolean, facts: Facts): Found[] {
  const text = withoutQuoted(shellText(value)).trim();
  const directive = /^(ifn?eq\s*\(|ifn?def\s|endif$|[A-Za-z_]\w*\s*[:?]=|[A-Za-z_]\w*\s+\+?=\s)/.exec(text)?.[0];
  if (directive) {
    const hint =
      "A line that starts with a tab goes to the shell. Remove the tab; to assign while a recipe runs, use $(eval …).";
    return text === "endif"
      ? []
      : [
          {
            id: "directive-in-recipe",
            mark: /\w+/.exec(directive)?.[0],
            message: "this is make's syntax, but it is part of a recipe",
            hint,
          },
        ];
  }
  const found: Found[] = [];
  const state = /^(?:(cd|source|\.|export)\s[^;&|]*|[A-Za-z_]\w*=(?:\$\([^)]*\)|`[^`]*`|[^\s;&|])*);?$/.exec(text);
  if (state && !isLast && !facts.oneShell && !/^_\w*=/.test(text)) {
    found.push({
      id: "lost-shell-state",
      message: `${state[1] ? `'${state[1]}'` : "this assignment"} has no effect on the next line, since each recipe line runs in its own shell`,
      hint: "Join the lines with '&& \\', or declare .ONESHELL.",
    });
  }
  if (!facts.oneShell && /(^|;)\s*(do|then)$|^(for \w+ in|while) [^;]*$/.test(text)) {
    found.push({
      id: "split-shell-block",
      message: "this block goes on in the next line, but each recipe line runs in its own shell",
      hint: "End each line of it with '; \\', or declare .ONESHELL.",
    });
  }
  const [, keyword, operator] = (facts.plainShell && BASH_ONLY.exec(text)) || [];
  const bash = (keyword ?? operator)?.replace(/^\[ .* == $/, "==").trim();
  if (bash)
    found.push({
      id: "bash-syntax",
      mark: bash,
      message: `'${bash}' is bash syntax, and recipes run in /bin/sh`,
      hint: "Set SHELL := bash, or write it in POSIX sh.",
    });
  return found;
}

function earlyShell({ value }: RecipeLine, earlier: RecipeLine[]): Found[] {
  const found: Found[] = [];
  walkExpression(value, (node) => {
    if (typeof node === "string" || node.kind !== "call" || node.name !== "shell") return;
    const written = earlier.flatMap(({ source }) =>
      [...source.matchAll(/(?:>|\btouch|\s-o|\btee)\s*([^\s;&|>]+)/g)].map(([, name]) => name),
    );
    const name = node.source.split(/[\s<;|]+/).find((word) => !word.startsWith("/dev/") && written.includes(word));
    const hint = "make expands a whole recipe before it runs the first line. Use the shell's $$(…) instead.";
    if (name)
      found.push({
        id: "early-shell",
        mark: "$(shell",
        message: `$(shell) reads '${name}' before the line above has written it`,
        hint,
      });
  });
  return found;
}

export function lintRecipe(recipe: RecipeLine[], facts: Facts): Finding[] {
  return recipe.flatMap((line, index) => {
    if (line.source.trimStart().startsWith("#")) return [];
    const found = [
      ...singleDollars(line, facts),
      ...shellVariablesInFunctions(line),
      ...shellSyntax(line, index === recipe.length - 1, facts),
      ...(line.source.includes("shell") ? earlyShell(line, recipe.slice(0, index)) : []),
    ];
    return found.map((one) => ({ ...one, at: line.at }));
  });
}
