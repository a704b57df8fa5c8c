// Passes that leave out what the Program does not need, and make it read better.
import { collectReads, Flow, Names } from "../flow.ts";
import type { Statement, Value } from "../program.ts";
import { isApply, partsOf } from "../values.ts";
import { recipeOf, rewriteBlock, someValue, statementsOf, walk, walkBlocks } from "../walk.ts";

/** A loop variable is a variable for others to read only if something reads one of its name. */
export function localiseLoops(body: Statement[]): void {
  const reads = new Names();
  walk(body, collectReads(reads, true));
  const isUnread = ({ variable }: { variable?: Value }): boolean =>
    typeof variable === "string" && !reads.written.has(variable);
  const mayRead = (value: Value): boolean =>
    typeof value !== "string" && !/^(concat|local)$/.test(value.kind) && !isApply(value, "substitute", "subst");
  walk(body, {
    statement: (statement) => {
      if (statement.kind === "for" && isUnread(statement)) delete statement.variable;
    },
    value: (value) => {
      if (typeof value === "string" || value.kind !== "each" || typeof value.variable !== "string") return;
      if (isUnread(value) || !someValue(value.body, mayRead)) delete value.variable;
    },
  });
}

/** A value keeps its written text only if `$(value)` may ask for it. */
export function dropSources(body: Statement[]): void {
  const asked = new Names();
  walk(body, {
    value: (value) => {
      if (isApply(value, "value")) asked.add(value.args[0] ?? "");
    },
  });
  for (const assign of statementsOf(body, "assign")) {
    if (
      typeof assign.name === "string"
        ? !asked.mayHave(assign.name)
        : asked.written.size + asked.shapes.size === 0 && !asked.shapeless
    )
      delete assign.source;
  }
}

/** A line that starts with a value of several lines must not pass the first one's `@` on to the others. */
export function markMultilineCommands(body: Statement[], flow: Flow): void {
  const hasLines = flow.search((value) =>
    typeof value === "string" ? /(?<!\\)\n/.test(value) : isApply(value, "file") && value.args.length === 1,
  );
  walk(body, {
    statement(statement) {
      for (const command of recipeOf(statement)) {
        const [first] = partsOf(command.value);
        if ((typeof first !== "string" || /^[-@+\s]/.test(first)) && hasLines(command.value)) command.multiline = true;
      }
    },
  });
}

/** `const x = …; set("X", x)` becomes `set("X", …)`. */
export function inlineConstants(body: Statement[]): void {
  walkBlocks(body, (block) =>
    rewriteBlock(block, (statement, index) => {
      const next = block[index + 1];
      if (
        statement.kind !== "constant" ||
        next?.kind !== "assign" ||
        !next.eager ||
        next.owners ||
        typeof next.name !== "string"
      )
        return statement;
      const isIt = (value: Value): boolean =>
        typeof value !== "string" && value.kind === "local" && value.name === statement.name;
      const holder = isApply(next.value, "trimStart") ? next.value : undefined;
      if (!isIt(holder?.args[0] ?? next.value)) return statement;
      let usedLater = false;
      walk(block.slice(index + 2), { value: (value) => !(usedLater ||= someValue(value, isIt)) && false });
      if (usedLater) return statement;
      next.value = holder ? { ...holder, args: [statement.value] } : statement.value;
      return [];
    }),
  );
}

export function dropEmptyStatements(body: Statement[]): void {
  const isFiller = ({ kind }: Statement): boolean => kind === "gap";
  walkBlocks(body, (block) => {
    rewriteBlock(block, (statement) => {
      if (statement.kind !== "if" || statement.yes.length > 0 || statement.no.length === 0) return statement;
      return { ...statement, test: { ...statement.test, negated: !statement.test.negated }, yes: statement.no, no: [] };
    });
    const shown = block.filter(({ kind }) => kind !== "boundary");
    const last = shown.findLastIndex((one) => !isFiller(one));
    const isNeedless = (index: number): boolean => index === 0 || index > last || shown[index - 1]?.kind === "gap";
    const needless = new Set(shown.filter((one, index) => isFiller(one) && isNeedless(index)));
    rewriteBlock(block, (statement) => (needless.has(statement) ? [] : statement));
  });
}
