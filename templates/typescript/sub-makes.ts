import { childProcess, fs, os, paths, script, session } from "./host.ts";
import { inheritedEnvironment } from "./environment.ts";

const scratch = { folder: "" };

/** A private folder that goes away with the runner. */
export function scratchFolder(): string {
  if (!scratch.folder) process.on("exit", removeScratch);
  return (scratch.folder ||= fs.mkdtempSync(paths.join(os.tmpdir(), "mk2ts-")));
}

export function removeScratch(): void {
  if (scratch.folder) fs.rmSync(scratch.folder, { recursive: true, force: true });
}

/** In a command that mentions make, `make` is this runner. */
export function withOwnMake(command: string, env: NodeJS.ProcessEnv): void {
  if (!/\bmake\b/i.test(command) && env.MAKE === undefined) return;
  const folder = paths.join(scratchFolder(), "mk2ts-make");
  if (fs.mkdirSync(folder, { recursive: true })) {
    const quoted = [process.execPath, ...process.execArgv, script].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
    fs.writeFileSync(`${folder}/make`, `#!/bin/sh\nexec ${quoted.join(" ")} --as-make "$@"\n`, { mode: 0o755 });
  }
  env.PATH = `${folder}:${env.PATH ?? "/usr/bin:/bin"}`;
}

/** The job slots of the whole tree of runners: a named pipe with a byte for each one beyond the first. */
export const sharedSlots = {
  pipe: -1,
  timer: undefined as NodeJS.Timeout | undefined,

  open(ownLimit: boolean): void {
    let path = ownLimit ? undefined : process.env.MK2TS_JOBS;
    if (session.jobs === 1 || session.jobs === Infinity) return void delete inheritedEnvironment.MK2TS_JOBS;
    const fresh = !path || !fs.existsSync(path);
    if (!path || fresh) childProcess.execFileSync("mkfifo", [(path = paths.join(scratchFolder(), "jobs"))]);
    this.pipe = fs.openSync(path, fs.constants.O_RDWR | fs.constants.O_NONBLOCK);
    if (fresh) fs.writeSync(this.pipe, "\n".repeat(Math.min(session.jobs - 1, 4096)));
    inheritedEnvironment.MK2TS_JOBS = path;
  },

  take(retry: () => void): boolean {
    try {
      return this.pipe < 0 || fs.readSync(this.pipe, Buffer.alloc(1)) === 1;
    } catch {
      clearTimeout(this.timer);
      this.timer = setTimeout(retry, 10).unref();
      return false;
    }
  },

  give(): void {
    if (this.pipe >= 0) fs.writeSync(this.pipe, "\n");
  },
};
