// One call of make as a stage: its phases, and the script that checks and runs them.
import type { Files } from "../../../templates/typescript/host/files.ts";
import type { Asked } from "../../evaluate/asked.ts";
import type { Environment } from "../../ir/graph.ts";
import type { ResolvedCall } from "../../resolve/call.ts";
import { CommandWriter } from "./commands.ts";
import type { Helpers } from "./helpers.ts";
import { inPieces, inputsOf, type Inputs } from "./inputs.ts";
import { Naming } from "./naming.ts";
import { obstacleTo, sharesValue } from "./obstacles.ts";
import { Plan } from "./plan.ts";
import { stageScriptText, type StageScript } from "./stage-script.ts";
import { phaseText, type FileSetting } from "./text.ts";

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
  /** What the files hold that fewer people may read than the makefile. */
  privateText: string;
  /** The variables of the environment that could have changed the conversion, with the values that it saw. */
  environment: Environment;
  /** The arguments with which make serves the same call. */
  makeArguments: string[];
}

type Differences = Pick<StageScript, "identity" | "top" | "messages"> & { givenFolder: string; needsPhases: boolean };

export class CallEmitter {
  readonly plan: Plan;
  readonly naming: Naming;
  readonly obstacle: string | undefined;
  readonly file: FileSetting;
  private readonly setting: CallSetting;

  constructor(setting: CallSetting) {
    const { call, disk, helpers, ninjaFile, label, level, kept, privateText, jobs } = setting;
    const { graph } = call;
    const folder = disk.resolve(".");
    this.setting = setting;
    this.plan = new Plan(call, { disk, isSerial: !!graph.notParallel || jobs === 1 });
    this.obstacle = obstacleTo(this.plan, graph);
    this.naming = new Naming(this.plan, setting);
    const isStandalone = ninjaFile === undefined;
    const writer = new CommandWriter(this.plan.steps, {
      graph,
      helpers,
      folder,
      level,
      kept,
      privateText,
      isStandalone,
    });
    this.file = { plan: this.plan, writer, helpers, folder, label, graph, ninjaFile };
  }

  /** Adds the stage's script and all that it reads. Call it last. */
  addStage({ givenFolder, needsPhases, ...differences }: Differences): void {
    const { call, helpers, kept, environment, jobs, makeArguments } = this.setting;
    const { own, roles, goals } = this.plan;
    const phases = needsPhases && !this.obstacle ? this.addPhases() : [];
    const remaking = this.addRemaking();
    const inputs = this.inputs();
    const text = stageScriptText({
      ...differences,
      folder: { given: givenFolder, real: this.file.folder },
      messages: this.obstacle ? [] : differences.messages,
      keepsGoing: call.graph.flags.includes("-k"),
      // Two runs side by side would share the values that each must have to itself.
      hasTasks: own.some((step) => roles.isActingTask(step)) && !sharesValue(own),
      hasSeveralGoals: goals.length > 1,
      environment,
      kept,
      inputs,
      remaking,
      phases,
      makeArguments,
      jobs,
    });
    helpers.add("known", { text: inputs.known });
    helpers.add("questions", { text: inputs.questions });
    // A run as root must not be the one to make these.
    for (const name of ["started", "manner"]) helpers.add(name, { text: "" });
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
  { identity, givenFolder }: { identity: string; givenFolder: string },
): void {
  const { messages } = setting.call.graph;
  new CallEmitter(setting).addStage({ identity, givenFolder, messages, needsPhases: true });
}
