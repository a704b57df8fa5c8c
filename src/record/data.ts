// Tells data, which a runner reads on each run, from makefile text, which is converted.
import { parseExpression, type Expression } from "../syntax/expression.ts";
import type { Line } from "../syntax/source.ts";
import { parseStatement } from "../syntax/statement.ts";

function onlyReferences(expression: Expression): boolean {
  if (typeof expression === "string") return true;
  if (expression.kind === "sequence") return expression.parts.every(onlyReferences);
  return expression.kind === "reference" && typeof expression.name === "string" && !/[$({]/.test(expression.name);
}

/** Whether the runners' reader takes all of it: assignments, `export`, references and rules without recipes. */
export function isData(lines: Line[]): boolean {
  let afterRule = false;
  return lines.every(({ text }) => {
    if (afterRule && text[0] === "\t") return false;
    const statement = parseStatement(text);
    if (statement.kind !== "blank") afterRule = statement.kind === "rule";
    switch (statement.kind) {
      case "blank":
        return true;
      case "assignment": {
        const special = typeof statement.name === "string" && /^(\.[A-Z_]+|VPATH|GPATH|)$/.test(statement.name);
        const ordinary = !special && !statement.qualifiers.private && !/!=|:::=/.test(statement.operator);
        return ordinary && onlyReferences(statement.name) && onlyReferences(parseExpression(statement.value));
      }
      case "export":
        return onlyReferences(statement.names);
      case "rule": {
        const { tail, command } = statement;
        const ordinary =
          !!tail &&
          !tail.assignment &&
          !tail.doubleColon &&
          command === undefined &&
          !/(?<!\\)[:=]|\$\$/.test(tail.text);
        return (
          ordinary &&
          text[0] !== "\t" &&
          !/(^|\s)\.(?!PHONY)[A-Z_]+[\s:]|%|&:/.test(statement.text) &&
          onlyReferences(parseExpression(statement.text))
        );
      }
      default:
        return false;
    }
  });
}
