// Where a shell finds a program.
import type { Launch } from "../../../templates/typescript/host/host.ts";
import { statOf } from "../../../templates/typescript/host/node-host.ts";

/** The places on the PATH where a program is looked for, up to the one that has it. */
export function placesOf(program: string, { folder, environment }: Launch): { places: string[]; isFound: boolean } {
  const places: string[] = [];
  for (const entry of (environment.PATH ?? "").split(":")) {
    const place = `${entry.startsWith("/") ? entry : `${folder}/${entry}`}/${program}`;
    places.push(place);
    const stats = statOf(place);
    if (stats?.isFile() && stats.mode & 0o111) return { places, isFound: true };
  }
  return { places, isFound: false };
}
