// make's built-in variables, rules and functions as shell functions, from the lists that the converter uses too.
import {
  BUILT_IN_RULES,
  BUILT_IN_VARIABLES,
  DEFAULT_SUFFIXES,
  OWN_VARIABLES,
  POSIX_VARIABLES,
} from "../../../templates/typescript/text/built-ins.ts";
import { completionScript } from "../../../templates/typescript/text/completion.ts";
import { ARITY } from "../../syntax/expression.ts";
import { shellWord } from "./quoting.ts";
import { wrapped } from "./wrapping.ts";

/** In a list of suffixes, this stands for a name without one. */
export const NO_SUFFIX = "%";
/** The runtime works these out. */
const COMPUTED_VARIABLES = ["MAKE_HOST", ".VARIABLES"];
/** These came after make 4.3, so a makefile may have variables of their names. */
const LATER_FUNCTIONS = ["let", "intcmp", "guile"];
const LONGEST_PIECE = 80;

export interface SuffixStep {
  from: string;
  /** Empty for a rule that makes a name without a suffix. */
  to: string;
}

function stepsOf(heading: string): SuffixStep[] {
  const [, from = "", to = ""] = /^(\.\w+)(\.\w+)?$/.exec(heading) ?? [];
  if (from) return [{ from, to }];
  const [, made, needs = ""] = /^%(\.\w+): (.*)$/.exec(heading) ?? [];
  return made ? needs.split(" ").map((need) => ({ from: need.slice(1) || NO_SUFFIX, to: made })) : [];
}

/** What each built-in rule makes from what, apart from those of RCS and SCCS. */
export function suffixSteps(): SuffixStep[] {
  return [...BUILT_IN_RULES.keys()].flatMap(stepsOf);
}

/** The suffixes from which a chain of built-in rules leads to this one. */
export function sourcesOf(suffix: string): string[] {
  const steps = suffixSteps();
  const found = new Set([suffix]);
  for (const made of found) for (const { from, to } of steps) if (to === made) found.add(from);
  return [...found].slice(1);
}

function shellFunction(comment: string, name: string, lines: string[]): string {
  return [`# ${comment}`, `${name}() {`, ...lines.map((line) => `  ${line}`), "}", ""].join("\n");
}

/** The statements that give a variable a text, none of them too long. */
function assignment(variable: string, text: string): string[] {
  const pieces = text.match(new RegExp(`[^]{1,${LONGEST_PIECE}}(?= |$)`, "g")) ?? [""];
  return pieces.map((piece, index) => {
    const word = piece.split("\n").map((line) => `'${line.replaceAll("'", "'\\''")}'`);
    return `${variable}=${index > 0 ? `$${variable}` : ""}${word.join("$_nl")}`;
  });
}

/** A case on the first argument. */
function lookup(arms: [pattern: string, statements: string[]][], otherwise = "return 1"): string[] {
  const lines = arms.flatMap(([pattern, statements]) =>
    statements.length === 1
      ? [`${pattern}) ${statements[0]} ;;`]
      : [`${pattern})`, ...[...statements, ";;"].map((statement) => `  ${statement}`)],
  );
  return ["case $1 in", ...[...lines, `*) ${otherwise} ;;`].map((line) => `  ${line}`), "esac"];
}

function textLookup(texts: Iterable<[string, string]>): string[] {
  return lookup([...texts].map(([name, text]) => [shellWord(name), assignment("_text", text)]));
}

function ownVariables(): Map<string, string> {
  return new Map([...OWN_VARIABLES, ...COMPUTED_VARIABLES.map((name): [string, string] => [name, ""])]);
}

function patternHeadings(): string[] {
  return [...BUILT_IN_RULES.keys()].filter((heading) => heading.includes(":"));
}

function listOf(words: string[]): string {
  return [...new Set(words)].join(" ");
}

