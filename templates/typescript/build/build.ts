import { MISSING } from "../host/files.ts";
import type { Need, Target } from "../rules/target.ts";
import { stop } from "../text/stop.ts";
import { withoutDotSlash } from "../text/words.ts";
import type { Jobs, JobSetting } from "./jobs.ts";

/** Most of a large graph is files that are simply there, and waiting for each would take longer than looking at it. */
const READY = Promise.resolve(true);

const LONG_AGO = -Number.MAX_VALUE;

export interface BuildSetting extends JobSetting {
  jobs: Jobs;
}

function isOnPath(name: string, from: Target): boolean {
  let owner: Target | undefined = from;
  while (owner && owner.name !== name) owner = owner.parent;
  return !!owner;
}

/** Decides which targets are out of date, and has their recipes run. */
export class Build {
  /** The targets that failed for an optional makefile's sake. None of them is tried again. */
  readonly forgiven = new Set<Target>();
  /** Called before each goal, and for one that no rule makes. */
  beforeGoal: ((goal: Target) => void) | undefined;
  onUnknownGoal: ((name: string) => void) | undefined;
  private considered = 0;
  private readonly reported = new Set<Target>();
  private readonly goals = new Set<string>();
  private readonly setting: BuildSetting;

  constructor(setting: BuildSetting) {
    this.setting = setting;
  }

  timeOf(subject: Target): number {
    subject.time ??= subject.phony ? MISSING : this.setting.files.modified(subject.path);
    return subject.time;
  }

  /** -o: these files are not made, and outdate nothing. make misses a target with double-colon rules. */
  assumeOld(): void {
    const { run, targets } = this.setting;
    for (const name of run.options.oldFiles) {
      const old = targets.named(withoutDotSlash(name));
      if (old.branches) continue;
      old.time = LONG_AGO;
      old.done = READY;
    }
  }

  /** -W */
  assumeNew(): void {
    const { run, targets } = this.setting;
    for (const name of run.options.newFiles) targets.named(withoutDotSlash(name)).time = Infinity;
  }

  /** The time to compare prerequisites with. Under .LOW_RESOLUTION_TIME it is the end of the file's second. */
  private ownTimeOf(owner: Target): number {
    const { run, targets } = this.setting;
    const time = this.timeOf(owner);
    if (!targets.special.get(".LOW_RESOLUTION_TIME")?.has(owner) || !Number.isFinite(time)) return time;
    if (time % 1000 !== 0)
      run.complain(`*** Warning: .LOW_RESOLUTION_TIME file '${owner.name}' has a high resolution time stamp`);
    return Math.floor(time / 1000) * 1000 + 999.999;
  }

  /** Brings a target up to date, once. It resolves to false if that failed and the run goes on. */
  update(subject: Target, parent?: Target): Promise<boolean> {
    if (subject.done) return this.forgiven.has(subject) ? this.recallFailure(subject, parent) : subject.done;
    subject.parent = parent;
    if (this.isSource(subject)) subject.done = READY;
    else subject.done = subject.branches ? this.considerBranches(subject) : this.consider(subject);
    if (this.setting.jobs.forgiving) {
      const note = (made: boolean): unknown => made || this.forgive(subject);
      subject.done.then(note, () => undefined);
    }
    return subject.done;
  }

  private forgive(failed: Target): void {
    this.forgiven.add(failed);
    for (const member of failed.group ?? []) {
      if (!member.making) continue;
      member.done ??= member.making;
      this.forgiven.add(member);
    }
  }

  /** Once a forgiven failure matters, make says that there is no rule for its cause, even if a recipe failed. */
  private async recallFailure(failed: Target, parent: Target | undefined): Promise<boolean> {
    if (this.setting.jobs.forgiving || this.reported.has(failed)) return false;
    this.reported.add(failed);
    const cause = failed.needs.find((need) => this.forgiven.has(need.target));
    if (cause) return this.recallFailure(cause.target, failed);
    failed.parent = parent;
    return this.noRule(failed);
  }

  /** Any other failure stops the whole run, unless -k was given. */
  private endsAtFailure(): boolean {
    return this.setting.jobs.forgiving && !this.setting.run.options.keepGoing;
  }

  private isSource(subject: Target): boolean {
    if (subject.declarations.length > 0 || this.timeOf(subject) === MISSING) return false;
    return this.prerequisitesOf(subject).length === 0 && !subject.recipe && !subject.making;
  }

  /** Starts the work for each item, all at once under -j and otherwise in turn. */
  async inOrder<T>(items: T[], work: (item: T) => Promise<boolean>, waits?: (item: T) => boolean): Promise<boolean> {
    const { run, targets } = this.setting;
    const isSerial = run.options.jobs === 1 || targets.isMarked(".NOTPARALLEL");
    const results: Promise<boolean>[] = [];
    for (const item of items) {
      if (waits?.(item)) await Promise.all(results);
      if (results.at(-1) === READY) results.pop();
      else if (isSerial && (await results.at(-1)) === false && this.endsAtFailure()) return false;
      results.push(work(item));
    }
    return (await Promise.all(results)).every(Boolean);
  }

  /** Settles which recipe and prerequisites a target has, and returns all that must be made before it. */
  private prerequisitesOf(owner: Target): Need[] {
    const { run, rules } = this.setting;
    rules.findRecipe(owner);
    for (const need of owner.needs) need.target = rules.locate(need.target);
    for (const circular of owner.needs.filter((need) => isOnPath(need.target.name, owner))) {
      run.complain(`Circular ${owner.name} <- ${circular.target.name} dependency dropped.`);
      owner.needs = owner.needs.filter((need) => need !== circular);
    }
    const { group } = owner;
    if (!group) return owner.needs;
    const shared = group.flatMap((member) => member.needs).filter((need) => !group.includes(need.target));
    return [...new Set([...owner.needs, ...shared])];
  }

