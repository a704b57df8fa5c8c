// Rule lines and recipes as statements.
import { trim, words } from "../../templates/typescript/text/words.ts";
import { prefixOf } from "../evaluate/rules.ts";
import type { Command, Rule, Statement, Value } from "../ir/program.ts";
import { apply, concat, local, outline, partsOf, perform } from "../ir/values.ts";
import { parseExpression, type Expression } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import { parseRecipeLine, type RecipeLine } from "../syntax/recipe-line.ts";
import { forSecondExpansion, parseRuleLine, STEM_VARIABLE, type RuleLine, type RuleTail } from "../syntax/rule-line.ts";
import { findUnescaped } from "../syntax/scan.ts";
import { mayHold } from "./contents.ts";
import { CannotStage } from "./holes.ts";
import { lower, lowerLater, splitAt, toStatements } from "./lower.ts";
import { type Recorder, type RuleState, type Scope } from "./recorder.ts";
import { Stage } from "./stage.ts";
import { recordForTargets } from "./target-assignments.ts";

const UNESCAPED_COLON = /(?<!\\):/;

export function addCommand(recorder: Recorder, recipe: Command[], line: RecipeLine, scope: Scope): void {
  const command: Command = { prefix: prefixOf(line, [line], false), value: "" };
  const first = recipe[0];
  if (recorder.mode.oneShell && first && line.recursive) {
    command.prefix = line.prefix;
    if (!first.prefix.includes("+")) first.prefix = `+${first.prefix}`;
  }
  if (recorder.mode.oneShell && first) command.keepsIndentation = true;
  recipe.push(command);
  lowerLater(
    recorder,
    line.source,
    { ...scope, place: "command" },
    (lowerNow) => (command.value = lowerNow(line.value)),
  );
}

function lowerHead(recorder: Recorder, head: RuleLine["head"], scope: Scope): Value {
  return concat(...head.flatMap(({ value }, index) => [index > 0 ? " " : "", lower(recorder, value, scope)]));
}

/** Records a rule, a target's variable, or a line that is only expanded. Says whether recipe lines may follow. */
export function recordRuleLine(
  recorder: Recorder,
  line: RuleLine,
  raw: string,
  outer: Scope,
  out: Statement[],
  about?: string,
): RuleState["open"] {
  const scope: Scope = { ...outer, place: "names" };
  const regular = withWrittenShape(recorder, line, raw, scope, out);
  const { head, tail, command } = regular;
  if (!tail) {
    out.push(
      ...(line.head.length === 0 && command !== undefined
        ? [perform("error", "missing rule before recipe")]
        : toStatements(lowerHead(recorder, head, { ...scope, place: "blank" }), scope)),
    );
    return "no";
  }
  const written = lowerHead(recorder, head, scope);
  const grouped = outline(written).endsWith("&");
  const targets = grouped
    ? concat(...partsOf(written).slice(0, -1), String(partsOf(written).at(-1)).slice(0, -1).trimEnd())
    : written;
  if (targets === "") return "discarded";
  if (tail.assignment) {
    recordForTargets(recorder, tail.assignment, scope, out, targets);
    return "no";
  }
  const rule: Rule = {
    kind: "rule",
    targets,
    needs: "",
    grouped,
    doubleColon: tail.doubleColon,
    about,
    at: describe(scope.at),
  };
  if (recorder.mode.secondExpansion && mayHold(recorder, tail.needs, /\$/))
    recordLateNeeds(recorder, rule, tail, scope, out);
  else {
    const needs = lower(recorder, tail.needs, scope);
    const [pattern, rest] = splitAt(needs, UNESCAPED_COLON) ?? [undefined, needs];
    Object.assign(rule, { pattern: pattern === undefined ? undefined : tidy(pattern), needs: tidy(rest) });
  }
  out.push(rule);
  if (command !== undefined)
    addCommand(recorder, (rule.recipe = []), parseRecipeLine(command, scope.at, recorder.mode.recipePrefix), scope);
  const special = words(outline(targets));
  recorder.mode.posix ||= special.includes(".POSIX");
  recorder.mode.secondExpansion ||= special.includes(".SECONDEXPANSION");
  return "yes";
}

