// Runs GNU make and an output through the same scenarios, and compares what they do.
import { fs, paths } from "../../templates/typescript/host.ts";
import { graphOf } from "../convert/graph.ts";
import { makeArguments } from "../convert/options.ts";
import { inPlace } from "../convert/place.ts";
import { SILENT } from "../convert/result.ts";
import { Mk2tsError, refusal } from "../diagnostics/diagnostic.ts";
import { sources } from "../evaluate/sources.ts";
import type { Graph } from "../ir/graph.ts";
import { commandsFor, type Command } from "./commands.ts";
import { compare, type Difference, type Rules } from "./compare.ts";
import { Copies } from "./copies.ts";
import { observe, readTree, type Observation, type Tree } from "./observe.ts";
import {
  mentionedValues,
  sourcesOf,
  taskScenarios,
  touchScenarios,
  variationScenarios,
  type Scenario,
} from "./scenarios.ts";
import { findSubject, type CheckOptions, type Subject } from "./subject.ts";

export interface ScenarioResult {
  title: string;
  /** `refused`: the output stopped with status 3 and said why. */
  verdict: "same" | "different" | "refused";
  /** make's exit status. */
  status: number | string;
  /** What two runs of make do differently, and so could not be compared. */
  unstable?: string[];
  refusal?: string;
  difference?: Difference & { at?: string };
}

export interface CheckResult {
  same: boolean;
  /** They end with the first that differs. */
  scenarios: ScenarioResult[];
  /** How many sources the graph names, and how many of them were touched. */
  sources: { total: number; touched: number };
  /** How many values conditionals mention, and how many of them were tried. */
  variations: { total: number; tried: number };
}

export interface Progress {
  started: (title: string) => void;
  finished: (result: ScenarioResult) => void;
}

/** File times move in ticks of some milliseconds. */
const TICK = 20;

class Checker {
  private readonly subject: Subject;
  private readonly copies: Copies;
  private readonly progress: Progress;
  private readonly trees = new Map<string, Tree>();
  /** The scenarios so far, and how many of them a second make has been through. */
  private readonly history: Scenario[] = [];
  private repeated = 0;
  private graph: Graph | undefined;
  private commands: { make: Command; output: Command } | undefined;
  readonly result: CheckResult = {
    same: true,
    scenarios: [],
    sources: { total: 0, touched: 0 },
    variations: { total: 0, tried: 0 },
  };

  constructor(subject: Subject, copies: Copies, progress: Progress) {
    this.subject = subject;
    this.copies = copies;
    this.progress = progress;
  }

  async run(all: boolean): Promise<void> {
    const { invocation, format } = this.subject;
    for (const name of ["make", "output"]) this.copies.create(name);
    const [reading, values] = await this.inspect(async (graph) => {
      this.graph = graph;
      const bound = [...sources].find(
        ([, { text }]) => text.includes(`${this.copies.original}/`) || text.includes(`${this.copies.original}\n`),
      );
      if (bound)
        throw refusal(`${bound[0]} names the project's folder by its full path, so a copy would write to the original`);
      return [makeArguments(invocation), mentionedValues()];
    });
    this.commands = await commandsFor(this.subject, reading, this.copies);
    await this.play([{ title: "build" }, { title: "second run" }]);
    const files = this.result.same
      ? await this.inspect(async (graph) => (graph ? sourcesOf(graph, invocation) : []))
      : [];
    const touches = touchScenarios(
      files.filter(
        (name) => !paths.relative(this.copies.original, paths.resolve(this.subject.folder, name)).startsWith(".."),
      ),
    );
    this.result.sources = { total: files.length, touched: touches.length };
    await this.play(touches);

    const variations = format === "ninja" ? [] : variationScenarios(values);
    const everything: Scenario[] =
      format === "ninja" ? [] : [{ title: "dry run of every recipe", args: ["-B"], dry: true }];
    this.result.variations = { total: format === "ninja" ? 0 : values.length, tried: variations.length };
    await this.play([...everything, ...(all && this.graph ? taskScenarios(this.graph) : []), ...variations]);
  }

  /** Evaluates the makefile in a copy of make's tree, since that runs `$(shell)`. No Graph if make would stop. */
  private async inspect<T>(work: (graph: Graph | undefined) => Promise<T>): Promise<T> {
    const { copies, subject } = this;
    copies.create("inspected", "make");
    const evaluate = (): Promise<Graph | undefined> =>
      graphOf(subject.invocation, SILENT).catch((problem) =>
        problem instanceof Mk2tsError ? undefined : Promise.reject(problem),
      );
    const result = await copies.atWork("inspected", () =>
      inPlace(copies.place(subject.folder), {}, async () => work(await evaluate())),
    );
    copies.remove("inspected");
    return result;
  }

