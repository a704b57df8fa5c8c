// Reads makefile text line by line, as make does.
import { exportAll, exportVariables } from "../../templates/typescript/environment.ts";
import { names, stat } from "../../templates/typescript/files.ts";
import { session, stop, warning } from "../../templates/typescript/host.ts";
import { included } from "../../templates/typescript/includes.ts";
import { value } from "../../templates/typescript/reflection.ts";
import { trim } from "../../templates/typescript/text.ts";
import { assign, isSet, undefine } from "../../templates/typescript/variables.ts";
import { vpath } from "../../templates/typescript/vpath.ts";
import type { Define } from "../syntax/assignment.ts";
import type { Test } from "../syntax/conditional.ts";
import { describe, type Position } from "../syntax/position.ts";
import { parseRecipeLine } from "../syntax/recipe-line.ts";
import { splitLines, type Line } from "../syntax/source.ts";
import { parseStatement, readDefineBody, skipDefine, type Conditional, type Directive } from "../syntax/statement.ts";
import { assignVariable, variableName } from "./assignments.ts";
import { SYSTEM_INCLUDE_DIRS } from "./built-ins.ts";
import { context } from "./context.ts";
import { expand } from "./expand.ts";
import { checkDepth, MAX_INCLUDE_DEPTH } from "./limits.ts";
import { readRuleLine, type OpenRule } from "./rules.ts";
import { loadSource } from "./sources.ts";

/** An open conditional: its arm is taken, or a later one may be, or none can be any more. */
interface Branching {
  state: "taken" | "waiting" | "over";
  hadElse: boolean;
  at: Position;
}

function recipePrefix(): string {
  return value(".RECIPEPREFIX")[0] ?? "\t";
}

/** Reads lines; `file` is undefined for text from `$(eval)`, which has no lines of its own. */
function readLines(lines: Line[], file?: string): void {
  const [outer, step] = [context.at, context.trail.at(-1)];
  const open: Branching[] = [];
  let rule: OpenRule | undefined;
  for (let index = 0; index < lines.length; index++) {
    const { text, number } = lines[index] as Line;
    if (text === "") continue;
    context.at = file === undefined ? outer : { file, line: number };
    if (file === undefined && step?.kind === "eval") step.line = number;
    const ignoring = open.some(({ state }) => state !== "taken");
    const prefix = recipePrefix();
    if (text[0] === prefix && rule) {
      if (!ignoring) rule(parseRecipeLine(text.slice(1), context.at, prefix));
      continue;
    }
    const statement = parseStatement(text, context.posix);
    if (statement.kind === "blank") continue;
    if (statement.kind === "if" || statement.kind === "else" || statement.kind === "endif")
      readConditional(statement, open);
    else if (ignoring) index = statement.kind === "define" ? skipDefine(lines, index) : index;
    else {
      rule = undefined;
      if (statement.kind === "assignment") assignVariable(variableName(statement.name, false), statement);
      else if (statement.kind === "define") index = readDefine(statement, lines, index);
      else if (statement.kind === "undefine") undefine(variableName(statement.name, true), statement.qualifiers);
      else if (statement.kind !== "rule") readDirective(statement);
      else if (text[0] === prefix) stop("recipe commences before first target");
      else rule = readRuleLine(statement, text, prefix);
    }
  }
  const unclosed = open.at(-1);
  if (unclosed) context.at = unclosed.at;
  if (unclosed) stop("missing 'endif'");
  context.at = outer;
}

function readDefine(statement: Define, lines: Line[], index: number): number {
  if (statement.extraText) warning("extraneous text after 'define' directive");
  const name = variableName(statement.name, true);
  const body =
    readDefineBody(lines, index, recipePrefix(), context.posix) ?? stop("missing 'endef', unterminated 'define'");
  if (body.extraText) warning("extraneous text after 'endef' directive");
  assignVariable(name, { ...statement, value: body.value });
  return body.end;
}

function readConditional(statement: Conditional, open: Branching[]): void {
  const decide = (test: Test | undefined): Branching["state"] => (!test || holds(test) ? "taken" : "waiting");
  if (statement.kind === "if") {
    const ignoring = open.some(({ state }) => state !== "taken");
    return void open.push({ state: ignoring ? "over" : decide(statement.test), hadElse: false, at: context.at });
  }
  if (statement.extraText) warning(`extraneous text after '${statement.kind}' directive`);
  const current = open.at(-1) ?? stop(`extraneous '${statement.kind}'`);
  if (statement.kind === "endif") return void open.pop();
  if (current.hadElse) stop("only one 'else' per conditional");
  current.hadElse = !statement.test && !statement.extraText;
  current.state = current.state === "waiting" ? decide(statement.test) : "over";
}

function holds(test: Test): boolean {
  if (test.kind === "invalid") stop("invalid syntax in conditional");
  if (test.kind === "equal") {
    if (test.extraText) warning(`extraneous text after '${test.directive}' directive`);
    return (expand(test.left) === expand(test.right)) !== test.negated;
  }
  const name = expand(test.name);
  if (/[ \t-\r][^ \t-\r]/.test(name)) stop("invalid syntax in conditional");
  context.observer.read?.(trim(name));
  return isSet(trim(name)) !== test.negated;
}

function readDirective(statement: Directive): void {
  if (statement.kind === "load") stop("'load' is not supported: an output cannot carry make's plug-ins", 3);
  if (statement.kind === "vpath") return vpath(expand(statement.value));
  if (statement.kind === "export") {
    return statement.names === ""
      ? exportAll(statement.exported)
      : exportVariables(expand(statement.names), statement.exported);
  }
  const files = names(expand(statement.names))
    .map(findInclude)
    .filter((name) => !context.observer.skips?.(name));
  context.observer.included?.(files, statement.optional);
  for (const name of files) {
    context.trail.push({ kind: "include", name, at: context.at });
    checkDepth(context.trail.filter(({ kind }) => kind === "include").length, MAX_INCLUDE_DEPTH);
    readMakefile(name, statement.optional);
    context.trail.pop();
  }
}

export function findInclude(name: string): string {
  if (name.startsWith("/") || stat(name)) return name;
  const folders = [...(session.settings.includeDirs ?? []), ...SYSTEM_INCLUDE_DIRS];
  return folders.map((folder) => `${folder}/${name}`).find((path) => stat(path)?.isFile()) ?? name;
}

export function readMakefile(name: string, optional = false): void {
  included.push({ name, optional, at: context.at.file ? describe(context.at) : undefined });
  const source = loadSource(name);
  if (!source) return;
  assign("MAKEFILE_LIST", "+=", name);
  const { site } = context;
  context.site = undefined;
  readLines(source.lines, name);
  context.site = site;
}

export function readText(text: string): void {
  readLines(splitLines(text));
}
