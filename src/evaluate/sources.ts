import type { Engine } from "../../templates/typescript/build/engine.ts";
import { codeOf, reason } from "../../templates/typescript/host/system.ts";
import { stop } from "../../templates/typescript/text/stop.ts";
import type { Position } from "../syntax/position.ts";
import { decodeSource, splitLines, type Line } from "../syntax/source.ts";

export interface Source {
  text: string;
  lines: Line[];
}

export const NOT_TEXT = "is not a text file";

/** The makefiles that were read, for recording and for messages. */
export class Sources {
  readonly byName = new Map<string, Source>();
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  /** Reads a makefile; undefined if there is none. */
  load(name: string): Source | undefined {
    const { run, files } = this.engine;
    let bytes: Buffer;
    try {
      bytes = run.host.read(files.path(name));
    } catch (failure) {
      const isMissing = codeOf(failure) === "ENOENT" || codeOf(failure) === "ENOTDIR";
      return isMissing ? undefined : stop(`${name}: ${reason(failure)}`);
    }
    const text = decodeSource(bytes) ?? stop(`${name} ${NOT_TEXT}`);
    const known = this.byName.get(name);
    if (known?.text === text) return known;
    const source = { text, lines: splitLines(text) };
    this.byName.set(name, source);
    return source;
  }

  line({ file, line }: Position): string | undefined {
    return line > 0 ? this.byName.get(file)?.text.split("\n", line)[line - 1] : undefined;
  }

  allLines(): Line[] {
    return [...this.byName.values()].flatMap(({ lines }) => lines);
  }
}
