import { inheritedEnvironment } from "./environment.ts";
import { uses } from "./features.ts";
import { flags, fs, paths, refuse, script, session } from "./host.ts";
import { passSlotsOn } from "./job-slots.ts";
import { execute, running } from "./jobs.ts";
import { valuesOf, type Request } from "./options.ts";
import { interrupt } from "./signals.ts";

/** The runner that stands beside a makefile: tasks.ts, or tasks.release.ts for release.mk. */
export function runnerFor(
  makefile: string,
  runner: string,
  part = paths.basename(makefile).replace(/^(GNUm|[Mm])akefile$|\.mk$/, ""),
): string {
  const name = paths.basename(runner).replace(/\..*(?=\.)|(?=\.)/, () => part && `.${part}`);
  return paths.join(paths.dirname(makefile), name);
}

/** From another folder it is as if the user had gone to this one first, so $PWD follows. */
function goTo(home: string): string {
  return home === process.cwd() ? home : (process.env.PWD = inheritedEnvironment.PWD = home);
}

/** Goes to the folder to work in, and says whether the call is for this runner's makefile. */
export function enterFolder(request: Request, home: string, { makefile } = session.settings): boolean {
  process.chdir(
    flags.has("as-make") || request.values.some(([flag]) => /[Cf]/.test(flag))
      ? paths.resolve(...valuesOf(request, "C"))
      : goTo(home),
  );
  const [files, own] = [
    valuesOf(request, "f").map((name) => paths.resolve(name)),
    makefile.split(" ").map((name) => paths.resolve(home, name)),
  ];
  const isDefault = process.cwd() === home && (!flags.has("as-make") || /^(GNUm|[Mm])akefile$/.test(makefile));
  if (uses.changedMakefiles && [script, own.join()].includes(files.join()) && process.cwd() !== home)
    refuse(`The includes were converted for the folder ${home}`);
  return files.length > 0 ? [script, own.join()].includes(files.join()) : isDefault;
}

/** Runs another makefile's runner, or make if it has none. */
export async function handOver([makefile = "Makefile", second]: string[], start: string): Promise<void> {
  const [other, args] = [
    paths.resolve(runnerFor(makefile, script)),
    process.argv.slice(2).filter((arg) => arg !== "--as-make"),
  ];
  process.chdir(start);
  if (!second && other !== script && fs.existsSync(other))
    await import((process.argv[1] = other).replace(/[%?#]/g, encodeURIComponent));
  else await runMake(args);
}

async function runMake(args: string[]): Promise<void> {
  const status = await runInstead(["make", ...args], process.env.PATH?.replace(/[^:]*\/mk2ts-make:/g, ""));
  process.exitCode = status === 0 || status === 1 ? status : 2;
}

/** Runs a program in this runner's place, with its job slots and its signals. Resolves to the exit status. */
export async function runInstead(argv: string[], searchPath = process.env.PATH): Promise<number> {
  const env = { ...process.env, PATH: searchPath };
  const job = execute(argv, env, passSlotsOn(env));
  running.add(job);
  const status = await job;
  if (status === "SIGPIPE") await interrupt(status);
  return typeof status === "number" ? status : 2;
}
