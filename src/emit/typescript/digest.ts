import { fingerprint } from "../stamp.ts";
import { ts } from "./libraries.ts";
import type { Node } from "./syntax.ts";

/** The characters that prettier may add or take away. */
const LAYOUT = /[\s;,()'"\\|]/g;

/** How the code nests, and what its texts and operators are: all that those characters can mean. */
function shapeOf(node: Node, shape: string[]): void {
  const isOnlyLayout = ts.isParenthesizedExpression(node) || ts.isParenthesizedTypeNode(node);
  if (ts.isEmptyStatement(node)) return;
  if (ts.isLiteralExpression(node) || ts.isTemplateLiteralToken(node) || ts.isIdentifier(node)) shape.push(node.text);
  if (ts.isBinaryExpression(node)) shape.push(ts.tokenToString(node.operatorToken.kind) ?? "");
  if (!isOnlyLayout) shape.push("<");
  node.forEachChild((child) => shapeOf(child, shape));
  if (!isOnlyLayout) shape.push(">");
}

/** The same for the same code and comments, however prettier lays them out. */
export function digestOfCode(code: string): string {
  const shape: string[] = [];
  shapeOf(ts.createSourceFile("code.ts", code, ts.ScriptTarget.ESNext), shape);
  return fingerprint(code.replace(LAYOUT, "") + shape.join("").replaceAll("\r\n", "\n"));
}
