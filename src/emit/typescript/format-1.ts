// The owner's code of a runner of format 1, in which the support code's names were global and the last line held
// the settings: `void main(tasks, { … })`.
import type { ts as Syntax } from "ts-morph";
import { words } from "../../../templates/typescript/text/words.ts";
import { usageError } from "../../diagnostics/diagnostic.ts";
import { ts, type Language } from "./libraries.ts";
import { dataLiteral } from "./literals.ts";
import { declarationsCode, namesTakenBy, variablesNamedBy, variableType } from "./owner-code.ts";
import { partsShownByCode } from "./needed-parts.ts";
import { OWNER_NAMES } from "./parts.ts";
import { declaredNames, findAll, freeNames, isCallOf, parse, spliced, type Node } from "./syntax.ts";

/** Where the old support code kept its state. What reaches these cannot work beside the new code. */
const STATE = new Set(
  words(`session script flags globals exportable nested frame exporting inheritedEnvironment targets specialTargets latest
    patterns builtInRules searchCache searchPaths patternAssignments included listings converted remembered progress
    remaking running children unfinished waiting madeIntermediates residents jobServer signals scratch witness`),
);

/** Old functions that an owner is likely to have used, by today's. */
const SUCCESSORS = new Map([
  ["print", "const print = info;"],
  ["say", "const say = warning;"],
  ["stop", "const stop = error;"],
]);

/** A name that only the old support code of some runners declared, and the part that took its place. */
const PART_OF_OLD_NAME = new Map([
  ["addPattern", "patterns"],
  ["searchPaths", "vpath"],
  ["assignForTargets", "target-variables"],
  ["expandAgain", "computed-needs"],
  ["readData", "includes"],
  ["flavor", "templates"],
]);

function isFunctionNamed(node: Node, name: string): node is Syntax.FunctionDeclaration & { body: Syntax.Block } {
  return ts.isFunctionDeclaration(node) && node.name?.text === name && !!node.body;
}

class OldRunner {
  readonly own: Syntax.SourceFile;
  readonly support = new Map<string, Syntax.Statement>();
  /** The function that declared the tasks, and the settings. */
  readonly declare: string;
  readonly settings: string;
  private readonly name: string;

  constructor({ ownerCode, supportCode }: { ownerCode: string; supportCode: string }, name: string) {
    const support = parse(supportCode);
    this.name = name;
    this.own = parse(ownerCode);
    for (const statement of support.statements)
      for (const declared of declaredNames(statement)) this.support.set(declared, statement);
    const calls = support.statements
      .filter(ts.isExpressionStatement)
      .flatMap((one) => findAll(one, ts.isCallExpression));
    const [declare, settings] = calls.findLast((call) => isCallOf(call, "main"))?.arguments ?? [];
    if (!declare || !settings) throw usageError(`${name} has lost its last line, which called main`, "Put it back.");
    this.declare = declare.getText();
    this.settings = settings.getText();
  }

  /** The declarations of the old support code that some code needs, and that the new one lacks. */
  borrowedBy(code: string): string[] {
    const borrowed = new Set<string>();
    const borrow = (name: string, first: string): void => {
      const statement = this.support.get(name);
      if (!statement || OWNER_NAMES.has(name)) return;
      if (STATE.has(name))
        throw usageError(
          `${this.name} uses '${first}' of its old support code, which the new one does not offer`,
          "Nothing was written. docs/runner-reference.md lists what tasks are written with.",
        );
      const text = SUCCESSORS.get(name) ?? statement.getText();
      if (borrowed.has(text)) return;
      borrowed.add(text);
      for (const other of freeNames(parse(text))) borrow(other, first);
    };
    for (const name of freeNames(parse(code))) borrow(name, name);
    return [...borrowed].reverse();
  }

