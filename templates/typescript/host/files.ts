import { decode, encode } from "../text/bytes.ts";
import { mapWords } from "../text/functions.ts";
import { Stop, stop } from "../text/stop.ts";
import { folderOf, withoutDotSlash, words } from "../text/words.ts";
import { globOf, type Glob, type Listing } from "./listing.ts";
import type { Run } from "./run.ts";
import { StandIns } from "./stand-ins.ts";
import { orNothing, os, paths, reason } from "./system.ts";

/** The time of a file that is not there. */
export const MISSING = -Infinity;

function escapedWords(text: string): string[] {
  return text.match(/(?:\\[\\ \t]|[^ \t-\r])+/g) ?? [];
}

/** The files as one run sees them, by their names from its folder. */
export class Files {
  readonly standIns = new StandIns((name) => this.resolve(name));
  private readonly run: Run;
  private readonly home: () => string;
  /** Like make, a run reads a folder once, and does not see what recipes add to it later. */
  private readonly listings = new Map<string, Listing>();

  /** `home` gives what a `~` stands for. */
  constructor(run: Run, home: () => string) {
    this.run = run;
    this.home = home;
  }

  /** The full path as the system reads it, in which `a/..` need not be the folder itself. */
  path(name: string): string {
    return name === "" || name.startsWith("/") ? name : `${this.run.folder}/${name}`;
  }

  /** The full path, shortened as text. */
  resolve(name: string): string {
    return paths.resolve(this.run.folder, name);
  }

  stat(name: string): import("node:fs").Stats | undefined {
    return this.run.host.stat(this.path(name));
  }

  exists(name: string): boolean {
    return !!this.stat(name) || !!this.standIns.of(name);
  }

  modified(name: string): number {
    const time = this.stat(name)?.mtimeMs ?? MISSING;
    const standIn = this.standIns.of(name);
    return standIn ? Math.max(time, this.stat(standIn)?.mtimeMs ?? 0) : time;
  }

  listing(folder: string): Listing {
    let listing = this.listings.get(folder);
    if (!listing) {
      listing = this.run.host.list(this.path(folder || "."));
      for (const entry of this.standIns.entriesIn(folder)) listing.entries.add(entry);
      this.listings.set(folder, listing);
    }
    return listing;
  }

  isListed(name: string): boolean {
    const folder = folderOf(name);
    if (this.listing(folder).has(name.slice(folder.length))) return true;
    return !!this.standIns.of(name) || (/(^|\/)\.{0,2}$/.test(name) && !!this.stat(name));
  }

  /** A link to nothing counts, as it does in a folder's listing. */
  private isPresent(name: string): boolean {
    if (this.stat(name) || this.standIns.of(name)) return true;
    if (this.standIns.holdsOne(name)) return !!this.realPlace(name);
    return this.isListed(name) && this.run.host.isLink(this.path(name));
  }

  private entriesMatching(glob: Glob, folder: string): string[] {
    const listing = this.listing(folder);
    const matches = (entry: string): boolean => glob.matcher.test(entry);
    const behindRunners = this.standIns.others?.namesBehind([...listing.entries]) ?? [];
    const deleted = behindRunners.filter((name) => matches(name) && !listing.has(name) && this.isListed(folder + name));
    return [...[".", ".."].filter(matches), ...listing.matching(glob), ...deleted];
  }

