import { paths } from "../host/system.ts";
import { readOwnerFile } from "./owner-files.ts";

const STACK_FRAME = /^ +at (?:async )?(?:.*? \()?((?:file:\/\/)?\/.*):(\d+):\d+\)?$/gm;

/** Finds the owner's line in the stack of an error. */
export class OwnerPlaces {
  /** For each file, how many of its lines are the owner's. */
  private readonly lineCounts = new Map<string, number>();
  private readonly script: string;

  constructor(script: string) {
    this.script = script;
  }

  /** Such as `tasks.ts:12`. */
  of(problem: unknown): string | undefined {
    if (!(problem instanceof Error)) return undefined;
    const frames = String(problem.stack).replace(problem.message, "");
    for (const [, name = "", line] of frames.matchAll(STACK_FRAME)) {
      const file = name.startsWith("/") ? name : process.getBuiltinModule("node:url").fileURLToPath(name);
      const relative = paths.relative(paths.dirname(this.script), file);
      const isLibrary = relative.split("/").includes("node_modules");
      if (!isLibrary && Number(line) <= this.ownLineCount(file)) return `${relative}:${line}`;
    }
    return undefined;
  }

  private ownLineCount(file: string): number {
    const count = this.lineCounts.get(file) ?? readOwnerFile(file).code.split("\n").length;
    this.lineCounts.set(file, count);
    return count;
  }
}
