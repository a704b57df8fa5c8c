// Decides about a call of make: it is for another makefile, it can be rewritten, or it is in doubt.
import { paths } from "../../templates/typescript/host/system.ts";
import { destinationsOf, type Destination } from "./destinations.ts";
import type { Edit } from "./excerpt.ts";
import { requestOf, type Request } from "./make-arguments.ts";
import { everyPlaceOf, isKnown, mayBe, resolved } from "./places.ts";
import { saysGenerated } from "./repository.ts";
import { rewriting } from "./rewriting.ts";
import type { Call, HostFile } from "./sightings.ts";
import type { Succession } from "./succession.ts";

export type Verdict =
  | { kind: "other" }
  | { kind: "rewritten"; makefiles: string[]; edits: Edit[]; goals: string[] }
  /** `makefiles` are those that it needs, if it runs. With `needsMake`, a shim would not do for them. */
  | {
      kind: "unsure";
      makefiles: string[];
      reason: string;
      needsMake?: boolean;
      lacksFile?: boolean;
      unknownGoals?: string[];
    };

const OTHER: Verdict = { kind: "other" };

class Case {
  private readonly call: Call;
  private readonly file: HostFile;
  private readonly succession: Succession;
  private readonly request: Request;

  constructor(call: Call, file: HostFile, succession: Succession) {
    this.call = call;
    this.file = file;
    this.succession = succession;
    this.request = requestOf(call.args);
  }

  private hasGoals(makefile: string): boolean {
    const known = this.succession.goalsOf(makefile);
    const { goals } = this.request;
    const { isHearsay, isProse } = this.call;
    // A rule for any name often lets a task take the other goals as its arguments.
    if (known.takesAny && !isHearsay && (!isProse || known.has(goals[0] ?? ""))) return true;
    // Where a call is only known by its looks, some of its words may be no goals.
    const isRough = this.call.doubt !== undefined && !isHearsay && goals.length > 0;
    return isRough ? goals.some((goal) => known.has(goal)) : goals.every((goal) => known.has(goal));
  }

  /** Of the places where a script may be started, the nearest one in which the call would work. */
  private likely(destinations: Destination[]): Destination[] {
    if (!this.call.isGuessed) return destinations;
    const count = destinations.length / this.call.folders.length;
    const byStart = this.call.folders.map((_, index) => destinations.slice(index * count, (index + 1) * count));
    const possible = byStart.filter((group) => group.some(({ makefile }) => makefile));
    const works = ({ makefile }: Destination): boolean => !!makefile && this.hasGoals(makefile);
    return possible.find((group) => group.some(works)) ?? possible.at(-1) ?? [];
  }

  /** The converted makefiles that it may be. */
  private reached({ makefile }: Destination): string[] {
    const { withRunners, repository } = this.succession;
    if (makefile === undefined) return [];
    const usualName = (path: string): string => path.replace(/(GNUm|m)akefile$/, "Makefile");
    const fits = (path: string): boolean =>
      isKnown(makefile) ? path === makefile : mayBe(usualName(makefile), usualName(path), repository.names);
    return withRunners.map(({ path }) => path).filter(fits);
  }

  /** In an image, a runner's other files must be where it looks for them. */
  private lacks({ makefile = "", seen }: Destination): string | undefined {
    const isBeside = (path: string): boolean => paths.dirname(path) === paths.dirname(makefile);
    const followed = this.call.mounts.filter(({ isAlone }) => !isAlone);
    const bringsNeighbours = everyPlaceOf(seen, followed).includes(makefile);
    const isThere = (path: string): boolean =>
      everyPlaceOf(
        resolved(paths.dirname(seen), paths.relative(paths.dirname(makefile), path)),
        this.call.mounts,
      ).includes(path);
    return this.succession.heirsOf(makefile).find((path) => !(bringsNeighbours && isBeside(path)) && !isThere(path));
  }

