import { inheritedEnvironment } from "./environment.ts";
import { uses } from "./features.ts";
import { stat } from "./files.ts";
import { fs, say, session } from "./host.ts";
import { namedPipe } from "./scratch.ts";

/** make's job server is a pipe with a byte for each job beyond the first, for a whole tree of makes and runners. */
const jobServer = {
  /** How MAKEFLAGS names it. Like make 4.3, a runner hands the pipe to sub-makes as the descriptors 3 and 4. */
  address: "3,4",
  path: "",
  /** The runner's own end of the pipe, on which reading does not wait. */
  pipe: -1,
  /** The ends that sub-makes get. */
  ends: [] as number[],
  taken: [] as Buffer[],
  retry: undefined as NodeJS.Timeout | undefined,
};

const ADDRESS = / --jobserver-(?:auth|fds)=((?:\\.|\S)+)/;
const MOST_SLOTS = 4096;

export function jobFlags(): string {
  if (session.jobs === 1) return "";
  const limit = session.jobs === Infinity ? " -j" : ` -j${session.jobs}`;
  const hasServer = !uses.hooks && (session.jobs < Infinity || jobServer.pipe >= 0);
  return hasServer ? `${limit} --jobserver-auth=${jobServer.address}` : limit;
}

/** If make has closed the descriptors, Node's own pipes may have their numbers. The parent would not have those. */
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

/** Takes its slots from the make or the runner that started this one, unless it was given a -j of its own. */
export function joinJobServer({ hasOwnLimit }: { hasOwnLimit: boolean }): void {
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

/** Lets the runners that a command starts share the slots, even where make would not hand down the pipe. */
export function serveSlots(env: NodeJS.ProcessEnv, runningJobs: number): void {
  if (jobServer.pipe < 0 && session.jobs > 1 && session.jobs < Infinity) startJobServer(runningJobs);
  if (jobServer.path && !jobServer.path.startsWith("/proc/")) env.MK2TS_JOBS = jobServer.path;
}

/** Lets a sub-make share the slots. Returns the descriptors that it must get as 3 and 4. */
export function lendSlots(env: NodeJS.ProcessEnv, runningJobs: number): number[] {
  serveSlots(env, runningJobs);
  if (jobServer.pipe >= 0 && jobServer.address === "3,4" && jobServer.ends.length === 0)
    jobServer.ends = [fs.openSync(jobServer.path, "r"), fs.openSync(jobServer.path, "w")];
  return jobServer.ends;
}

/** For a program that takes the runner's place: the same, with the MAKEFLAGS that came in. */
export function passSlotsOn(env: NodeJS.ProcessEnv): number[] {
  if (session.jobs > 1) openInheritedJobServer();
  if (jobServer.pipe < 0) return [];
  const [flagsAlone = "", ...assignments] = (env.MAKEFLAGS ?? "").split(" -- ");
  const renamed = `${flagsAlone.replace(ADDRESS, "")} --jobserver-auth=${jobServer.address}`;
  env.MAKEFLAGS = [renamed, ...assignments].join(" -- ");
  return lendSlots(env, 1);
}

/** Whether a further job may start. If not, `retry` is called soon. */
export function takeSlot(retry: () => void): boolean {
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

/** Gives back the slots that so many jobs do not need. */
export function returnSlots(runningJobs: number): void {
  for (const token of jobServer.taken.splice(Math.max(runningJobs - 1, 0))) fs.writeSync(jobServer.pipe, token);
}