  /** An intermediate file is made only once it is known to be needed, but what it is made from counts now. */
  private isPutOff(target: Target): boolean {
    return !target.done && this.setting.targets.isIntermediate(target);
  }

  private updateNeeds(owner: Target, needs: Need[]): Promise<boolean> {
    const updateNeed = ({ target }: Need): Promise<boolean> => {
      if (!this.isPutOff(target)) return this.update(target, owner);
      target.parent = owner;
      return this.updateNeeds(target, this.prerequisitesOf(target));
    };
    const isSerial = this.setting.targets.isMarked(".NOTPARALLEL", owner);
    return this.inOrder(needs, updateNeed, (need) => !!need.waits || isSerial);
  }

  private outdates({ target, orderOnly }: Need, time: number): boolean {
    if (orderOnly) return false;
    if (this.timeOf(target) > time) return true;
    if (this.isPutOff(target)) return target.needs.some((need) => this.outdates(need, time));
    return this.timeOf(target) === MISSING;
  }

  private whyOutdated(owner: Target, needs: Need[], time: number): string | undefined {
    if (time === MISSING) return owner.phony ? "it is a task" : "it does not exist";
    if (this.setting.run.options.alwaysMake) return "-B was given";
    if (owner.declarations[0]?.rule.doubleColon && needs.length === 0) return "it has no prerequisites";
    const cause = needs.find((need) => this.outdates(need, time))?.target;
    return cause && `'${cause.path}' ${this.timeOf(cause) === MISSING ? "is not a file" : "is newer"}`;
  }

  private async consider(owner: Target): Promise<boolean> {
    const { run, targets, jobs, scheduler, leftovers } = this.setting;
    const time = this.ownTimeOf(owner);
    const order = this.considered++;
    const needs = this.prerequisitesOf(owner);
    // Waiting first keeps the stack flat, however long a chain of prerequisites is.
    if (order % 500 === 499) await Promise.resolve();
    const hasNeeds = needs.length === 0 || (await this.updateNeeds(owner, needs));
    if (!hasNeeds && !run.options.keepGoing) return false;
    if (hasNeeds && owner.making) return owner.making;
    const why = this.whyOutdated(owner, needs, time);
    if (!why) return hasNeeds || this.notRemade(owner);
    const hasIntermediates = await this.inOrder(needs, (need) => this.update(need.target, owner));
    if (!hasNeeds || !hasIntermediates) return this.notRemade(owner);
    if (!owner.recipe) return time !== MISSING || owner.phony || owner.declarations.length > 0 || this.noRule(owner);
    if (owner.making) return owner.making;
    if (run.options.why) run.tell(`making '${owner.name}' because ${why}`);
    owner.path = owner.name;
    for (const output of owner.group ?? [owner])
      if (targets.isIntermediate(output) && this.timeOf(output) === MISSING) leftovers.intermediates.push(output);
    const takesAll = run.options.alwaysMake || time === MISSING;
    const newer = owner.needs.filter((need) => takesAll || this.outdates(need, time));
    const making = scheduler.schedule(order, () => jobs.runRecipe(owner, newer));
    for (const member of owner.group ?? []) member.making = making;
    return making;
  }

  private notRemade({ name, parent }: Target): false {
    const { run } = this.setting;
    const isGoal = !parent && this.goals.has(name);
    if (isGoal && !run.options.dryRun && !run.options.question)
      run.complain(`Target '${name}' not remade because of errors.`);
    return false;
  }

  private noRule({ name, parent }: Target): false {
    const { run, jobs } = this.setting;
    if (!parent) this.onUnknownGoal?.(name);
    const message = `No rule to make target '${name}'${parent ? `, needed by '${parent.name}'` : ""}`;
    return run.options.keepGoing || jobs.forgiving ? jobs.fail(`${message}.`) : stop(message);
  }

  /** Each double-colon rule is weighed alone, against the file as it was before any of them ran. */
  private async considerBranches(owner: Target): Promise<boolean> {
    const { phony, parent, path, branches = [] } = owner;
    for (const branch of branches) Object.assign(branch, { phony, parent, path, time: this.timeOf(owner) });
    let succeeded = true;
    for (const branch of branches) {
      const ofItsGroup = branch.group?.flatMap((member) => member.branches ?? []);
      const twin = ofItsGroup?.find((other) => other.group === branch.group && other.done);
      branch.done = twin?.done ?? this.consider(branch);
      if (!(await branch.done)) succeeded = false;
      if (!succeeded && this.endsAtFailure()) break;
    }
    owner.recipe = branches[0]?.recipe;
    owner.time = Math.max(...branches.map((branch) => this.timeOf(branch)));
    return succeeded;
  }

  async makeGoal(name: string): Promise<boolean> {
    const { run, targets, rules, jobs } = this.setting;
    const goal = rules.locate(targets.named(name));
    this.beforeGoal?.(goal);
    this.goals.add(goal.name);
    const commandsBefore = jobs.commandCount;
    const made = await this.update(goal);
    const ranNothing = jobs.commandCount === commandsBefore;
    if (made && ranNothing && !jobs.isSilent() && !run.options.question)
      run.tell(goal.phony || !goal.recipe ? `Nothing to be done for '${name}'.` : `'${goal.path}' is up to date.`);
    return made;
  }
}
