// One call of make as Ninja files: the top one, or those of a stage.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { refusal } from "../../diagnostics/diagnostic.ts";
import type { Asked } from "../../evaluate/asked.ts";
import { goalsOf, type Environment } from "../../ir/graph.ts";
import type { ResolvedCall } from "../../resolve/call.ts";
import { parsePosition } from "../../syntax/position.ts";
import { CommandWriter } from "./commands.ts";
import type { Helpers } from "./helpers.ts";
import { inPieces, inputsOf, type Inputs } from "./inputs.ts";
import { Naming, type Habits } from "./naming.ts";
import { Plan } from "./plan.ts";
import { stageScriptText, type StageScript } from "./stage-script.ts";
import type { Node, Step } from "./steps.ts";
import { tasksSideBySide } from "./tasks.ts";
import { phaseText, topText, type FileSetting } from "./text.ts";

export interface CallSetting {
  call: ResolvedCall;
  /** The files of the call's folder. Each look at them is noted in `asked`. */
  disk: Files;
  asked: Asked;
  helpers: Helpers;
  /** The top Ninja file, from the call's folder. Without one there are no helper files. */
  ninjaFile: string | undefined;
  /** The call's folder from the top one, with a slash at its end unless it is empty. */
  label: string;
  level: number;
  jobs: number | undefined;
  kept: Environment;
  /** The arguments with which make serves the same call. */
  makeArguments: string[];
}

export interface TopResult {
  text: string;
  plan: Plan;
  habits: Habits;
  sideBySide: Step[];
  /** Why the goals go to make, if they do. */
  obstacle: string | undefined;
}

type Differences = Pick<StageScript, "identity" | "top" | "messages"> & { givenFolder: string; needsPhases: boolean };

class CallEmitter {
  readonly plan: Plan;
  readonly naming: Naming;
  readonly obstacle: string | undefined;
  readonly file: FileSetting;
  private readonly setting: CallSetting;

  constructor(setting: CallSetting) {
    const { call, disk, helpers, ninjaFile, label, level, kept, jobs } = setting;
    const { graph } = call;
    const folder = disk.resolve(".");
    this.setting = setting;
    this.plan = new Plan(call, { disk, isSerial: !!graph.notParallel || jobs === 1 });
    this.obstacle = this.plan.obstacle();
    this.naming = new Naming(this.plan, setting);
    const isStandalone = ninjaFile === undefined;
    const writer = new CommandWriter(this.plan.steps, { graph, helpers, folder, level, kept, isStandalone });
    this.file = { plan: this.plan, writer, helpers, folder, label, graph, ninjaFile };
  }

  /** Adds the stage's script and all that it reads. Call it last. */
  addStage({ givenFolder, needsPhases, ...differences }: Differences): void {
    const { call, helpers, kept, jobs, makeArguments } = this.setting;
    const phases = needsPhases && !this.obstacle ? this.addPhases() : [];
    const remaking = this.addRemaking();
    this.file.writer.finish();
    const inputs = this.inputs();
    const text = stageScriptText({
      ...differences,
      folder: { given: givenFolder, real: this.file.folder },
      messages: this.obstacle ? [] : differences.messages,
      keepsGoing: call.graph.flags.includes("-k"),
      kept,
      inputs,
      remaking,
      phases,
      makeArguments,
      jobs,
    });
    helpers.add("known", { text: inputs.known });
    helpers.add("questions", { text: inputs.questions });
    helpers.add("stage", { text });
  }

  private addPhases(): string[] {
    const { phases, goals } = this.plan;
    return phases.map((steps, index) => {
      const isLast = index === phases.length - 1;
      return this.addPhase(String(index + 1), phaseText(steps, this.file, { goals: isLast ? goals : undefined }));
    });
  }

  private addPhase(name: string, text: string): string {
    this.setting.helpers.add(`phases/${name}`, { text });
    return name;
  }

