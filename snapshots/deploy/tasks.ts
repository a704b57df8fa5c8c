#!/usr/bin/env node
// Converted from Makefile by mk2ts, and yours to edit. See `node tasks.ts --help`.
// mk2ts-digest:e34aa8b7788ed89f make
/// <reference types="node" />
/// <reference lib="es2023" />
export type {};

function tasks(): void {
  // Where the site goes
  byDefault("HOSTS", "north south");
  byDefault("PREFIX", "/srv/site");
  set("VERSION", shell("cat VERSION"));

  rule(`site-${v.VERSION}.tar`, {
    about: "Pack the site",
    needs: "VERSION",
    run: ({ target, inputs }) => [`tar cf ${target} ${inputs}`],
  });

  function ship(host: string): void {
    plain(host, "names", "Makefile:9");
    const version = plain(v.VERSION, "names", "Makefile:9");
    const prefix = plain(v.PREFIX, "command", "Makefile:9");
    task(`ship-${host}`, {
      needs: `site-${version}.tar`,
      run: ({ input }) => [`@echo scp ${input} ${host}:${prefix}`],
    });
    rule("ship", { needs: `ship-${host}` });
  }
  template("ship", "Makefile:9");
  for (const host of words(v.HOSTS)) {
    ship(host);
  }

  task("ship", { about: "Copy it to every host" });
}

// ---- Support code: the part of make's behaviour that the tasks above need. ----
const fs = process.getBuiltinModule("node:fs");
const os = process.getBuiltinModule("node:os");
const paths = process.getBuiltinModule("node:path");
const childProcess = process.getBuiltinModule("node:child_process");
type Settings = { makefile: string; folder?: string; args?: string[]; inputs?: string };
type Request = { goals: string[]; assignments: string[]; values: [string, string][] };
type Command = { prefix: string; text: string };
type Steps = string[] | ((job: typeof auto) => string[]);
type Rule = { about?: string; needs?: string; after?: string; run?: Steps; at?: string };
type Need = { target: Target; orderOnly: boolean; waits?: boolean };
type Declaration = { rule: Rule; needs: Need[]; recipe: Steps[]; stem?: string };
type Target = { name: string; path: string; declarations: Declaration[]; needs: Need[]; recipe?: Steps[]; phony?: boolean; time?: number; parent?: Target; done?: Promise<boolean>; stem?: string; position?: number };
type Scope = Map<string, Variable>;
type Text = string | (((...args: string[]) => string) & { source?: string });
type Variable = { parts: Text[]; lazy: boolean; origin: string; exported?: boolean; busy?: Text[]; template?: string };
type Modifiers = { origin?: string; scope?: Scope; template?: string };
/** A value that a template puts into a makefile's text, where it must not be read as syntax. */
function plain(value: string, place: keyof typeof SYNTAX, at: string): string {
  const found = SYNTAX[place].exec(value)?.[0];
  return found ? refuse(`${at} puts '${value}' into a template, where make would read ${JSON.stringify(found)} as syntax`) : value;
}
const compiled =
  (name: string): Text =>
  () =>
    refuse(`The template '${name}' became code, and its text is gone`);
