import type { Stats } from "node:fs";
import type { Launch, Status, Warning } from "../../templates/typescript/host/host.ts";
import { entriesOf, NodeHost } from "../../templates/typescript/host/node-host.ts";
import type { ProcessSignals } from "../../templates/typescript/host/signals.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import { AskedListing, type Answer, type Asked } from "./asked.ts";

/** Where what make would print goes. */
export interface Voice {
  output: (line: string) => void;
  warning: (warning: Warning) => void;
  /** The file descriptor for what recipes print. */
  recipeOutput: number;
  /** Called before the host or a program may write to the terminal. */
  beforeOutput: () => void;
}

/** How the machine is shown to an evaluation. */
export interface Lens {
  /** The absolute paths that no listing holds. */
  hidden?: string[];
  /** Programs get the standard input, as those of a sub-make do. */
  passesInput?: boolean;
  /** Gives a program's answer. `run` starts the program. */
  answer?: (launch: Launch, run: (launch: Launch) => Answer) => Answer;
}

const NOT_FOUND: Answer = { status: 127, output: Buffer.of() };

/** The converter's host. It notes each question. */
export class RecordingHost extends NodeHost {
  private readonly asked: Asked;
  private readonly voice: Voice;
  private readonly lens: Lens;

  constructor(signals: ProcessSignals, { voice, asked, lens = {} }: { voice: Voice; asked: Asked; lens?: Lens }) {
    super(signals);
    this.voice = voice;
    this.asked = asked;
    this.lens = lens;
    if (!lens.passesInput) this.input = "ignore";
    this.output = voice.recipeOutput;
  }

  override stat(path: string): Stats | undefined {
    const stats = super.stat(path);
    const { statted, notesTimes, times } = this.asked;
    // The first answer counts: if a command changes it, the next reading differs from this one.
    if (!statted.has(path)) statted.set(path, !stats ? "missing" : stats.isDirectory() ? "folder" : "file");
    if (!stats || !notesTimes) return stats;
    const noteTime = (): number => {
      times.set(path, stats.mtimeMs);
      return stats.mtimeMs;
    };
    return Object.create(stats, { mtimeMs: { get: noteTime } }) as Stats;
  }

  override isLink(path: string): boolean {
    const isLink = super.isLink(path);
    this.asked.links.set(path, isLink);
    return isLink;
  }

  override list(folder: string): AskedListing {
    const hidden = this.lens.hidden?.filter((path) => paths.dirname(path) === paths.resolve(folder)) ?? [];
    const hiddenNames = hidden.map((path) => paths.basename(path));
    const listing = new AskedListing(entriesOf(folder), {
      hidden: hiddenNames,
      isNoting: () => this.asked.notesListings,
    });
    this.asked.listed.set(folder, listing);
    return listing;
  }

  override realpath(path: string): string {
    const real = super.realpath(path);
    this.asked.realPaths.set(path, real);
    return real;
  }

  override read(path: string): Buffer {
    try {
      const bytes = super.read(path);
      if (!this.asked.read.has(path)) this.asked.read.set(path, bytes);
      return bytes;
    } catch (failure) {
      this.stat(path);
      throw failure;
    }
  }

  override write(path: string, bytes: Buffer, { append }: { append: boolean }): void {
    this.asked.effects.push({ path, bytes, append });
    this.voice.beforeOutput();
    super.write(path, bytes, { append });
  }

  override capture(launch: Launch): Answer {
    const { argv, input } = launch;
    this.voice.beforeOutput();
    // Only the engine's own `sort` gets input, and its answer follows from that.
    if (input !== undefined) return super.capture(launch);
    const run = (wanted: Launch): Answer => super.capture(wanted);
    const start = performance.now();
    let answer = NOT_FOUND;
    try {
      answer = this.lens.answer?.(launch, run) ?? run(launch);
      return answer;
    } finally {
      this.asked.effects.push({ argv, ...answer, seconds: (performance.now() - start) / 1000 });
    }
  }

  override start(launch: Launch): Promise<Status> {
    this.voice.beforeOutput();
    return super.start(launch);
  }

  override print(line: string, stream: 1 | 2): void {
    this.voice.beforeOutput();
    if (stream === 1) this.voice.output(line);
    else super.print(line, stream);
  }

  /** What is converted must not depend on where the converter's own output goes. */
  override terminalOf(): undefined {
    return undefined;
  }

  override warn(warning: Warning): void {
    this.voice.warning(warning);
  }
}
