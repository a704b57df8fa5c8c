import { uses } from "./features.ts";
import { MISSING, modified } from "./files.ts";
import { flags, say, session, stop } from "./host.ts";
import { isIntermediate, madeIntermediates } from "./intermediates.ts";
import { failure, progress, remaking, runRecipe } from "./jobs.ts";
import { suggestion } from "./listing.ts";
import { marked, type Need, type Target } from "./rules.ts";
import { findRecipe } from "./search.ts";
import { locate } from "./vpath.ts";

export function timeOf(subject: Target): number {
  return subject.phony ? MISSING : (subject.time ??= modified(subject.path));
}

/** Brings a target up to date, once. It resolves to false if that failed and the run goes on. */
export function update(subject: Target, parent?: Target): Promise<boolean> {
  if (uses.manyJobs && !subject.done && isSource(subject, parent)) subject.done = READY;
  return (subject.done ??=
    uses.includes || uses.doubleColon
      ? start(Object.assign(subject, { parent }))
      : consider(Object.assign(subject, { parent })));
}

/** Most of a large graph is files that are simply there, and waiting for each would take longer than looking at it. */
const READY = Promise.resolve(true);

function isSource(subject: Target, parent?: Target): boolean {
  if (subject.declarations.length > 0 || timeOf(subject) === MISSING) return false;
  subject.parent = parent;
  return prerequisitesOf(subject).length === 0 && !subject.recipe && !subject.making;
}

function start(subject: Target): Promise<boolean> {
  const done = uses.doubleColon && subject.branches ? considerBranches(subject) : consider(subject);
  if (uses.includes && remaking.forgiving)
    done.then(
      (made) => made || remaking.failed.push(subject),
      () => {},
    );
  return done;
}

/** Starts the work for each item, all at once under -j and otherwise in turn. */
export async function inOrder<T>(
  items: T[],
  work: (item: T) => Promise<boolean>,
  waits?: (item: T) => boolean,
): Promise<boolean> {
  const results: Promise<boolean>[] = [];
  for (const item of items) {
    if (uses.serial && waits?.(item)) await Promise.all(results);
    if (uses.manyJobs && results.at(-1) === READY) results.pop();
    else if (session.jobs === 1 || (uses.serial && progress.serial)) await results.at(-1);
    results.push(work(item));
  }
  return (await Promise.all(results)).every(Boolean);
}

function isOnPath(name: string, owner: Target | undefined): boolean {
  while (owner && owner.name !== name) owner = owner.parent;
  return !!owner;
}

/** Settles which recipe and prerequisites a target has, and returns all that must be made before it. */
export function prerequisitesOf(owner: Target): Need[] {
  findRecipe(owner);
  if (uses.vpath) for (const need of owner.needs) need.target = locate(need.target);
  for (const circular of owner.needs.filter((need) => isOnPath(need.target.name, owner))) {
    say(`Circular ${owner.name} <- ${circular.target.name} dependency dropped.`);
    owner.needs = owner.needs.filter((need) => need !== circular);
  }
  if (uses.groups && owner.group) {
    const shared = owner.group.flatMap((member) => member.needs);
    return [...new Set([...owner.needs, ...shared.filter((need) => !owner.group?.includes(need.target))])];
  }
  return owner.needs;
}

/** An intermediate file is made only once it is known to be needed, but what it is made from counts now. */
function updateNeed(owner: Target, { target }: Need): Promise<boolean> {
  if (uses.intermediates && isIntermediate(target) && !target.done)
    return updateNeeds(target, prerequisitesOf(Object.assign(target, { parent: owner })));
  return update(target, owner);
}

function updateNeeds(owner: Target, needs: Need[]): Promise<boolean> {
  return uses.serial
    ? inOrder(
        needs,
        (need) => updateNeed(owner, need),
        (need) => need.waits || marked(".NOTPARALLEL", owner),
      )
    : inOrder(needs, (need) => updateNeed(owner, need));
}

export function outdates({ target, orderOnly }: Need, time: number): boolean {
  if (uses.intermediates && !orderOnly && isIntermediate(target) && !target.done)
    return timeOf(target) > time || target.needs.some((need) => outdates(need, time));
  return !orderOnly && (timeOf(target) === MISSING || timeOf(target) > time);
}

function whyOutdated(owner: Target, needs: Need[], time: number): string | undefined {
  if (time === MISSING || flags.has("B"))
    return owner.phony ? "it is a task" : time === MISSING ? "it does not exist" : "-B was given";
  if (uses.doubleColon && owner.declarations[0]?.rule.doubleColon && needs.length === 0)
    return "it has no prerequisites";
  const cause = needs.find((need) => outdates(need, time))?.target;
  return cause && `'${cause.path}' ${timeOf(cause) === MISSING ? "is not a file" : "is newer"}`;
}

function noRule({ name, parent }: Target): false {
  if (!parent && !(uses.includes && remaking.active)) say(`'${name}' is unknown. ${suggestion(name)}`);
  const message = `No rule to make target '${name}'${parent ? `, needed by '${parent.name}'` : ""}`;
  return flags.has("k") || (uses.includes && remaking.forgiving) ? failure(`${message}.`) : stop(message);
}

async function consider(owner: Target): Promise<boolean> {
  const [time, order, needs] = [timeOf(owner), progress.considered++, prerequisitesOf(owner)];
  // Waiting first keeps the stack flat, however long a chain of prerequisites is.
  if (order % 500 === 499) await Promise.resolve();
  if (needs.length > 0 && !(await updateNeeds(owner, needs))) return false;
  if (uses.groups && owner.making) return owner.making;
  const why = whyOutdated(owner, needs, time);
  if (!why) return true;
  if (uses.intermediates && !(await inOrder(needs, (need) => update(need.target, owner)))) return false;
  if (!owner.recipe) return time !== MISSING || owner.phony || owner.declarations.length > 0 || noRule(owner);
  if (uses.groups && owner.making) return owner.making;
  if (flags.has("why")) say(`making '${owner.name}' because ${why}`, 1);
  if (uses.vpath) owner.path = owner.name;
  if (uses.intermediates && time === MISSING && isIntermediate(owner)) madeIntermediates.push(owner);
  const newer = owner.needs.filter((need) => flags.has("B") || time === MISSING || outdates(need, time));
  return uses.groups ? runForGroup(owner, runRecipe(owner, newer, order)) : runRecipe(owner, newer, order);
}

function runForGroup({ group = [] }: Target, making: Promise<boolean>): Promise<boolean> {
  for (const member of group) member.making = making;
  return making;
}

/** Each double-colon rule is weighed alone, against the file as it was before any of them ran. */
async function considerBranches(owner: Target): Promise<boolean> {
  const { phony, parent, path } = owner;
  const branches = (owner.branches ?? []).map((branch) =>
    Object.assign(branch, { phony, parent, path, time: timeOf(owner) }),
  );
  let succeeded = true;
  for (const branch of branches) {
    const twin =
      uses.groups &&
      branch.group
        ?.flatMap((member) => member.branches ?? [])
        .find((other) => other.group === branch.group && other.done);
    succeeded = (await (branch.done = (uses.groups && twin && twin.done) || consider(branch))) && succeeded;
  }
  owner.recipe = branches[0]?.recipe;
  owner.time = Math.max(...branches.map(timeOf));
  return succeeded;
}
