// Reads makefile text line by line, as make does.
import { SYSTEM_INCLUDE_DIRS } from "../../templates/typescript/text/built-ins.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import { trim, words } from "../../templates/typescript/text/words.ts";
import type { Define } from "../syntax/assignment.ts";
import type { Test } from "../syntax/conditional.ts";
import type { Expression } from "../syntax/expression.ts";
import { describe, type Position } from "../syntax/position.ts";
import { parseRecipeLine } from "../syntax/recipe-line.ts";
import { splitLines, type Line } from "../syntax/source.ts";
import { parseStatement, readDefineBody, skipDefine, type Conditional, type Directive } from "../syntax/statement.ts";
import { assignVariable, variableName } from "./assignments.ts";
import type { Evaluator } from "./evaluator.ts";
import { expand } from "./expand.ts";
import { checkDepth, MAX_INCLUDE_DEPTH } from "./limits.ts";
import { readRuleLine, type OpenRule } from "./rules.ts";

/** An open conditional: its arm is taken, or a later one may be, or none can be any more. */
interface Branching {
  state: "taken" | "waiting" | "over";
  hadElse: boolean;
  at: Position;
}

function isIgnoring(open: Branching[]): boolean {
  return open.some(({ state }) => state !== "taken");
}

function recipePrefix({ parts }: Evaluator): string {
  return parts.value(".RECIPEPREFIX")[0] ?? "\t";
}

/** Reads lines; `file` is undefined for text from `$(eval)`, which has no lines of its own. */
function readLines(evaluator: Evaluator, lines: Line[], file?: string): void {
  const outer = evaluator.at;
  const step = evaluator.trail.at(-1);
  const open: Branching[] = [];
  let rule: OpenRule | undefined;
  for (let index = 0; index < lines.length; index++) {
    const { text, number } = lines[index] as Line;
    if (text === "") continue;
    evaluator.at = file === undefined ? outer : { file, line: number };
    if (file === undefined && step?.kind === "eval") step.line = number;
    evaluator.place.progress?.tick();
    const prefix = recipePrefix(evaluator);
    if (text[0] === prefix && rule) {
      if (!isIgnoring(open)) rule(parseRecipeLine(text.slice(1), evaluator.at, prefix));
      continue;
    }
    const statement = parseStatement(text, evaluator.posix);
    if (statement.kind === "blank") continue;
    if (statement.kind === "if" || statement.kind === "else" || statement.kind === "endif") {
      readConditional(evaluator, statement, open);
      continue;
    }
    if (isIgnoring(open)) {
      if (statement.kind === "define") index = skipDefine(lines, index);
      continue;
    }
    rule = undefined;
    switch (statement.kind) {
      case "assignment":
        assignVariable(evaluator, variableName(evaluator, statement.name), statement);
        break;
      case "define":
        index = readDefine(evaluator, statement, lines, index);
        break;
      case "undefine": {
        const name = variableName(evaluator, statement.name, { trimmed: true });
        evaluator.asked.variables.add(name);
        evaluator.engine.variables.undefine(name, statement.qualifiers);
        break;
      }
      case "rule":
        if (text[0] === prefix) stop("recipe commences before first target");
        rule = readRuleLine(evaluator, statement, text, prefix);
        break;
      default:
        readDirective(evaluator, statement);
    }
  }
  const unclosed = open.at(-1);
  evaluator.at = unclosed?.at ?? outer;
  if (unclosed) stop("missing 'endif'");
}

/** Returns the index of its last line. */
function readDefine(evaluator: Evaluator, statement: Define, lines: Line[], index: number): number {
  const { run } = evaluator.engine;
  if (statement.extraText) run.warn("extraneous text after 'define' directive");
  const name = variableName(evaluator, statement.name, { trimmed: true });
  const body = readDefineBody(lines, index, recipePrefix(evaluator), evaluator.posix);
  if (!body) stop("missing 'endef', unterminated 'define'");
  if (body.extraText) run.warn("extraneous text after 'endef' directive");
  assignVariable(evaluator, name, { ...statement, value: body.value });
  return body.end;
}