export function coreTables(): string {
  const made = [...new Set(suffixSteps().map(({ to }) => to))];
  const patternSteps = patternHeadings().flatMap(stepsOf);
  return [
    shellFunction("NAME: sets $_text for a variable that describes make.", "_own_variable", textLookup(ownVariables())),
    shellFunction("NAME: the same for one that serves its rules.", "_rule_variable", textLookup(BUILT_IN_VARIABLES)),
    shellFunction(
      "The defaults that .POSIX brings.",
      "_set_posix_variables",
      [...POSIX_VARIABLES].map(([name, text]) => `_set_global ${shellWord(name)} ${shellWord(text)} 0`),
    ),
    shellFunction("The suffixes that make knows.", "_default_suffixes", assignment("_suffixes", DEFAULT_SUFFIXES)),
    shellFunction(
      "SUFFIX: sets $_sources to those from which a chain of built-in rules leads to it.",
      "_built_in_sources",
      lookup(
        made.map((suffix) => [shellWord(suffix), assignment("_sources", listOf(sourcesOf(suffix)))]),
        "_sources=''",
      ),
    ),
    shellFunction("Sets $_to and $_from to the suffixes in make's own patterns.", "_built_in_pattern_suffixes", [
      ...assignment("_to", listOf(patternSteps.map(({ to }) => to))),
      ...assignment("_from", listOf(patternSteps.map(({ from }) => from))),
    ]),
  ].join("\n");
}

/** The names that make defines, or that its own values and recipes refer to. */
function namesReadByMake(): string[] {
  const texts = [...BUILT_IN_VARIABLES.values(), ...BUILT_IN_RULES.values()].join(" ");
  const referred = [...texts.matchAll(/\$\(([A-Z][\w.]*)\)/g)].map(([, name = ""]) => name);
  return [...ownVariables().keys(), ...BUILT_IN_VARIABLES.keys(), ...referred];
}

/** A here-document with all of a script but its last line, which names the runner. */
function completionArm(shell: "bash" | "zsh" | "fish"): string {
  const functions = completionScript(shell, { runner: "", interpreter: "sh" }).replace(/.*\n$/, "");
  return `    ${shell})\n      cat <<'END'\n${functions}END\n      ;;\n`;
}

export function commandLineTables(): string {
  const arms = (["bash", "zsh", "fish"] as const).map(completionArm).join("");
  return [
    shellFunction("NAME: whether make itself may read the variable.", "_is_read_by_make", [
      ...assignment("_text", listOf(namesReadByMake())),
      'case " $_text " in *" $1 "*) return 0 ;; esac',
      "return 1",
    ]),
    `# SHELL: prints the functions of its completion script.\n_completion_functions() {\n  case $1 in\n${arms}  esac\n}\n`,
  ].join("\n");
}

export function patternTables(): string {
  return [
    shellFunction("HEADING: sets $_text to a built-in recipe.", "_built_in_recipe", textLookup(BUILT_IN_RULES)),
    shellFunction(
      "Offers make's own patterns.",
      "_offer_built_in_patterns",
      wrapped(["_offer_in_order", ...patternHeadings().map(shellWord)]),
    ),
  ].join("\n");
}

function arityAssignments([least, most]: [number, number]): string {
  return `_least=${least} _most=${most === Infinity ? 0 : most}`;
}

export function reflectionTables(): string {
  const functions = [...ARITY].filter(([name]) => !LATER_FUNCTIONS.includes(name));
  const names = [...ownVariables().keys(), ...BUILT_IN_VARIABLES.keys()];
  return [
    shellFunction(
      "NAME: sets $_least and $_most to the numbers of arguments of one of make's functions. 0 is no limit.",
      "_function_arity",
      lookup(functions.map(([name, arity]) => [shellWord(name), [arityAssignments(arity)]])),
    ),
    shellFunction(
      "Sets $_text to the names of make's own variables.",
      "_built_in_names",
      assignment("_text", listOf(names)),
    ),
  ].join("\n");
}
