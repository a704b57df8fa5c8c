// What each call of make adds to the database of a Ninja file, and how those shares become one.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { decode } from "../../templates/typescript/text/bytes.ts";
import { fingerprint } from "../emit/stamp.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { isInside } from "../paths.ts";
import type { Entry } from "./compiles.ts";
import { Database, sourceOf } from "./database.ts";
import type { GraphCompiles } from "./graph.ts";

export interface Share {
  /** A fingerprint of the conversion's folder and options. Stages of another conversion no longer run. */
  conversion: string;
  folder: string;
  /** A fingerprint of the call's main makefile. */
  makefile: string;
  entries: Entry[];
  /** The sources that a recipe makes, which count before they are there. */
  generated: string[];
  /** Those that the call's goals do not compile. */
  spare: string[];
  /** Those that the call used to compile. */
  dropped: string[];
}

export function shareOf(
  { database: { entries }, spare, isMade }: GraphCompiles,
  { evaluator, conversion, before }: { evaluator: Evaluator; conversion: string; before: Share | undefined },
): Share {
  const [main = Buffer.of()] = evaluator.asked.read.values();
  const former = before?.conversion === conversion ? [...before.dropped, ...before.entries.map(sourceOf)] : [];
  return {
    conversion,
    folder: evaluator.place.folder,
    makefile: fingerprint(decode(main)),
    entries: [...entries.values()],
    generated: [...entries.keys()].filter(isMade),
    spare,
    dropped: former.filter((source) => !entries.has(source)),
  };
}

/** `droppers` are the shares before it that have lost a source. */
function currentEntries(share: Share, droppers: Share[]): Entry[] {
  // A stage for other goals, such as `install`, may not have run since the makefile was edited.
  const successors = droppers.filter(({ folder, makefile }) => folder === share.folder && makefile !== share.makefile);
  const dropped = new Set(successors.flatMap((successor) => successor.dropped));
  const generated = new Set(share.generated);
  const isCurrent = (source: string): boolean => !dropped.has(source) && (generated.has(source) || !!statOf(source));
  return share.entries.filter((entry) => isCurrent(sourceOf(entry)));
}

/** The first share is that of the top makefile. Of two compiles that are equally apt, the earlier counts. */
export function joined(shares: Share[]): Database {
  const current = shares.filter(({ conversion, folder }) => conversion === shares[0]?.conversion && statOf(folder));
  const droppers: Share[] = [];
  const inOwnFolder: Entry[] = [];
  const fromElsewhere: Entry[] = [];
  const outsideGoals: Entry[] = [];
  for (const share of current) {
    const spare = new Set(share.spare);
    for (const entry of currentEntries(share, droppers)) {
      const source = sourceOf(entry);
      if (spare.has(source)) outsideGoals.push(entry);
      else if (isInside(share.folder, source)) inOwnFolder.push(entry);
      else fromElsewhere.push(entry);
    }
    if (share.dropped.length > 0) droppers.push(share);
  }
  const database = new Database();
  for (const entry of [...inOwnFolder, ...fromElsewhere, ...outsideGoals]) database.add(entry);
  return database;
}
