// Plays one scenario after another on both sides, and gives each its verdict.
import { paths } from "../../templates/typescript/host/system.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { blame, firstCause } from "./blame.ts";
import { makeCommand, outputCommand, type Command, type Setting } from "./commands.ts";
import { compare, failedTargets, type Difference, type Rules } from "./compare.ts";
import { Deletion } from "./deletion.ts";
import { READ_ONLY, type Grounds } from "./grounds.ts";
import type { Inspection, Located } from "./inspection.ts";
import { destination } from "./places.ts";
import type { Scenario } from "./scenarios.ts";
import { Side, TICK, type Bench, type Observation } from "./side.ts";
import { ownFiles } from "./subject.ts";

export interface ScenarioResult {
  title: string;
  /** `refused`: the output stopped with status 3 and said why. */
  verdict: "same" | "different" | "refused";
  /** make's exit status. */
  status: number | string;
  /** What two runs of make do differently, and so could not be compared. */
  unstable?: string[];
  refusal?: string;
  /** make's last words, where both sides fail in a build. */
  failure?: string;
  /** `at` is the recipe at fault. `needs` are the deleted makefiles, if there is no difference while they are there. */
  difference?: Difference & { at?: string; needs?: string[] };
}

/** The copies: make's, the output's, those for further runs of make, and one for the output with its makefiles. */
type SideName = "make" | "output" | `repeat${number}` | "undeleted";

export const MAKES_COPY: SideName = "make";

const WHOLE_SECOND = 1050;
const LINES_OF_MESSAGE = 8;
const MOST_RETRIES = 4;

/** Two runs of make can agree by chance, as on a time in hundredths. So it runs more often, while that is quick. */
const MOST_REPEATS = 3;
const PATIENCE_MILLISECONDS = 20_000;

/** In a sandbox each run counts its processes from the same number, which would hide that make's output depends on it. */
function withOtherProcessNumbers(command: Command): Command {
  return (scenario) => ["/bin/sh", "-c", 'for _ in 1 2 3; do : & done; wait; exec "$@"', "sh", ...command(scenario)];
}

function asksForJobs({ graph, commands }: Inspection): boolean {
  const inSubMake = commands.some(({ text }) => /\bmake\s(?:[^;&|]*\s)?(-\w*j|--jobs)/.test(text));
  return inSubMake || /^((?! -- ).)* -j/.test(graph?.environment.MAKEFLAGS ?? "");
}

function lastWords({ stdout, stderr }: Observation, count: number): string[] {
  return (stderr || stdout).trimEnd().split("\n").slice(-count);
}

export class Judge {
  readonly deletion: Deletion;
  private readonly setting: Setting;
  private readonly grounds: Grounds;
  private readonly inspection: Inspection;
  private readonly rules: Rules;
  private readonly sides = new Map<SideName, Side>();
  /** The files that make has written so far. */
  private readonly everRebuilt = new Set<string>();
  private readonly history: Scenario[] = [];

  constructor(setting: Setting, grounds: Grounds, inspection: Inspection) {
    const { subject, reference, copies } = setting;
    this.setting = setting;
    this.grounds = grounds;
    this.inspection = inspection;
    this.deletion = new Deletion(subject, grounds.survey, copies);
    const ninja = subject.format === "ninja";
    const ninjaLines = (texts: { text: string }[] = []): Set<string> =>
      new Set(ninja ? texts.flatMap(({ text }) => text.split("\n")) : []);
    this.rules = {
      ninja,
      parallel: asksForJobs(inspection),
      makeCommand: reference.command,
      skippedLines: ninjaLines(inspection.graph?.messages),
      echoes: ninjaLines(inspection.commands),
      skippedFiles: new Set([...ownFiles(subject), ...this.deleted, ...this.emptied]),
    };
  }

  /** The makefiles that the output is run without, from the makefile's folder. */
  get deleted(): string[] {
    return this.deletion.makefiles.map((path) => paths.relative(this.setting.subject.folder, path));
  }

  private get emptied(): string[] {
    return this.deletion.folders.map((path) => paths.relative(this.setting.subject.folder, path));
  }

  private async createSide(name: SideName): Promise<Side> {
    const { subject, reference, copies } = this.setting;
    const { workplace } = this.grounds;
    await this.grounds.createCopy(name);
    await this.deletion.alignTimes(name);
    if (name === "output") await this.deletion.removeFrom(name, workplace);
    const bench: Bench = {
      copies,
      workplace,
      folder: subject.folder,
      compared: this.grounds.compared,
      tickMilliseconds: reference.isAncient ? WHOLE_SECOND : TICK,
    };
    return new Side(name, await this.commandOf(name), bench);
  }

