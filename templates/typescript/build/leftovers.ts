import type { Files } from "../host/files.ts";
import type { Run } from "../host/run.ts";
import { reason } from "../host/system.ts";
import type { Target } from "../rules/target.ts";
import type { Targets } from "../rules/targets.ts";
import { inTableOrder } from "../text/table-order.ts";
import { unique } from "../text/words.ts";

/** The outputs of a recipe, with the times that they had before it. The first is the one that it runs for. */
export type Outputs = Map<Target, number>;

/** The files that make deletes again: half-made targets and intermediate files. */
export class Leftovers {
  /** For each recipe that has started a command. */
  readonly unfinished = new Set<Outputs>();
  readonly intermediates: Target[] = [];
  private readonly run: Run;
  private readonly files: Files;
  private readonly targets: Targets;

  constructor(run: Run, files: Files, targets: Targets) {
    this.run = run;
    this.files = files;
    this.targets = targets;
  }

  deleteHalfMade(recipes: Iterable<Outputs> = this.unfinished): void {
    for (const outputs of recipes) {
      const [owner] = outputs.keys();
      for (const [output, before] of outputs) {
        const { name, phony } = output;
        if (phony || this.targets.isPrecious(output)) continue;
        if (!this.files.stat(name)?.isFile() || this.files.modified(name) === before) continue;
        this.run.complain(`*** ${output === owner ? "" : `[${owner?.name}] `}Deleting file '${name}'`);
        this.remove(name);
      }
    }
  }

  removeIntermediates(): void {
    const { dryRun, question, touch, silent, goals } = this.run.options;
    const isDisposable = (made: Target): boolean =>
      !goals.includes(made.name) && !this.targets.isMarked(".SECONDARY", made) && !this.targets.isPrecious(made);
    const disposable = this.intermediates.splice(0).filter(isDisposable);
    const names = unique(disposable.map(({ name }) => name)).filter((name) => dryRun || this.files.stat(name));
    if (names.length === 0 || question || touch) return;
    if (!silent && !this.targets.isMarked(".SILENT"))
      this.run.print(`rm ${inTableOrder(names, { known: this.targets.byName.size }).join(" ")}`);
    if (dryRun) return;
    for (const name of names) if (this.files.stat(name)?.isFile()) this.remove(name);
  }

  private remove(name: string): void {
    try {
      this.run.host.remove(this.files.path(name));
    } catch (problem) {
      this.run.complain(`unlink: ${name}: ${reason(problem)}`);
    }
  }
}