/** Names without the spacing of the makefile, and with any further colon escaped. */
function tidy(names: Value): Value {
  const parts = partsOf(names).map((part, index, all) => {
    if (typeof part !== "string") return part;
    const text = part.replace(/(?<!\\)[ \t]+/g, " ").replace(/(?<!\\)[:;]/g, "\\$&");
    return (index === 0 ? text.replace(/^ /, "") : text).replace(index === all.length - 1 ? /(?<!\\) $/ : /(?!)/, "");
  });
  return concat(...parts);
}

/** Where a variable brought the colon, the line is taken as it expanded at conversion, under an assumption. */
function withWrittenShape(recorder: Recorder, line: RuleLine, raw: string, scope: Scope, out: Statement[]): RuleLine {
  const how = recorder.trace.irregularLines.get(`${describe(scope.at)}:${raw}`);
  if (!how) return line;
  const actual =
    how.part === "head"
      ? lowerHead(recorder, line.head.slice(0, how.words), scope)
      : lower(recorder, line.tail?.needs ?? "", scope);
  out.push(perform("assume", actual, how.text, `The rule at ${describe(scope.at)}`));
  const cut = how.text.search(how.part === "head" ? /[=;]/ : /;/);
  const text =
    cut < 0 ? how.text.replaceAll("$", "$$$$") : how.text.slice(0, cut).replaceAll("$", "$$$$") + how.text.slice(cut);
  const whole =
    how.part === "head"
      ? text + line.text.slice(line.head[how.words - 1]?.end)
      : line.text.slice(0, line.text.length - (line.tail?.text.length ?? 0)) + text;
  return parseRuleLine(
    whole.replaceAll("#", "\\#") + (line.command === undefined ? "" : `;${line.command}`),
    recorder.mode.posix,
  );
}

/** With a second expansion, the first gives text that is compiled like that of an `$(eval)`. */
function recordLateNeeds(recorder: Recorder, rule: Rule, tail: RuleTail, scope: Scope, out: Statement[]): void {
  const later: Scope = { ...scope, bound: new Map([[STEM_VARIABLE, apply("matchedStem")]]) };
  const stage = new Stage(recorder, scope);
  const prelude: Statement[] = [];
  let ways = 0;
  try {
    stage.expand(tail.needs, stage.frameFor(prelude), { text: "\t", out: prelude, reusable: new Map() }, ({ text }) => {
      if (++ways > 1) throw new CannotStage();
      const colon = findUnescaped(text, ":", false).index;
      if (colon >= 0) rule.pattern = tidy(lower(recorder, text.slice(1, colon), scope));
      const kind = colon >= 0 ? "static" : outline(rule.targets).includes("%") ? "pattern" : undefined;
      const needs = trim(text.slice(colon + 1));
      // A `%` in a value would stand for the stem too.
      for (const { value } of kind ? recorder.holes.in(needs) : []) prelude.push(perform("withoutStem", value));
      const pieces = forSecondExpansion(needs, kind).map((piece): Value => {
        const expression: Expression = parseExpression(piece.text);
        const value = lower(recorder, expression, later);
        return piece.inFolder ? apply("inTargetFolder", value) : value;
      });
      Object.assign(rule, {
        late: true,
        needs: concat(...pieces.flatMap((piece, index) => [index > 0 ? " " : "", piece])),
      });
    });
    stage.addChecks();
    out.push(...prelude);
  } catch (problem) {
    if (!(problem instanceof CannotStage)) throw problem;
    recordNeedsAsText(recorder, rule, lower(recorder, tail.needs, scope), out);
  }
}

/** Where the text cannot be compiled, the run expands it again. */
function recordNeedsAsText(recorder: Recorder, rule: Rule, written: Value, out: Statement[]): void {
  const [before, after] = splitAt(written, UNESCAPED_COLON) ?? [];
  // After a `$`, the colon may be that of a substitution reference.
  const pattern = before === undefined || outline(before).includes("$") ? undefined : before;
  const value = pattern === undefined ? written : (after ?? "");
  const name = recorder.fresh("needs");
  out.push({ kind: "constant", name, value });
  rule.late = true;
  rule.pattern = pattern === undefined ? undefined : tidy(pattern);
  rule.needs =
    pattern === undefined
      ? apply("withoutStem", apply("reexpand", local(name)))
      : apply("reexpand", apply("subst", "%", "$*", local(name)));
}
