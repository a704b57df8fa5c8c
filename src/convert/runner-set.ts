// The runners of one conversion: that of the top makefile, and one for each sub-makefile that is found.
import { runnerFor } from "../../templates/typescript/command-line/other-runners.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import type { Repository } from "../calls/repository.ts";
import { Mk2tsError, usageError, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { Evaluator } from "../evaluate/evaluator.ts";
import { moveTo } from "../evaluate/place.ts";
import { Flow, nameRead } from "../ir/flow.ts";
import type { Environment } from "../ir/graph.ts";
import { callsMake } from "../ir/sub-makes.ts";
import { outline } from "../ir/values.ts";
import { statementsOf } from "../ir/walk.ts";
import { scriptsStartedBy } from "../mentions/scripts.ts";
import { ShellText } from "../mentions/shell-text.ts";
import { shown } from "../paths.ts";
import { ignoredByGit, keyOf } from "../record/include-policy.ts";
import { describe } from "../syntax/position.ts";
import { makefilesOf } from "./deletion/converted-files.ts";
import { foreignOwnerOf } from "./deletion/in-repository.ts";
import { asMk2tsError } from "./diagnose.ts";
import type { Converted } from "./live-report.ts";
import type { RepositoryOptions } from "./options.ts";
import { MakefileReading } from "./recording.ts";
import type { Console } from "./result.ts";
import { SubMakefileFinder, type SubMakefile } from "./sub-makefiles.ts";

export interface RunnerSetOrder {
  /** The top runner's path. */
  output: string;
  options: RepositoryOptions;
  console: Console;
  /** Without it, sub-makes are not followed. */
  repository?: Repository;
}

interface Member {
  reading: MakefileReading;
  converted: Converted;
  /** The calls that it was read for, by their variables. */
  calls: Set<string>;
  /** A later call has shown more than its program holds. */
  isOutdated?: boolean;
}

const MOST_CALLS = 200;

function relativeTo(warning: Diagnostic, folder: string): Diagnostic {
  const { at } = warning;
  if (!at || !folder || paths.isAbsolute(at.file)) return warning;
  return { ...warning, at: { ...at, file: paths.join(folder, at.file) } };
}

/** Whether these `NAME=value` can change which files it includes, or which texts it evaluates. */
function variesWith({ program: { body } }: Converted, assignments: string[]): boolean {
  const names = new Set(assignments.map((text) => text.replace(/\s*[:+?!]*=.*/s, "")));
  const readsOne = new Flow(body).evaluation((value) => names.has(outline(nameRead(value) ?? "")));
  const includes = statementsOf(body, "include").map((include) => include.names);
  return includes.some(readsOne) || statementsOf(body, "evaluate").length > 0;
}

export class RunnerSet {
  /** The sub-makefiles that get no runner, and why. */
  readonly leftToMake = new Map<string, string>();
  /** By the full path of the makefile. */
  private readonly members = new Map<string, Member>();
  /** It grows while it is gone through. */
  private readonly found: SubMakefile[] = [];
  private readonly top: Evaluator;
  private readonly order: RunnerSetOrder;

  constructor(top: Evaluator, order: RunnerSetOrder) {
    this.top = top;
    this.order = order;
  }

  /** Resolves to all runners, the top one first. */
  async convertAll(): Promise<Converted[]> {
    await this.convert(this.top, { output: this.order.output, kept: this.top.invocation.assignments });
    await this.convertFound();
    for (const { folder, makefile } of this.order.options.further ?? []) {
      if (this.holds(paths.resolve(folder, makefile))) continue;
      this.found.push({ folder, makefile, assignments: [], includeDirs: [], environment: {} });
      await this.convertFound();
    }
    for (const { reading, converted, isOutdated } of this.members.values())
      if (isOutdated) Object.assign(converted, reading.record());
    return [...this.members.values()].map(({ converted }) => converted);
  }

  private async convertFound(): Promise<void> {
    for (const call of this.found) {
      const makefile = paths.resolve(call.folder, call.makefile);
      const member = this.members.get(makefile);
      if (member) await this.revisit(member, call);
      else if (!this.leftToMake.has(makefile)) await this.tryToConvert(makefile, call);
    }
    this.found.length = 0;
  }

  private holds(makefile: string): boolean {
    return [...this.members.values()].some(({ converted }) => makefilesOf(converted).includes(makefile));
  }

  /** A runner there would not be committed, or would outlive the next version of its makefile. */
  private whyNotOurs(makefile: string): string | undefined {
    const { repository } = this.order;
    const foreign = repository && foreignOwnerOf(makefile, repository);
    if (foreign || !repository?.hasGit || repository.has(repository.relative(makefile))) return foreign;
    const [own = ""] = this.members.keys();
    const ignored = ignoredByGit({ ...this.top.place, folder: repository.root }, [own, makefile]);
    return ignored.has(makefile) && !ignored.has(own) ? "git ignores it" : undefined;
  }

  private async tryToConvert(makefile: string, call: SubMakefile): Promise<void> {
    const output = runnerFor(makefile, this.order.output);
    try {
      const obstacle = this.whyNotOurs(makefile);
      if (obstacle) throw usageError(obstacle);
      if ([...this.members.values()].some(({ converted }) => converted.output === output))
        throw usageError(`its output would be ${paths.basename(output)} too`);
      const member = await this.convert(this.evaluatorFor(call), { output, kept: [] });
      member.calls.add(JSON.stringify(call.assignments));
      member.converted.givenVariables.push(...call.assignments);
    } catch (problem) {
      if (!(problem instanceof Mk2tsError)) throw problem;
      const { at, message } = problem.diagnostic;
      this.leftToMake.set(makefile, `${shown(makefile)}: ${at ? `${describe(at)}: ` : ""}${message}`);
    }
  }

  private evaluatorFor({ folder, makefile, assignments, includeDirs, environment }: SubMakefile): Evaluator {
    const invocation = {
      ...this.top.invocation,
      makefiles: [makefile],
      assignments,
      includeDirs,
      goals: [],
    };
    return new Evaluator(moveTo(this.top.place, folder, environment), invocation);
  }

  private async convert(evaluator: Evaluator, { output, kept }: { output: string; kept: string[] }): Promise<Member> {
    const { place, invocation } = evaluator;
    const { options, console, repository } = this.order;
    const fromTop = paths.relative(this.top.place.folder, place.folder);
    const named: Console = { ...console, warning: (warning) => console.warning(relativeTo(warning, fromTop)) };
    const reading = new MakefileReading(evaluator, kept, options);
    const recording = await reading.read(named).catch((problem) => {
      throw asMk2tsError(evaluator, problem);
    });
    const isTop = evaluator === this.top;
    const includeDirs = invocation.includeDirs.map((name) => (isTop ? name : keyOf(place.folder, name)));
    const origin = { place, invocation: { ...invocation, assignments: kept, includeDirs } };
    const converted: Converted = {
      ...recording,
      origin,
      folder: place.folder,
      output,
      scripts: [],
      subMakefiles: [],
      givenVariables: [],
    };
    const member = { reading, converted, calls: new Set([JSON.stringify(kept)]) };
    if (repository) this.followCalls(converted, evaluator, repository);
    this.members.set(paths.resolve(place.folder, invocation.makefiles[0] ?? ""), member);
    return member;
  }

  private followCalls(converted: Converted, evaluator: Evaluator, repository: Repository): void {
    const { program, uses, folder } = converted;
    const texts = new Set(uses.commands.flatMap((command) => command.texts));
    const commands = [...texts].map((text) => new ShellText(text));
    converted.scripts = scriptsStartedBy(commands, folder, repository);
    const finder = new SubMakefileFinder(evaluator, this.top.place.folder);
    if (callsMake(program)) this.note(converted, evaluator, finder.current());
    this.note(converted, evaluator, finder.written(uses.commands));
    this.note(converted, evaluator, finder.inScripts(converted.scripts));
  }

  /** A sub-make inherits what its caller was given. */
  private note(caller: Converted, { place, invocation }: Evaluator, calls: SubMakefile[]): void {
    const given: Environment = {};
    for (const [name, value = null] of Object.entries(place.environment))
      if (name !== "PWD" && value !== this.top.place.environment[name]) given[name] = value;
    for (const call of calls) {
      const assignments = [...new Set([...invocation.assignments, ...call.assignments])];
      const includeDirs = [...new Set([...invocation.includeDirs, ...call.includeDirs])];
      caller.subMakefiles.push(paths.resolve(call.folder, call.makefile));
      this.found.push({ ...call, assignments, includeDirs, environment: { ...given, ...call.environment } });
    }
  }

  /** One makefile may serve many calls, as an engine that includes the part of each folder does. */
  private async revisit(member: Member, call: SubMakefile): Promise<void> {
    const { reading, converted, calls } = member;
    const key = JSON.stringify(call.assignments);
    if (calls.has(key) || calls.size >= MOST_CALLS || call.folder !== converted.folder) return;
    calls.add(key);
    converted.givenVariables.push(...call.assignments);
    if (!variesWith(converted, call.assignments)) return;
    const evaluator = this.evaluatorFor(call);
    try {
      if (await reading.learnFrom(evaluator)) member.isOutdated = true;
      this.note(converted, evaluator, new SubMakefileFinder(evaluator, this.top.place.folder).current());
    } catch (problem) {
      // A call that make could not read either has nothing to show.
      if (!(problem instanceof Mk2tsError)) throw problem;
    }
  }
}
