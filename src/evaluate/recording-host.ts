import type { Launch, Status, Warning } from "../../templates/typescript/host/host.ts";
import { NodeHost } from "../../templates/typescript/host/node-host.ts";
import type { ProcessSignals } from "../../templates/typescript/host/signals.ts";

/** Where what make would print goes. */
export interface Voice {
  output: (line: string) => void;
  warning: (warning: Warning) => void;
  /** The file descriptor for what recipes print. */
  recipeOutput: number;
}

/** All that an evaluation asked of the machine: paths by the kind of question, and programs in their order. */
export class Asked {
  readonly statted = new Set<string>();
  readonly listed = new Set<string>();
  readonly resolved = new Set<string>();
  readonly read = new Set<string>();
  readonly written = new Set<string>();
  readonly launched: Launch[] = [];
}

/** The converter's host. It notes each question, and takes no standard input. */
export class RecordingHost extends NodeHost {
  readonly asked: Asked;
  private readonly voice: Voice;

  constructor(signals: ProcessSignals, voice: Voice, asked: Asked) {
    super(signals);
    this.voice = voice;
    this.asked = asked;
    this.input = "ignore";
    this.output = voice.recipeOutput;
  }

  override stat(path: string): import("node:fs").Stats | undefined {
    this.asked.statted.add(path);
    return super.stat(path);
  }

  override isLink(path: string): boolean {
    this.asked.resolved.add(path);
    return super.isLink(path);
  }

  override list(folder: string): string[] {
    this.asked.listed.add(folder);
    return super.list(folder);
  }

  override realpath(path: string): string {
    this.asked.resolved.add(path);
    return super.realpath(path);
  }

  override read(path: string): Buffer {
    this.asked.read.add(path);
    return super.read(path);
  }

  override write(path: string, bytes: Buffer, how: { append: boolean }): void {
    this.asked.written.add(path);
    super.write(path, bytes, how);
  }

  override remove(path: string): void {
    this.asked.written.add(path);
    super.remove(path);
  }

  override capture(launch: Launch): { status: number; output: Buffer } {
    this.asked.launched.push(launch);
    return super.capture(launch);
  }

  override start(launch: Launch): Promise<Status> {
    this.asked.launched.push(launch);
    return super.start(launch);
  }

  override print(line: string, stream: 1 | 2): void {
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
