import type { HeldOutput } from "../host/host.ts";
import type { Run } from "../host/run.ts";
import { holdsOutput, namesFolderEachTime } from "../text/options.ts";

/** -O: keeps the output of each job together. */
export class OutputSync {
  private readonly open = new Set<HeldOutput>();
  private readonly run: Run;

  constructor(run: Run) {
    this.run = run;
  }

  /** A place for a job's output, unless that is to be shown as it comes. */
  begin(): HeldOutput | undefined {
    if (!holdsOutput(this.run.options)) return undefined;
    const held = this.run.host.holdOutput();
    this.open.add(held);
    return held;
  }

  show(held: HeldOutput | undefined): void {
    if (!held || held.isEmpty()) return;
    const { run } = this;
    const namesFolder = run.options.printDirectory && !run.options.noPrintDirectory && namesFolderEachTime(run.options);
    if (namesFolder) run.tellFolder("Entering");
    held.release();
    if (namesFolder) run.tellFolder("Leaving");
  }

  end(held: HeldOutput | undefined): void {
    if (!held || !this.open.delete(held)) return;
    this.show(held);
    held.close();
  }

  endAll(): void {
    for (const held of this.open) this.end(held);
  }
}
