// What each call of make adds to the database of a Ninja file, and how those shares become one.
import { statOf } from "../../templates/typescript/host/node-host.ts";
import { decode } from "../../templates/typescript/text/bytes.ts";
import { fingerprint } from "../emit/stamp.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Entry } from "./compiles.ts";
import { Database, sourceOf } from "./database.ts";

export interface Share {
  /** A fingerprint of the conversion's options. Stages of another conversion no longer run. */
  conversion: string;
  folder: string;
  /** A fingerprint of the call's main makefile. */
  makefile: string;
  entries: Entry[];
  /** The sources that a recipe makes, which count before they are there. */
  generated: string[];
  /** The sources that the call used to compile. */
  dropped: string[];
}

interface Making {
  evaluator: Evaluator;
  conversion: string;
  isMade: (path: string) => boolean;
  before: Share | undefined;
}

export function shareOf({ entries }: Database, { evaluator, conversion, isMade, before }: Making): Share {
  const [main = Buffer.of()] = evaluator.asked.read.values();
  const former = before?.conversion === conversion ? [...before.dropped, ...before.entries.map(sourceOf)] : [];
  return {
    conversion,
    folder: evaluator.place.folder,
    makefile: fingerprint(decode(main)),
    entries: [...entries.values()],
    generated: [...entries.keys()].filter(isMade),
    dropped: former.filter((source) => !entries.has(source)),
  };
}

/** The first share is that of the top makefile. Where two have a source, the earlier counts. */
export function joined(shares: Share[]): Database {
  const database = new Database();
  const current = shares.filter(({ conversion, folder }) => conversion === shares[0]?.conversion && statOf(folder));
  const dropping: Share[] = [];
  for (const share of current) {
    // A stage for other goals, such as `install`, may not have run since the makefile was edited.
    const successors = dropping.filter(
      ({ folder, makefile }) => folder === share.folder && makefile !== share.makefile,
    );
    const dropped = new Set(successors.flatMap((successor) => successor.dropped));
    const generated = new Set(share.generated);
    for (const entry of share.entries) {
      const source = sourceOf(entry);
      if (!dropped.has(source) && (generated.has(source) || statOf(source))) database.add(entry);
    }
    if (share.dropped.length > 0) dropping.push(share);
  }
  return database;
}
