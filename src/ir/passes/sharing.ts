// Moves the statements of an included makefile out of the programs that include it, and into one module.
import { modulesOf, ownStatementsOf } from "../modules.ts";
import type { FunctionDeclaration, Module, Statement } from "../program.ts";
import { outline } from "../values.ts";
import { freeLocals, rewriteBlock, statementsOf, walkBlocks } from "../walk.ts";
import { placeFunctions } from "./functions.ts";
import { dropEmptyStatements } from "./tidy.ts";
import { comparable, unify } from "./unify.ts";

/** The statements between two boundaries. */
export interface Inclusion {
  /** Those of the whole program. */
  body: Statement[];
  file: string;
  block: Statement[];
  start: Statement;
  end: Statement;
}

export function inclusionsIn(body: Statement[]): Inclusion[] {
  const found: Inclusion[] = [];
  walkBlocks(body, (block) => {
    const open: Statement[] = [];
    for (const end of block) {
      if (end.kind !== "boundary") continue;
      const start = end.side === "end" && open.pop();
      if (start) found.push({ body, file: end.file, block, start, end });
      else open.push(end);
    }
  });
  return found;
}

export function statementsIn({ block, start, end }: Inclusion): Statement[] {
  return block.slice(block.indexOf(start) + 1, block.indexOf(end));
}

function isNoFunction({ kind }: Statement): boolean {
  return kind !== "function";
}

/** The functions that statements call, directly or not, apart from those of the modules that they load. */
function functionsCalledBy(statements: Statement[], known: FunctionDeclaration[]): FunctionDeclaration[] {
  const loaded = new Set(modulesOf(statements).flatMap(({ exported }) => exported));
  const byName = new Map(known.filter(({ name }) => !loaded.has(name)).map((one) => [one.name, one]));
  const called = new Set<FunctionDeclaration>();
  const follow = (block: Statement[]): void => {
    for (const { name } of ownStatementsOf(block, "invoke")) {
      const declaration = byName.get(name);
      if (!declaration || called.has(declaration)) continue;
      called.add(declaration);
      follow(declaration.body);
    }
  };
  follow(statements.filter(isNoFunction));
  return [...called];
}

function comparableIn(inclusion: Inclusion): Statement[] {
  const statements = comparable(statementsIn(inclusion).filter(isNoFunction));
  walkBlocks(statements, (block) => rewriteBlock(block, (one) => (one.kind === "boundary" ? [] : one)));
  dropEmptyStatements(statements);
  return statements;
}

/** Whether statements that were made to serve others too still suit this includer. */
function suits(statements: Statement[], inclusion: Inclusion): boolean {
  const guarded = new Set(statementsOf(statements, "assign").flatMap(({ template, name }) => (template ? [name] : [])));
  const inside = new Set(statementsOf(statementsIn(inclusion), "assign"));
  const outside = statementsOf(inclusion.body, "assign").filter((assign) => !inside.has(assign));
  const isNumbered = [...inside, ...outside].some(({ name }) => /^\d+$/.test(outline(name)));
  return !isNumbered && !outside.some(({ template, name }) => !template && guarded.has(name));
}

export interface Agreement {
  members: Inclusion[];
  statements: Statement[];
}

/** The largest group of inclusions of one makefile that the same statements serve. */
export function largestAgreement(inclusions: Inclusion[]): Agreement | undefined {
  const groups: Agreement[] = [];
  const join = (group: Agreement, inclusion: Inclusion): boolean => {
    const unified = unify(group.statements, comparableIn(inclusion));
    if (!unified) return false;
    group.statements = unified;
    group.members.push(inclusion);
    return true;
  };
  for (const inclusion of inclusions) {
    if (freeLocals([], statementsIn(inclusion).filter(isNoFunction)).length > 0) continue;
    if (!groups.some((group) => join(group, inclusion)))
      groups.push({ members: [inclusion], statements: comparableIn(inclusion) });
  }
  for (const group of groups) group.members = group.members.filter((member) => suits(group.statements, member));
  return groups.sort((one, other) => other.members.length - one.members.length)[0];
}

/** It has the functions that it calls, and those of its templates that its members call. */
export function moduleFor({ members, statements }: Agreement, about: Omit<Module, "body" | "exported">): Module {
  const known = members.flatMap(({ body }) => statementsOf(body, "function"));
  const templates = new Set(ownStatementsOf(statements, "assign").map(({ name }) => name));
  const offered = known.filter(({ template }) => template !== undefined && templates.has(template));
  const calls = offered.map(({ name }): Statement => ({ kind: "invoke", name, args: [] }));
  const body = placeFunctions(statements, functionsCalledBy([...statements, ...calls], known).map(comparable));
  const present = new Set(ownStatementsOf(body, "function").map(({ name }) => name));
  return {
    ...about,
    body,
    exported: [...new Set(offered.map(({ name }) => name))].filter((name) => present.has(name)),
  };
}

/** Puts a call of the module in the inclusion's place. */
export function replaceInclusion(inclusion: Inclusion, module: Module): void {
  const { body, block, start, end } = inclusion;
  const known = ownStatementsOf(body, "function");
  const first = block.indexOf(start);
  block.splice(first, block.indexOf(end) - first + 1, { kind: "shared", module });
  const needed = new Set<Statement>(functionsCalledBy(body, known));
  const displaced = [...needed].filter((declaration) => !body.includes(declaration));
  rewriteBlock(body, (statement) => (isNoFunction(statement) || needed.has(statement) ? statement : []));
  body.unshift(...displaced);
}
