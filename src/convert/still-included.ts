// Finds the converted includes that a makefile which stays may need too.
import { childProcess, paths } from "../../templates/typescript/host/system.ts";

/** For each of `converted` that another makefile of the git repository includes, that makefile. All paths are absolute. */
export function stillIncluded(converted: string[], folder: string): Map<string, string> {
  const kinds = ["*akefile", "*akefile.*", "*.mk", "*.mak", "*.make"].map((pattern) => `:/${pattern}`);
  const { stdout } = childProcess().spawnSync(
    "git",
    [
      "grep",
      "-zIE",
      "--no-line-number",
      "--no-column",
      "--no-full-name",
      "--no-color",
      "^ *[-s]?include ",
      "--",
      ...kinds,
    ],
    {
      cwd: folder,
      encoding: "utf8",
      stdio: ["ignore", "pipe", "ignore"],
      maxBuffer: 1 << 26,
    },
  );
  const byName = new Map<string, string[]>();
  for (const path of converted)
    if (!byName.get(paths.basename(path))?.push(path)) byName.set(paths.basename(path), [path]);
  const own = new Set(converted);
  const found = new Map<string, string>();
  for (const [, name = "", line = ""] of (stdout ?? "").matchAll(/^(.*?)\0(.*)/gm)) {
    const user = paths.resolve(folder, name);
    for (const word of own.has(user) ? [] : line.split(/\s+/))
      for (const path of byName.get(paths.basename(word)) ?? [])
        if (word.includes("$") || paths.resolve(user, "..", word) === path) found.set(path, user);
  }
  return found;
}
