import type { Environment } from "../../templates/typescript/host/host.ts";
import { ProcessSignals } from "../../templates/typescript/host/signals.ts";
import type { Progress } from "../progress.ts";

/** Where make would be started. The process's own folder and environment never change. */
export interface Place {
  /** An absolute path. */
  folder: string;
  environment: Environment;
  signals: ProcessSignals;
  /** Hears how far the work has come. */
  progress?: Progress | undefined;
}

/** For a process that belongs to a caller of the API, whose signals are not ours to catch. */
export class GuestSignals extends ProcessSignals {
  override catch(): void {}

  override async interrupt(): Promise<void> {}
}

export function placeOfProcess(signals: ProcessSignals): Place {
  return { folder: process.cwd(), environment: { ...process.env }, signals };
}

/** The place after a `cd` and some changes to the environment, in which null takes a variable away. */
export function moveTo(from: Place, folder: string, changes: Record<string, string | null> = {}): Place {
  const moved = folder === from.folder ? {} : { PWD: folder };
  const entries = Object.entries({ ...from.environment, ...moved, ...changes });
  const environment = Object.fromEntries(entries.filter((entry): entry is [string, string] => entry[1] !== null));
  return { folder, environment, signals: from.signals, progress: from.progress };
}
