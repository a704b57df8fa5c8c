// One copy of the project, and the program that is run in it.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { fs, paths } from "../../templates/typescript/host/system.ts";
import type { Command } from "./commands.ts";
import { withWriteAccess, type Captured, type Copies } from "./copies.ts";
import { linkText } from "./places.ts";
import type { Change, Scenario } from "./scenarios.ts";
import { readTree, writtenBetween, type Tree } from "./tree.ts";
import type { Workplace } from "./workplace.ts";

export interface Observation extends Captured {
  tree: Tree;
  /** The files that it wrote or touched. */
  rebuilt: Set<string>;
}

/** What all sides of a check share. */
export interface Bench {
  copies: Copies;
  workplace: Workplace;
  folder: string;
  /** The parts whose files are compared. */
  compared: string[];
  /** How long make needs to see a file's time move. */
  tickMilliseconds: number;
}

/** File times move in ticks of some milliseconds. */
export const TICK = 20;

function pause(milliseconds: number): Promise<void> {
  return new Promise((resume) => setTimeout(resume, milliseconds));
}

export class Side {
  private readonly copy: string;
  private readonly command: Command;
  private readonly bench: Bench;
  private tree: Tree;
  private played = 0;

  /** The copy must be new. */
  constructor(copy: string, command: Command, bench: Bench) {
    this.copy = copy;
    this.command = command;
    this.bench = bench;
    this.tree = this.readTree();
  }

  /** Plays the scenarios that it has not been through yet, and returns what happened in the last. */
  async catchUp(history: Scenario[]): Promise<Observation> {
    for (const scenario of history.slice(this.played, -1)) await this.play(scenario);
    return this.play(history.at(-1) as Scenario);
  }

  private readTree(earlier?: Tree): Tree {
    const { copies, compared, folder } = this.bench;
    const roots = compared.map((part) => copies.stored(this.copy, part));
    return readTree(roots, copies.stored(this.copy, folder), earlier);
  }

  private async play(scenario: Scenario): Promise<Observation> {
    const { copies, workplace, tickMilliseconds } = this.bench;
    if (scenario.change) {
      await pause(tickMilliseconds);
      this.change(scenario.change);
      this.tree = this.readTree(this.tree);
    }
    await pause(TICK);
    const argv = this.command(scenario);
    const captured = await copies.capture((outputs) => workplace.run({ copy: this.copy, argv, outputs }));
    const before = this.tree;
    this.tree = this.readTree(before);
    this.played++;
    return { ...captured, tree: this.tree, rebuilt: writtenBetween(before, this.tree) };
  }

  /** A build may have removed the file, or put a link in its place. The comparison shows that. */
  private change(change: Change): void {
    for (const file of change.paths.flatMap((path) => this.plainFile(path) ?? [])) {
      const folder = paths.dirname(file);
      if (change.kind === "add" && fs.existsSync(folder)) withWriteAccess(folder, () => this.add(file, change.model));
      if (!statOf(file)?.isFile()) continue;
      if (change.kind === "remove") withWriteAccess(folder, () => fs.rmSync(file));
      if (change.kind === "touch") fs.utimesSync(file, new Date(), new Date());
    }
  }

  private add(file: string, model?: string): void {
    const stored = model && this.plainFile(model);
    if (stored && fs.existsSync(stored)) fs.copyFileSync(stored, file);
    else fs.writeFileSync(file, "");
  }

  private plainFile(path: string): string | undefined {
    const stored = this.bench.copies.changeable(this.copy, path);
    return stored && linkText(stored) === undefined ? stored : undefined;
  }
}