  /** Why only the makefile itself will do. */
  private needOfMake(destinations: Destination[]): string | undefined {
    const { onlyForMake, makefiles } = this.request;
    if (onlyForMake) return `a runner has no ${onlyForMake}`;
    if (makefiles.length > 1) return "it reads several makefiles";
    for (const destination of destinations.filter(({ folder }) => folder !== undefined)) {
      const { runner } = this.succession.makefiles.get(destination.makefile ?? "") ?? {};
      if (!runner) continue;
      if (runner.folder !== destination.folder) return "it runs in another folder than the runner does";
    }
    return undefined;
  }

  /** Whether a setting that is not read, such as `chdir` or an image's context, may say where the call runs. */
  private mayRunElsewhere(): boolean {
    const { isHearsay, isGuessed, isProse, doubt, likelyContext, folders, mounts } = this.call;
    if (isProse) return false;
    if (isHearsay) return !!isGuessed;
    if (doubt || likelyContext === undefined) return false;
    return folders.some((folder) => everyPlaceOf(folder, mounts).includes(likelyContext));
  }

  /** For a call whose goals the makefile at hand lacks: the makefiles of other folders that have them. */
  private rivalsOf(destinations: Destination[]): string[] {
    const { goals, directories, makefiles } = this.request;
    if (goals.length === 0 || directories.length + makefiles.length > 0 || !this.mayRunElsewhere()) return [];
    if (!goals.every(isKnown)) return [];
    const hasThem = (path: string): boolean => goals.every((goal) => this.succession.goalsOf(path).has(goal));
    if (destinations.some(({ makefile }) => makefile && hasThem(makefile))) return [];
    return this.succession.withRunners.map(({ path }) => path).filter(hasThem);
  }

  decide(): Verdict {
    const { call, request, succession } = this;
    if (request.readsNoMakefile) return OTHER;
    const destinations = this.likely(destinationsOf(call, request, succession.repository));
    const reached = [...new Set(destinations.flatMap((one) => this.reached(one)))];
    const rivals = this.rivalsOf(destinations);
    if (rivals.length > 0) {
      // The makefile at hand may have the goals in a form that does not show.
      const makefiles = call.isHearsay ? rivals : [...reached, ...rivals];
      // Another context may lack the shared runtime, which a shim would need.
      const needsMake = call.likelyContext !== undefined;
      return { kind: "unsure", makefiles, reason: "its folder is not known", needsMake };
    }
    if (reached.length === 0) return OTHER;
    const fitting = reached.filter((makefile) => this.hasGoals(makefile));
    const isPlaced = destinations.every((one) => isKnown(one.seen) && this.reached(one).length > 0);
    if (call.isHearsay && fitting.length === 0) return OTHER;
    if (fitting.length === 0 && (call.isGuessed || call.isProse || !isPlaced)) {
      const reason = isPlaced ? `no rule for ${request.goals.join(" or ")} was seen` : "its folder is not known";
      return { kind: "unsure", makefiles: isPlaced ? reached : [], reason, unknownGoals: request.goals };
    }
    const makefiles = isPlaced ? reached : fitting;
    const need = this.needOfMake(destinations);
    if (need) return { kind: "unsure", makefiles, reason: need, needsMake: true };
    const lacking = isPlaced ? destinations.map((one) => this.lacks(one)).find(Boolean) : undefined;
    if (lacking)
      return { kind: "unsure", makefiles, reason: `${lacking} is not copied there`, needsMake: true, lacksFile: true };
    if (call.doubt || !isPlaced) return { kind: "unsure", makefiles, reason: call.doubt ?? "its folder is not known" };
    if (saysGenerated(this.file.text)) return { kind: "unsure", makefiles, reason: "its file is generated" };
    const edits = rewriting(call, { request, makefiles, file: this.file, succession });
    if (!edits) return { kind: "unsure", makefiles, reason: "no one runner stands for it" };
    return { kind: "rewritten", makefiles, edits, goals: request.goals };
  }
}

export function verdictOn(call: Call, file: HostFile, succession: Succession): Verdict {
  return new Case(call, file, succession).decide();
}
