import { childProcess, fs, os, paths } from "./host.ts";
import { catchSignals } from "./signals.ts";

const scratch = { folder: "" };

/** A private folder that goes away with the runner. */
export function scratchFolder(): string {
  if (scratch.folder) return scratch.folder;
  catchSignals();
  process.on("exit", removeScratch);
  try {
    scratch.folder = fs.mkdtempSync(paths.resolve(os.tmpdir(), "mk2ts-"));
  } catch {
    scratch.folder = fs.mkdtempSync("/tmp/mk2ts-");
  }
  return scratch.folder;
}

export function removeScratch(): void {
  if (scratch.folder) fs.rmSync(scratch.folder, { recursive: true, force: true });
}

export function namedPipe(name: string): string {
  const path = paths.join(scratchFolder(), name);
  childProcess.execFileSync("mkfifo", [path], { stdio: "ignore" });
  return path;
}
