import type { Environment, Launch } from "./host.ts";
import { statOf } from "./node-host.ts";
import type { Run } from "./run.ts";
import type { Scratch } from "./scratch.ts";
import { fs, orNothing } from "./system.ts";

const SERVER_ADDRESS = / --jobserver-(?:auth|fds)=((?:\\.|\S)+)/;
const MOST_SLOTS = 4096;

/** If make has closed the descriptors, Node's own pipes may have their numbers. The parent would not have those. */
function inheritedPipe(address: string): string | undefined {
  const linkOf = (owner: number, descriptor: string): string | undefined =>
    orNothing(() => fs.readlinkSync(`/proc/${owner}/fd/${descriptor}`));
  const [reading = "", writing = ""] = address.split(",");
  const pipe = linkOf(process.pid, reading);
  if (!pipe || pipe !== linkOf(process.pid, writing)) return undefined;
  const isShared = fs.readdirSync(`/proc/${process.ppid}/fd`).some((other) => linkOf(process.ppid, other) === pipe);
  return isShared ? `/proc/self/fd/${reading}` : undefined;
}

function addressIn(environment: Environment): string {
  const [flagsAlone = ""] = ` ${environment["MAKEFLAGS"] ?? ""}`.split(" -- ");
  return SERVER_ADDRESS.exec(flagsAlone)?.[1] ?? "";
}

/** make's job server is a pipe with a byte for each job beyond the first, for a whole tree of makes and runners. */
export class JobServer {
  /** How MAKEFLAGS names it. Like make 4.3, a runner hands the pipe to sub-makes as the descriptors 3 and 4. */
  address = "3,4";
  path = "";
  /** The runner's own end of the pipe, on which reading does not wait. */
  private pipe = -1;
  /** The ends that sub-makes get. */
  private ends: number[] = [];
  private taken: Buffer[] = [];
  private retry: NodeJS.Timeout | undefined;
  private readonly scratch: Scratch;

  constructor(scratch: Scratch) {
    this.scratch = scratch;
  }

  private open(path: string | undefined): boolean {
    if (!path || !statOf(path)?.isFIFO()) return false;
    this.pipe = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    this.path = path;
    return true;
  }

  /** A job server that is out of reach is as good as none. */
  private openInherited(environment: Environment, parent?: JobServer): void {
    const address = addressIn(environment);
    const fifo = /^fifo:(.*)/.exec(address)?.[1]?.replace(/\\(.)/g, "$1");
    if (orNothing(() => this.open(fifo))) this.address = address;
    else orNothing(() => this.open(parent?.path ?? inheritedPipe(address)) || this.open(environment["MK2TS_JOBS"]));
  }

  /** Takes its slots from what started the run, unless that has a -j of its own. `parent` is in the same process. */
  join(run: Run, parent?: JobServer): void {
    const { options, environment } = run;
    if (options.hasOwnJobs || options.jobs === 1) delete environment["MK2TS_JOBS"];
    else this.openInherited(environment, parent);
    if (this.path || !addressIn(environment)) return;
    if (options.hasOwnJobs) {
      const count = options.jobs === Infinity ? 0 : options.jobs;
      run.complain(`warning: -j${count} forced in submake: resetting jobserver mode.`);
    } else if (options.jobs > 1) {
      run.complain("warning: jobserver unavailable: using -j1.  Add '+' to parent make rule.");
      options.jobs = 1;
    }
  }

  /** Lets the runners that a command starts share the slots, even where make would not hand down the pipe. */
  serve({ environment }: Launch, { limit, running }: { limit: number; running: number }): void {
    if (!this.path && limit > 1 && limit < Infinity) {
      this.open(this.scratch.pipe());
      this.taken = Array.from({ length: running - 1 }, () => Buffer.from("\n"));
      fs.writeSync(this.pipe, "\n".repeat(Math.min(limit - running, MOST_SLOTS)));
    }
    if (this.path && !this.path.startsWith("/proc/")) environment["MK2TS_JOBS"] = this.path;
  }

  /** Hands a sub-make the pipe itself. */
  lend(launch: Launch): void {
    if (!this.path || this.address !== "3,4") return;
    if (this.ends.length === 0) this.ends = [fs.openSync(this.path, "r"), fs.openSync(this.path, "w")];
    launch.descriptors = this.ends;
  }

  /** Gives the slots that came in to a program that takes the runner's place. */
  passOn(launch: Launch): void {
    const { environment } = launch;
    this.openInherited(environment);
    if (!this.path) return;
    const [flagsAlone = "", ...assignments] = (environment["MAKEFLAGS"] ?? "").split(" -- ");
    const renamed = `${flagsAlone.replace(SERVER_ADDRESS, "")} --jobserver-auth=${this.address}`;
    environment["MAKEFLAGS"] = [renamed, ...assignments].join(" -- ");
    this.serve(launch, { limit: 1, running: 1 });
    this.lend(launch);
  }

  /** Whether a further job may start. If not, `retry` is called soon. */
  take(retry: () => void): boolean {
    if (!this.path) return true;
    const token = Buffer.alloc(1);
    if (orNothing(() => fs.readSync(this.pipe, token))) {
      this.taken.push(token);
      return true;
    }
    clearTimeout(this.retry);
    this.retry = setTimeout(retry, 10).unref();
    return false;
  }

  /** Gives back the slots that so many jobs do not need. */
  keepFor(runningJobs: number): void {
    for (const token of this.taken.splice(Math.max(runningJobs - 1, 0))) fs.writeSync(this.pipe, token);
  }

  close(): void {
    this.keepFor(0);
    if (this.path) for (const end of [this.pipe, ...this.ends]) fs.closeSync(end);
    this.path = "";
  }
}
