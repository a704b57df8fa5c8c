// Cuts the code of unused features from a declaration, and finds what the rest refers to.
import type { ts as Syntax } from "ts-morph";
import type { Features } from "../../ir/features.ts";
import { ts } from "./libraries.ts";

/** Source text with its feature tests decided, and the names that it uses. */
export interface Pruned {
  text: string;
  references: Set<string>;
  properties: Set<string>;
}

const { SyntaxKind } = ts;

export function declaredNames(node: Syntax.Node): string[] {
  if (ts.isIdentifier(node)) return [node.text];
  if (ts.isVariableStatement(node)) return declaredNames(node.declarationList);
  if (ts.isVariableDeclarationList(node)) return node.declarations.flatMap(declaredNames);
  if (ts.isObjectBindingPattern(node) || ts.isArrayBindingPattern(node))
    return [...node.elements].flatMap(declaredNames);
  const named =
    ts.isVariableDeclaration(node) ||
    ts.isParameter(node) ||
    ts.isBindingElement(node) ||
    ts.isFunctionDeclaration(node) ||
    ts.isClassDeclaration(node) ||
    ts.isInterfaceDeclaration(node) ||
    ts.isTypeAliasDeclaration(node);
  return named && node.name ? declaredNames(node.name) : [];
}

function localsOf(node: Syntax.Node): string[] {
  if (ts.isFunctionLike(node)) return node.parameters.flatMap(declaredNames);
  if (ts.isBlock(node)) return node.statements.flatMap(declaredNames);
  if (ts.isCatchClause(node)) return node.variableDeclaration ? declaredNames(node.variableDeclaration) : [];
  const loop = ts.isForStatement(node) || ts.isForOfStatement(node);
  return loop && node.initializer && ts.isVariableDeclarationList(node.initializer)
    ? declaredNames(node.initializer)
    : [];
}

class Pruner {
  private readonly features: Partial<Features>;
  private readonly found = { references: new Set<string>(), properties: new Set<string>() };
  private readonly scopes: string[][] = [];

  constructor(features: Partial<Features>) {
    this.features = features;
  }

  prune(node: Syntax.Node): Pruned {
    return { text: this.print(node), ...this.found };
  }

  /** What a condition comes to, if the features decide it. The runtime's conditions have no effects. */
  private decide(node: Syntax.Node): boolean | undefined {
    if (ts.isParenthesizedExpression(node)) return this.decide(node.expression);
    if (ts.isPropertyAccessExpression(node) && node.expression.getText() === "uses")
      return this.features[node.name.text as keyof Features];
    if (ts.isPrefixUnaryExpression(node) && node.operator === SyntaxKind.ExclamationToken) {
      const operand = this.decide(node.operand);
      return operand === undefined ? undefined : !operand;
    }
    const deciding = logicalOperator(node);
    if (deciding === undefined || !ts.isBinaryExpression(node)) return undefined;
    const sides = [this.decide(node.left), this.decide(node.right)];
    return sides.includes(deciding) ? deciding : sides.includes(undefined) ? undefined : !deciding;
  }

