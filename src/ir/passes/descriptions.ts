// Gives rules the descriptions that stand elsewhere, so that each stands once.
import type { Command, Rule, Statement, Value } from "../program.ts";
import { apply, concat } from "../values.ts";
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

function takeEchoed(command: Command, rules: Map<Value, Rule>): void {
  const found = typeof command.value === "string" ? ECHOED.exec(command.value) : null;
  const [, start = "", quote = "", name = "", text = ""] = found ?? [];
  const rule = rules.get(name);
  if (!found || !rule || (rule.about ?? text) !== text) return;
  rule.about = text;
  command.value = concat(start, apply("about", name, ...(quote === "'" ? ["single"] : [])), quote);
}

function takeRemark(rule: Rule): void {
  const [first] = rule.recipe ?? [];
  const [, start = "", text] = (typeof first?.value === "string" && REMARK.exec(first.value)) || [];
  if (!first?.prefix.includes("@") || text === undefined || rule.about) return;
  rule.about = text;
  first.value = concat(start, apply("about", rule.targets));
}

/** Descriptions that commands print become those of their tasks, and the commands ask for them. */
export function describeFromCommands(body: Statement[]): void {
  const declared = statementsOf(body, "rule");
  const certain = new Set(rulesIn(body));
  // A rule that only some runs declare could bring another description.
  const doubtful = new Set(declared.filter((rule) => rule.about && !certain.has(rule)).map(({ targets }) => targets));
  const isPlain = ({ targets }: Rule): boolean => typeof targets === "string" && /^\w[\w./-]*$/.test(targets);
  const shared = new Set(
    declared.flatMap(({ about, targets }) =>
      about && typeof targets === "string" && targets.includes(" ") ? targets.split(" ") : [],
    ),
  );
  const rules = byName(
    [...certain].filter((rule) => isPlain(rule) && !doubtful.has(rule.targets) && !shared.has(String(rule.targets))),
  );
  const help = [...certain].filter(({ targets }) => targets === "help" || targets === "usage");
  for (const command of help.flatMap(({ recipe = [] }) => recipe)) takeEchoed(command, rules);
  for (const rule of rules.values()) takeRemark(rule);
}
