// Reading a runner's code.
import type { ts as Syntax } from "ts-morph";
import { ts } from "./libraries.ts";

export type Node = Syntax.Node;

export function parse(code: string): Syntax.SourceFile {
  return ts.createSourceFile("runner.ts", code, ts.ScriptTarget.ESNext, true);
}

export function visit(node: Node, look: (node: Node) => void): void {
  look(node);
  node.forEachChild((child) => visit(child, look));
}

export function findAll<Found extends Node>(root: Node, test: (node: Node) => node is Found): Found[] {
  const found: Found[] = [];
  visit(root, (node) => {
    if (test(node)) found.push(node);
  });
  return found;
}

/** `name(…)` or `make.name(…)`. */
export function isCallOf(node: Node, ...names: string[]): node is Syntax.CallExpression {
  if (!ts.isCallExpression(node)) return false;
  const callee = ts.isPropertyAccessExpression(node.expression) ? node.expression.name : node.expression;
  return ts.isIdentifier(callee) && names.includes(callee.text);
}

/** The name of an object's property, with quotes or without. */
export function keyOf(node: Node): string | undefined {
  const isProperty = ts.isObjectLiteralElementLike(node) && node.name;
  return isProperty && (ts.isIdentifier(node.name) || ts.isStringLiteral(node.name)) ? node.name.text : undefined;
}

export function declaredNames(node: Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return declaredNames(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return node.declarations.flatMap(declaredNames);
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return [...node.elements].flatMap(declaredNames);
  if (ts.isImportDeclaration(node)) {
    const isBound = (name: Syntax.Identifier): boolean => (name.parent as Syntax.NamedDeclaration).name === name;
    return findAll(node, ts.isIdentifier).filter(isBound).flatMap(declaredNames);
  }
  const isNamed =
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node);
  return isNamed && node.name ? declaredNames(node.name) : [];
}

function localsOf(node: Node): string[] {
  if (ts.isFunctionLike(node)) return node.parameters.flatMap(declaredNames);
  if (ts.isBlock(node) || ts.isSourceFile(node)) return node.statements.flatMap(declaredNames);
  if (ts.isCaseBlock(node)) return node.clauses.flatMap(({ statements }) => statements.flatMap(declaredNames));
  if (ts.isCatchClause(node)) return node.variableDeclaration ? declaredNames(node.variableDeclaration) : [];
  const isLoop = ts.isForStatement(node) || ts.isForOfStatement(node) || ts.isForInStatement(node);
  return isLoop && node.initializer && ts.isVariableDeclarationList(node.initializer)
    ? declaredNames(node.initializer)
    : [];
}

function isReference(node: Syntax.Identifier): boolean {
  const parent = node.parent as Node & { name?: Node; propertyName?: Node };
  return ts.isShorthandPropertyAssignment(parent) || (parent.name !== node && parent.propertyName !== node);
}

/** The names that a piece of code uses and does not declare itself. */
export function freeNames(root: Node): Set<string> {
  const free = new Set<string>();
  const scopes: Set<string>[] = [];
  const search = (node: Node): void => {
    if (ts.isIdentifier(node) && isReference(node) && !scopes.some((scope) => scope.has(node.text)))
      free.add(node.text);
    const locals = localsOf(node);
    if (locals.length > 0) scopes.push(new Set(locals));
    node.forEachChild(search);
    if (locals.length > 0) scopes.pop();
  };
  search(root);
  return free;
}

export interface Splice {
  start: number;
  end: number;
  text: string;
}

export function replacing(node: Node, text: string): Splice {
  return { start: node.getStart(), end: node.getEnd(), text };
}

/** Changes some places, and leaves every other character as it is. */
export function spliced(code: string, splices: Splice[]): string {
  const pieces: string[] = [];
  let from = 0;
  for (const { start, end, text } of splices.toSorted((a, b) => a.start - b.start)) {
    pieces.push(code.slice(from, start), text);
    from = end;
  }
  return pieces.join("") + code.slice(from);
}
