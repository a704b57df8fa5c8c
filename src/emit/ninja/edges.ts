// Steps as the `build` statements of one Ninja file.
import { shellWord } from "../shell/quoting.ts";
import { stopCode, type CommandWriter } from "./commands.ts";
import type { FollowedDependencies } from "./dependencies.ts";
import { isCompile } from "./guesses.ts";
import type { Helpers } from "./helpers.ts";
import { twinOf } from "./naming.ts";
import type { Plan } from "./plan.ts";
import type { RuleName } from "./rules.ts";
import type { Node, Step } from "./steps.ts";
import type { Turns } from "./turns.ts";
import { binding, list, path, value } from "./syntax.ts";

export interface EdgeSetting {
  plan: Plan;
  writer: CommandWriter;
  helpers: Helpers;
  dependencies: FollowedDependencies | undefined;
  /** The absolute path of the folder that Ninja runs in. */
  folder: string;
  /** What the status line puts before a name: that folder, from the top one. */
  label: string;
}

export interface EdgeOrder {
  /** Each recipe waits for the one before it. */
  isChained: boolean;
  /** `print_manner` in templates/ninja/library/phases.sh says at each run which of these hold. */
  turns: Turns;
  /** The file that gives open edges their sources. */
  dyndep: string | undefined;
}

type Path = { path: string };

const SMALLEST_GROUP = 8;

export class EdgeText {
  readonly rules = new Set<RuleName>();
  private readonly statements: string[] = [];
  /** The paths that this file does not make. Each is up to date if it is there, and outdates others if it is not. */
  private readonly givens = new Set<string>();
  private readonly reported = new Set<Node>();
  private readonly groups = new Map<string, Path | undefined>();
  private readonly steps: Set<Step>;
  private readonly setting: EdgeSetting;
  private readonly order: EdgeOrder;
  private readonly latest: { recipe?: Step; task?: Step; files?: Path } = {};

  constructor(steps: Step[], setting: EdgeSetting, order: EdgeOrder) {
    this.steps = new Set(steps);
    this.setting = setting;
    this.order = order;
    for (const step of steps) this.add(step);
  }

  /** Makes sure that Ninja knows the node. */
  mention(node: Node): void {
    const { step } = node;
    if (!step) this.reportIfLacking(node);
    else if (!this.steps.has(step)) this.givens.add(node.path);
  }

  text(): string {
    const givens = [...this.givens].map((given) => `build ${path(given)}: phony\n`);
    const title = "# No edge here makes these. One that is missing outdates what depends on it.\n";
    return [...this.statements, ...(givens.length > 0 ? [title + givens.join("")] : [])].join("\n");
  }

  private given(name: string): Path {
    this.givens.add(name);
    return { path: name };
  }

  private reportIfLacking(node: Node): void {
    const { lacking } = this.setting.plan;
    if (!lacking.has(node) || this.reported.has(node)) return;
    this.reported.add(node);
    this.rules.add("task");
    const user = lacking.get(node);
    const message = `make: *** No rule to make target '${node.name}'${user ? `, needed by '${user.rule.name}'` : ""}`;
    const command = `[ -e ${shellWord(node.file)} ] || ${stopCode(message)}`;
    const bindings = binding("run", value(command)) + binding("description", `look for ${value(node.name)}`);
    this.statements.push(`build ${path(node.path)}: task\n${bindings}`);
  }

  private add(step: Step): void {
    for (const need of step.allNeeds) this.mention(need);
    const outputs = this.isFirstCall(step) ? [this.callBehindSwitch(step)] : step.outputs;
    const rest = this.needsCommand(step) ? this.withRecipe(step) : withoutRecipe(step);
    this.statements.push(`build${list("", outputs)}:${rest}`);
  }

  /**
   * Returns the output of the call's own edge. Where a record stands for the call, a variable leads its task to a node
   * that is up to date instead, so that no process starts for it.
   */
  private callBehindSwitch({ output, index }: Step): Path {
    const call = `${output.path}+call`;
    const task = `build ${path(output.path)}: phony ${path(call)}$rests_${index}\n`;
    const atRest = `build ${path(call)}+rests: phony || ${path(this.setting.helpers.own)}/manner\n`;
    this.statements.push(task + atRest);
    return { path: call };
  }

  /** After a recipe that does nothing, make looks at the file again. Only what has run before it can have changed that. */
  private needsCommand(step: Step): boolean {
    const { plan, dependencies } = this.setting;
    if (!step.hasRecipe || plan.roles.activityOf(step) !== "nothing") return step.hasRecipe;
    if (dependencies?.isOpen(step)) return true;
    return !step.output.isPhony && step.allNeeds.some((need) => need.step && this.steps.has(need.step));
  }

