// Which shared modules a runner or a module uses.
import type { Module, Statement } from "./program.ts";
import { statementsOf, walk } from "./walk.ts";

/** Also those that they load in turn. */
export function modulesOf(body: Statement[]): Module[] {
  return [...new Set(statementsOf(body, "shared").map(({ module }) => module))];
}

/** The statements of a kind that stand in the file itself. */
export function ownStatementsOf<Kind extends Statement["kind"]>(
  body: Statement[],
  kind: Kind,
): Extract<Statement, { kind: Kind }>[] {
  const found: Statement[] = [];
  walk(body, {
    statement(statement) {
      if (statement.kind === kind) found.push(statement);
      return statement.kind !== "shared";
    },
  });
  return found as Extract<Statement, { kind: Kind }>[];
}
