import { fs, paths, script } from "./host.ts";
import { scratchFolder } from "./scratch.ts";

export function mayStartMake(command: string, env: NodeJS.ProcessEnv): boolean {
  return /\bmake\b/i.test(command) || env.MAKE !== undefined;
}

/** In a command that mentions make, `make` is this runner. */
export function withOwnMake(command: string, env: NodeJS.ProcessEnv): void {
  if (!mayStartMake(command, env)) return;
  const folder = paths.join(scratchFolder(), "mk2ts-make");
  if (fs.mkdirSync(folder, { recursive: true })) {
    const quoted = [process.execPath, ...process.execArgv, script].map((word) => `'${word.replaceAll("'", "'\\''")}'`);
    fs.writeFileSync(`${folder}/make`, `#!/bin/sh\nexec ${quoted.join(" ")} --as-make "$@"\n`, { mode: 0o755 });
  }
  env.PATH = `${folder}:${env.PATH ?? "/usr/bin:/bin"}`;
}