  private side(name: string, command: Command, scenario: Scenario): Promise<Observation> {
    const { copies } = this;
    const folder = copies.place(this.subject.folder);
    return copies.atWork(name, async () => {
      await new Promise((resume) => setTimeout(resume, TICK));
      if (scenario.touch) fs.utimesSync(paths.join(folder, scenario.touch), new Date(), new Date());
      await new Promise((resume) => setTimeout(resume, TICK));
      const observation = await observe(
        command(scenario),
        folder,
        copies.root,
        readTree(copies.root, this.trees.get(name)),
        copies.scratch,
      );
      this.trees.set(name, observation.tree);
      return observation;
    });
  }

  /** Takes a second make through all that the first has been through. */
  private async repeatMake(make: Command): Promise<Observation | undefined> {
    if (this.repeated === 0) this.copies.create("again");
    let last: Observation | undefined;
    for (const scenario of this.history.slice(this.repeated)) last = await this.side("again", make, scenario);
    this.repeated = this.history.length;
    return last;
  }

  private async play(scenarios: Scenario[]): Promise<void> {
    for (const scenario of scenarios) {
      if (!this.result.same || !this.commands) return;
      this.progress.started(scenario.title);
      this.history.push(scenario);
      const result = await this.judge(scenario, this.commands);
      this.result.scenarios.push(result);
      this.result.same = result.verdict === "same" || (result.verdict === "refused" && !!scenario.dry);
      this.progress.finished(result);
    }
  }

  private async judge(scenario: Scenario, commands: { make: Command; output: Command }): Promise<ScenarioResult> {
    const { copies, subject, graph } = this;
    const [make, output] = [
      await this.side("make", commands.make, scenario),
      await this.side("output", commands.output, scenario),
    ];
    const result = { title: scenario.title, status: make.status };
    const ninja = subject.format === "ninja";
    if (output.status === 3 && !ninja)
      return { ...result, verdict: "refused", refusal: output.stderr.trim().split("\n").at(-1) };
    const skippedLines = new Set(ninja ? graph?.messages.flatMap(({ text }) => text.split("\n")) : []);
    const rules: Rules = {
      ninja,
      skippedLines,
      skippedFiles: new Set([paths.relative(copies.original, subject.output)]),
    };
    // Ninja's dry run does not print make's commands.
    const relevant = (found: Difference[]): Difference[] =>
      found.filter(({ aspect }) => !(ninja && scenario.dry) || aspect === "status");
    if (relevant(compare(make, output, rules)).length === 0) return { ...result, verdict: "same" };
    const again = (await this.repeatMake(commands.make)) ?? make;
    const [difference] = relevant(compare(make, output, rules, again));
    const unstable = [
      ...new Set(
        compare(make, again, { ...rules, ninja: false }).map(({ aspect, about }) =>
          aspect === "file" || aspect === "rebuilt" ? about : aspect,
        ),
      ),
    ];
    return {
      ...result,
      verdict: difference ? "different" : "same",
      unstable: unstable.length > 0 ? unstable : undefined,
      difference: difference && { ...difference, at: this.lineOf(difference) },
    };
  }

  /** The makefile line of the recipe that makes the file, or that has the command or the message. */
  private lineOf({ aspect, about }: Difference): string | undefined {
    const name =
      aspect === "status" ? about : paths.relative(this.subject.folder, paths.join(this.copies.original, about));
    const unquoted = (text: string): string => text.replace(/["']/g, "");
    const targets = this.graph?.targets ?? [];
    const mentions = (text: string) =>
      targets.find(
        ({ commands }) => text !== "" && commands?.some((command) => unquoted(command.text).includes(unquoted(text))),
      );
    return (
      targets.find((one) => one.name === name || one.alsoMakes?.includes(name)) ??
      mentions(about) ??
      mentions(name)
    )?.at;
  }
}

export async function runCheck(options: CheckOptions, progress: Progress): Promise<CheckResult> {
  const subject = findSubject(options);
  const copies = new Copies(subject);
  const interrupted = (signal: NodeJS.Signals): void => {
    copies.remove();
    process.kill(process.pid, signal);
  };
  for (const signal of ["SIGINT", "SIGTERM"] as const) process.once(signal, interrupted);
  try {
    const checker = new Checker(subject, copies, progress);
    await checker.run(!!options.all);
    return checker.result;
  } finally {
    for (const signal of ["SIGINT", "SIGTERM"] as const) process.off(signal, interrupted);
    copies.remove();
  }
}
