// The makefiles of a conversion, and how they hang together.
import { DEFAULT_MAKEFILES } from "../../../templates/typescript/command-line/other-runners.ts";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import type { MakeCall } from "../../ir/make-calls.ts";
import { walk } from "../../ir/walk.ts";
import { FileNames } from "../../mentions/file-names.ts";
import type { Converted } from "../live-report.ts";

/** Its main makefile comes first. Those that belong to the machine are left out. */
export function namesOfMakefiles({ program: { settings } }: Converted): string[] {
  const names = [...settings.makefile.split(" "), ...Object.keys(settings.inlined ?? {})];
  return [...new Set(names)].filter((name) => !paths.isAbsolute(name));
}

export function makefilesOf(runner: Converted): string[] {
  return namesOfMakefiles(runner).map((name) => paths.resolve(runner.folder, name));
}

export function realPlaceOf(path: string): string {
  return orNothing(() => fs.realpathSync(path)) ?? path;
}

/** All paths are absolute. */
export class ConvertedFiles {
  readonly all: string[];
  readonly names: FileNames;
  /** Each main makefile, with its runner. */
  readonly runners = new Map<string, Converted>();
  /** The files that each one includes, or is a link to. */
  readonly needs = new Map<string, Set<string>>();

  constructor(converted: Converted[]) {
    for (const runner of converted) {
      const [main = "", ...includes] = makefilesOf(runner);
      if (!this.runners.has(main)) this.runners.set(main, runner);
      for (const file of includes) this.addNeed(main, file);
      this.noteNesting(runner, new Set(includes));
    }
    const named = new Set(converted.flatMap(makefilesOf));
    for (const file of named) if (realPlaceOf(file) !== file) this.addNeed(file, realPlaceOf(file));
    this.all = [...new Set([...named, ...[...named].map(realPlaceOf)])];
    this.names = new FileNames(this.all);
  }

  private addNeed(file: string, needed: string): void {
    this.needs.set(file, (this.needs.get(file) ?? new Set<string>()).add(needed));
  }

  private noteNesting({ program, folder }: Converted, includes: Set<string>): void {
    const open: string[] = [];
    walk(program.body, {
      statement: (statement) => {
        if (statement.kind !== "boundary") return;
        const file = paths.resolve(folder, statement.file);
        const outer = open.at(-1);
        if (statement.side === "end") open.pop();
        else open.push(file);
        if (statement.side === "start" && outer && includes.has(file)) this.addNeed(outer, file);
      },
    });
  }

  /** Those that a call of make reads first, if it starts in `folder`. */
  readBy({ folders, files }: MakeCall, folder: string): string[] {
    const names = files.length > 0 ? files : DEFAULT_MAKEFILES;
    return names.map((name) => paths.resolve(folder, ...folders, name)).filter((file) => this.all.includes(file));
  }

  /** The file, and the makefiles of all sub-makes below it. */
  withSubMakefiles(file: string): string[] {
    const found = new Set([file]);
    for (const one of found) for (const sub of this.runners.get(one)?.subMakefiles ?? []) found.add(sub);
    return [...found].filter((one) => this.all.includes(one));
  }
}
