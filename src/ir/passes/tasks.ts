// Passes that make one statement of the several that declare a task.
import type { Rule, Statement, Value } from "../program.ts";
import { concat, piecesOf, partsOf } from "../values.ts";
import { rewriteBlock, walkBlocks } from "../walk.ts";

/** A key for a name that cannot change. */
function keyOfFixed(name: Value): string | undefined {
  const isFixed = partsOf(name).every((part) =>
    typeof part === "string" ? !/[\\%|]/.test(part) : part.kind === "local",
  );
  return isFixed ? JSON.stringify(name) : undefined;
}

function keysOf(names: Value): (string | undefined)[] {
  return piecesOf(names)
    .filter((name) => name !== "")
    .map(keyOfFixed);
}

/** The rules of a block, by the makefile that they stand in. */
function rulesByFile(block: Statement[]): Rule[][] {
  const groups: Rule[][] = [[]];
  const open = [...groups];
  for (const statement of block) {
    if (statement.kind === "rule") open.at(-1)?.push(statement);
    if (statement.kind !== "boundary") continue;
    if (statement.side === "end") open.pop();
    else {
      const group: Rule[] = [];
      groups.push(group);
      open.push(group);
    }
  }
  return groups;
}

/** Returns the `.PHONY` rules of which nothing is left. */
function markTasks(rules: Rule[]): Rule[] {
  const markers = rules.filter(({ targets, recipe, late }) => targets === ".PHONY" && !recipe && !late);
  const phony = new Set(markers.flatMap(({ needs }) => keysOf(needs)));
  const merged = new Set<string | undefined>();
  for (const rule of markers.length > 0 ? rules : []) {
    const keys = keysOf(rule.targets);
    if (!keys.every((key) => key && phony.has(key))) continue;
    rule.phony = true;
    for (const key of keys) merged.add(key);
  }
  for (const marker of markers) {
    const left = piecesOf(marker.needs).filter((name) => name !== "" && !merged.has(keyOfFixed(name)));
    marker.needs = concat(...left.flatMap((name, index) => (index > 0 ? [" ", name] : [name])));
  }
  return markers.filter(({ needs }) => needs === "");
}

/** `.PHONY: a` and a rule for `a` in the same block become one task. */
export function mergePhony(body: Statement[]): void {
  walkBlocks(body, (block) => {
    const spent = new Set<Statement>(rulesByFile(block).flatMap(markTasks));
    rewriteBlock(block, (statement) => (spent.has(statement) ? [] : statement));
  });
}

function isOnlyDescribed(rule: Rule): boolean {
  const isPlain = !rule.doubleColon && !rule.grouped && rule.pattern === undefined && !rule.recipe;
  return (
    isPlain && !!rule.about && rule.needs === "" && typeof rule.targets === "string" && !rule.targets.includes("%")
  );
}

/** A rule that only describes a target joins the next one, if that is for the same target. */
export function mergeDescribingRules(body: Statement[]): void {
  walkBlocks(body, (block) =>
    rewriteBlock(block, (statement, index) => {
      const next = block[index + 1];
      if (statement.kind !== "rule" || next?.kind !== "rule" || !isOnlyDescribed(statement)) return statement;
      if (next.targets !== statement.targets || next.about || next.doubleColon) return statement;
      next.about = statement.about;
      return [];
    }),
  );
}
