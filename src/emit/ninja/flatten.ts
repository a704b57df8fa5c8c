// Makes sub-makes part of the one graph, where that cannot change what they do.
import { globPattern } from "../../../templates/typescript/text/globs.ts";
import {
  goalsOf,
  hasRecipe,
  indexTargets,
  reachableFrom,
  sharesVariables,
  type GraphCommand,
  type GraphTarget,
} from "../../ir/graph.ts";
import { plainMakeCall, type MakeCall } from "../../ir/make-calls.ts";
import { shellWord } from "../shell/quoting.ts";
import { callsMake, type CommandWriter } from "./commands.ts";
import { needsOf, pathIn, type Edge, type Edges, type Unit } from "./edge.ts";
import type { Helpers } from "./helpers.ts";
import { EdgeMaker } from "./targets.ts";

/** Evaluates a sub-make, or says why it cannot. */
export type LoadUnit = (parent: Unit, caller: GraphTarget, call: MakeCall) => Promise<Unit | string>;

export const REMAKES = "it remakes its own makefiles";

const DEEPEST = 8;
const KNOWN_FLAGS = /^(-[swrRe]+|-j\d*|--(no-)?print-directory|--silent|--quiet|--no-builtin-\w+)$/;
/** Commands that change no file that a later sub-make could read. */
const HARMLESS = /^(:|true|echo|printf|mkdir|ln)(\s[^<>|;&`]*)?$/;

export function mayCallMake({ target }: Edge): boolean {
  return (
    target?.commands?.some(({ text }) => callsMake(text)) ??
    (!!target?.deferred && /\bmake\b/.test(JSON.stringify(target.deferred.recipe)))
  );
}

export class Flattener {
  /** The sub-makes that are in the graph, and why each of the others is not. */
  readonly units: Unit[] = [];
  readonly reasons = new Map<Edge, string>();
  private readonly harmless = new WeakSet<Edge>();
  private readonly gates = new WeakMap<Edge, string>();
  private readonly edges: Edges;
  private readonly writer: CommandWriter;
  private readonly helpers: Helpers;
  private readonly load: LoadUnit;
  private steps = 0;

  constructor(edges: Edges, writer: CommandWriter, helpers: Helpers, load: LoadUnit) {
    this.edges = edges;
    this.writer = writer;
    this.helpers = helpers;
    this.load = load;
  }

  /** Tries each edge that calls make, after those that it needs. `wanted` says whether the goals need them. */
  async flattenAll(candidates: Edge[], wanted: boolean): Promise<void> {
    const waiting = new Set(candidates.filter(mayCallMake));
    const visit = async (edge: Edge): Promise<void> => {
      if (!waiting.delete(edge)) return;
      for (const earlier of this.edges.behind(needsOf(edge))) await visit(earlier);
      await this.flatten(edge, wanted);
    };
    for (const edge of waiting) await visit(edge);
  }

  /** Ninja looks at all files before it runs anything, so nothing before a sub-make may change them behind its back. */
  private isSafe(before: Set<Edge>): boolean {
    const isHarmless = (edge: Edge): boolean =>
      this.harmless.has(edge) ||
      (!edge.target?.doubleColon && !!edge.target?.commands?.every(({ text }) => HARMLESS.test(text)));
    return [...before].every(
      (edge) =>
        !this.reasons.has(edge) &&
        (edge.kind === "alias" || (edge.kind === "file" && !edge.makesNothing) || isHarmless(edge)),
    );
  }

  private alwaysRuns(edge: Edge): boolean {
    const forces = (input?: Edge): boolean =>
      !!input &&
      (input.kind === "task" ||
        (input.kind === "alias" && (!!input.target?.phony || !this.edges.disk.stat(input.outputs[0] ?? ""))));
    const looksLikeTask =
      !edge.target?.name.includes(".") &&
      !this.edges.disk.stat(edge.outputs[0] ?? "") &&
      !!edge.target?.commands?.every(({ text }) => HARMLESS.test(text) || plainMakeCall(text));
    return edge.kind === "task" || looksLikeTask || edge.inputs.some((input) => forces(this.edges.making(input)));
  }

  private async flatten(edge: Edge, wanted: boolean): Promise<void> {
    const { unit, target } = edge as Required<Edge>;
    const leave = (reason: string): void => {
      this.reasons.set(edge, this.reasons.get(edge) ?? reason);
    };
    if (!target.commands || target.doubleColon || target.alsoMakes) return leave("its recipe is not plain");
    if (!this.alwaysRuns(edge)) return leave("it runs only when the file is out of date");
    let gate = needsOf(edge);
    let pending: GraphCommand[] = [];
    let flattened = false;
    for (const command of target.commands) {
      const call = command.mayFail ? undefined : plainMakeCall(command.text);
      const obstacle = this.obstacle(unit, call, pending, gate, wanted);
      const step =
        pending.length > 0 ? this.step(this.writer.recipe(unit, target, pending), target.name, gate) : undefined;
      const last: boolean = !flattened && command === target.commands.at(-1);
      const result =
        obstacle ?? (await this.join(edge, call as MakeCall, step ? step.outputs : gate, step, wanted, last));
      if (typeof result === "string") {
        if (callsMake(command.text)) leave(result);
        pending.push(command);
      } else {
        gate = result;
        pending = [];
        flattened = true;
      }
    }
    if (!flattened || !this.edges.all.has(edge)) return;
    const command =
      pending.length > 0 ? this.writer.fitted(this.writer.recipe(unit, target, pending), target.name) : undefined;
    Object.assign(
      edge,
      command
        ? { command, orderOnly: [...new Set([...edge.orderOnly, ...gate])] }
        : { kind: "alias", command, inputs: gate, orderOnly: [], target: { ...target, phony: true } },
    );
    if (pending.every(({ text }) => HARMLESS.test(text))) this.harmless.add(edge);
  }

  private obstacle(
    unit: Unit,
    call: MakeCall | undefined,
    pending: GraphCommand[],
    gate: string[],
    wanted: boolean,
  ): string | undefined {
    if (!call || call.files.length > 1 || !call.flags.every((flag) => KNOWN_FLAGS.test(flag)))
      return "it is not a plain call of make";
    if (unit.level >= DEEPEST) return "it is nested too deeply";
    if (!wanted && (call.assignments.length > 0 || call.folders.length + call.files.length === 0))
      return "it builds with other settings than the goal";
    if (!pending.every(({ text }) => HARMLESS.test(text)) || !this.isSafe(this.edges.behind(gate)))
      return "commands that run before it may change its files";
    return undefined;
  }

  private step(code: string, name: string, gate: string[]): Edge {
    const edge: Edge = {
      kind: "task",
      outputs: [`${this.helpers.folder}/step-${++this.steps}`],
      inputs: [],
      orderOnly: gate,
      command: this.writer.fitted(code, name),
      description: name,
    };
    this.harmless.add(edge);
    return edge;
  }

  /** Adds a sub-make's edges behind `gate`. Returns what stands for its end, or why it must stay a sub-make. */
  private async join(
    caller: Edge,
    call: MakeCall,
    earlier: string[],
    step: Edge | undefined,
    wanted: boolean,
    only: boolean,
  ): Promise<string[] | string> {
    const unit = await this.load(caller.unit as Unit, caller.target as GraphTarget, call);
    if (typeof unit === "string") return unit;
    const { graph } = unit;
    const index = indexTargets(graph.targets);
    const reached = reachableFrom(index, goalsOf(graph));
    const targets = graph.targets.filter(({ name, alsoMakes = [] }) =>
      [name, ...alsoMakes].some((one) => reached.has(one)),
    );
    if (graph.makefiles.some((name) => index.get(name)?.some((one) => hasRecipe(one) && one.prerequisites.length > 0)))
      return REMAKES;
    if (targets.some(sharesVariables)) return "its recipes pass variables to each other";
    if (!wanted && !targets.some((one) => hasRecipe(one) && !one.phony && one.name.includes(".")))
      return "it only runs tasks";

    const prefix = `${this.helpers.folder}/${++this.steps}-${unit.folder.replace(/\W+/g, "-")}-`;
    const isTask = (one: GraphTarget): boolean =>
      !!one.phony || (!hasRecipe(one) && !one.name.includes(".") && !this.edges.disk.stat(pathIn(unit, one.name)));
    const maker = new EdgeMaker(
      unit,
      this.writer,
      this.helpers,
      this.edges.disk,
      new Map(targets.filter(isTask).map(({ name }) => [name, prefix + encodeURIComponent(name)])),
    );
    const messages = graph.messages.map(
      ({ stream, text }) => `printf '%s\\n' ${shellWord(text)}${stream === "stderr" ? " >&2" : ""}`,
    );
    const steps = [
      ...(step ? [step] : []),
      ...(messages.length > 0 ? [this.step(messages.join("; "), caller.target?.name ?? "", earlier)] : []),
    ];
    const gate = steps.at(-1)?.outputs ?? earlier;
    const before = this.edges.behind(step?.orderOnly ?? earlier);
    const gated = steps.length > 0 || [...before].some(({ command }) => command);
    const fresh = this.withoutKnown(
      maker.edgesFor(targets),
      before,
      gated ? gate.join(" ") : "",
      only ? caller : undefined,
    );
    if (typeof fresh === "string") return fresh;

    const replacesCaller = fresh.some(({ outputs }) => outputs.includes(caller.outputs[0] ?? ""));
    if (replacesCaller) this.edges.remove(caller);
    for (const edge of fresh) if (gated && edge.command) edge.orderOnly = [...edge.orderOnly, ...gate];
    for (const edge of [...steps, ...fresh]) this.edges.add(edge);
    const ends = goalsOf(graph).map(maker.node);
    const problem =
      this.problemWith(fresh, ends, unit, before, replacesCaller ? caller : undefined) ??
      (this.edges.behind(ends).has(caller) ? "it needs the target that calls it" : undefined);
    if (problem) {
      for (const edge of [...steps, ...fresh]) this.edges.remove(edge);
      if (replacesCaller) this.edges.add(caller);
      return problem;
    }
    this.units.push(unit);
    await this.flattenAll(fresh, wanted);
    return [...new Set([...gate, ...ends])];
  }

  /** Leaves out the edges that the graph has already; two different ways to make one file cannot both be in it. */
  private withoutKnown(edges: Edge[], before: Set<Edge>, gate: string, replaceable?: Edge): Edge[] | string {
    const fresh: Edge[] = [];
    for (const edge of edges) {
      const known = edge.outputs.map((output) => this.edges.making(output)).find(Boolean);
      this.gates.set(edge, gate);
      if (!known || (known === replaceable && known.kind === "file" && edge.command)) fresh.push(edge);
      else if (
        edge.command &&
        !(known.command && before.has(known)) &&
        (known.command !== edge.command || (this.gates.get(known) ?? "") !== gate)
      )
        return `'${edge.outputs[0]}' is also made in another way`;
    }
    return fresh;
  }

  private problemWith(
    fresh: Edge[],
    ends: string[],
    { graph, folder }: Unit,
    before: Set<Edge>,
    replaced?: Edge,
  ): string | undefined {
    const missing = [...ends, ...fresh.flatMap(needsOf)].find(
      (path) => !this.edges.making(path) && !this.edges.disk.stat(path),
    );
    if (missing) return `nothing makes '${missing}'`;
    const made = new Set(fresh.flatMap(({ outputs }) => outputs));
    if ([...before].some((edge) => needsOf(edge).some((need) => made.has(need))))
      return "what runs before it reads what it makes";
    const needed = replaced && this.edges.behind(replaced.outputs);
    if (needed && fresh.some((edge) => edge.command && !needed.has(edge)))
      return "it makes more than the file that it is called for";
    const patterns = graph.observations
      .filter((one) => one.function === "wildcard")
      .flatMap(({ argument }) => argument.split(/\s+/))
      .map((pattern) => globPattern(pathIn({ folder }, pattern)));
    const found = [...before]
      .filter(({ kind }) => kind === "file")
      .flatMap(({ outputs }) => outputs)
      .find((path) => patterns.some((pattern) => pattern.test(path)));
    return found && `its $(wildcard) looks for '${found}', which is made before it`;
  }
}
