// Which shared modules a runner or a module uses.
import type { Module, Statement } from "./program.ts";
import { statementsOf, type OfKind } from "./walk.ts";

/** Also those that they load in turn. */
export function modulesOf(body: Statement[]): Module[] {
  return [...new Set(statementsOf(body, "shared").map(({ module }) => module))];
}

/** The statements of a kind that stand in the file itself. */
export function ownStatementsOf<Kind extends Statement["kind"]>(body: Statement[], kind: Kind): OfKind<Kind>[] {
  return statementsOf(body, kind, { entersModules: false });
}
