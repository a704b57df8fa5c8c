// Sets a check up: what is copied, how builds are kept inside their copies, and what the makefile comes to there.
import { paths } from "../../templates/typescript/host/system.ts";
import type { Invocation } from "../evaluate/evaluator.ts";
import { isInside } from "../paths.ts";
import type { Copies } from "./copies.ts";
import { inspect, type Inspection, type Located } from "./inspection.ts";
import { destination, homeFolder, isSystem, nearestFolder, pathsIn } from "./places.ts";
import { Redirection } from "./redirection.ts";
import { Sandbox, sandboxWorks, startContainers } from "./sandbox.ts";
import type { Subject } from "./subject.ts";
import { Survey } from "./survey.ts";
import { refuseInspectedWays, refuseSurveyedWays } from "./ways-out.ts";
import type { Workplace } from "./workplace.ts";

const INSPECTED = "inspected";

export const READ_ONLY = /Read-only file system/i;

/** The lines that say so, each with the three before it: a tool may name the file before it gives the cause. */
function readOnlyMessages(output: string): string {
  const lines = output.split("\n");
  const isNearCause = (index: number): boolean => lines.slice(index, index + 4).some((line) => READ_ONLY.test(line));
  return lines.filter((_, index) => isNearCause(index)).join("\n");
}

export class Grounds {
  readonly survey: Survey;
  /** Why there is no sandbox, if there is none. */
  obstacle: string | undefined;
  workplace: Workplace;
  private readonly subject: Subject;
  private readonly copies: Copies;

  static async lay(subject: Subject, copies: Copies, { sandbox }: { sandbox: boolean }): Promise<Grounds> {
    const survey = new Survey(subject, copies.scratch);
    await survey.lookAtProject();
    if (!sandbox) return new Grounds(subject, survey, copies, "the sandbox was turned off");
    if (!sandboxWorks()) return new Grounds(subject, survey, copies, "bubblewrap is missing or does not work here");
    survey.copyNamedPlaces();
    return new Grounds(subject, survey, copies);
  }

  private constructor(subject: Subject, survey: Survey, copies: Copies, obstacle?: string) {
    this.subject = subject;
    this.survey = survey;
    this.copies = copies;
    this.obstacle = obstacle;
    this.workplace = this.newWorkplace();
  }

  private newWorkplace(): Workplace {
    const { subject, survey, copies } = this;
    if (!this.obstacle) return new Sandbox(subject.folder, survey, copies);
    refuseSurveyedWays(survey, subject.folder);
    return new Redirection(subject, survey, copies);
  }

  /** The parts whose files are compared. */
  get compared(): string[] {
    const { parts, uncompared } = this.survey;
    return parts.filter((part) => !uncompared.some((folder) => isInside(folder, part)));
  }

  async createCopy(copy: string): Promise<void> {
    await this.copies.create(copy, this.survey.parts);
    await this.workplace.prepare(copy);
  }

  /** Evaluates the makefile before any build, and deals with the ways out that only this shows. */
  async inspectFirst(): Promise<Inspection> {
    await this.createCopy(INSPECTED);
    const inspection = await this.inspect({ remakes: false });
    if (this.leaveSandboxFor(inspection) || this.copyOutputsOf(inspection)) {
      this.workplace = this.newWorkplace();
      if (this.obstacle) return this.inspectFirst();
    }
    if (this.obstacle) refuseInspectedWays(this.survey, inspection);
    return inspection;
  }

  private leaveSandboxFor({ commands }: Inspection): boolean {
    const texts = commands.map(({ text }) => text);
    const scripts = this.survey.texts.scriptsIn(texts).map(([, text]) => text);
    if (this.obstacle || !startContainers([...texts, ...scripts])) return false;
    this.obstacle = "the build starts containers, which run outside any sandbox";
    return true;
  }

  /** Without a sandbox, a copy helps only where a link or a variable can be led to it. */
  private copyOutputsOf({ outputs, written }: Inspection): boolean {
    const places = [...outputs, ...written].map(({ path }) => path);
    const ways = this.survey.passedOver.map(({ path }) => destination(path));
    const wanted = this.obstacle ? ways.filter((way) => places.some((place) => isInside(way, place))) : places;
    return wanted.filter((path) => this.survey.copyOutput(path)).length > 0;
  }

  /** Copies the places that a build has found read-only in the sandbox, and says whether there were any. */
  copyPlacesIn(output: string): boolean {
    if (this.obstacle) return false;
    const messages = readOnlyMessages(output);
    const upward = (messages.match(/\.\.\/[^\s:'"`]+/g) ?? []).map((path) => paths.resolve(this.subject.folder, path));
    const places = [...pathsIn(messages), ...upward].map((path) => destination(path));
    const copied = places.filter((path) => this.copyPlaceOf(path));
    if (copied.length > 0) this.workplace = this.newWorkplace();
    return copied.length > 0;
  }

  private copyPlaceOf(path: string): boolean {
    if (this.survey.holds(path) || isSystem(path)) return false;
    const [hidden] = /^\.[^./][^/]*/.exec(paths.relative(homeFolder(), path)) ?? [];
    if (!hidden) return this.survey.copyOutput(nearestFolder(path));
    const toolsOwn = paths.join(homeFolder(), hidden);
    this.survey.uncompared.push(toolsOwn);
    return this.survey.copyOutput(toolsOwn) || this.survey.copyOutput(nearestFolder(path));
  }

  /** Evaluates it in a tree that was built, where it may know more sources. */
  async inspectAfter(copy: string): Promise<Inspection> {
    await this.copies.clone(copy, INSPECTED);
    return this.inspect({ remakes: true });
  }

  /** The same file by the user's path, if it is in the copies. */
  inCopies({ name, path }: Located): Located | undefined {
    const original = this.workplace.original(path);
    return original === undefined ? undefined : { name: name.replace(this.workplace.place("/"), "/"), path: original };
  }

  private async inspect({ remakes }: { remakes: boolean }): Promise<Inspection> {
    const { copies, workplace } = this;
    const request = { invocation: this.redirected(this.subject.invocation), remakes };
    const inspection = await inspect(request, { copy: INSPECTED, copies, workplace });
    copies.remove(INSPECTED);
    return inspection;
  }

  private redirected(invocation: Invocation): Invocation {
    const redirect = (texts: string[]): string[] => texts.map((text) => this.workplace.redirect(text));
    return {
      ...invocation,
      makefiles: redirect(invocation.makefiles),
      assignments: redirect(invocation.assignments),
      goals: redirect(invocation.goals),
      includeDirs: redirect(invocation.includeDirs),
      evals: redirect(invocation.evals),
    };
  }
}
