import { encode } from "../text/bytes.ts";
import type { HeldOutput } from "./host.ts";
import type { Scratch } from "./scratch.ts";
import { fs, orNothing } from "./system.ts";

function identityOf(stream: number): string {
  const stats = orNothing(() => fs.fstatSync(stream));
  return [stats?.dev, stats?.ino].join();
}

/** An open file that has no name. */
function openNameless(scratch: Scratch): number {
  const path = scratch.path("output");
  const file = fs.openSync(path, "a+");
  fs.unlinkSync(path);
  return file;
}

function takeContent(file: number): Buffer {
  const bytes = Buffer.alloc(fs.fstatSync(file).size);
  fs.readSync(file, bytes, 0, bytes.length, 0);
  fs.ftruncateSync(file);
  return bytes;
}

/** Keeps output in files. Where both streams go to one place they share a file, and so keep their order. */
export class OutputFiles implements HeldOutput {
  readonly streams: [number, number];
  private readonly send: (bytes: Buffer, stream: 1 | 2) => void;

  constructor(scratch: Scratch, send: (bytes: Buffer, stream: 1 | 2) => void) {
    const output = openNameless(scratch);
    this.streams = [output, identityOf(1) === identityOf(2) ? output : openNameless(scratch)];
    this.send = send;
  }

  print(line: string, stream: 1 | 2): void {
    fs.writeFileSync(this.streams[stream - 1]!, encode(`${line}\n`));
  }

  isEmpty(): boolean {
    return this.streams.every((file) => fs.fstatSync(file).size === 0);
  }

  release(): void {
    this.send(takeContent(this.streams[0]), 1);
    this.send(takeContent(this.streams[1]), 2);
  }

  close(): void {
    for (const file of new Set(this.streams)) fs.closeSync(file);
  }
}
