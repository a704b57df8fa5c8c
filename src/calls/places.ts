// Paths as a script sees them, which may be known only in part, and the files of the repository that they lead to.
import { paths } from "../../templates/typescript/host/system.ts";
import { isInside } from "../paths.ts";

/** Stands for any text, in a value that is not known before the script runs. */
export const UNKNOWN = "\0";

/** The top of the repository, wherever that is checked out. */
export const CHECKOUT = "/\u0001";

/** A place that shows a file or folder of the repository, as after COPY. Without `from` it shows something else. */
export interface Mount {
  at: string;
  from?: string;
  /** It shows one file, and is not edited to show that file's runner too. */
  isAlone?: boolean;
}

export const AS_CHECKED_OUT: Mount[] = [{ at: CHECKOUT, from: "." }];

export function inCheckout(path: string): string {
  return resolved(CHECKOUT, path);
}

export function isKnown(value: string): boolean {
  return !value.includes(UNKNOWN);
}

export function resolved(folder: string, path: string): string {
  const whole = path.startsWith("/") || path.startsWith(UNKNOWN) ? path : `${folder}/${path}`;
  const normal = paths.normalize(whole).replace(/(?<=.)\/$/, "");
  return isKnown(normal) && !isKnown(whole) ? UNKNOWN : normal;
}

/** The paths from the top of the repository that a place may show, the last mount's first. None if it lies outside. */
export function everyPlaceOf(path: string, mounts: Mount[]): string[] {
  if (path.startsWith(UNKNOWN)) return [path];
  const places: string[] = [];
  for (const { at, from } of mounts.filter((mount) => isInside(mount.at, path)).toReversed()) {
    if (from === undefined) break;
    places.push(paths.join(from, paths.relative(at, path)));
  }
  return places;
}

export function escaped(text: string): string {
  return text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");
}

/** Whether a located path, with its unknown pieces and stars, may be this one. `names` are the repository's own. */
export function mayBe(pattern: string, path: string, names: string[] = []): boolean {
  if (isKnown(pattern) && !pattern.includes("*")) return pattern === path;
  const source = escaped(pattern).replaceAll("\\*\\*", ".*").replaceAll("\\*", "[^/]*").replaceAll(UNKNOWN, ".*");
  const fromAbove = pattern.startsWith(UNKNOWN) ? ["", ...names].map((name) => paths.join("/", name, path)) : [];
  return [path, ...fromAbove].some((spelling) => new RegExp(`^${source}$`).test(spelling));
}