/** Declares that a template became a function, so that giving it another text is refused. */
const template = (name: string, at: string): void => lazy(name, compiled(name), { template: at });
const timeOf = (subject: Target): number => (subject.phony ? MISSING : (subject.time ??= modified(subject.path)));
const update = (subject: Target, parent?: Target): Promise<boolean> => (subject.done ??= consider(Object.assign(subject, { parent })));
async function inOrder<T>(items: T[], work: (item: T) => Promise<boolean>, waits?: (item: T) => boolean): Promise<boolean> {
  const results: Promise<boolean>[] = [];
  for (const item of items) {
    if (session.jobs === 1) await results.at(-1);
    results.push(work(item));
  }
  return (await Promise.all(results)).every(Boolean);
}
function isOnPath(name: string, owner: Target | undefined): boolean {
  while (owner && owner.name !== name) owner = owner.parent;
  return !!owner;
}
function prerequisitesOf(owner: Target): Need[] {
  findRecipe(owner);
  for (const circular of owner.needs.filter((need) => isOnPath(need.target.name, owner))) {
    say(`Circular ${owner.name} <- ${circular.target.name} dependency dropped.`);
    owner.needs = owner.needs.filter((need) => need !== circular);
  }
  return owner.needs;
}
const updateNeed = (owner: Target, { target }: Need): Promise<boolean> => update(target, owner);
const updateNeeds = (owner: Target, needs: Need[]): Promise<boolean> => inOrder(needs, (need) => updateNeed(owner, need));
const outdates = ({ target, orderOnly }: Need, time: number): boolean => !orderOnly && (timeOf(target) === MISSING || timeOf(target) > time);
function whyOutdated(owner: Target, needs: Need[], time: number): string | undefined {
  if (time === MISSING || flags.has("B")) return owner.phony ? "it is a task" : time === MISSING ? "it does not exist" : "-B was given";
  const cause = needs.find((need) => outdates(need, time))?.target;
  return cause && `'${cause.path}' ${timeOf(cause) === MISSING ? "is not a file" : "is newer"}`;
}
function noRule({ name, parent }: Target): false {
  if (!parent) say(`'${name}' is unknown. ${suggestion(name)}`);
  const message = `No rule to make target '${name}'${parent ? `, needed by '${parent.name}'` : ""}`;
  return flags.has("k") ? failure(`${message}.`) : stop(message);
}
async function consider(owner: Target): Promise<boolean> {
  const [time, order, needs] = [timeOf(owner), progress.considered++, prerequisitesOf(owner)];
  if (order % 500 === 499) await Promise.resolve();
  if (needs.length > 0 && !(await updateNeeds(owner, needs))) return false;
  const why = whyOutdated(owner, needs, time);
  if (!why) return true;
  if (!owner.recipe) return time !== MISSING || owner.phony || owner.declarations.length > 0 || noRule(owner);
  if (flags.has("why")) say(`making '${owner.name}' because ${why}`, 1);
  const newer = owner.needs.filter((need) => flags.has("B") || time === MISSING || outdates(need, time));
  return runRecipe(owner, newer, order);
}
function decode(bytes: Buffer): string {
  const text = bytes.toString();
  if (!text.includes("\ufffd") || Buffer.from(text).equals(bytes)) return text;
  return refuse(`'${text.slice(0, 80)}' is not UTF-8`);
}
function simpleWords(command: string): string[] | undefined {
  if (/[#;"*?[\]&|<>(){}$`^~!'\n]|^\s*\S*=/.test(command.replace(/\\[^]|'[^']*'/g, "_"))) return undefined;
  const argv = command.match(/(?!\\\n|\n)(?:\\[^]?|'[^']*'|[^ \t\\'])+/g)?.map((word) => word.replace(/\\\n|\\([^]?)|'([^']*)'/g, "$1$2"));
  return SHELL_WORDS.test(argv?.[0] ?? ":") ? undefined : argv;
}
const currentShell = (): string[] => words(`${get("SHELL")} ${get(".SHELLFLAGS")}`).map((word) => word.replace(/^(["'])(.*)\1$/, "$2"));
const commandLine = (command: string, shell: string[], env: NodeJS.ProcessEnv): string[] =>
  (/^\/bin\/sh -e?c$/.test(shell.join(" ")) && simpleWords(command)) || [...shell, command];
function cannotStart(program: string, { code }: NodeJS.ErrnoException): number {
  say(`${program}: ${code === "ENOENT" ? "No such file or directory" : code === "EACCES" ? "Permission denied" : code}`);
  return 127;
}
/** A command's output on one line. `!=` keeps all but one of its closing newlines, as spaces. */
function shell(command: string, keepNewlines = false): string {
  const env = { ...process.env };
  const [program = "", ...args] = commandLine(command.replace(/(?<!\\)\n/g, ""), currentShell(), env);
  stopIfInterrupted();
  const result = childProcess.spawnSync(program, args, { env, stdio: [0, "pipe", 2], maxBuffer: 1 << 29 });
  stopIfInterrupted();
  const status = result.error ? cannotStart(program, result.error) : (result.status ?? 128 + os.constants.signals[result.signal ?? "SIGKILL"]);
  const output = decode(result.stdout ?? Buffer.of()).replace(/\0.*|\r(?=\n)/gs, "");
  assign(".SHELLSTATUS", ":=", String(status), { origin: "override" });
  if (status === 127 && output) print(output.replace(/\n$/, ""), 2);
  return status === 127 ? "" : output.replace(keepNewlines ? /\n$/ : /(?<!\n)\n+$/, "").replaceAll("\n", " ");
}
function runnerFor(makefile: string, runner: string, part = paths.basename(makefile).replace(/^(GNUm|[Mm])akefile$|\.mk$/, "")): string {
  const name = paths.basename(runner).replace(/\..*(?=\.)|(?=\.)/, () => part && `.${part}`);
  return paths.join(paths.dirname(makefile), name);
}
const goTo = (home: string): string => (home === process.cwd() ? home : (process.env.PWD = inheritedEnvironment.PWD = home));
function enterFolder(request: Request, home: string, { makefile } = session.settings): boolean {
  process.chdir(flags.has("as-make") || request.values.some(([flag]) => /[Cf]/.test(flag)) ? paths.resolve(...valuesOf(request, "C")) : goTo(home));
  const [files, own] = [valuesOf(request, "f").map((name) => paths.resolve(name)), makefile.split(" ").map((name) => paths.resolve(home, name))];
  const isDefault = process.cwd() === home && (!flags.has("as-make") || /^(GNUm|[Mm])akefile$/.test(makefile));
  return files.length > 0 ? [script, own.join()].includes(files.join()) : isDefault;
}
async function handOver([makefile = "Makefile", second]: string[], start: string): Promise<void> {
  const [other, args] = [paths.resolve(runnerFor(makefile, script)), process.argv.slice(2).filter((arg) => arg !== "--as-make")];
  process.chdir(start);
  if (!second && other !== script && fs.existsSync(other)) await import((process.argv[1] = other).replace(/[%?#]/g, encodeURIComponent));
  else await runMake(args);
}
async function runMake(args: string[]): Promise<void> {
  const status = await runInstead(["make", ...args], process.env.PATH?.replace(/[^:]*\/mk2ts-make:/g, ""));
  process.exitCode = status === 0 || status === 1 ? status : 2;
}
async function runInstead(argv: string[], searchPath = process.env.PATH): Promise<number> {
  const env = { ...process.env, PATH: searchPath };
  const job = execute(argv, env, passSlotsOn(env));
  running.add(job);
  const status = await job;
  if (status === "SIGPIPE") await interrupt(status);
  return typeof status === "number" ? status : 2;
}
const isExported = (name: string, { exported, origin }: Variable): boolean => exported ?? (origin === "command line" && /^(?!SHELL$)[A-Za-z_]\w*$/.test(name));
function nearestExported(name: string): Variable | undefined {
  const all = [globals].flatMap((scope) => scope.get(name) ?? []);
  const first = all.find((one) => isExported(name, one));
  return first;
}
const exportedVariables = (): [string, Variable | undefined][] =>
  [...exportable]
    .map((name): [string, Variable | undefined] => [name, nearestExported(name)])
    .filter(([name, one]) => (one ? !one.origin.startsWith("env") || !(name in process.env) : name !== "SHELL"));
function environment(): NodeJS.ProcessEnv {
  const changes = exportedVariables().map(([name, variable]) => [name, variable && valueOf(name, variable)]);
  return { ...inheritedEnvironment, ...Object.fromEntries(changes), MAKELEVEL: String(session.level + 1) };
}
function stat(name: string): import("node:fs").Stats | undefined {
  try {
    return fs.statSync(name, { throwIfNoEntry: false });
  } catch {}
}
const modified = (name: string): number => stat(name)?.mtimeMs ?? MISSING;
const listing = (folder: string): Set<string> => listings.get(folder) ?? listings.set(folder, new Set(readFolder(folder || "."))).get(folder)!;
const readFolder = (folder: string): string[] => (stat(folder)?.isDirectory() ? readableEntries(folder) : []);
function readableEntries(folder: string): string[] {
  try {
    return fs.readdirSync(folder);
  } catch {
    return [];
  }
}
const names = (text: string): string[] => (/[\\*?[~]|\.\//.test(text) ? escapedWords(text).flatMap((word) => fileNames(word)) : words(text));
const escapedWords = (text: string): string[] => text.match(/(?:\\[\\ \t]|[^ \t-\r])+/g) ?? [];
function fileNames(word: string, name = word.replace(/(\\*)\1\\([ \t:;])/g, "$1$2").replace(/^(\.\/+)+(?=[^/])/, "")): string[] | string {
  if (!/^~|[*?[]/.test(name)) return name;
  const found = refuse(`The file name '${name}' is a pattern`);
  return found;
}
function stop(message: string, status = 2): never {
  throw Object.assign(new Error(message), { status });
}
function refuse(message: string): never {
  stop(`${message}. Edit ${session.name}, or convert the makefile again with this in place`, 3);
}
function writeAll(stream: number, bytes: Buffer): void {
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(stream, bytes, written);
    } catch (problem) {
      if ((problem as NodeJS.ErrnoException).code !== "EAGAIN") throw problem;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 5);
    }
  }
}
function print(text: string, stream = 1): void {
  try {
    writeAll(stream, Buffer.from(`${text}\n`));
  } catch (problem) {
    const { code } = problem as NodeJS.ErrnoException;
    if (code === "EPIPE" || code === "ECONNRESET") void interrupt("SIGPIPE");
    else if (stream === 1 && code !== "EIO") stop("write error: stdout");
  }
}
const say = (message: string, stream = 2): void => print(`${session.name}${session.level ? `[${session.level}]` : ""}: ${message}`, stream);
function reason(failure: unknown): string {
  const { errno = 0, message } = failure as NodeJS.ErrnoException;
  const text = process.getBuiltinModule("node:util").getSystemErrorMap().get(errno)?.[1] ?? message;
  return errno === -os.constants.errno.EISDIR ? "Is a directory" : text.replace(/^./, (first) => first.toUpperCase());
}
function jobFlags(): string {
  if (session.jobs === 1) return "";
  const limit = session.jobs === Infinity ? " -j" : ` -j${session.jobs}`;
  const hasServer = session.jobs < Infinity || jobServer.pipe >= 0;
  return hasServer ? `${limit} --jobserver-auth=${jobServer.address}` : limit;
}
function inheritedPipe(address: string): string | undefined {
  const linkOf = (owner: number, descriptor: string): string => {
    try {
      return fs.readlinkSync(`/proc/${owner}/fd/${descriptor}`);
    } catch {
      return "";
    }
  };
  const [reading = "", writing = ""] = address.split(",");
  const pipe = linkOf(process.pid, reading);
  if (!pipe || pipe !== linkOf(process.pid, writing)) return undefined;
  const isShared = fs.readdirSync(`/proc/${process.ppid}/fd`).some((other) => linkOf(process.ppid, other) === pipe);
  return isShared ? `/proc/self/fd/${reading}` : undefined;
}
function openJobServer(path: string | undefined): boolean {
  if (!path || !stat(path)?.isFIFO()) return false;
  jobServer.pipe = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
  jobServer.path = path;
  return true;
}
function inheritedAddress(): string {
  const [flagsAlone = ""] = ` ${process.env.MAKEFLAGS ?? ""}`.split(" -- ");
  return ADDRESS.exec(flagsAlone)?.[1] ?? "";
}
function openInheritedJobServer(): void {
  const address = inheritedAddress();
  const fifo = /^fifo:(.*)/.exec(address)?.[1]?.replace(/\\(.)/g, "$1");
  try {
    if (openJobServer(fifo)) jobServer.address = address;
    else if (!openJobServer(inheritedPipe(address))) openJobServer(process.env.MK2TS_JOBS);
  } catch {
    // A job server that is out of reach is as good as none.
  }
}
function joinJobServer({ hasOwnLimit }: { hasOwnLimit: boolean }): void {
  if (hasOwnLimit || session.jobs === 1) delete inheritedEnvironment.MK2TS_JOBS;
  else openInheritedJobServer();
  if (jobServer.pipe >= 0 || !inheritedAddress()) return;
  if (hasOwnLimit) {
    say(`warning: -j${session.jobs === Infinity ? 0 : session.jobs} forced in submake: resetting jobserver mode.`);
  } else if (session.jobs > 1) {
    say("warning: jobserver unavailable: using -j1.  Add '+' to parent make rule.");
    session.jobs = 1;
  }
}
function startJobServer(runningJobs: number): void {
  const path = namedPipe("jobs");
  openJobServer(path);
  jobServer.taken = Array.from({ length: runningJobs - 1 }, () => Buffer.from("\n"));
  fs.writeSync(jobServer.pipe, "\n".repeat(Math.min(session.jobs - runningJobs, MOST_SLOTS)));
}
function serveSlots(env: NodeJS.ProcessEnv, runningJobs: number): void {
  if (jobServer.pipe < 0 && session.jobs > 1 && session.jobs < Infinity) startJobServer(runningJobs);
  if (jobServer.path && !jobServer.path.startsWith("/proc/")) env.MK2TS_JOBS = jobServer.path;
}
function lendSlots(env: NodeJS.ProcessEnv, runningJobs: number): number[] {
  serveSlots(env, runningJobs);
  if (jobServer.pipe >= 0 && jobServer.address === "3,4" && jobServer.ends.length === 0) jobServer.ends = [fs.openSync(jobServer.path, "r"), fs.openSync(jobServer.path, "w")];
  return jobServer.ends;
}
function passSlotsOn(env: NodeJS.ProcessEnv): number[] {
  if (session.jobs > 1) openInheritedJobServer();
  if (jobServer.pipe < 0) return [];
  const [flagsAlone = "", ...assignments] = (env.MAKEFLAGS ?? "").split(" -- ");
  const renamed = `${flagsAlone.replace(ADDRESS, "")} --jobserver-auth=${jobServer.address}`;
  env.MAKEFLAGS = [renamed, ...assignments].join(" -- ");
  return lendSlots(env, 1);
}
function takeSlot(retry: () => void): boolean {
  if (jobServer.pipe < 0) return true;
  try {
    const token = Buffer.alloc(1);
    fs.readSync(jobServer.pipe, token);
    jobServer.taken.push(token);
    return true;
  } catch {
    clearTimeout(jobServer.retry);
    jobServer.retry = setTimeout(retry, 10).unref();
    return false;
  }
}
function returnSlots(runningJobs: number): void {
  for (const token of jobServer.taken.splice(Math.max(runningJobs - 1, 0))) fs.writeSync(jobServer.pipe, token);
}
const waiting: { order: number; start: () => Promise<unknown> }[] = [];
function failure(message: string): false {
  say(`*** ${message}`);
  process.exitCode = 2;
  return (progress.stopping ||= !flags.has("k")) && stop("");
}
const pathsOf = (needs: Need[], orderOnly = false): string[] => needs.filter((need) => need.orderOnly === orderOnly).map((need) => need.target.path);
function withAutomatics<T>(owner: Target, newer: Need[], work: () => T, stem = owner.stem): T {
  const [all, later] = [pathsOf(owner.needs), pathsOf(owner.needs, true)];
  [auto.target, auto.input, auto.allInputs] = [owner.name, all[0] ?? "", all.join(" ")];
  [auto.inputs, auto.newer] = [unique(all).length < all.length ? unique(all).join(" ") : auto.allInputs, unique(pathsOf(newer)).join(" ")];
  [auto.orderOnly, auto.stem] = [unique(later.filter((path) => !all.includes(path))).join(" "), stem ?? ""];
  return work();
}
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
function runRecipe(owner: Target, newer: Need[], order: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const start = () => runCommands(owner, newer).then(resolve, (stopped) => [(progress.stopping = true), reject(stopped)]);
    if (waiting.push({ order, start }) === 1) setImmediate(dispatch);
  });
}
async function runCommands(owner: Target, newer: Need[]): Promise<boolean> {
  const [commands, shell] = withAutomatics(owner, newer, () => [toCommands(expandRecipe(owner)), currentShell()] as const);
  const outputs = new Map([owner].map((one) => [one, modified(one.name)]));
  const isSkipped = (prefix: string): boolean => !prefix.includes("+") && ["n", "t", "q"].some((flag) => flags.has(flag));
  let env: NodeJS.ProcessEnv | undefined;
  for (const { prefix, text } of commands) {
    progress.commands++;
    if (isSkipped(prefix) && flags.has("q")) stop("", 1);
    if (!(isSkipped(prefix) && flags.has("t")) && (flags.has("n") || !(prefix.includes("@") || isSilent(owner)))) print(text);
    if (isSkipped(prefix)) continue;
    env ??= withAutomatics(owner, newer, environment);
    catchSignals();
    await signalsHandled();
    if (progress.signal) stop("");
    unfinished.add(outputs);
    const status = await runCommand({ prefix, text }, shell, { ...env });
    await signalsHandled();
    const [message, forgiven] = [`[${owner.name}] ${typeof status === "number" ? "Error " : ""}${status}`, prefix.includes("-") || flags.has("i")];
    if (status && forgiven && !flags.has("s")) say(`${message} (ignored)`);
    if (progress.signal && progress.signal !== "SIGPIPE") return status === 0 ? stop("") : failure(message);
    if (status === 0 || forgiven) continue;
    if (typeof status === "string") deleteHalfMade(outputs);
    unfinished.delete(outputs);
    return status === 1 && flags.has("q") ? stop("", 1) : failure(message);
  }
  unfinished.delete(outputs);
  const pretended = commands.length === 0 ? isSkipped("") && !flags.has("q") : commands.some(({ prefix }) => isSkipped(prefix));
  for (const one of outputs.keys()) one.time = pretended ? Infinity : undefined;
  return !(pretended && flags.has("t") && !owner.phony) || touch(owner.name);
}
function runCommand({ prefix, text }: Command, shell: string[], env: NodeJS.ProcessEnv): Promise<number | string> {
  const argv = commandLine(text, shell, env);
  if (prefix.includes("+")) return execute(argv, env, lendSlots(env, running.size));
  return execute(argv, env);
}
const isSilent = (subject?: Target): boolean => flags.has("s");
function execute([program = "", ...args]: string[], env: NodeJS.ProcessEnv, more: number[] = []): Promise<number | string> {
  catchSignals();
  return new Promise<number | string>((resolve) => {
    const child = childProcess.spawn(program, args, { env, stdio: [0, 1, 2, ...more] });
    child.on("error", (problem) => resolve(cannotStart(program, problem)));
    if (child.pid) children.add(child);
    child.on("exit", (status, signal) => children.delete(child) && resolve(status ?? String(signal)));
  }).catch((problem) => cannotStart(program, problem));
}
const deleteHalfMade = (outputs: Map<Target, number>): void => outputs.forEach(deleteIfChanged);
function deleteIfChanged(before: number, output: Target): void {
  if (output.phony || !stat(output.name)?.isFile() || modified(output.name) === before) return;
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
const printHelp = (): void =>
  print(`Usage: node ${session.name} [FLAG...] [NAME=value...] [GOAL...]
  --list  show tasks and variables   --why  say why each target is made   -j [N]  run N jobs at once   -C DIR, -f FILE  use another runner
  -n  only print commands   -s  print no commands   -k  keep going   -i  ignore failures   -B  make all   -t  only touch   -q  only ask   -w  print the folder`);
const about = ({ declarations }: Target): string => declarations.findLast(({ rule }) => rule.about)?.rule.about ?? "";
function listedTargets(): Target[] {
  const all = [...targets.values()].filter(({ name, position }) => position !== undefined && name[0] !== ".").sort((a, b) => a.position! - b.position!);
  return all.some(isTask) ? all.filter(isTask) : all;
}
const isTask = (one: Target): boolean => !!one.phony || !!about(one) || !/[./]/.test(one.name);
const withDefault = (name: string, { parts: [value] = [], origin }: Partial<Variable> = globals.get(name) ?? {}): string =>
  origin === "file" && typeof value === "string" ? `${name} = ${value}` : name;
function printList(): void {
  const width = Math.min(32, Math.max(...listedTargets().map(({ name }) => name.length)));
  const row = (one: Target): string => `  ${one.name.padEnd(width)}  ${about(one)}`.trimEnd();
  print(["Tasks:", ...listedTargets().map(row)].join("\n"));
  if (session.settings.inputs) print(["Variables:", ...words(session.settings.inputs).map((name) => withDefault(name))].join("\n  "));
}
function distance(a: string, b: string): number {
  let [row, left] = [[...Array(b.length + 1).keys()], 0];
  for (let i = 0; i < a.length; i++) row = row.map((above, j) => (left = j ? Math.min(above + 1, left + 1, row[j - 1]! + Number(a[i] !== b[j - 1])) : i + 1));
  return row[b.length]!;
}
const closest = (name: string, others: string[]): string | undefined =>
  others.sort((a, b) => distance(name, a) - distance(name, b)).find((other) => distance(name, other) <= Math.min(2, name.length / 2));
const suggestion = (goal: string, known = listedTargets().map(({ name }) => name)): string =>
  closest(goal, known) ? `Did you mean '${closest(goal, known)}'?` : "--list shows the tasks.";
async function makeGoal(name: string): Promise<boolean> {
  const [goal, before] = [target(name), progress.commands];
  const [made, idle] = [await update(goal), progress.commands === before && !isSilent() && !flags.has("q")];
  if (!made && goal.needs.length > 0) say(`Target '${name}' not remade because of errors.`);
  if (made && idle) say(goal.phony || !goal.recipe ? `Nothing to be done for '${name}'.` : `'${goal.path}' is up to date.`, 1);
  return made;
}
function makeGoals(given: string[], goals = given.length > 0 ? given : names(get(".DEFAULT_GOAL"))): Promise<boolean> {
  if (given.length === 0 && goals.length !== 1) stop(goals.length > 0 ? ".DEFAULT_GOAL contains more than one target" : "No targets");
  return inOrder(goals, (goal) => makeGoal(goal.replace(/^(\.\/+)+(?=.)/, "")));
}
function read(declare: () => void, request: Request, restarts: number): void {
  defineInitialVariables(request);
  if (isSet("MAKEFILES")) refuse("MAKEFILES names makefiles that were not converted");
  declare();
  finishReading();
  for (const name of restarts > 0 ? [] : valuesOf(request, "W")) target(name).time = Infinity;
}
async function work(declare: () => void, { args = [], folder = "." }: Settings): Promise<void> {
  const [request, home, start]: [Request, string, string] = [{ goals: [], assignments: [], values: [] }, paths.resolve(script, "..", folder), process.cwd()];
  for (const text of [process.env.GNUMAKEFLAGS, process.env.MAKEFLAGS]) readMakeflags(text ?? "", { ...request, values: [] });
  request.assignments.unshift(...args.filter((arg) => arg[0] !== "-"));
  readArguments([...args.filter((arg) => arg[0] === "-"), ...process.argv.slice(2)], request);
  if (flags.has("h")) return printHelp();
  if (!enterFolder(request, home)) return handOver(valuesOf(request, "f"), start);
  joinJobServer({ hasOwnLimit: valuesOf(request, "j").length > 0 });
  if (flags.has("no-print-directory")) flags.delete("w");
  else if (!flags.has("s") && (session.level > 0 || valuesOf(request, "C").length > 0)) flags.add("w");
  if (flags.has("w")) say(`Entering directory '${(session.entered = process.cwd())}'`, 1);
  const restarts = 0;
  read(declare, request, restarts);
  if (flags.has("list")) return printList();
  await makeGoals(request.goals);
}
async function giveUp({ name, message, status = 2 }: Error & { status?: number }): Promise<void> {
  progress.stopping = true;
  process.exitCode = status;
  await signalsHandled();
  const advice = name === "ReferenceError" ? "; mk2ts --full-runtime writes all support code" : "";
  if (message && !progress.signal) say(`*** ${message}${advice}.  Stop.`);
  await Promise.all(running);
}
async function main(declare: () => void, settings: Settings): Promise<void> {
  session.settings = settings;
  session.level = Number(process.env.MAKELEVEL) || 0;
  await work(declare, settings).catch(giveUp);
  await releaseSignals();
  if (session.entered) say(`Leaving directory '${session.entered}'`, 1);
}
function mergeRules(): void {
  for (const owner of targets.values()) if (owner.declarations.length > 0) merge(owner);
  for (const need of targets.get(".PHONY")?.needs ?? []) need.target.phony = true;
}
function merge(owner: Target): void {
  const makers = owner.declarations.filter(({ recipe }) => recipe.length > 0).reverse();
  const lists = [...makers, ...owner.declarations.filter(({ recipe }) => recipe.length === 0)];
  makers.slice(1).forEach((old, i) => warnOfSecondRecipe(owner, old, makers[i] ?? old));
  Object.assign(owner, { recipe: makers[0]?.recipe, needs: lists.flatMap(({ needs }) => needs) });
}
function warnOfSecondRecipe({ name }: Target, old: Declaration, next: Declaration): void {
  if (old.recipe !== next.recipe) for (const verb of ["overriding", "ignoring old"]) say(`warning: ${verb} recipe for target '${name}'`);
}
function readArguments(args: string[], request: Request, inherited = false): void {
  for (let arg = args.shift(), ended = false; arg !== undefined; arg = args.shift()) {
    const [isFlag, long, letter = "", rest = ""]: (string | undefined)[] = (!ended && /^-(?:-([^=]*)=?|(.))(.*)$/s.exec(arg)) || [];
    const flag: string = long === undefined ? letter : (LONG_FORMS.find((form) => form.slice(2) === long)?.[0] ?? long);
    if (flag === "j") session.jobs = Number(rest || (/^\d+$/.test(args[0] ?? "") ? args.shift() : Infinity)) || stop("-j requires a positive integer argument");
    if (!isFlag) (arg.includes("=") ? request.assignments : inherited || arg === "-" ? [] : request.goals).push(arg);
    else if (/^[CfWjlO]$/.test(flag)) request.values.push([flag, rest || (/[CfW]/.test(flag) ? (args.shift() ?? "") : "")]);
    else if (/^([nksqiBtwerRhS]|no-print-directory|warn-undefined-variables|list|why|as-make)$/.test(flag)) flags.add(flag);
    else if (flag === "no-silent") flags.delete("s");
    else if (flag === "jobserver-auth" || flag === "jobserver-fds") continue;
    else if (!(ended = !flag) && (!inherited || /^(E|eval|trace)$/.test(flag)))
      (/^([dpLvoIE]|debug|trace|eval|version)$/.test(flag) ? refuse : stop)(`unrecognized option '${arg}'`);
    if (letter && rest && !/[CfWjlOIE]/.test(letter)) args.unshift(`-${rest}`);
    if (flags.delete("S")) flags.delete("k");
  }
  if (flags.has("R")) flags.add("r");
}
const valuesOf = ({ values }: Request, wanted: string): string[] => values.filter(([flag]) => flag === wanted).map(([, value]) => value);
function readMakeflags(text: string, request: Request): void {
  const args = (text.replace(/^\s*(?=[A-Za-z]+(\s|$))/, "-").match(/(?:\\.|\S)+/gs) ?? []).map((arg) => arg.replace(/\\(.)|\$(\$)/gs, "$1$2"));
  readArguments(args, request, true);
}
function flagsAsText(withJobs: boolean): string {
  const jobs = withJobs ? jobFlags() : "";
  const long = ["no-print-directory", "warn-undefined-variables"].map((flag) => (flags.has(flag) ? ` --${flag}` : ""));
  return [..."BeiknqrRstw"].filter((flag) => flags.has(flag)).join("") + jobs + long.join("");
}
function toCommands(expanded: string[]): Command[] {
  const commands: Command[] = [];
  for (const line of expanded) {
    for (const part of line.includes("\n") ? line.split(LINE_BREAK) : [line]) {
      const [own = ""] = PREFIX.exec(part) ?? [];
      const [prefix, text] = [part === line ? own : `${PREFIX.exec(line)}${own}`, part.slice(own.length)];
      if (!/^(\\\n|[ \t])*$/.test(text)) commands.push({ prefix, text });
    }
  }
  return commands;
}
const expandRecipe = ({ recipe = [] }: Target): string[] => recipe.flatMap((steps) => (typeof steps === "function" ? steps(auto) : steps));
function reference(whole: string, round?: string, curly?: string, single = ""): string {
  const name = round ?? curly ?? single;
  const tooMuch = /^[({]$|^[-a-z]+\s/.test(name) || name.includes(":") || ((BUILT_IN.test(name) || name.startsWith("MAKE")) && !find(name));
  return /^\$?$/.test(name) ? "$" : tooMuch ? refuse(`'${whole}' in a value needs more of make than this file has`) : get(name);
}
const compileText = (source: string): Text =>
  source.includes("$") ? Object.assign(() => source.replace(/\$(?:\(([^$()]+)\)|\{([^${}]+)\}|(.?))/gs, reference), { source }) : source;
const target = (name: string): Target => targets.get(name) ?? targets.set(name, { name, path: name, declarations: [], needs: [] }).get(name)!;
const splitNeeds = (text: string, bar = `${text}|`.indexOf("|")): [string[], string[]] => [names(text.slice(0, bar)), names(text.slice(bar + 1))];
const toNeeds = ([normal, orderOnly]: [string[], string[]]): Need[] => [...normal, ...orderOnly].map((name, i) => ({ target: target(name), orderOnly: i >= normal.length }));
/** Declares how to make one or more files; a `%` makes it a pattern. `after` must exist first, but never outdates them. */
function rule(outputs: string, spec: Rule = {}): void {
  const needs = spec.after ? `${spec.needs ?? ""}|${spec.after}` : (spec.needs ?? "");
  if (/(?<!\\)[:;]|[^\s(]\([^)]+\)(\s|$)/.test(`${outputs} ${needs}`)) refuse(`'${outputs}: ${needs}' holds more than file names`);
  const [recipe, split, list] = [spec.run ? [spec.run] : [], splitNeeds(needs), names(outputs)];
  if (outputs.includes("%") && refuse(`'${outputs}' is a pattern`)) return;
  const owners = list.map((name) => target(name));
  const shared = toNeeds(list.length > 0 ? split : [[], []]);
  for (const owner of owners) {
    const declaration: Declaration = { rule: spec, needs: shared, recipe };
    owner.position ??= progress.considered++;
    owner.declarations.push(declaration);
  }
  const first = owners.find(({ name }) => !/^\.[^/]*$/.test(name))?.name;
  if (first && !isSet(".DEFAULT_GOAL")) assign(".DEFAULT_GOAL", ":=", first.replaceAll(" ", "\\ "));
}
/** Declares a task: a name that is not a file, and so is always out of date. */
function task(name: string, spec: Rule = {}): void {
  rule(".PHONY", { needs: name });
  rule(name, spec);
}
function scratchFolder(): string {
  if (scratch.folder) return scratch.folder;
  catchSignals();
  process.on("exit", removeScratch);
  try {
    scratch.folder = fs.mkdtempSync(paths.resolve(os.tmpdir(), "mk2ts-"));
  } catch {
    scratch.folder = fs.mkdtempSync("/tmp/mk2ts-");
  }
  return scratch.folder;
}
function removeScratch(): void {
  if (scratch.folder) fs.rmSync(scratch.folder, { recursive: true, force: true });
}
function namedPipe(name: string): string {
  const path = paths.join(scratchFolder(), name);
  childProcess.execFileSync("mkfifo", [path], { stdio: "ignore" });
  return path;
}
function findRecipe(owner: Target): void {
  if (owner.recipe || owner.phony) return;
  checkBuiltInRules(owner.name);
}
function checkBuiltInRules(name: string): void {
  const [, folder = "", stem, to = ""] = /^(.*\/)?(.*?)(\.[och])?$/s.exec(name) ?? [];
  const source = BUILT_IN_SOURCES[["", ".o", ".c"].indexOf(to)]?.find((from) => listing(folder).has(stem + from));
  if (source && !flags.has("r")) refuse(`make would make '${name}' from '${folder}${stem}${source}' with a built-in rule`);
}
function catchSignals(): void {
  if (signals.areCaught) return;
  signals.areCaught = true;
  for (const signal of FATAL_SIGNALS) process.removeAllListeners(signal).on(signal, interrupt);
}
async function releaseSignals(): Promise<void> {
  await signalsHandled();
  if (progress.signal) await interrupt(progress.signal);
  if (!signals.areCaught) return;
  signals.areCaught = false;
  for (const signal of FATAL_SIGNALS) process.off(signal, interrupt);
}
const signalsHandled = (): Promise<void> => new Promise((resume) => setImmediate(() => setImmediate(resume)));
async function interrupt(signal: NodeJS.Signals): Promise<void> {
  if (!progress.signal) {
    progress.signal = signal;
    progress.stopping = true;
    signals.firstAt = Date.now();
    if (signal === "SIGTERM") terminateJobs();
    if (signal !== "SIGPIPE") unfinished.forEach(deleteHalfMade);
  } else if (signal !== "SIGPIPE" && Date.now() - signals.firstAt > ECHO_MILLISECONDS) {
    if (signal === "SIGTERM") terminateJobs();
    dieOf(signal);
  }
  await Promise.all(running);
  dieOf(progress.signal);
}
function terminateJobs(): void {
  for (const child of children) child.kill("SIGTERM");
}
function dieOf(signal: NodeJS.Signals): never {
  unfinished.forEach(deleteHalfMade);
  returnSlots(0);
  removeScratch();
  if (signal === "SIGQUIT") process.exit(1);
  process.on(signal, interrupt).removeAllListeners(signal);
  process.kill(process.pid, signal);
  process.exit(128 + os.constants.signals[signal]);
}
function startWitness(): void {
  witness.wasTried = true;
  try {
    const questionPipe = namedPipe("questions");
    const answerPipe = namedPipe("answers");
    witness.questions = fs.openSync(questionPipe, "r+");
    const itsEnds = [fs.openSync(questionPipe, "r"), fs.openSync(answerPipe, "r+")];
    witness.answers = fs.openSync(answerPipe, "r");
    childProcess.spawn("/bin/sh", ["-c", "ulimit -c 0; exec cat"], { stdio: [...itsEnds, "ignore"] }).unref();
    for (const end of itsEnds) fs.closeSync(end);
    if (!witnessAnswers()) witness.answers = -1;
  } catch {
    witness.answers = -1;
  }
}
function witnessAnswers(): boolean {
  fs.writeSync(witness.questions, "?");
  return fs.readSync(witness.answers, Buffer.alloc(1)) === 1;
}
function stopIfInterrupted(): void {
  if (process.pid === 1) catchSignals();
  if (progress.signal) stop("");
  if (!signals.areCaught) return;
  if (!witness.wasTried) startWitness();
  if (witness.answers >= 0 && !witnessAnswers()) stop("Interrupted");
}
function assignArgument(argument: string): string {
  const [, name = "", operator = "", value = ""] = /^\s*(.*?)\s*(::?=|[+?!]?=)[ \t]*(.*)$/s.exec(argument) ?? [];
  const text = operator !== "!=" ? value : refuse(`'${argument}' runs a command`);
  assign(name || stop("empty variable name"), operator.replace(/^:(?=:)|!/, ""), compileText(text), { origin: "command line" });
  return name;
}
function asArgument(name: string, { parts, lazy } = globals.get(name)!): string {
  const text = parts.map((part) => (typeof part === "string" ? part : part.source)).join(" ");
  return `${name}${lazy ? "" : ":"}=${text}`.replace(/([ \t\\])|\$/g, (mark, blank) => (blank ? "\\" : "$") + mark);
}
function defineInitialVariables({ goals, assignments }: Request): void {
  for (const [name, value = ""] of Object.entries({ ...process.env, MAKELEVEL: String(session.level) }))
    if (name !== "SHELL") assign(name, "=", compileText(value), { origin: "environment" });
  assign("SHELL", "=", "/bin/sh", { origin: process.env.SHELL ? "file" : "default" });
  assign(".SHELLFLAGS", ":=", "-c", { origin: "default" });
  assign("CURDIR", ":=", process.cwd());
  if (goals.length > 0) assign("MAKECMDGOALS", ":=", goals.join(" "), { origin: "default" });
  const passedOn = [...new Set(assignments.map(assignArgument))].reverse().map((name) => asArgument(name));
  if (passedOn.length > 0) assign("MAKEOVERRIDES", ":=", passedOn.join(" "), { origin: "environment" });
  publishFlags(flagsAsText(false), "");
}
function publishFlags(text: string, overrides: string): void {
  for (const [name, value] of Object.entries({ MAKEFLAGS: text + (overrides && ` -- ${overrides}`), MFLAGS: text.replace(/^(?=\w)/, "-").trim() })) {
    globals.set(name, { parts: [value], lazy: true, origin: "file", exported: globals.get(name)?.exported ?? true });
    exportable.add(name);
  }
}
function finishReading(): void {
  publishFlags(flagsAsText(true), isSet("MAKEOVERRIDES") ? get("MAKEOVERRIDES") : "");
  mergeRules();
}
const words = (text: string): string[] => text.match(/[^ \t-\r]+/g) ?? [];
const unique = (list: string[]): string[] => (list.length < 8 && list.every((one, i) => list.indexOf(one) === i) ? list : [...new Set(list)]);
const find = (name: string, from = 0): Variable | undefined => globals.get(name) ?? findAutomatic(name);
const automatic = (value = ""): Variable => ({ parts: [value], lazy: false, origin: "automatic" });
function automaticValue(name: string): string {
  const value = Object.values(auto)["@<^+?*|".indexOf(name.charAt(0))] ?? "";
  return !name[1] ? value : refuse(`'${name}' was left out of this file`);
}
const findAutomatic = (name: string): Variable | undefined => (auto.target && /^[@<^+?*|%][DF]?$/.test(name) ? automatic(automaticValue(name)) : undefined);
const get = (name: string, variable = find(name)): string => (variable ? valueOf(name, variable) : "");
const run = (text: Text): string => (typeof text === "string" ? text : text());
function valueOf(name: string, variable: Variable): string {
  if (variable.busy === variable.parts) stop(`Recursive variable '${name}' references itself (eventually)`);
  variable.busy = variable.parts;
  const value = expandParts(variable);
  variable.busy = undefined;
  return value;
}
const expandParts = ({ parts }: Variable): string => (parts.length === 1 ? run(parts[0] ?? "") : parts.map(run).join(" "));
const isSet = (name: string): boolean => find(name)?.parts.some((part) => part !== "") ?? false;
function assign(name: string, operator: string, value: Text, modifiers: Modifiers = {}): void {
  const [scope, origin] = [globals, modifiers.origin ?? "file"];
  const old = find(name);
  const lazy = operator === "+=" ? (old?.lazy ?? true) : operator !== ":=";
  const [part, variable] = [lazy ? value : run(value), scope.get(name) ?? { parts: [], lazy, origin }];
  if (flags.has("e") && variable.origin === "environment" && old) variable.origin = "environment override";
  const wins = !(operator === "?=" && old) && ORIGINS.indexOf(origin) >= ORIGINS.indexOf(variable.origin);
  guardTemplate(name, variable, wins, modifiers.template);
  if (wins && !(operator === "+=" && old && part === "")) {
    const parts = operator === "+=" && old ? (old === variable ? old.parts : [...old.parts]) : [];
    if (part !== "") parts.push(typeof part === "string" && typeof parts.at(-1) === "string" ? `${parts.pop()} ${part}` : part);
    scope.set(name, Object.assign(variable, { parts, lazy, origin }));
  }
  if (origin === "environment") variable.exported = true;
  if (origin !== "environment" && (variable.exported || globals.get(name)?.exported || origin === "command line")) exportable.add(name);
}
function guardTemplate(name: string, variable: Variable, wins: boolean, template?: string): void {
  if (template ? !wins && !variable.template : wins && variable.template) {
    refuse(`'${name}' is a template (${template ?? variable.template}), and cannot be given another text`);
  }
  if (wins && template) variable.template = template;
}
/** `:=`, worked out now. */
const set = (name: string, value: Text, modifiers?: Modifiers): void => assign(name, ":=", value, modifiers);
const lazy = (name: string, value: Text, modifiers?: Modifiers): void => assign(name, "=", value, modifiers);
/** `?=`, unless it is set already. */
const byDefault = (name: string, value: Text, modifiers?: Modifiers): void => assign(name, "?=", value, modifiers);
const SYNTAX = { command: /[$\n]|\\$/, references: /\n|\\$/, value: /[$\n#]|\\$/, argument: /[$\n,(){}]|\\$/, names: /[$\n#:;=]|\\$/, word: /[$\n#:;=]|(?<=\S)\s(?=\s*\S)|\\$/ };
const SHELL_WORDS =
  /^(\w*=|([.:]|alias|[bf]g|break|case|cd|command|continue|eval|exec|exit|export|fc|for|getopts|hash|if|jobs|log(in|out)|read(only)?|return|set|shift|test|times|trap|type|ulimit|umask|unalias|unset|wait|while)$)/;
const inheritedEnvironment = { ...process.env };
const MISSING = -Infinity;
const listings = new Map<string, Set<string>>();
const script = fs.realpathSync(process.argv[1] ?? ".");
const flags = new Set<string>();
const session = { name: paths.basename(script), settings: { makefile: "" } as Settings, jobs: 1, level: 0, entered: "" };
const jobServer = { address: "3,4", path: "", pipe: -1, ends: [] as number[], taken: [] as Buffer[], retry: undefined as NodeJS.Timeout | undefined };
const ADDRESS = / --jobserver-(?:auth|fds)=((?:\\.|\S)+)/;
const MOST_SLOTS = 4096;
const progress = { considered: 0, commands: 0, stopping: false, signal: "" as NodeJS.Signals | "", serial: false };
const running = new Set<Promise<unknown>>();
const children = new Set<import("node:child_process").ChildProcess>();
const unfinished = new Set<Map<Target, number>>();
const LONG_FORMS = words(`n=just-print n=dry-run n=recon k=keep-going S=no-keep-going S=stop s=silent s=quiet q=question
  i=ignore-errors B=always-make t=touch j=jobs C=directory f=file f=makefile w=print-directory e=environment-overrides
  r=no-builtin-rules R=no-builtin-variables W=what-if W=new-file W=assume-new l=load-average O=output-sync h=help`);
const PREFIX = /^[-@+ \t]*/;
const LINE_BREAK = /(?<=(?:^|[^\\])(?:\\\\)*)\n/;
const BUILT_IN =
  /^(A[RS]|ARFLAGS|C[CO]|CPP|CXX|[FP]C|F77|GET|LD|LEX|LINT|M2C|OBJC|RM|TEX|TEXI2DVI|C?(TANGLE|WEAVE)|YACC|MAKE(INFO|_COMMAND|_HOST|_VERSION)?|OUTPUT_OPTION|(COMPILE|LINK|LINT|LEX|YACC|PREPROCESS)\.\w+)$/;
const targets = new Map<string, Target>();
const scratch = { folder: "" };
const BUILT_IN_SOURCES = [".o .c .cc .C .cpp .p .f .F .m .r .s .S .mod .sh", ".c .cc .C .cpp .p .f .F .m .r .s .S .mod .y .l", ".y .l .w"].map(words);
const FATAL_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;
const ECHO_MILLISECONDS = 1000;
const signals = { areCaught: false, firstAt: 0 };
const witness = { wasTried: false, questions: -1, answers: -1 };
const ORIGINS = ["default", "environment", "file", "environment override", "command line", "override"];
const globals = new Map<string, Variable>();
const exportable = new Set<string>();
const auto = { target: "", input: "", inputs: "", allInputs: "", newer: "", stem: "", orderOnly: "" };
/** Every variable by name: `v.CC`. One that is not set is empty. */
const v: Record<string, string> = new Proxy({}, { get: (_, name) => get(String(name)) });
void main(tasks, { makefile: "Makefile", inputs: "HOSTS PREFIX" });
