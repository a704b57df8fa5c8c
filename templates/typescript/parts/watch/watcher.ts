import { ownerFiles } from "../../command-line/owner-files.ts";
import type { Runner } from "../../command-line/runner.ts";
import { Run } from "../../host/run.ts";
import { signalsHandled } from "../../host/signals.ts";
import { paths } from "../../host/system.ts";
import { unique } from "../../text/words.ts";
import { prepareRound, readReports } from "./reports.ts";
import { changesBetween, Watched, type Change, type Snapshot } from "./watched.ts";

const POLL_MILLISECONDS = 200;

/** An editor may take several steps to save a file. */
const SETTLE_MILLISECONDS = 50;

/** What changes during more rounds in a row than this is taken for the work of the tasks. */
const MOST_CHANGES_IN_A_ROW = 2;

/** Tasks could also change something else each time. */
const MOST_ROUNDS_IN_A_ROW = 6;

function sleep(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

/** Starts the runner anew for each round, until a signal ends the process. */
export class Watcher {
  /** For each source or glob, during how many of the latest rounds it has changed. */
  private streaks = new Map<string, number>();
  private readonly watched: Watched;
  private readonly runner: Runner;
  private readonly run: Run;

  constructor(runner: Runner) {
    this.runner = runner;
    this.run = new Run(runner.start);
    this.watched = new Watched(runner.start);
  }

  async watch(): Promise<number> {
    let late: Change[] = [];
    let roundsInARow = 0;
    for (;;) {
      const round = await this.runRound(late);
      if (this.run.host.signals.received) return 2;
      roundsInARow++;
      late = roundsInARow < MOST_ROUNDS_IN_A_ROW ? this.notByTasks(round.changes) : [];
      const ignored = round.changes.filter((change) => !late.includes(change));
      if (late.length > 0) {
        this.run.complain(`${this.namesOf(late)} changed meanwhile`);
        continue;
      }
      if (ignored.length > 0) this.run.complain(`${this.namesOf(ignored)} changed again, probably by a task`);
      this.run.complain("waiting for changes");
      this.run.complain(`${this.namesOf(await this.nextChanges(round.after))} changed`);
      roundsInARow = 0;
    }
  }

  /** Resolves to the state after the round, and to what changed during it. */
  private async runRound(late: Change[]): Promise<{ after: Snapshot; changes: Change[] }> {
    const { script, args, folder, environment, host } = this.runner.call;
    const { watched } = this;
    const exchange = host.signals.scratch.path("watch");
    // A runner that cannot start reports nothing.
    for (const { path } of ownerFiles(script)) watched.sources.add(path);
    const began = Date.now();
    const before = watched.look();
    prepareRound(exchange, { paths: late.map(({ path }) => path), time: began });
    const argv = [process.execPath, ...process.execArgv, script, "--watched", ...args];
    const status = await this.run.execute({ argv, folder, environment: { ...environment, MK2TS_WATCH: exchange } });
    if (status === "SIGPIPE") await host.signals.interrupt(status);
    await signalsHandled();
    watched.update(readReports(exchange), { hasFailed: status !== 0 });
    for (const { path } of ownerFiles(script)) watched.sources.add(path);
    const after = watched.look();
    return { after, changes: changesBetween(watched.seenByRound(before, began), after) };
  }

  private notByTasks(changes: Change[]): Change[] {
    const earlier = this.streaks;
    this.streaks = new Map(changes.map(({ cause }) => [cause, (earlier.get(cause) ?? 0) + 1]));
    return changes.filter(({ cause }) => this.streaks.get(cause)! <= MOST_CHANGES_IN_A_ROW);
  }

  private async nextChanges(before: Snapshot): Promise<Change[]> {
    for (;;) {
      await sleep(POLL_MILLISECONDS);
      if (changesBetween(before, this.watched.look()).length === 0) continue;
      await sleep(SETTLE_MILLISECONDS);
      const changes = changesBetween(before, this.watched.look());
      if (changes.length > 0) return changes;
    }
  }

  private namesOf(changes: Change[]): string {
    const [first = "", ...others] = unique(changes.map(({ path }) => path));
    const name = `'${paths.relative(this.run.folder, first) || "."}'`;
    return others.length > 0 ? `${name} and ${others.length} more` : name;
  }
}
