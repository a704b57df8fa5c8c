// Sets a check up: what is copied, how builds are kept inside their copies, and what the makefile comes to there.
import type { Invocation } from "../evaluate/session.ts";
import type { Copies } from "./copies.ts";
import { inspect, type Inspection, type Located } from "./inspection.ts";
import { isInside } from "./places.ts";
import { Redirection } from "./redirection.ts";
import { obstacleToSandbox, Sandbox } from "./sandbox.ts";
import type { Subject } from "./subject.ts";
import { Survey } from "./survey.ts";
import type { Workplace } from "./workplace.ts";

const INSPECTED = "inspected";

export class Grounds {
  readonly survey: Survey;
  /** Why there is no sandbox, if there is none. */
  readonly obstacle: string | undefined;
  workplace: Workplace;
  private readonly subject: Subject;
  private readonly copies: Copies;

  static async lay(subject: Subject, copies: Copies): Promise<Grounds> {
    const survey = new Survey(subject, copies.scratch);
    await survey.lookAtProject();
    return new Grounds(subject, survey, copies);
  }

  private constructor(subject: Subject, survey: Survey, copies: Copies) {
    this.subject = subject;
    this.survey = survey;
    this.copies = copies;
    this.obstacle = obstacleToSandbox(survey);
    if (!this.obstacle) survey.copyNamedPlaces();
    this.workplace = this.obstacle
      ? new Redirection(subject, survey, copies)
      : new Sandbox(subject.folder, survey, copies);
  }

  /** The parts whose files are compared. git's own differ from run to run. */
  get compared(): string[] {
    const { parts, gitFolders } = this.survey;
    return parts.filter((part) => !gitFolders.some((folder) => isInside(folder, part)));
  }

  async createCopy(copy: string): Promise<void> {
    await this.copies.create(copy, this.survey.parts);
    await this.workplace.prepare(copy);
  }

  /** Evaluates the makefile before any build, and deals with the ways out that only this shows. */
  async inspectFirst(): Promise<Inspection> {
    await this.createCopy(INSPECTED);
    const inspection = await this.inspect({ remakes: false });
    if (this.workplace instanceof Redirection) {
      this.workplace.refuseWaysIn(inspection);
    } else {
      for (const { path } of inspection.outputs) this.survey.copyOutput(path);
      this.workplace = new Sandbox(this.subject.folder, this.survey, this.copies);
    }
    return inspection;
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
