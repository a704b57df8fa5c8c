// Writes all the changes of an upgrade or a migration, or none.
import fs from "node:fs";
import paths from "node:path";
import { encode } from "../../templates/typescript/text/bytes.ts";
import { cannot } from "./files.ts";

export interface FileChange {
  path: string;
  /** Without it, the file is removed. */
  text?: string;
  backup?: string;
  /** Only for a new file. */
  executable?: boolean;
}

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

function temporaryFor(path: string): string {
  return `${path}.${process.pid}.tmp`;
}

/** Each step notes how to take it back. */
class Transaction {
  private readonly undoings: (() => void)[] = [];

  /** Does all that can fail for lack of room or rights. */
  prepare({ path, text, backup, executable }: FileChange): void {
    if (text === undefined) return;
    const old = fs.statSync(path, { throwIfNoEntry: false });
    if (old) fs.accessSync(path, fs.constants.W_OK);
    else this.makeFolder(paths.dirname(path));
    if (backup) this.create(backup, fs.readFileSync(path), old);
    const temporary = temporaryFor(path);
    this.create(temporary, encode(text), old);
    if (executable && !old) fs.chmodSync(temporary, fs.statSync(temporary).mode | 0o111);
  }

  /** Puts a prepared change in place. */
  finish({ path, text }: FileChange): void {
    if (text === undefined) this.remove(path);
    else this.replace(path);
  }

  undo(): void {
    for (const undoing of this.undoings.toReversed()) undoing();
  }

  private remove(path: string): void {
    const stats = fs.lstatSync(path);
    const link = stats.isSymbolicLink() ? fs.readlinkSync(path) : undefined;
    const bytes = link === undefined ? fs.readFileSync(path) : "";
    fs.unlinkSync(path);
    this.undoings.push(() => (link ? fs.symlinkSync(link, path) : fs.writeFileSync(path, bytes, { mode: stats.mode })));
  }

  private makeFolder(folder: string): void {
    const first = fs.mkdirSync(folder, { recursive: true });
    if (first) this.undoings.push(() => fs.rmSync(first, { recursive: true }));
  }

  private create(path: string, bytes: Buffer, model: fs.Stats | undefined): void {
    const descriptor = fs.openSync(path, "wx");
    this.undoings.push(() => fs.rmSync(path, { force: true }));
    try {
      fs.writeFileSync(descriptor, bytes);
      if (model && process.getuid?.() === 0) fs.fchownSync(descriptor, model.uid, model.gid);
      if (model) fs.fchmodSync(descriptor, model.mode);
    } finally {
      fs.closeSync(descriptor);
    }
  }

  private replace(path: string): void {
    const temporary = temporaryFor(path);
    const old = fs.statSync(path, { throwIfNoEntry: false });
    const before = old && fs.readFileSync(path);
    const undoing = (): void => (before ? fs.writeFileSync(path, before) : fs.rmSync(path));
    if (old && old.nlink > 1) {
      // Renaming would leave the file's other names with the old text.
      this.undoings.push(undoing);
      fs.writeFileSync(path, fs.readFileSync(temporary));
      fs.rmSync(temporary);
    } else {
      fs.renameSync(temporary, path);
      this.undoings.push(undoing);
    }
  }
}

function writing(path: string, work: () => void): void {
  try {
    work();
  } catch (failure) {
    throw cannot("write", path, failure);
  }
}

function carryOn(): void {}

export function applyChanges(changes: FileChange[]): void {
  const transaction = new Transaction();
  // With a listener, a signal cannot end the process between two files.
  for (const signal of SIGNALS) process.on(signal, carryOn);
  try {
    for (const change of changes) writing(change.path, () => transaction.prepare(change));
    for (const change of changes) writing(change.path, () => transaction.finish(change));
  } catch (failure) {
    transaction.undo();
    throw failure;
  } finally {
    for (const signal of SIGNALS) process.off(signal, carryOn);
  }
}
