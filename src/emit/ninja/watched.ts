// The paths whose state a record of a stage notes. See templates/ninja/library/records.sh.
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { encode } from "../../../templates/typescript/text/bytes.ts";
import type { Asked, AskedListing } from "../../evaluate/asked.ts";
import { listAssignment } from "./shell-code.ts";
import type { Step } from "./steps.ts";

/** All go to one program as its arguments. */
const MOST_BYTES = 1_000_000;
const FEW_NAMES = 3;

/** Whether the folder is missing, which the entries of the one above it show. */
function isUnborn(folder: string, listings: Map<string, AskedListing>): boolean {
  const name = paths.basename(folder);
  return !/^\.*$/.test(name) && listings.get(paths.dirname(folder))?.entries.has(name) === false;
}

/** The path, and each of its beginnings that ends before a slash. */
function partsOf(path: string): string[] {
  return [...path.matchAll(/(?<=.)(\/|$)/g)].map(({ index }) => path.slice(0, index));
}

/** Whether a link took part in an answer. No record shows where a link leads. */
export function hasMetLink({ links, realPaths }: Asked): boolean {
  const isLink = (path: string): boolean => !!orNothing(() => fs.lstatSync(encode(path)))?.isSymbolicLink();
  return [...links.values()].includes(true) || [...new Set([...realPaths.keys()].flatMap(partsOf))].some(isLink);
}

export class Watched {
  /** Those of which only counts their kind, those whose entries count, and those of which all counts. */
  private readonly kinds = new Set<string>();
  private readonly entered = new Set<string>();
  private readonly stamped = new Set<string>();
  /** Files of which only counts that they are there. */
  private readonly present = new Set<string>();
  /** Folders whose entries would count if they were there. */
  private readonly unborn = new Set<string>();
  private readonly folder: string;

  /** `folder` is the stage's own, as an absolute path. */
  constructor(folder: string) {
    this.folder = folder;
  }

  /** One spelling lets the records of several stages share a path. */
  private spelled(path: string): string {
    const full = path.startsWith("/") ? path : `${this.folder}/${path}`;
    return /\/\.?(\/|$)/.test(full) ? full.replace(/\/\.?(?=\/|$)/g, "") || "/" : full;
  }

  stamp(path: string): void {
    this.stamped.add(this.spelled(path));
  }

  entries(path: string): void {
    this.entered.add(this.spelled(path));
  }

  presence(path: string): void {
    if (statOf(path)?.isFile()) this.present.add(this.spelled(path));
    else this.kinds.add(this.spelled(path));
  }

  /** A path without links stays its own real path until one of its parts becomes a link. */
  links({ links, realPaths }: Asked): void {
    for (const path of links.keys()) this.kinds.add(this.spelled(path));
    for (const path of realPaths.keys()) for (const part of partsOf(this.spelled(path))) this.kinds.add(part);
  }

  steps(steps: Step[]): void {
    const nodes = new Set(steps.flatMap(({ outputs, allNeeds }) => [...outputs, ...allNeeds]));
    for (const { file, isPhony } of nodes) if (!isPhony) this.stamp(file);
  }

  asked({ read, statted, listed, times }: Asked): void {
    for (const path of [...read.keys(), ...times.keys()]) this.stamp(path);
    const whole = new Map<string, AskedListing>();
    const listings = new Map([...listed].map(([folder, listing]) => [this.spelled(folder), listing]));
    for (const [folder, listing] of listings) {
      // A glob of several levels asks each file for its entries.
      const isFile = listing.entries.size === 0 && !!statOf(folder)?.isFile();
      if ((isFile || isUnborn(folder, listings)) && whole.has(paths.dirname(folder))) this.unborn.add(folder);
      else if (isFile) this.notYetFolder(folder);
      else if (this.listing(folder, listing)) whole.set(folder, listing);
    }
    for (const [path, presence] of statted) {
      // A link to nothing is among the entries.
      const isNoEntry = whole.get(paths.dirname(this.spelled(path)))?.entries.has(paths.basename(path)) === false;
      if (presence === "folder") this.kinds.add(this.spelled(path));
      else if (presence === "missing" && !isNoEntry) this.stamp(path);
      else if (presence === "file" && !read.has(path)) this.present.add(this.spelled(path));
    }
  }

  private notYetFolder(path: string): void {
    this.kinds.add(path);
    this.unborn.add(path);
  }

  /** Returns whether all of the folder's entries are watched. */
  private listing(folder: string, { names, patterns, absentEndings, entries }: AskedListing): boolean {
    const isFew = patterns.size + absentEndings.size === 0 && names.size <= FEW_NAMES;
    if (isFew && [...names].every((name) => entries.has(name))) {
      for (const name of names) this.presence(`${folder}/${name}`);
      return false;
    }
    this.entries(folder);
    return true;
  }

  /** Undefined if a record cannot hold the paths. */
  text({ readsEnvironment }: { readsEnvironment: boolean }): string | undefined {
    const all = Object.entries({
      _kinds: this.kinds,
      _entered: this.entered,
      _stamped: this.stamped,
      _present: this.present,
      _unborn: this.unborn,
    });
    if (all.some(([, list]) => [...list].some((path) => /[\t\n]/.test(path)))) return undefined;
    const lists = all.map(([name, list]) => listAssignment(name, list)).join("");
    return lists.length > MOST_BYTES ? undefined : `_reads_environment=${readsEnvironment ? "1" : "''"}\n${lists}`;
  }
}
