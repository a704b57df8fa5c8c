import { childProcess, fs, orNothing, os, paths } from "./system.ts";

/** A private folder that goes away with the process. */
export class Scratch {
  private folder = "";
  private readonly beforeUse: () => void;

  constructor(beforeUse: () => void) {
    this.beforeUse = beforeUse;
  }

  path(name: string): string {
    this.folder ||= this.create();
    return paths.join(this.folder, name);
  }

  private create(): string {
    this.beforeUse();
    process.on("exit", () => this.remove());
    return orNothing(() => fs.mkdtempSync(paths.resolve(os().tmpdir(), "mk2ts-"))) ?? fs.mkdtempSync("/tmp/mk2ts-");
  }

  /** A new named pipe. */
  pipe(): string {
    const path = paths.join(fs.mkdtempSync(this.path("pipe-")), "pipe");
    childProcess().execFileSync("mkfifo", [path], { stdio: "ignore" });
    return path;
  }

  remove(): void {
    if (this.folder) fs.rmSync(this.folder, { recursive: true, force: true });
  }
}
