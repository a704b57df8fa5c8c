import { cannotStart, commandLine, currentShell } from "./commands.ts";
import { environment } from "./environment.ts";
import { uses } from "./features.ts";
import { modified, stat } from "./files.ts";
import { childProcess, flags, fs, hooks, print, reason, say, session, stop } from "./host.ts";
import { isPrecious } from "./intermediates.ts";
import { lendSlots, returnSlots, serveSlots, takeSlot } from "./job-slots.ts";
import { suffixes } from "./patterns.ts";
import { expandRecipe, toCommands, type Command } from "./recipes.ts";
import { marked, specialTargets, targets, type Need, type Target } from "./rules.ts";
import { catchSignals, signalsHandled } from "./signals.ts";
import { mayStartMake } from "./sub-makes.ts";
import { withVariablesOf } from "./target-variables.ts";
import { auto } from "./variables.ts";
import { unique } from "./text.ts";
import { runInResident, suitsResident } from "./resident-shells.ts";

export const progress = {
  considered: 0,
  commands: 0,
  stopping: false,
  signal: "" as NodeJS.Signals | "",
  serial: false,
};

/** While an optional include is remade, a failure is no error; these are the targets that failed. */
export const remaking = { active: false, forgiving: false, failed: [] as Target[] };
export const running = new Set<Promise<unknown>>();
export const children = new Set<import("node:child_process").ChildProcess>();

/** For each recipe that has started a command, its outputs with the times that they had before. */
export const unfinished = new Set<Map<Target, number>>();
const waiting: { order: number; start: () => Promise<unknown> }[] = [];

/** Reports a failed target. Unless -k was given, no further job starts. */
export function failure(message: string): false {
  if (uses.includes && remaking.forgiving) return false;
  say(`*** ${message}`);
  process.exitCode = 2;
  return (progress.stopping ||= !flags.has("k")) && stop("");
}

function pathsOf(needs: Need[], orderOnly = false): string[] {
  return needs
    .filter((need) => need.orderOnly === orderOnly && !(uses.extraPrerequisites && need.extra))
    .map((need) => need.target.path);
}

/** Runs `work` with the target's automatic variables, and its own ones. */
export function withAutomatics<T>(owner: Target, newer: Need[], work: () => T, stem = owner.stem): T {
  const isDefault =
    uses.defaultRecipe && owner.recipe !== undefined && owner.recipe === targets.get(".DEFAULT")?.recipe;
  const [all, later] = [pathsOf(owner.needs), pathsOf(owner.needs, true)];
  [auto.target, auto.input, auto.allInputs] = [
    owner.name,
    uses.defaultRecipe && isDefault ? owner.name : (all[0] ?? ""),
    all.join(" "),
  ];
  [auto.inputs, auto.newer] = [
    unique(all).length < all.length ? unique(all).join(" ") : auto.allInputs,
    unique(pathsOf(newer)).join(" "),
  ];
  [auto.orderOnly, auto.stem] = [
    unique(later.filter((path) => !all.includes(path))).join(" "),
    stem ?? (uses.stems ? withoutKnownSuffix(owner.name) : ""),
  ];
  return uses.targetVariables ? withVariablesOf(owner, work) : work();
}

function withoutKnownSuffix(name: string): string {
  const ending = suffixes().find((suffix) => name.length > suffix.length && name.endsWith(suffix));
  return ending ? name.slice(0, -ending.length) : "";
}

/** Starts waiting jobs in the makefile's order, while there are free slots. */
function dispatch(): void {
  while (waiting.length > 0 && running.size < session.jobs && !progress.stopping) {
    if (running.size > 0 && !takeSlot(dispatch)) return;
    const next = waiting.sort((a, b) => b.order - a.order).pop()!;
    const job: Promise<unknown> = next.start().then(() => finish(job));
    running.add(job);
  }
}

function finish(job: Promise<unknown>): void {
  running.delete(job);
  returnSlots(running.size);
  setImmediate(dispatch);
}

export function runRecipe(owner: Target, newer: Need[], order: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const start = () =>
      runCommands(owner, newer).then(resolve, (stopped) => [(progress.stopping = true), reject(stopped)]);
    if (waiting.push({ order, start }) === 1) setImmediate(dispatch);
  });
}

