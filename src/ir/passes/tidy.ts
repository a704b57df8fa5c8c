// Passes that leave out what the Program does not need, and make it read better.
import { collectReads, Flow, Names } from "../flow.ts";
import type { Rule, Statement, Value } from "../program.ts";
import { concat, isApply, partsOf } from "../values.ts";
import { recipeOf, rewriteBlock, someValue, statementsOf, walk, walkBlocks } from "../walk.ts";

/** A loop variable is a variable for others to read only if something reads one of its name. */
export function localiseLoops(body: Statement[]): void {
  const reads = new Names();
  walk(body, collectReads(reads, true));
  const localise = (loop: { variable?: Value }): void => {
    if (typeof loop.variable === "string" && !reads.written.has(loop.variable)) delete loop.variable;
  };
  walk(body, {
    statement: (statement) => {
      if (statement.kind === "for") localise(statement);
    },
    value: (value) => {
      if (typeof value !== "string" && value.kind === "each") localise(value);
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

/** The names in a value, if its written spaces are all that separates them and they cannot change. */
function fixedNames(value: Value): string[] | undefined {
  const parts = partsOf(value);
  if (!parts.every((part) => (typeof part === "string" ? !/[\\%|]/.test(part) : part.kind === "local")))
    return undefined;
  const text = parts.map((part) =>
    typeof part === "string" ? part : `\0${part.kind === "local" ? part.name.replaceAll(" ", "\x01") : ""}\0`,
  );
  return text.join("").split(" ").filter(Boolean);
}

/** `.PHONY: a` and a rule for `a` in the same block become one task. */
export function mergePhony(body: Statement[]): void {
  walkBlocks(body, (block) => {
    const rules = block.filter((statement): statement is Rule => statement.kind === "rule");
    const markers = rules.filter(({ targets, recipe, late }) => targets === ".PHONY" && !recipe && !late);
    const phony = new Set(markers.flatMap(({ needs }) => fixedNames(needs) ?? []));
    const merged = new Set<string>();
    if (phony.size === 0) return;
    for (const rule of rules) {
      const names = fixedNames(rule.targets);
      if (!names?.every((name) => phony.has(name))) continue;
      rule.phony = true;
      for (const name of names) merged.add(name);
    }
    rewriteBlock(block, (statement) => {
      const left =
        statement.kind === "rule" &&
        markers.includes(statement) &&
        fixedNames(statement.needs)?.filter((name) => !merged.has(name));
      if (!left) return statement;
      const pieces = left
        .join(" ")
        .split("\0")
        .map((piece, i): Value => (i % 2 ? { kind: "local", name: piece.replaceAll("\x01", " ") } : piece));
      return left.length === 0 ? [] : { ...statement, needs: concat(...pieces) };
    });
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
    const first = block.findIndex((one) => !isFiller(one));
    const last = block.findLastIndex((one) => !isFiller(one));
    rewriteBlock(block, (statement, index) =>
      index < first || index > last || (isFiller(statement) && block[index - 1]?.kind === "gap") ? [] : statement,
    );
  });
}