  private async commandOf(name: SideName): Promise<Command> {
    if (name === "make") return makeCommand(this.setting);
    if (name.startsWith("repeat")) return withOtherProcessNumbers(makeCommand(this.setting));
    const { runtime } = this.grounds.survey;
    const scripts = [...this.deletion.runners.map(({ path }) => path), ...(runtime ? [runtime] : [])];
    return outputCommand(
      this.setting,
      scripts.map((path) => this.setting.copies.stored(name, destination(path))),
    );
  }

  private async observe(name: SideName): Promise<Observation> {
    const side = this.sides.get(name) ?? (await this.createSide(name));
    this.sides.set(name, side);
    return side.catchUp(this.history);
  }

  /** In the first build, a place that the sandbox turns out to keep from make gets a copy. */
  private async observeMake(): Promise<Observation> {
    let make = await this.observe("make");
    for (let retries = 0; this.history.length === 1 && retries < MOST_RETRIES; retries++) {
      if (!this.grounds.copyPlacesIn(make.stderr + make.stdout)) break;
      this.sides.clear();
      make = await this.observe("make");
    }
    for (const name of make.rebuilt) this.everRebuilt.add(name);
    return make;
  }

  /** Whether make has made this file in any scenario. */
  hasRebuilt({ path }: Located): boolean {
    return this.everRebuilt.has(paths.relative(this.setting.subject.folder, path));
  }

  /** Whether a run that failed has finished a target, other than an include. */
  private madeSomething(run: Observation): boolean {
    const { outputs, graph } = this.inspection;
    const excluded = [...failedTargets(run), ...(graph?.makefiles ?? [])].map((name) => paths.basename(name));
    const finished = outputs.filter(({ name }) => !excluded.includes(paths.basename(name)));
    return finished.some((output) => this.hasRebuilt(this.grounds.inCopies(output) ?? output));
  }

  /** Two builds that fail at once agree, but show nothing. Neither does any failure beside Ninja, which stops elsewhere. */
  private requireSomethingBuilt(make: Observation, output: Observation): void {
    if (make.status === 0 || output.status === 0) return;
    const isKeptOut = !this.grounds.obstacle && READ_ONLY.test(make.stderr + make.stdout);
    const isGoalUnknown = /No rule to make target [^,\n]*$/m.test(make.stderr);
    const isPartlyBuilt = this.madeSomething(make);
    if (isPartlyBuilt && !isKeptOut && !isGoalUnknown && !this.rules.ninja) return;
    const said = lastWords(make, LINES_OF_MESSAGE).map((line) => `\n    ${line}`);
    const advice =
      this.grounds.obstacle || isGoalUnknown ? "" : "If the build works outside the sandbox, try --no-sandbox. ";
    const cause = isPartlyBuilt ? "the build fails on both sides" : "nothing could be built";
    throw usageError(
      `${isKeptOut ? "the build writes outside the project" : cause}, so there is nothing to compare`,
      `${advice}make says:${said.join("")}`,
    );
  }

  async play(scenario: Scenario): Promise<ScenarioResult> {
    const { rules } = this;
    this.history.push(scenario);
    const make = await this.observeMake();
    const output = await this.observe("output");
    const bothFail = make.status !== 0 && output.status !== 0 && !scenario.dry;
    const result = {
      title: scenario.title,
      status: make.status,
      failure: bothFail ? lastWords(make, 1)[0] : undefined,
    };
    if (output.status === 3 && !rules.ninja)
      return { ...result, verdict: "refused", refusal: output.stderr.trim().split("\n").at(-1) };
    if (this.history.length === 1) this.requireSomethingBuilt(make, output);

    // Ninja's dry run does not print make's commands.
    const repeats: Observation[] = [];
    const differences = (run: Observation): Difference[] =>
      compare(make, run, rules, repeats).filter(({ aspect }) => !(rules.ninja && scenario.dry) || aspect === "status");
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    let found = differences(output);
    while (found.length > 0 && repeats.length < MOST_REPEATS && (repeats.length === 0 || Date.now() < deadline)) {
      repeats.push(await this.observe(`repeat${repeats.length}`));
      found = differences(output);
    }
    const unstable = this.unstableIn(make, repeats);
    if (found.length === 0) return { ...result, verdict: "same", unstable };

    const evidence = { inspection: this.inspection, scenario, make, found, ninja: rules.ninja };
    const difference = firstCause(evidence);
    const at = blame(difference, evidence);
    const needsThem = this.deleted.length > 0 && differences(await this.observe("undeleted")).length === 0;
    const needs = needsThem ? this.deleted : undefined;
    return { ...result, verdict: "different", unstable, difference: { ...difference, at, needs } };
  }

  private unstableIn(make: Observation, repeats: Observation[]): string[] | undefined {
    const differences = repeats.flatMap((run) => compare(make, run, { ...this.rules, ninja: false }));
    const things = differences.map(({ aspect, about }) => (aspect === "file" || aspect === "rebuilt" ? about : aspect));
    return things.length > 0 ? [...new Set(things)] : undefined;
  }
}
