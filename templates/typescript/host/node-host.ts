import { decode, encode, onDisk, RAW_BYTE } from "../text/bytes.ts";
import { quoted } from "../text/shell-words.ts";
import { stop } from "../text/stop.ts";
import { OutputFiles } from "./held-output.ts";
import type { HeldOutput, Host, Launch, Status, Warning } from "./host.ts";
import { Listing } from "./listing.ts";
import { ProcessSignals } from "./signals.ts";
import { childProcess, codeOf, fs, orNothing, os, writeAll } from "./system.ts";

export function statOf(path: string): import("node:fs").Stats | undefined {
  try {
    return fs.statSync(onDisk(path), { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function entriesOf(folder: string): string[] {
  const entries = orNothing(() => fs.readdirSync(onDisk(folder))) ?? [];
  const areAllText = !entries.some((entry) => entry.includes("\ufffd"));
  return areAllText ? entries : fs.readdirSync(onDisk(folder), "buffer").map(decode);
}

/** Node passes only UTF-8 to a child, so a shell rebuilds other bytes from octal escapes. */
export function withRawBytes({ argv, environment }: Launch): string[] {
  const raw = Object.entries(environment).filter(([, value]) => RAW_BYTE.test(value ?? ""));
  if (raw.length === 0 && !argv.some((word) => RAW_BYTE.test(word))) return argv;
  const command = ["exec", "env", ...raw.map((entry) => entry.join("=")), ...argv].map(quoted).join(" ");
  const escaped = command.replace(/[\\\udc80-\udcff]/gu, (byte) => `\\0${(byte.charCodeAt(0) & 0xff).toString(8)}`);
  return ["/bin/sh", "-c", 'eval "$(printf %b "$0")"', escaped];
}

/** The machine that Node runs on. */
export class NodeHost implements Host {
  readonly signals: ProcessSignals;
  /** The standard input of `$(shell)`, and the standard output of recipes. */
  protected input: 0 | "ignore" = 0;
  protected output = 1;

  constructor(signals = new ProcessSignals()) {
    this.signals = signals;
  }

  stat(path: string): import("node:fs").Stats | undefined {
    return statOf(path);
  }

  isLink(path: string): boolean {
    return orNothing(() => fs.lstatSync(onDisk(path)).isSymbolicLink()) ?? false;
  }

  list(folder: string): Listing {
    return new Listing(entriesOf(folder));
  }

  realpath(path: string): string {
    return decode(fs.realpathSync.native(onDisk(path), "buffer"));
  }

  read(path: string): Buffer {
    return fs.readFileSync(onDisk(path));
  }

  write(path: string, bytes: Buffer, { append }: { append: boolean }): void {
    fs.writeFileSync(onDisk(path), bytes, { flag: append ? "a" : "w" });
  }

  remove(path: string): void {
    fs.rmSync(onDisk(path), { force: true });
  }

  capture(launch: Launch): { status: number; output: Buffer } {
    const [program = "", ...args] = withRawBytes(launch);
    const { error, status, signal, stdout } = childProcess().spawnSync(program, args, {
      cwd: launch.folder,
      env: launch.environment,
      input: launch.input,
      stdio: [launch.input === undefined ? this.input : "pipe", "pipe", launch.streams?.[1] ?? 2],
      maxBuffer: 1 << 29,
    });
    if (error) throw error;
    return { status: status ?? 128 + os().constants.signals[signal ?? "SIGKILL"], output: stdout };
  }

  async start(launch: Launch): Promise<Status> {
    const [program = "", ...args] = withRawBytes(launch);
    this.signals.catch();
    const child = childProcess().spawn(program, args, {
      cwd: launch.folder,
      env: launch.environment,
      stdio: [0, ...(launch.streams ?? [this.output, 2]), ...(launch.descriptors ?? [])],
    });
    const end = new Promise<Status>((resolve, reject) => {
      child.on("error", reject);
      child.on("exit", (status, signal) => resolve(status ?? String(signal)));
    });
    return this.signals.waitFor(end, () => child.kill("SIGTERM"));
  }

  print(line: string, stream: 1 | 2): void {
    this.send(encode(`${line}\n`), stream);
  }

  terminalOf(stream: 1 | 2): string | undefined {
    if (!orNothing(() => fs.fstatSync(stream).isCharacterDevice())) return undefined;
    const name = orNothing(() => fs.readlinkSync(`/proc/self/fd/${stream}`)) ?? "true";
    // Loading node:tty takes longer than these tests.
    return name !== "/dev/null" && process.getBuiltinModule("node:tty").isatty(stream) ? name : undefined;
  }

  loadAverage(): number {
    return os().loadavg()[0] ?? 0;
  }

  holdOutput(): HeldOutput {
    return new OutputFiles(this.signals.scratch, (bytes, stream) => this.send(bytes, stream === 1 ? this.output : 2));
  }

  private send(bytes: Buffer, stream: number): void {
    try {
      writeAll(stream, bytes);
    } catch (problem) {
      const code = codeOf(problem);
      if (code === "EPIPE" || code === "ECONNRESET") void this.signals.interrupt("SIGPIPE");
      else if (stream === 1 && code !== "EIO") stop("write error: stdout");
    }
  }

  warn({ speaker, message }: Warning): void {
    this.print(`${speaker}: ${message}`, 2);
  }
}