function readConditional(evaluator: Evaluator, statement: Conditional, open: Branching[]): void {
  const decide = (test: Test | undefined): Branching["state"] =>
    !test || holds(evaluator, test) ? "taken" : "waiting";
  if (statement.kind === "if") {
    open.push({ state: isIgnoring(open) ? "over" : decide(statement.test), hadElse: false, at: evaluator.at });
    return;
  }
  if (statement.extraText) evaluator.engine.run.warn(`extraneous text after '${statement.kind}' directive`);
  const current = open.at(-1) ?? stop(`extraneous '${statement.kind}'`);
  if (statement.kind === "endif") {
    open.pop();
    return;
  }
  if (current.hadElse) stop("only one 'else' per conditional");
  current.hadElse = !statement.test && !statement.extraText;
  current.state = current.state === "waiting" ? decide(statement.test) : "over";
}

function holds(evaluator: Evaluator, test: Test): boolean {
  const { run, variables } = evaluator.engine;
  if (test.kind === "invalid") stop("invalid syntax in conditional");
  if (test.kind === "equal") {
    if (test.extraText) run.warn(`extraneous text after '${test.directive}' directive`);
    return (expand(evaluator, test.left) === expand(evaluator, test.right)) !== test.negated;
  }
  const name = expand(evaluator, test.name);
  if (/[ \t-\r][^ \t-\r]/.test(name)) stop("invalid syntax in conditional");
  evaluator.observer.read?.(trim(name));
  return variables.isSet(trim(name)) !== test.negated;
}

function readDirective(evaluator: Evaluator, statement: Directive): void {
  const { exports } = evaluator.engine;
  if (statement.kind === "load") stop("'load' is not supported: an output cannot carry make's plug-ins", 3);
  if (statement.kind === "vpath") evaluator.parts.vpath(expand(evaluator, statement.value));
  else if (statement.kind !== "export") readIncludes(evaluator, expandIncluded(evaluator, statement.names), statement);
  else if (statement.names === "") exports.all = statement.exported;
  else exports.mark(expand(evaluator, statement.names), statement);
}

function expandIncluded(evaluator: Evaluator, names: Expression): string {
  const { observer, asked, engine } = evaluator;
  const isWildcard = typeof names !== "string" && names.kind === "call" && names.name === "wildcard";
  if (!isWildcard || !observer.includingWildcard) return expand(evaluator, names);
  const patterns = expand(evaluator, names.args[0] ?? "");
  observer.includingWildcard(patterns);
  return asked.withoutListings(() => engine.files.wildcard(patterns));
}

/** `-include *.d` is as good as a wildcard. */
function namesIncluded(
  { observer, asked, engine }: Evaluator,
  written: string,
  { optional }: { optional: boolean },
): string[] {
  const areGlobs = optional && written.includes("*") && words(written).every((word) => word.includes("*"));
  if (!areGlobs || !observer.includingWildcard) return engine.files.names(written);
  observer.includingWildcard(written);
  return asked.withoutListings(() => engine.files.names(written));
}

function readIncludes(evaluator: Evaluator, written: string, { optional }: { optional: boolean }): void {
  const names = namesIncluded(evaluator, written, { optional }).map((name) => findInclude(evaluator, name));
  evaluator.observer.included?.(names, optional);
  for (const name of names) {
    evaluator.trail.push({ kind: "include", name, at: evaluator.at });
    checkDepth(evaluator.trail.filter(({ kind }) => kind === "include").length, MAX_INCLUDE_DEPTH);
    readMakefile(evaluator, name, { optional });
    evaluator.trail.pop();
  }
}

export function findInclude({ engine: { files, makefiles } }: Evaluator, name: string): string {
  if (name.startsWith("/") || files.stat(name)) return name;
  const folders = [...makefiles.includeDirs, ...SYSTEM_INCLUDE_DIRS];
  return folders.map((folder) => `${folder}/${name}`).find((path) => files.stat(path)?.isFile()) ?? name;
}

export function readMakefile(evaluator: Evaluator, name: string, { optional = false } = {}): void {
  const { engine, site, at } = evaluator;
  engine.makefiles.all.push({ name, optional, at: at.file ? describe(at) : undefined });
  const source = evaluator.sources.load(name);
  if (!source) return;
  engine.addToMakefileList(name);
  evaluator.site = undefined;
  readLines(evaluator, source.lines, name);
  evaluator.site = site;
}

export function readText(evaluator: Evaluator, text: string): void {
  readLines(evaluator, splitLines(text));
}
