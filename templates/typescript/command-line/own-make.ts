// Any command may start make, as through a script. So each finds a `make` on its PATH that starts the runner.
import type { Environment } from "../host/host.ts";
import { statOf } from "../host/node-host.ts";
import type { Scratch } from "../host/scratch.ts";
import { fs, orNothing, paths } from "../host/system.ts";
import { quoted } from "../text/shell-words.ts";
import type { ShellCommand } from "../variables/shell.ts";

const OWN_MAKE_FOLDER = "mk2ts-make";
const PRINTS_PATH = /^\s*((echo|printf|test|\[) .*\bPATH\b|printenv\b|env *($|[|>]))/;
const STARTS_MORE = /[;&`\n]|\$\(|\|\||\bmake\b/i;

export function withoutOwnMake(searchPath: string): string {
  const folders = searchPath.split(":").filter((folder) => paths.basename(folder) !== OWN_MAKE_FOLDER);
  return folders.join(":");
}

/** Under sudo the home folder can be somebody else's. */
function cacheFolder({ HOME = "", XDG_CACHE_HOME }: Environment): string | undefined {
  const folder = XDG_CACHE_HOME || `${HOME}/.cache`;
  const owner = (statOf(folder) ?? statOf(HOME))?.uid;
  return /^\/[\w./-]+$/.test(folder) && owner === process.getuid?.() ? folder : undefined;
}

export class OwnMake {
  private folder = "";
  private readonly script: string;
  private readonly environment: Environment;
  private readonly scratch: Scratch;

  constructor({ script, environment, scratch }: { script: string; environment: Environment; scratch: Scratch }) {
    this.script = script;
    this.environment = environment;
    this.scratch = scratch;
  }

  putOnPath({ text, environment }: ShellCommand): void {
    if (PRINTS_PATH.test(text) && !STARTS_MORE.test(text)) return;
    this.folder ||= this.inCache() ?? this.writeInto(this.scratch.path(OWN_MAKE_FOLDER));
    environment["PATH"] = `${this.folder}:${environment["PATH"] ?? "/usr/bin:/bin"}`;
  }

  /** A program such as configure notes where make is, so that place should outlast the run. */
  private inCache(): string | undefined {
    const cache = cacheFolder(this.environment);
    const name = this.script.replace(/[^\w.-]/g, (mark) => `_${mark === "/" ? "" : mark.charCodeAt(0)}`);
    return cache && orNothing(() => this.writeInto(paths.join(cache, "mk2ts", name, OWN_MAKE_FOLDER)));
  }

  private writeInto(folder: string): string {
    const program = paths.join(folder, "make");
    const itself = [process.execPath, ...process.execArgv, this.script].map(quoted).join(" ");
    const text = `#!/bin/sh\nexec ${itself} --as-make "$@"\n`;
    if (orNothing(() => fs.readFileSync(program, "utf8")) !== text) {
      // Another run may be starting the old one just now.
      const draft = `${program}.${process.pid}`;
      fs.mkdirSync(folder, { recursive: true });
      fs.writeFileSync(draft, text, { mode: 0o755 });
      fs.renameSync(draft, program);
    }
    fs.accessSync(program, fs.constants.X_OK);
    return folder;
  }
}