  private addRemaking(): StageScript["remaking"] {
    const { needed, optional } = this.plan.remaking;
    const { remade } = this.setting.call;
    if (this.obstacle || this.isNeverCurrent()) return { phases: [], makefiles: [] };
    const phases = Object.entries({ makefiles: needed, "optional-makefiles": optional })
      .filter(([, steps]) => steps.some(({ hasRecipe }) => hasRecipe))
      .map(([name, steps]) => this.addPhase(name, phaseText(steps, this.file, {})));
    return { phases, makefiles: [...remade.needed, ...remade.optional] };
  }

  /** Only a conversion remakes makefiles exactly as make does in these cases. */
  private isNeverCurrent(): boolean {
    const { call, asked } = this.setting;
    const hasRules = call.remade.needed.length + call.remade.optional.length > 0;
    return call.failsToRemake || (hasRules && asked.variables.has("MAKE_RESTARTS"));
  }

  private inputs(): Inputs {
    const { asked, helpers } = this.setting;
    const inputs = inputsOf(asked, this.file.folder);
    // make is right whatever the commands say, and runs them itself.
    if (this.obstacle) return { ...inputs, effects: [] };
    if (this.isNeverCurrent()) return { ...inputs, tests: ["false"], effects: [] };
    const links = [...helpers.files].filter(([, helper]) => "link" in helper).map(([path]) => path);
    return { ...inputs, tests: [...inPieces("are_links", links), ...inputs.tests] };
  }
}

export function emitStage(
  setting: CallSetting,
  { identity, givenFolder }: { identity: StageScript["identity"]; givenFolder: string },
): void {
  const { messages } = setting.call.graph;
  new CallEmitter(setting).addStage({ identity, givenFolder, messages, needsPhases: true });
}

function refuseRuleForOwnFile({ steps }: Plan, ninjaFile: string | undefined): void {
  const step = ninjaFile === undefined ? undefined : steps.fileAt(ninjaFile)?.step;
  if (!step?.hasRecipe) return;
  const at = parsePosition(step.rule.at ?? "");
  throw refusal(`the makefile has its own rule for '${ninjaFile}'`, at, "Choose another name with -o.");
}

export function emitTop(setting: CallSetting): TopResult {
  const { call, helpers, ninjaFile, jobs } = setting;
  const emitter = new CallEmitter(setting);
  const { plan, naming, obstacle } = emitter;
  refuseRuleForOwnFile(plan, ninjaFile);
  const answersToName = (node: Node): boolean => naming.answersToName(node);
  const outputs = plan.steps.all.flatMap((step) => step.outputs);
  const aliases = outputs.filter((node) => node.path !== node.file && answersToName(node));
  const text = topText(emitter.file, { aliases });
  const sideBySide = plan.isSerial ? [] : plan.phases.flatMap((steps) => [...tasksSideBySide(steps, plan.roles)]);
  const result = { text, plan, habits: naming.habits, sideBySide, obstacle };
  if (ninjaFile === undefined) {
    emitter.file.writer.finish();
    return result;
  }

  const { goals, readsGoals, flags } = call.graph;
  const needsOrder = plan.cuts.length > 0 || plan.isSerial || sideBySide.length > 0;
  const needsFlags = flags.includes("-k") || jobs === 1;
  const typed = goalsOf(call.graph);
  const canBeTyped = plan.goals.every((goal, index) => goal.step && answersToName(goal) && goal.name === typed[index]);
  const isStaged = !!obstacle || needsOrder || needsFlags || !canBeTyped;
  const ownGoals = readsGoals ? goals : typed;
  const served = obstacle ? [] : plan.servedGoals().filter(answersToName);
  helpers.add("goals", { text: `${[ninjaFile, ...served.map(({ name }) => name)].join("\n")}\n` });
  emitter.addStage({ top: { goals: ownGoals, isStaged }, givenFolder: ".", messages: [], needsPhases: isStaged });
  return result;
}