  glob(pattern: string): string[] {
    let found = [""];
    for (const [, part = "", slash] of pattern.matchAll(/(?!$)([^/]*)(\/*)/g)) {
      const glob = /[*?[]/.test(part) && globOf(part);
      const entriesIn = (folder: string): string[] =>
        glob ? this.entriesMatching(glob, folder) : [part.replace(/\\(.)/g, "$1")];
      found = found.flatMap((folder) => entriesIn(folder).map((entry) => folder + entry + slash));
    }
    const wereListed = /[*?[][^/]*$/.test(pattern) && !pattern.endsWith("/.*");
    return this.inLocaleOrder(wereListed ? found : found.filter((name) => this.isPresent(name)));
  }

  /** make sorts matches as the C library does in the user's locale, and `sort` is the way to ask that. */
  private inLocaleOrder(found: string[]): string[] {
    const { host, folder, environment } = this.run;
    const { LC_ALL, LC_COLLATE, LANG } = environment;
    found.sort();
    if (found.length < 2 || /^(C|POSIX)\b/.test(LC_ALL || LC_COLLATE || LANG || "C")) return found;
    const answer = orNothing(() => host.capture({ argv: ["sort"], folder, environment, input: found.join("\n") }));
    const sorted = String(answer?.output).split("\n", found.length);
    return String(sorted.toSorted()) === String(found) ? sorted : found;
  }

  /** The name with the folder that a leading `~` or `~user` stands for. */
  inHome(name: string): string {
    return name.replace(/^~(?:[A-Za-z_][\w.-]*)?(?=\/|$)/, (tilde) =>
      tilde === "~" ? this.home() || os().homedir() : this.homeOf(tilde),
    );
  }

  /** Node knows only its own user's folder. */
  private homeOf(tilde: string): string {
    const { host, folder, environment } = this.run;
    const answer = orNothing(() =>
      host.capture({ argv: ["/bin/sh", "-c", `printf %s ${tilde}`], folder, environment }),
    );
    return answer ? decode(answer.output) : tilde;
  }

  /** File names as make reads them in a rule: with escapes and patterns, and without a leading `./`. */
  names(text: string): string[] {
    if (!/[\\*?[~]|\.\//.test(text)) return words(text);
    return escapedWords(text).flatMap((word) => {
      const name = withoutDotSlash(word.replace(/(\\*)\1\\([ \t:;])/g, "$1$2"));
      if (!/^~|[*?[]/.test(name)) return name;
      const found = this.glob(this.inHome(name));
      return found.length > 0 ? found : this.inHome(name);
    });
  }

  wildcard(patterns: string): string {
    const found = escapedWords(patterns).flatMap((pattern) => this.glob(this.inHome(pattern)));
    return found.join(" ");
  }

  abspath(names: string): string {
    return mapWords(names, (name) => this.resolve(name));
  }

  realpath(names: string): string {
    const found = words(names).flatMap((name) => this.realPlace(name) ?? []);
    return found.join(" ");
  }

  /** The way may lead through the folder of a deleted makefile. */
  private realPlace(name: string): string | undefined {
    const { standIns } = this;
    const linked = standIns.realPlaces.get(this.resolve(name));
    if (linked) return linked;
    if (this.stat(name)) return this.run.host.realpath(this.path(name));
    const folder = paths.dirname(name) === name ? undefined : this.realPlace(paths.dirname(name));
    if (!folder || this.stat(folder)?.isFile() || standIns.of(folder)) return undefined;
    const place = paths.resolve(folder, paths.basename(name));
    if (this.stat(place)) return this.run.host.realpath(place);
    return standIns.of(name) || standIns.of(place) || standIns.holdsOne(place) ? place : undefined;
  }

  readText(name: string): string {
    try {
      return decode(this.run.host.read(this.path(name)));
    } catch (failure) {
      throw new Stop(`${name}: ${reason(failure)}`);
    }
  }

  /** make's `$(file)`: `>name` writes, `>>name` appends and `<name` reads. */
  file(operation: string, text?: string): string {
    const [, mode, name] = /^(>>|>|<)[ \t-\r]*(.*)/s.exec(operation) ?? [];
    if (!mode) stop(`file: invalid file operation: ${operation}`);
    if (!name) stop("file: missing filename");
    if (mode === "<") {
      if (text !== undefined) stop("file: too many arguments");
      return this.stat(name) ? this.readText(name).replace(/\r?\n$/, "") : "";
    }
    const content = text === undefined || text.endsWith("\n") ? (text ?? "") : `${text}\n`;
    try {
      this.run.host.write(this.path(name), encode(content), { append: mode === ">>" });
    } catch (failure) {
      stop(`open: ${name}: ${reason(failure)}`);
    }
    return "";
  }
}
