import type { Target } from "../rules/target.ts";
import { isTask } from "./listing.ts";

/** Beyond this, the files that are no tasks share one line. */
const MOST_TIMED_FILES = 30;

/** --time: how long each recipe took. */
export class Timing {
  private readonly began = Date.now();
  private readonly ended: { name: string; isFile: boolean; milliseconds: number }[] = [];

  add(target: Target, milliseconds: number): void {
    this.ended.push({ name: target.name, isFile: !isTask(target), milliseconds });
  }

  lines(): string[] {
    const files = this.ended.filter(({ isFile }) => isFile);
    const areSummed = files.length > MOST_TIMED_FILES;
    const rows = this.ended.filter(({ isFile }) => !(isFile && areSummed));
    const sum = files.reduce((total, { milliseconds }) => total + milliseconds, 0);
    if (areSummed) rows.push({ name: `${files.length} files`, isFile: true, milliseconds: sum });
    rows.push({ name: "total", isFile: false, milliseconds: Date.now() - this.began });
    const cells = rows.map(({ name, milliseconds }) => ({ name, seconds: (milliseconds / 1000).toFixed(2) }));
    const nameWidth = Math.max(...cells.map(({ name }) => name.length));
    const timeWidth = Math.max(...cells.map(({ seconds }) => seconds.length));
    return cells.map(({ name, seconds }) => `  ${name.padEnd(nameWidth)}  ${seconds.padStart(timeWidth)} s`);
  }
}
