// The makefiles that a call of make may be for.
import { DEFAULT_MAKEFILES } from "../../templates/typescript/command-line/other-runners.ts";
import { paths } from "../../templates/typescript/host/system.ts";
import type { Request } from "./make-arguments.ts";
import { everyPlaceOf, isKnown, resolved } from "./places.ts";
import { type Repository } from "./repository.ts";
import { foldersAfter } from "./shell/values.ts";
import type { Call } from "./sightings.ts";

/** Paths lead from the top of the repository, and may have unknown pieces. */
export interface Destination {
  /** Absent if it is none of the repository's. */
  makefile?: string;
  /** The folder that make works in. */
  folder?: string;
  /** The makefile's path as the call sees it. */
  seen: string;
}

function destinationOf(folder: string, name: string | undefined, call: Call, repository: Repository): Destination {
  const choices = (name === undefined ? DEFAULT_MAKEFILES : [name]).map((one) => resolved(folder, one));
  if (!choices.every(isKnown)) {
    const seen = resolved(folder, name ?? "Makefile");
    return { makefile: everyPlaceOf(seen, call.mounts)[0], seen };
  }
  for (const seen of choices) {
    const makefile = everyPlaceOf(seen, call.mounts).find((path) => repository.has(path));
    if (makefile)
      return { makefile, seen, folder: paths.join(makefile, paths.relative(seen, folder)).replace(/\/$/, "") };
  }
  return { seen: folder };
}

export function destinationsOf(call: Call, { directories, makefiles }: Request, repository: Repository): Destination[] {
  const folders = directories.reduce((from, { values }) => foldersAfter(from, values), call.folders);
  const names = makefiles[0]?.values ?? [undefined];
  return folders.flatMap((folder) => names.map((name) => destinationOf(folder, name, call, repository)));
}
