// Mends how shared modules are loaded and exported, after a package.json has changed its `type`.
import type { ts as Syntax } from "ts-morph";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { isSharedModule } from "../stamp.ts";
import { ts, type Language } from "./libraries.ts";
import { exportingLine, loadingLines, type Wanted } from "./loader.ts";
import { kindOfLoader, type Format } from "./repair.ts";
import { findAll, keyOf, replacing, type Splice } from "./syntax.ts";

/** The module that a statement at the top of the file at `path` loads, relative to that. */
function moduleLoadedBy(statement: Syntax.Statement, path: string): string | undefined {
  if (!ts.isImportDeclaration(statement) && !ts.isVariableStatement(statement)) return undefined;
  const name = findAll(statement, ts.isStringLiteral).find(({ text }) => /^\.\.?\//.test(text))?.text;
  const text = name && orNothing(() => fs.readFileSync(paths.resolve(path, "..", name), "utf8"));
  return text && isSharedModule(text) ? name?.replace(/^\.\//, "") : undefined;
}

function wantedBy(statements: Syntax.Statement[], language: Language): Wanted {
  const names = new Map<string, string>();
  const types: string[] = [];
  for (const statement of statements) {
    for (const one of [...findAll(statement, ts.isImportSpecifier), ...findAll(statement, ts.isBindingElement)]) {
      if (ts.isTypeOnlyImportDeclaration(one)) types.push(one.name.getText());
      else names.set((one.propertyName ?? one.name).getText(), one.name.getText());
    }
  }
  const otherTypes = types.filter((type) => !type.endsWith("Module"));
  const typeOfAll = otherTypes.find((type) => type.endsWith("Variable"))?.replace(/Variable$/, "Module");
  return language === "ts" && typeOfAll ? { names, typeOfAll, otherTypes } : { names, otherTypes };
}

function removing(statement: Syntax.Statement): Splice {
  const lineEnd = /^\r?\n/.exec(statement.getSourceFile().text.slice(statement.end))?.[0] ?? "";
  return { start: statement.getStart(), end: statement.end + lineEnd.length, text: "" };
}

export async function changedModuleLoaders(
  file: Syntax.SourceFile,
  { path, language, format }: { path: string; language: Language; format: Format },
): Promise<Splice[]> {
  const splices: Splice[] = [];
  const loaded = file.statements.map((statement) => moduleLoadedBy(statement, path));
  for (const module of new Set(loaded.filter((name) => name !== undefined))) {
    const statements = file.statements.filter((_, index) => loaded[index] === module);
    const { types, values } = loadingLines(path, module, wantedBy(statements, language));
    const lines = [...types, ...values].join("\n");
    const last = statements.pop();
    if (!last || kindOfLoader(last.getText()) === kindOfLoader(lines)) continue;
    splices.push(...statements.map(removing), replacing(last, (await format(lines, { nested: false })).trimEnd()));
  }
  return splices;
}

/** The names in `export { … }` or `module.exports = { … }`. */
function exportedBy(statement: Syntax.Statement): string[] {
  if (ts.isExportDeclaration(statement) && !statement.isTypeOnly && !statement.moduleSpecifier)
    return findAll(statement, ts.isExportSpecifier).map((one) => one.getText());
  const assignment = ts.isExpressionStatement(statement) && statement.expression;
  const isExport = assignment && ts.isBinaryExpression(assignment) && assignment.left.getText() === "module.exports";
  if (!isExport || !ts.isObjectLiteralExpression(assignment.right)) return [];
  const { properties } = assignment.right;
  return properties.every(ts.isShorthandPropertyAssignment) ? properties.map((one) => keyOf(one) ?? "") : [];
}

export async function changedExports(file: Syntax.SourceFile, path: string, format: Format): Promise<Splice[]> {
  const statement = file.statements.find((one) => exportedBy(one).length > 0);
  const line = statement && exportingLine(path, exportedBy(statement));
  if (!statement || !line || line.startsWith("export") === ts.isExportDeclaration(statement)) return [];
  return [replacing(statement, (await format(line, { nested: false })).trimEnd())];
}
