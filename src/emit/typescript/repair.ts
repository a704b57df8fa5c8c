// Mends the two things in an owner's code that are not the owner's choice: how it loads its runtime, and which names
// it takes from `make`. Every other character stays.
import type { ts as Syntax } from "ts-morph";
import { ts } from "./libraries.ts";
import { loadingStatement, type Loader } from "./loader.ts";
import { namesTakenBy } from "./owner-code.ts";
import { declaredNames, findAll, isCallOf, keyOf, replacing, type Node, type Splice } from "./syntax.ts";

/** Formats statements as they stand at the top of a file, or one level down. */
export type Format = (code: string, where: { nested: boolean }) => Promise<string>;

function tasksCall(file: Syntax.SourceFile): Syntax.CallExpression | undefined {
  const calls = file.statements.flatMap((statement) => {
    if (!ts.isExpressionStatement(statement) && !ts.isExportAssignment(statement)) return [];
    return ts.isBinaryExpression(statement.expression) ? statement.expression.right : statement.expression;
  });
  return calls.find((call) => isCallOf(call, "tasks"));
}

/** `const { … } = make;` */
function takingOf(statement: Node, parameter: string): Syntax.ObjectBindingPattern | undefined {
  const [first, second] = ts.isVariableStatement(statement) ? statement.declarationList.declarations : [];
  const isTaking = first && !second && first.initializer?.getText() === parameter;
  return isTaking && ts.isObjectBindingPattern(first.name) ? first.name : undefined;
}

/** The function that a runner gives to `tasks`, or those of a shared module. */
function declaringFunctions(file: Syntax.SourceFile): (Syntax.ArrowFunction | Syntax.FunctionDeclaration)[] {
  const declare = tasksCall(file)?.arguments[1];
  if (declare) return ts.isArrowFunction(declare) ? [declare] : [];
  return file.statements.filter(ts.isFunctionDeclaration).filter((one) => one.parameters[0]?.name.getText() === "make");
}

export async function missingNames(file: Syntax.SourceFile, format: Format): Promise<Splice[]> {
  const splices = await Promise.all(declaringFunctions(file).map((declare) => missingNamesOf(declare, format)));
  return splices.flat();
}

async function missingNamesOf(
  declare: Syntax.ArrowFunction | Syntax.FunctionDeclaration,
  format: Format,
): Promise<Splice[]> {
  const file = declare.getSourceFile();
  if (!declare.body || !ts.isBlock(declare.body)) return [];
  const outer = new Set(file.statements.flatMap(declaredNames));
  const missing = namesTakenBy(declare).filter((name) => !outer.has(name));
  const parameter = declare.parameters[0]?.name;
  if (missing.length === 0 || !parameter || !ts.isIdentifier(parameter)) return [];
  const [first] = declare.body.statements;
  const taking = first && takingOf(first, parameter.text);
  const isPlain = taking && !/\/[/*]|\.\.\./.test(taking.getText());
  const names = [...(isPlain ? taking.elements.map((one) => one.getText()) : []), ...missing].sort();
  const statement = (await format(`const { ${names.join(", ")} } = ${parameter.text};`, { nested: true })).trimEnd();
  if (first && isPlain) return [replacing(first, statement.trimStart())];
  const start = declare.body.getStart() + 1;
  return [{ start, end: start, text: `\n${statement}` }];
}

export function kindOfLoader(lines: string): string {
  if (lines.includes("createRequire")) return "mixed";
  return /\brequire\(/.test(lines) ? "script" : "module";
}

/** For a short runner whose package.json, or whose runtime's, has another `type` than at conversion. */
export async function changedLoader(file: Syntax.SourceFile, loader: Loader, format: Format): Promise<Splice[]> {
  const loading = loadingStatement(file);
  const call = tasksCall(file);
  if (!loading || !call || kindOfLoader(loading.getText()) === kindOfLoader(loader.lines)) return [];
  if (declaredNames(loading).length > 1) return [];
  const types = file.statements.find((statement) => declaredNames(statement).join() === "Runtime");
  const statement = file.statements.find(({ pos, end }) => pos <= call.pos && call.end <= end) ?? call;
  const ownPath = findAll(file, ts.isPropertyAssignment).find((property) => keyOf(property) === "runner");
  const typesEnd = types && types.end + (/^\s*/.exec(file.text.slice(types.end))?.[0].length ?? 0);
  return [
    replacing(loading, (await format(loader.lines, { nested: false })).trimEnd()),
    ...(types ? [{ start: types.getStart(), end: typesEnd ?? 0, text: "" }] : []),
    { start: statement.getStart(), end: call.getStart(), text: loader.exporting },
    ...(ownPath ? [replacing(ownPath.initializer, loader.ownPath ?? "")] : []),
  ];
}
