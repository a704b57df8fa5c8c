// Throwaway copies of a project, in a private temporary folder. A copy keeps each part under its full path.
import { childProcess, fs, os, paths } from "../../templates/typescript/host/system.ts";
import { usageError } from "../diagnostics/diagnostic.ts";
import { isInside } from "../paths.ts";
import { destination, nearestFolder, placeOfEntry } from "./places.ts";
import type { Processes, Status } from "./processes.ts";

export interface Captured {
  status: Status;
  stdout: string;
  stderr: string;
}

/** A makefile seldom quotes its folder, so a blank in that path could send `rm -rf` anywhere. */
function temporaryFolder(): string {
  const chosen = destination(paths.resolve(os().tmpdir()));
  return /^[\w./+-]+$/.test(chosen) ? chosen : destination("/tmp");
}

/** A copy keeps the modes of the user's files, and some of those forbid a change. */
export function withWriteAccess(path: string, change: () => void): void {
  const { mode } = fs.statSync(path);
  fs.chmodSync(path, mode | 0o200);
  change();
  fs.chmodSync(path, mode);
}

export class Copies {
  readonly scratch: string;
  /** For the files that builds need from the check itself. */
  readonly tools: string;
  readonly processes: Processes;

  constructor(processes: Processes) {
    this.processes = processes;
    try {
      this.scratch = fs.mkdtempSync(paths.join(temporaryFolder(), "mk2ts-check-"));
    } catch {
      throw usageError(`cannot make a folder in ${temporaryFolder()}`, "Set TMPDIR to a folder that you may write to.");
    }
    this.tools = paths.join(this.scratch, "tools");
    fs.mkdirSync(this.tools);
  }

  /** Where a copy keeps a path of the user's. */
  stored(copy: string, path: string): string {
    return paths.join(this.scratch, copy, "files", path);
  }

  /** The same, for changing the file from outside a build. Undefined if a link on the way leads out of the copy. */
  changeable(copy: string, path: string): string | undefined {
    const stored = this.stored(copy, path);
    return placeOfEntry(stored) === stored ? stored : undefined;
  }

  async create(copy: string, parts: string[]): Promise<void> {
    this.remove(copy);
    for (const part of parts) {
      if (isInside(part, this.scratch))
        throw usageError("the temporary folder is inside the project", "Set TMPDIR to a folder outside it.");
      fs.mkdirSync(this.stored(copy, nearestFolder(paths.dirname(part))), { recursive: true });
      if (fs.existsSync(part)) await this.copyTree(part, this.stored(copy, part));
    }
  }

  async clone(from: string, copy: string): Promise<void> {
    this.remove(copy);
    await this.copyTree(paths.join(this.scratch, from), paths.join(this.scratch, copy));
  }

  /** `cp` keeps times to the nanosecond, which Node's own copy does not. What may not be read, no build reads either. */
  private async copyTree(from: string, to: string): Promise<void> {
    const env = { ...process.env, LC_ALL: "C" };
    const { status, stderr } = await this.capture((outputs) =>
      this.processes.run({ argv: ["cp", "-RPp", from, to], env, outputs }),
    );
    const complaints = stderr.split("\n").filter((line) => line && !/Permission denied$|is a socket/.test(line));
    if (status !== 0 && complaints.length > 0) throw usageError(`cannot copy ${from}: ${complaints[0]}`);
  }

  /** Gives files the time of another, to the nanosecond. */
  async setTimes(files: string[], model: string): Promise<void> {
    if (files.length > 0) await this.processes.run({ argv: ["touch", "-c", "-r", model, ...files] });
  }

  /** Output goes through files, so that a job in the background cannot keep the check waiting. */
  async capture(run: (outputs: number[]) => Promise<Status>): Promise<Captured> {
    const stdout = paths.join(this.scratch, "stdout");
    const stderr = paths.join(this.scratch, "stderr");
    for (const file of [stdout, stderr]) fs.rmSync(file, { force: true });
    const outputs = [stdout, stderr].map((file) => fs.openSync(file, "a"));
    try {
      const status = await run(outputs);
      return { status, stdout: fs.readFileSync(stdout, "utf8"), stderr: fs.readFileSync(stderr, "utf8") };
    } finally {
      for (const output of outputs) fs.closeSync(output);
    }
  }

  /** Without a name, removes everything. A build can leave folders that are read-only. */
  remove(copy = ""): void {
    const path = paths.join(this.scratch, copy);
    if (!fs.existsSync(path)) return;
    try {
      fs.rmSync(path, { recursive: true, force: true, maxRetries: 2 });
    } catch {
      childProcess().spawnSync("find", [path, "-type", "d", "-exec", "chmod", "u+rwx", "{}", ";"]);
      fs.rmSync(path, { recursive: true, force: true, maxRetries: 2 });
    }
  }
}
