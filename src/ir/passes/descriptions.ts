// Gives rules the descriptions that stand elsewhere, so that each stands once.
import type { Command, Rule, Statement, Value } from "../program.ts";
import { apply, concat, piecesOf, shapeOf } from "../values.ts";
import { rewriteBlock, statementsOf, walkBlocks } from "../walk.ts";

/** `echo "  make build   - Compile it"`, with a text that no quote changes. */
const ECHOED =
  /^(echo +(?:-e +)?(["'])[ \t]*(?:make )?([\w./-]+)(?:[ \t]*:|[ \t]+--?|[ \t]|(?=\t))[ \t]+)(\p{L}[^"'$`\\\n]*)(\2)$/u;
/** A first command that is only a comment. */
const REMARK = /^((?:: +)?#+ *)(\p{L}[^"$`\\\n]*)$/u;

function rulesIn(block: Statement[]): Rule[] {
  return block.filter((statement) => statement.kind === "rule");
}

function byName(rules: Rule[]): Map<Value, Rule> {
  const found = new Map<Value, Rule>();
  for (const rule of rules) if (rule.about || !found.has(rule.targets)) found.set(rule.targets, rule);
  return found;
}

/** Moves the comments that name a task to that task, if it is in the same makefile. */
export function moveDescriptions(body: Statement[]): void {
  const hasSome = statementsOf(body, "comment").some(({ describes }) => describes);
  if (!hasSome) return;
  walkBlocks(body, (block) => {
    const rules = byName(rulesIn(block));
    rewriteBlock(block, (statement) => {
      const describes = statement.kind === "comment" && statement.describes;
      const rule = describes && rules.get(describes.name);
      if (!describes || !rule || rule.about) return statement;
      rule.about = describes.text;
      return [];
    });
  });
}

function takeEchoed(command: Command, rules: Map<Value, Rule>, isAlone: (rule: Rule) => boolean): void {
  const found = typeof command.value === "string" ? ECHOED.exec(command.value) : null;
  const [, start = "", quote = "", name = "", text = ""] = found ?? [];
  const rule = rules.get(name);
  if (!found || !rule || (rule.about ?? text) !== text || !isAlone(rule)) return;
  rule.about = text;
  command.value = concat(start, apply("about", name, ...(quote === "'" ? ["single"] : [])), quote);
}

function takeRemark(rule: Rule, isAlone: (rule: Rule) => boolean): void {
  const [first] = rule.recipe ?? [];
  const [, start = "", text] = (typeof first?.value === "string" && REMARK.exec(first.value)) || [];
  if (!first?.prefix.includes("@") || text === undefined || rule.about || !isAlone(rule)) return;
  rule.about = text;
  first.value = concat(start, apply("about", rule.targets));
}

function mayDeclare({ targets }: Rule, name: string): boolean {
  return piecesOf(targets).some((piece) => shapeOf(piece).test(name));
}

/** Descriptions that commands print become those of their tasks, and the commands ask for them. */
export function describeFromCommands(body: Statement[]): void {
  const certain = rulesIn(body);
  const described = statementsOf(body, "rule").filter(({ about }) => about);
  const isPlain = ({ targets, doubleColon }: Rule): boolean =>
    typeof targets === "string" && /^\w[\w./-]*$/.test(targets) && !doubleColon;
  // Another rule could bring another description, and the command would print that.
  const isAlone = (rule: Rule): boolean =>
    !described.some((other) => other !== rule && mayDeclare(other, String(rule.targets)));
  const rules = byName(certain.filter(isPlain));
  const help = certain.filter(({ targets }) => targets === "help" || targets === "usage");
  for (const command of help.flatMap(({ recipe = [] }) => recipe)) takeEchoed(command, rules, isAlone);
  for (const rule of rules.values()) takeRemark(rule, isAlone);
}
