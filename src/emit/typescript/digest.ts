import type { ts as Syntax } from "ts-morph";
import { fingerprint } from "../stamp.ts";
import { ts } from "./libraries.ts";
import type { Node } from "./syntax.ts";

/** The characters that prettier may add or take away. */
const LAYOUT = /[\s;,()'"\\|]/g;

/** Whole statements whose shape was worked out before. */
export interface KnownCode {
  code: string;
  shape: string;
}

function treeOf(code: string): Syntax.SourceFile {
  return ts.createSourceFile("code.ts", code, ts.ScriptTarget.ESNext);
}

/** How the code nests, and what its texts and operators are: all that those characters can mean. */
function shapeOf(nodes: readonly Node[], standIns = new Map<string, string>()): string {
  const shape: string[] = [];
  const add = (node: Node): void => {
    if (ts.isEmptyStatement(node)) return;
    const known =
      ts.isExpressionStatement(node) && ts.isIdentifier(node.expression) && standIns.get(node.expression.text);
    if (known) {
      shape.push(known);
      return;
    }
    const isOnlyLayout = ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node);
    if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node) || ts.isIdentifier(node)) shape.push(node.text);
    if (ts.isBinaryExpression(node)) shape.push(ts.tokenToString(node.operatorToken.kind) ?? "");
    if (!isOnlyLayout) shape.push("<");
    node.forEachChild(add);
    if (!isOnlyLayout) shape.push(">");
  };
  nodes.forEach(add);
  return shape.join("");
}

export function shapeOfStatements(code: string): string {
  return shapeOf(treeOf(code).statements);
}

/** The same for the same code and comments, however prettier lays them out. What is `known` is only not parsed again. */
export function digestOfCode(code: string, known: KnownCode[] = []): string {
  const standIns = new Map<string, string>();
  let rest = code;
  for (const [index, piece] of known.entries()) {
    const name = `mk2ts$known${index}`;
    rest = rest.replace(piece.code, () => `${name};\n`);
    standIns.set(name, piece.shape);
  }
  return fingerprint(code.replace(LAYOUT, "") + shapeOf([treeOf(rest)], standIns).replaceAll("\r\n", "\n"));
}