async function runCommands(owner: Target, newer: Need[]): Promise<boolean> {
  if (uses.hooks) hooks.beforeRecipe?.(owner.name);
  const [commands, shell] = withAutomatics(
    owner,
    newer,
    () => [toCommands(expandRecipe(owner)), currentShell()] as const,
  );
  const outputs = new Map((uses.groups ? (owner.group ?? [owner]) : [owner]).map((one) => [one, modified(one.name)]));
  const isSkipped = (prefix: string): boolean =>
    !prefix.includes("+") && ["n", "t", "q"].some((flag) => flags.has(flag));
  let env: NodeJS.ProcessEnv | undefined;
  for (const { prefix, text } of commands) {
    progress.commands++;
    if (isSkipped(prefix) && flags.has("q")) stop("", 1);
    if (!(isSkipped(prefix) && flags.has("t")) && (flags.has("n") || !(prefix.includes("@") || isSilent(owner))))
      print(text);
    if (isSkipped(prefix)) continue;
    env ??= withAutomatics(owner, newer, environment);
    catchSignals();
    await signalsHandled();
    if (progress.signal) stop("");
    unfinished.add(outputs);
    const status = await runCommand({ prefix, text }, shell, { ...env });
    await signalsHandled();
    const [message, forgiven] = [
      `[${owner.name}] ${typeof status === "number" ? "Error " : ""}${status}`,
      prefix.includes("-") || flags.has("i") || (uses.ignore && marked(".IGNORE", owner)),
    ];
    if (status && forgiven && !flags.has("s")) say(`${message} (ignored)`);
    if (progress.signal && progress.signal !== "SIGPIPE") return status === 0 ? stop("") : failure(message);
    if (status === 0 || forgiven) continue;
    if (typeof status === "string" || (uses.specialTargets && specialTargets.has(".DELETE_ON_ERROR")))
      deleteHalfMade(outputs);
    unfinished.delete(outputs);
    if (uses.subMakes && status === 3 && /(^|&& )make\s[^;|&]*$|^make$/.test(text)) stop(message, 3);
    return status === 1 && flags.has("q") ? stop("", 1) : failure(message);
  }
  unfinished.delete(outputs);
  const pretended =
    commands.length === 0 ? isSkipped("") && !flags.has("q") : commands.some(({ prefix }) => isSkipped(prefix));
  for (const one of outputs.keys()) one.time = pretended ? Infinity : undefined;
  return !(pretended && flags.has("t") && !owner.phony) || touch(owner.name);
}

function runCommand({ prefix, text }: Command, shell: string[], env: NodeJS.ProcessEnv): Promise<number | string> {
  const argv = commandLine(text, shell, env);
  if (prefix.includes("+")) return execute(argv, env, lendSlots(env, running.size));
  if (uses.subMakes && mayStartMake(text, env)) serveSlots(env, running.size);
  if (uses.manyJobs && !uses.hooks && progress.commands > 4 && suitsResident(argv, env))
    return runInResident(argv[2] ?? "", env);
  return execute(argv, env);
}

export function isSilent(subject?: Target): boolean {
  return flags.has("s") || (uses.specialTargets && marked(".SILENT", subject));
}

/** Resolves to the exit status, or to the name of the signal that ended the program. */
export function execute(
  [program = "", ...args]: string[],
  env: NodeJS.ProcessEnv,
  more: number[] = [],
): Promise<number | string> {
  catchSignals();
  return new Promise<number | string>((resolve) => {
    const child = childProcess.spawn(program, args, {
      env,
      stdio: [0, uses.hooks ? (hooks.stdout ?? 1) : 1, 2, ...more],
    });
    child.on("error", (problem) => resolve(cannotStart(program, problem)));
    if (child.pid) children.add(child);
    child.on("exit", (status, signal) => children.delete(child) && resolve(status ?? String(signal)));
  }).catch((problem) => cannotStart(program, problem));
}

export function deleteHalfMade(outputs: Map<Target, number>): void {
  outputs.forEach(deleteIfChanged);
}

function deleteIfChanged(before: number, output: Target): void {
  if (
    output.phony ||
    (uses.precious && isPrecious(output)) ||
    !stat(output.name)?.isFile() ||
    modified(output.name) === before
  )
    return;
  say(`*** Deleting file '${output.name}'`);
  try {
    fs.rmSync(output.name, { force: true });
  } catch (problem) {
    say(`unlink: ${output.name}: ${reason(problem)}`);
  }
}

async function touch(name: string): Promise<boolean> {
  if (!isSilent()) print(`touch ${name}`);
  return flags.has("n") || (await execute(["touch", "--", name], process.env)) === 0 || failure(`[${name}] Error 1`);
}
