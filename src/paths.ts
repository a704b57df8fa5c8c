// Questions about paths, as text.
import paths from "node:path";

/** Both are absolute, or both lead from the top of a repository, which is ".". */
export function isInside(folder: string, path: string): boolean {
  return folder === "." || folder === "/" || path === folder || path.startsWith(`${folder}/`);
}

/** A folder and those above it, nearest first. The last is "/" or ".". */
export function upwardFrom(folder: string): string[] {
  const above = paths.dirname(folder);
  return above === folder ? [folder] : [folder, ...upwardFrom(above)];
}

/** How a message names a file. */
export function shown(path: string): string {
  return paths.relative(".", path) || ".";
}
