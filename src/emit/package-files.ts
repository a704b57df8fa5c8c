import { fs, paths } from "../../templates/typescript/host/system.ts";

/** The package's own folder, whether this runs from the source or from the bundle. */
function findRoot(): string {
  let folder = import.meta.dirname;
  while (!fs.existsSync(paths.join(folder, "package.json"))) folder = paths.dirname(folder);
  return folder;
}

export function packagePath(...segments: string[]): string {
  return paths.join(findRoot(), ...segments);
}