  /** The owner's statements that need `make`, directly or through each other, and so must move to where that is. */
  movingStatements(): Set<Syntax.Statement> {
    const declared = new Set(this.own.statements.flatMap(declaredNames));
    const inside = new Set([...OWNER_NAMES, ...this.support.keys()].filter((name) => !declared.has(name)));
    const moving = new Set<Syntax.Statement>();
    for (let count = -1; count !== moving.size;) {
      count = moving.size;
      for (const statement of this.own.statements) {
        const isOurs = isFunctionNamed(statement, "tasks") || isFunctionNamed(statement, "builtIns");
        const clashes = declaredNames(statement).some((name) => /^(settings|Variable)$/.test(name));
        if (ts.isImportDeclaration(statement)) continue;
        if (!isOurs && !clashes && ![...freeNames(statement)].some((name) => inside.has(name))) continue;
        moving.add(statement);
        for (const name of declaredNames(statement)) inside.add(name);
      }
    }
    return moving;
  }
}

/** A statement with its comments, which for the first one are the header and stay behind. */
function movedText(statement: Syntax.Statement): string {
  const text = statement.pos === 0 ? statement.getText() : statement.getFullText().trim();
  return `\n${text.replace(/^export (?=\w)/m, "")}\n`;
}

function bodyOf(old: OldRunner, moving: Syntax.Statement[], { edited }: { edited: boolean }): string {
  const tasks = moving.find((statement) => isFunctionNamed(statement, "tasks"));
  const isUsual = /^(tasks|\(\) => \[builtIns\(\), tasks\(\)\])$/.test(old.declare);
  if (!tasks || !isUsual) return `${moving.map(movedText).join("")}\n  (${old.declare})();\n`;
  // make's own variables and rules are in the support code now, but an owner may have changed these.
  const keepsBuiltIns = edited && old.declare !== "tasks";
  const others = moving.filter((one) => one !== tasks && (keepsBuiltIns || !isFunctionNamed(one, "builtIns")));
  const comments = tasks.pos === 0 ? "" : old.own.text.slice(tasks.pos, tasks.getStart()).trim();
  const before = [...others.map(movedText), keepsBuiltIns ? "\n  builtIns();\n" : "", comments && `\n${comments}`];
  return before.join("") + tasks.body.getText().slice(1, -1);
}

function settingsWith(old: OldRunner, added: object): string {
  const more = dataLiteral(added);
  if (more === "{}") return old.settings;
  return old.settings.startsWith("{")
    ? `${old.settings.replace(/,?\s*\}$/, "")}, ${more.slice(1).trim()}`
    : `{ ...${old.settings}, ${more.slice(1).trim()}`;
}

/** A name for `make` that the owner's code does not have. */
function parameterBeside(own: Syntax.SourceFile): string {
  const taken = new Set(findAll(own, ts.isIdentifier).map(({ text }) => text));
  let name = "make";
  for (let number = 2; taken.has(name); number++) name = `make${number}`;
  return name;
}

export interface Migration {
  path: string;
  /** The file's name in messages. */
  name: string;
  edited: boolean;
  language: Language;
}

export function migrateFormat1(code: { ownerCode: string; supportCode: string }, migration: Migration): string {
  const { path, language } = migration;
  const old = new OldRunner(code, migration.name);
  const moving = [...old.movingStatements()].sort((a, b) => a.pos - b.pos);
  const own = bodyOf(old, moving, migration);
  const body =
    old
      .borrowedBy(own)
      .map((text) => `\n${text}\n`)
      .join("") + own;
  const parsed = parse(`() => {${body}}`);
  const shown = partsShownByCode(parse(`() => {${body}}; (${old.settings})`), path);
  const parts = [...PART_OF_OLD_NAME].filter(([name, part]) => old.support.has(name) && !shown.includes(part));
  const settings = settingsWith(old, {
    parts: parts.length > 0 ? parts.map(([, part]) => part) : undefined,
    deepCalls: old.support.has("runOnWideStack") || undefined,
    longBuilds: old.support.has("runInResident") || undefined,
  });
  const cuts = moving.map((one) => ({ start: one.pos === 0 ? one.getStart() : one.pos, end: one.end, text: "" }));
  const staying = new Set(old.own.statements.filter((one) => !moving.includes(one)).flatMap(declaredNames));
  const declarations = {
    body,
    parameter: parameterBeside(old.own),
    names: namesTakenBy(parsed).filter((name) => !staying.has(name)),
    variables: variableType(variablesNamedBy(parsed)),
    settings,
  };
  return [
    spliced(old.own.text, cuts).trimEnd(),
    "const { tasks } = supportCode();",
    declarationsCode(declarations, "", language),
  ].join("\n\n");
}