  private withRecipe(step: Step): string {
    const { plan, writer, label, dependencies } = this.setting;
    const { rule, output, needs, orderOnly } = step;
    const { free, sideBySide } = this.order.turns;
    const ruleName = this.ruleOf(step);
    this.rules.add(ruleName);
    const dyndep = dependencies?.isOpen(step) ? this.order.dyndep : undefined;
    const inputs = list("", needs) + list(" |", output.isPhony ? [] : this.witnessesOf(step));
    const earlier = list("", this.grouped(orderOnly)) + this.turnOf(step) + (dyndep ? ` ${path(dyndep)}` : "");
    let text = ` ${ruleName}${inputs}${earlier && ` ||${earlier}`}\n`;
    if (ruleName !== "recheck") text += binding("run", value(writer.command(step)));
    if (ruleName === "first_call") text += binding("number", String(step.index));
    if (dyndep) text += binding("dyndep", value(dyndep));
    const verb = output.isPhony ? "run" : "make";
    if (output.path !== output.file) text += binding("description", `${verb} ${value(label + oneLine(rule.name))}`);
    if (free.has(step)) text += binding("streams", "$live_streams");
    else if (sideBySide.has(step)) text += binding("streams", "$task_streams") + binding("pool", "$tasks");
    else if (plan.roles.isTask(step)) text += binding("pool", "console");
    const others = ruleName === "update" ? this.othersToDelete(step) : [];
    return others.length > 0 ? text + binding("siblings", value(others.map(shellWord).join(" "))) : text;
  }

  /** A long list that comes again stands once, since reading it is most of what an idle Ninja does. */
  private grouped(orderOnly: Node[]): Path[] {
    if (orderOnly.length < SMALLEST_GROUP) return orderOnly;
    const members = list("", orderOnly);
    if (!this.groups.has(members)) {
      this.groups.set(members, undefined);
      return orderOnly;
    }
    const known = this.groups.get(members);
    if (known) return [known];
    const group = { path: `${this.setting.helpers.own}/groups/${this.statements.length}` };
    this.groups.set(members, group);
    this.statements.push(`build ${path(group.path)}: phony ||${members}\n`);
    return [group];
  }

  private ruleOf(step: Step): RuleName {
    const activity = this.setting.plan.roles.activityOf(step);
    if (activity === "call") return this.isFirstCall(step) ? "first_call" : "call";
    if (step.output.isPhony) return "task";
    if (activity === "nothing") return "recheck";
    if (step.rule.precious) return "keep";
    if (!this.setting.plan.roles.writesTarget(step)) return "update";
    const [only, second] = step.rule.commands ?? [];
    return only && !second && !step.intermediates && isCompile(only.text) ? "compile" : "write";
  }

  /** Whether it only calls make, and waits for nothing. */
  private isFirstCall(step: Step | undefined): boolean {
    if (!step || !this.order.turns.free.has(step) || step.outputs.length > 1) return false;
    const isOfPhase = ({ step: other }: Node): boolean =>
      !!other && this.steps.has(other) && (other.hasRecipe || other.allNeeds.length > 0);
    return !step.allNeeds.some(isOfPhase);
  }

  private othersToDelete({ siblings, outputs }: Step): string[] {
    return siblings.filter((node) => !outputs.includes(node) && !node.isPhony).map(({ file }) => file);
  }

  /**
   * For make, a prerequisite that is a task or stays missing outdates the target. Ninja takes one that its edge left
   * alone for unchanged, so a further input stands witness.
   */
  private witnessesOf(step: Step): Path[] {
    const { needs, rules } = step;
    const { plan, helpers, folder } = this.setting;
    // After a call at rest, there is no need to look at a file again.
    const isRecheck = plan.roles.activityOf(step) === "nothing";
    const alwaysOutdates = (need: Node): boolean => need.isPhony && !(isRecheck && this.isFirstCall(need.step));
    const hasRuleWithoutNeeds = rules.some((rule) => rule.doubleColon && rule.prerequisites.length === 0);
    if (hasRuleWithoutNeeds || needs.some(alwaysOutdates)) return [this.given(`${helpers.shared}/always`)];
    return needs
      .filter((need) => !need.isPhony && this.mayHideAbsence(need))
      .map(({ file }) => this.given(twinOf(file, folder)));
  }

  private mayHideAbsence({ step }: Node): boolean {
    if (!step || !this.steps.has(step)) return false;
    if (!step.hasRecipe) return step.needs.length + step.orderOnly.length > 0;
    return !!step.rule.precious || !this.setting.plan.roles.writesTarget(step);
  }

  /** Further order-only inputs, for a step that must follow the one before it. */
  private turnOf(step: Step): string {
    const { latest } = this;
    const { recipe, task } = latest;
    const { isChained, turns } = this.order;
    latest.recipe = step;
    if (isChained) return list("", recipe ? [recipe.output] : []);
    if (!this.setting.plan.roles.isActingTask(step) || turns.free.has(step)) return "";
    latest.task = step;
    const files = turns.afterFiles.get(step)?.map(({ output }): Path => output);
    const afterTask = task && turns.sideBySide.size > 0 ? ` ${path(this.gate([task.output]))}-$task_turn` : "";
    if (!files) return afterTask;
    const gate = this.gate(latest.files ? [latest.files, ...files] : files);
    latest.files = { path: `${gate}-after` };
    return `${afterTask} ${path(gate)}-$file_turn`;
  }

  /** Two nodes, of which a variable picks one: "-after" waits for the `earlier` ones, and "-beside" for nothing. */
  private gate(earlier: Path[]): string {
    const gate = `${this.setting.helpers.own}/turns/${this.statements.length}`;
    this.statements.push(`build ${path(gate)}-after: phony${list("", earlier)}\nbuild ${path(gate)}-beside: phony\n`);
    return gate;
  }
}

function oneLine(name: string): string {
  return name.replace(/[\n\r]/g, " ");
}

/** For make, a file without a recipe counts only by its own time. */
function withoutRecipe(step: Step): string {
  const { output, needs, orderOnly, allNeeds } = step;
  return ` phony${output.isPhony ? list("", needs) + list(" ||", orderOnly) : list(" ||", allNeeds)}\n`;
}
