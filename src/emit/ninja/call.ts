// One call of make as a stage: its phases, and the script that checks and runs them.
import type { Files } from "../../../templates/typescript/host/files.ts";
import type { Asked, Effect } from "../../evaluate/asked.ts";
import type { ResolvedCall } from "../../resolve/call.ts";
import { addCheck, addWatched, type CheckSetting } from "./check.ts";
import { CommandWriter } from "./commands.ts";
import { FollowedDependencies } from "./dependencies.ts";
import type { SeenEnvironment } from "./environment-tests.ts";
import type { Helpers } from "./helpers.ts";
import { Naming } from "./naming.ts";
import { obstacleTo, sharesValue } from "./obstacles.ts";
import { Plan } from "./plan.ts";
import { isRestless } from "./rest.ts";
import type { SettingNames } from "./settings-files.ts";
import type { ShellCache } from "./shell-cache.ts";
import { programsFor } from "./shell-exports.ts";
import { stageScriptText, type Phase, type StageScript } from "./stage-script.ts";
import { Steps, type Step } from "./steps.ts";
import { phaseText, type FileSetting, type PhaseManner } from "./text.ts";
import { Watched } from "./watched.ts";

export interface CallSetting extends SeenEnvironment {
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
  /** What the files hold that fewer people may read than the makefile. */
  privateText: string;
  settingNames: SettingNames;
  /** The arguments with which make serves the same call. */
  makeArguments: string[];
  cache: ShellCache | undefined;
}

type Differences = Pick<StageScript, "identity" | "top" | "messages"> & {
  givenFolder: string;
  needsPhases: boolean;
  throughLink?: string | undefined;
};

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
    const isStandalone = ninjaFile === undefined;
    const steps = new Steps(call, disk);
    const dependencies = call.dependencies?.open.length
      ? new FollowedDependencies(steps, { ...setting, dependencies: call.dependencies })
      : undefined;
    this.plan = new Plan(call, {
      steps,
      disk,
      isSerial: !!graph.notParallel || jobs === 1,
      hasStages: !isStandalone,
      isOpen: (step) => !!dependencies?.isOpen(step),
    });
    this.obstacle = obstacleTo(this.plan, graph);
    this.naming = new Naming(this.plan, setting);
    const writer = new CommandWriter(this.plan.steps, {
      graph,
      helpers,
      folder,
      level,
      kept,
      privateText,
      isStandalone,
    });
    this.file = { plan: this.plan, writer, helpers, dependencies, folder, label, graph, ninjaFile };
  }

  /** Adds the stage's script and all that it reads. Call it last. Returns the commands that are cached. */
  addStage({ givenFolder, needsPhases, throughLink, ...differences }: Differences): Effect[] {
    const { call, asked, cache, helpers, kept, environment, listedNames, jobs, makeArguments } = this.setting;
    const { own, roles, goals } = this.plan;
    const phases = needsPhases && !this.obstacle ? this.addPhases() : [];
    const remaking = this.addRemaking();
    const { folder, dependencies } = this.file;
    const watched = new Watched(folder);
    if (throughLink) watched.stamp(throughLink);
    const check = addCheck({
      asked,
      helpers,
      folder,
      makefiles: this.readOnlyAsMakefiles(),
      settingNames: this.setting.settingNames,
      watched,
      dependencies,
      cache,
      exception: this.exception(),
    });
    const text = stageScriptText({
      ...differences,
      folder: { given: givenFolder, real: folder },
      messages: this.obstacle ? [] : differences.messages,
      keepsGoing: call.graph.flags.includes("-k"),
      // Two runs side by side would share the values that each must have to itself.
      hasTasks: own.some((step) => roles.isActingTask(step)) && !sharesValue(own),
      hasSeveralGoals: goals.length > 1,
      environment,
      listedNames,
      kept,
      check,
      remaking,
      phases,
      makeArguments,
      jobs,
    });
    // A run as root must not be the one to make these.
    for (const name of ["started", "looked", "manner", "records/check", "records/whole"])
      helpers.add(name, { text: "" });
    helpers.add("stage", { text });
    return check.cached;
  }

  private addPhases(): Phase[] {
    const { phases, goals, remakingSteps } = this.plan;
    const followsRemaking = remakingSteps.some(({ hasRecipe }) => hasRecipe);
    return phases.map((steps, index) => {
      const manner = { name: String(index + 1), isFirst: index === 0 && !followsRemaking, reports: true };
      return this.addPhase(steps, { ...manner, goals: index === phases.length - 1 ? goals : undefined });
    });
  }

  private addPhase(steps: Step[], manner: PhaseManner): Phase {
    const { name, goals = [] } = manner;
    const { plan } = this;
    const { helpers, call } = this.setting;
    const restless = steps.some((step) => isRestless(step, plan));
    const text = phaseText(steps, this.file, { ...manner, reports: manner.reports && !restless });
    helpers.add(`phases/${name}`, { text });
    if (restless) return { name, isRestless: true, shellExports: [] };
    const calls = manner.reports ? steps.filter((step) => plan.roles.activityOf(step) === "call") : [];
    const commands = calls.flatMap(({ rule }) => programsFor(rule, call.graph));
    const watched = new Watched(this.file.folder);
    watched.steps(steps);
    for (const { file, isPhony } of goals) if (!isPhony) watched.stamp(file);
    addWatched(name, watched.text({ readsEnvironment: calls.length > 0 }), helpers);
    for (const ending of calls.length > 0 ? ["never", "calls"] : [])
      helpers.add(`records/${name}-${ending}`, { text: "" });
    const distinct = new Map(commands.map((argv) => [JSON.stringify(argv), argv]));
    return { name, isRestless: false, shellExports: [...distinct.values()] };
  }

  private addRemaking(): StageScript["remaking"] {
    const { needed, optional } = this.plan.remaking;
    const { remade } = this.setting.call;
    if (this.obstacle || this.isNeverCurrent()) return { phases: [], makefiles: [] };
    const phases = Object.entries({ makefiles: needed, "optional-makefiles": optional })
      .filter(([, steps]) => steps.some(({ hasRecipe }) => hasRecipe))
      .map(([name, steps]) => this.addPhase(steps, { name, isFirst: false, reports: false }));
    return { phases, makefiles: [...remade.needed, ...remade.optional] };
  }

  /** Only a conversion remakes makefiles exactly as make does in these cases. */
  private isNeverCurrent(): boolean {
    const { call, asked } = this.setting;
    const hasRules = call.remade.needed.length + call.remade.optional.length > 0;
    return call.failsToRemake || (hasRules && asked.variables.has("MAKE_RESTARTS"));
  }

  private readOnlyAsMakefiles(): Set<string> {
    const { call, disk } = this.setting;
    const { makefiles, observations } = call.graph;
    const asText = observations
      .filter((one) => one.function === "file")
      .map(({ argument }) => disk.path(argument.slice(1).trim()));
    return new Set(makefiles.map((name) => disk.path(name)).filter((path) => !asText.includes(path)));
  }

  private exception(): CheckSetting["exception"] {
    if (this.obstacle) return "left to make";
    return this.isNeverCurrent() ? "never current" : undefined;
  }
}

export function emitStage(
  setting: CallSetting,
  where: Pick<Differences, "identity" | "givenFolder" | "throughLink">,
): void {
  const { messages } = setting.call.graph;
  new CallEmitter(setting).addStage({ ...where, messages, needsPhases: true });
}
