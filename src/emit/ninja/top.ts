// The Ninja file that its user runs: a graph of all targets, and the stage of the conversion's own goals.
import { refusal } from "../../diagnostics/diagnostic.ts";
import type { Effect } from "../../evaluate/asked.ts";
import { goalsOf, type Graph } from "../../ir/graph.ts";
import { parsePosition } from "../../syntax/position.ts";
import { CallEmitter, type CallSetting } from "./call.ts";
import type { Habits } from "./naming.ts";
import type { Plan } from "./plan.ts";
import { servedGoals } from "./served.ts";
import type { Step } from "./steps.ts";
import { topText } from "./text.ts";
import { hasTurns, type Turns } from "./turns.ts";

export interface TopResult {
  text: string;
  plan: Plan;
  habits: Habits;
  sideBySide: Step[];
  /** Why the goals go to make, if they do. */
  obstacle: string | undefined;
  /** The commands that --cache-shell spares. */
  cached: Effect[];
}

function refuseRuleFor(ninjaFile: string, { steps }: Plan): void {
  const step = steps.fileAt(ninjaFile)?.step;
  if (!step?.hasRecipe) return;
  const at = parsePosition(step.rule.at ?? "");
  throw refusal(`the makefile has its own rule for '${ninjaFile}'`, at, "Choose another name with -o.");
}

/** Whether the graph makes the conversion's goals by itself, also when they are typed. */
function servesOwnGoals({ plan, naming, obstacle }: CallEmitter, graph: Graph): boolean {
  if (obstacle || plan.cuts.length > 0 || plan.isSerial || graph.flags.includes("-k")) return false;
  const typed = goalsOf(graph);
  return plan.goals.every((goal, index) => goal.step && goal.name === typed[index] && naming.answersToName(goal));
}

function addOwnStage(emitter: CallEmitter, { call, helpers, ninjaFile }: CallSetting, turns: Turns[]): Effect[] {
  const { plan, naming, obstacle } = emitter;
  const { graph } = call;
  const served = obstacle ? [] : servedGoals(plan, call).filter((node) => naming.answersToName(node));
  helpers.add("goals", { text: `${[ninjaFile, ...served.map(({ name }) => name)].join("\n")}\n` });
  const isStaged = turns.some(hasTurns) || !servesOwnGoals(emitter, graph);
  // To a makefile that reads MAKECMDGOALS, typing the default goal is another call.
  const goals = graph.readsGoals ? graph.goals : goalsOf(graph);
  return emitter.addStage({ top: { goals, isStaged }, givenFolder: ".", messages: [], needsPhases: isStaged });
}

export function emitTop(setting: CallSetting): TopResult {
  const { ninjaFile } = setting;
  const emitter = new CallEmitter(setting);
  const { plan, naming, obstacle } = emitter;
  if (ninjaFile !== undefined) refuseRuleFor(ninjaFile, plan);
  const outputs = plan.steps.all.flatMap((step) => step.outputs);
  const aliases = outputs.filter((node) => node.path !== node.file && naming.answersToName(node));
  const text = topText(emitter.file, { aliases });
  const turns = plan.phases.map((phase) => plan.turnsOf(phase));
  const sideBySide = turns.flatMap((one) => [...one.sideBySide]);
  const cached = ninjaFile === undefined ? [] : addOwnStage(emitter, setting, turns);
  return { text, plan, habits: naming.habits, sideBySide, obstacle, cached };
}
