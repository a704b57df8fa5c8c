// A template that became code needs no text any more, only a guard against being given another.
import { collectReads, Names } from "../flow.ts";
import type { Assign, Statement } from "../program.ts";
import { apply, isApply, perform } from "../values.ts";
import { rewriteBlock, statementsOf, walk, walkBlocks, walkValue } from "../walk.ts";

export function settleTemplates(body: Statement[]): void {
  const definitions = new Map(statementsOf(body, "relies").map(({ name }): [string, Assign[]] => [name, []]));
  if (definitions.size === 0) return;
  for (const assign of statementsOf(body, "assign"))
    if (typeof assign.name === "string") definitions.get(assign.name)?.push(assign);
  for (const list of definitions.values()) for (const assign of list) assign.template = true;
  dropUnreadText(body, definitions);

  const guarded = new Set(
    statementsOf(body, "if")
      .filter(({ test }) => test.kind === "equal" && isApply(test.left, "definedAt"))
      .map(({ yes }) => yes[0]),
  );
  walkBlocks(body, (block) =>
    rewriteBlock(block, (statement) => {
      if (statement.kind !== "relies") return statement;
      if (guarded.has(statement) || (definitions.get(statement.name)?.length ?? 0) <= 1) return [];
      return perform(
        "assume",
        apply("definedAt", statement.name),
        statement.definedAt,
        `The definition of '${statement.name}' that ${statement.at} uses`,
      );
    }),
  );
}

function dropUnreadText(body: Statement[], definitions: Map<string, Assign[]>): void {
  const reads = new Names();
  const collect = collectReads(reads);
  let exportsAll = false;
  walk(body, {
    ...collect,
    statement(statement) {
      collect.statement?.(statement);
      exportsAll ||=
        (statement.kind === "export" && statement.exported && typeof statement.names !== "string") ||
        (statement.kind === "rule" && statement.targets === ".EXPORT_ALL_VARIABLES");
      return !(statement.kind === "assign" && statement.template);
    },
  });
  const unread = new Map(exportsAll ? [] : definitions);
  for (let size = -1; size !== unread.size;) {
    size = unread.size;
    for (const [name, list] of unread) {
      const isText = list.some(({ source, value }) =>
        /[\n:=]/.test(String(source ?? (typeof value === "string" ? value : ""))),
      );
      if (isText && !reads.likelyHas(name)) continue;
      unread.delete(name);
      for (const { value } of list) walkValue(value, collect);
    }
  }
  for (const [name, list] of unread) {
    for (const assign of list)
      Object.assign(assign, {
        value: apply("compiled", name),
        eager: true,
        source: undefined,
        operator: assign.operator === ":=" ? "=" : assign.operator,
      });
  }
}
