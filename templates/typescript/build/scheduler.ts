import type { Launch } from "../host/host.ts";
import type { JobServer } from "../host/job-server.ts";
import type { Run } from "../host/run.ts";

/** Starts jobs in the makefile's order, while there are free slots. */
export class Scheduler {
  /** No further job starts. */
  stopping = false;
  /** Where slots are shared with other makes, if they are. */
  server: JobServer | undefined;
  private readonly running = new Set<Promise<unknown>>();
  private readonly waiting: { order: number; start: () => Promise<unknown> }[] = [];
  private readonly run: Run;

  constructor(run: Run) {
    this.run = run;
  }

  schedule(order: number, job: () => Promise<boolean>): Promise<boolean> {
    return new Promise((resolve, reject) => {
      const fail = (stopped: unknown): void => {
        this.stopping = true;
        reject(stopped);
      };
      this.waiting.push({ order, start: () => job().then(resolve, fail) });
      if (this.waiting.length === 1) setImmediate(() => this.dispatch());
    });
  }

  private dispatch(): void {
    while (this.waiting.length > 0 && this.running.size < this.run.options.jobs && !this.stopping) {
      if (this.running.size > 0 && this.isOverloaded()) return;
      if (this.running.size > 0 && this.server?.take(() => this.dispatch()) === false) return;
      const next = this.waiting.sort((a, b) => b.order - a.order).pop()!;
      const job: Promise<unknown> = next.start().then(() => this.finish(job));
      this.running.add(job);
    }
  }

  private isOverloaded(): boolean {
    const { options, host } = this.run;
    return options.load !== undefined && host.loadAverage() >= options.load;
  }

  private finish(job: Promise<unknown>): void {
    this.running.delete(job);
    this.server?.keepFor(this.running.size);
    setImmediate(() => this.dispatch());
  }

  /** Starts no more jobs, and waits for those that run. */
  async stop(): Promise<void> {
    this.stopping = true;
    await Promise.all(this.running);
  }

  /** Lets a command that may start make share the slots. make itself takes them only from a `recursive` one. */
  share(launch: Launch, { recursive }: { recursive: boolean }): void {
    this.server?.serve(launch, { limit: this.run.options.jobs, running: this.running.size });
    if (recursive) this.server?.lend(launch);
  }

  /** What MAKEFLAGS says of jobs. */
  flags(): string[] {
    const { jobs, namesJobs, load, outputSync } = this.run.options;
    const { server } = this;
    const flags: string[] = [];
    if (jobs > 1 || namesJobs) flags.push(jobs === Infinity ? "-j" : `-j${jobs}`);
    if (load !== undefined) flags.push(`-l${load}`);
    if (outputSync) flags.push(`-O${outputSync}`);
    if (jobs > 1 && server && (jobs < Infinity || server.path)) flags.push(`--jobserver-auth=${server.address}`);
    return flags;
  }
}