  private print(node: Syntax.Node): string {
    if (ts.isIdentifier(node)) return this.note(node);
    if (ts.isExpression(node) && this.decide(node) !== undefined) return String(this.decide(node));
    if (ts.isConditionalExpression(node) && this.decide(node.condition) !== undefined)
      return this.print(this.decide(node.condition) ? node.whenTrue : node.whenFalse);
    if (ts.isBinaryExpression(node) && logicalOperator(node) !== undefined) {
      if (this.decide(node.left) !== undefined) return this.print(node.right);
      if (this.decide(node.right) !== undefined) return this.print(node.left);
    }
    if (ts.isIfStatement(node)) {
      const known = this.decide(node.expression);
      const taken = known ? node.thenStatement : node.elseStatement;
      if (known !== undefined)
        return taken && ts.isBlock(taken)
          ? this.printChildren(taken).slice(1, -1).trim()
          : taken
            ? this.print(taken)
            : "";
      if (node.elseStatement) {
        const [condition, yes, no] = [node.expression, node.thenStatement, node.elseStatement].map((part) =>
          this.print(part),
        );
        return `if (${condition}) ${yes}${no && `\nelse ${no.includes(";\n") && !/^[{i]/.test(no) ? `{${no}}` : no}`}`;
      }
    }
    if (
      ts.isVariableStatement(node) &&
      node.declarationList.declarations.every(({ initializer }) => initializer && this.decide(initializer) === false)
    )
      return "";
    if (ts.isBlock(node) && ts.isIterationStatement(node.parent, false)) {
      const block = this.printChildren(node);
      return /^\{\s*(?!const|let)[^;\n]*;\s*\}$/.test(block) ? block.slice(1, -1) : block;
    }
    if (ts.isFunctionDeclaration(node) && node.body && ts.isSourceFile(node.parent)) return this.printFunction(node);
    return this.printChildren(node);
  }

  /** Pruning leaves many functions with one expression, which read better on one line. */
  private printFunction(node: Syntax.FunctionDeclaration): string {
    const text = this.printChildren(node).trim();
    const body = text.slice(text.indexOf(" {\n") + 2, -1).trim();
    const [, result] =
      /^return ([^;]*);$/.exec(body) ??
      /^const (\w+) = ([^;]*);\s*return \1;$/.exec(body)?.slice(1) ??
      /^(\w[\w.]*\([^;]*\));$/.exec(body) ??
      [];
    const [, modifier = "", name, signature = ""] = /^(async )?function (\w+)(.*?) \{\n/s.exec(text) ?? [];
    // Only a declared function tells TypeScript that it never returns.
    if (
      !result ||
      !name ||
      signature.endsWith("never") ||
      (signature.endsWith("void") && /\.(push|set|assign)\(/.test(result))
    )
      return text;
    return `const ${name} = ${modifier}${signature} => (${result});`;
  }

  private printChildren(node: Syntax.Node): string {
    const source = node.getSourceFile().text;
    let [text, from, unreachable] = ["", node.getStart(), false];
    this.scopes.push(localsOf(node));
    node.forEachChild((child) => {
      const printed = unreachable || child.kind === SyntaxKind.ExportKeyword ? "" : this.print(child);
      if (printed || !ts.isStatement(child))
        text += source.slice(from, child.getStart()).replace(/\n *\/[*/].*/g, "") + printed;
      else text += source.slice(from, child.getFullStart());
      from = child.getEnd();
      unreachable ||= ts.isIfStatement(child) && printed.startsWith("return") && this.decide(child.expression) === true;
    });
    this.scopes.pop();
    return text + source.slice(from, node.getEnd());
  }

  private note(node: Syntax.Identifier): string {
    const parent = node.parent as Syntax.Node & { name?: Syntax.Node; propertyName?: Syntax.Node };
    const isShorthand = parent.kind === SyntaxKind.ShorthandPropertyAssignment;
    if ((parent.name === node || parent.propertyName === node) && parent.kind !== SyntaxKind.PropertySignature)
      this.found.properties.add(node.text);
    const isReference = isShorthand || (parent.name !== node && parent.propertyName !== node);
    if (isReference && !this.scopes.some((scope) => scope.includes(node.text))) this.found.references.add(node.text);
    return node.text;
  }
}

/** True for `||` and false for `&&`: the value that decides it. */
function logicalOperator(node: Syntax.Node): boolean | undefined {
  const kind = ts.isBinaryExpression(node) ? node.operatorToken.kind : undefined;
  return kind === SyntaxKind.BarBarToken ? true : kind === SyntaxKind.AmpersandAmpersandToken ? false : undefined;
}

export function prune(node: Syntax.Node, features: Partial<Features>): Pruned {
  return new Pruner(features).prune(node);
}
