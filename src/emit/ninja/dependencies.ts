// The sources that dependency files name stand in files of their own, which Ninja loads as `dyndep`. After a compile,
// templates/ninja/sources.awk writes those anew, going by the table that this makes.
import type { Files } from "../../../templates/typescript/host/files.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import { withoutDotSlash } from "../../../templates/typescript/text/words.ts";
import type { Asked } from "../../evaluate/asked.ts";
import type { Dependencies, OpenTarget } from "../../resolve/dependency-files.ts";
import { PLAIN_NAME } from "../../resolve/dependency-syntax.ts";
import { shellWord } from "../shell/quoting.ts";
import { checksumOf } from "./checksum.ts";
import type { Helpers } from "./helpers.ts";
import { inPieces, listAssignment } from "./shell-code.ts";
import type { Node, Step, Steps } from "./steps.ts";
import { path } from "./syntax.ts";
import type { Watched } from "./watched.ts";

interface OpenEdge {
  target: OpenTarget;
  /** Those that go to the `dyndep` file. */
  sources: Node[];
  /** The names of the prerequisites that the edge has by itself. */
  kept: string[];
  /** What the files name that rules make, or that is missing. */
  pinned: string[];
}

export interface DependencySetting {
  dependencies: Dependencies;
  disk: Files;
  asked: Asked;
  helpers: Helpers;
}

/** What a Ninja file needs for its open edges. */
export interface SourceFiles {
  dyndep: string;
  /** The statements that let a source be missing. */
  given: string | undefined;
}

function isPlain(name: string): boolean {
  return PLAIN_NAME.test(name);
}

export class FollowedDependencies {
  private readonly edges = new Map<Step, OpenEdge>();
  /** How Ninja spells each name that is known to be there without a rule. */
  private readonly known = new Map<string, string>();
  private readonly outputLines: string[] = [];
  private readonly setting: DependencySetting;

  /** Takes the sources out of the steps' needs. */
  constructor(steps: Steps, setting: DependencySetting) {
    this.setting = setting;
    for (const target of setting.dependencies.open) {
      const step = steps.node(target.name).step as Step;
      // An empty recipe may become a mere alias, which takes no `dyndep`.
      if (step.rule.commands?.length === 0) continue;
      const isSource = (name: string): boolean => this.known.has(name) || this.noteIfSource(name, steps.node(name));
      const isMoved = (name: string): boolean => target.onlyListed.has(name) && isSource(name);
      const sources = [...new Set(step.rule.prerequisites.filter(isMoved).map(steps.node))];
      const kept = step.rule.prerequisites.filter((name) => !isMoved(name));
      const pinned = target.listed.filter((name) => target.onlyListed.has(name) && !isSource(name));
      const moved = new Set(sources);
      for (const name of kept) moved.delete(steps.node(name));
      step.needs = step.needs.filter((need) => !moved.has(need));
      this.edges.set(step, { target, sources, kept, pinned });
    }
  }

  private noteIfSource(name: string, { step, isPhony, file }: Node): boolean {
    const hasRule = !!step && (step.hasRecipe || step.allNeeds.length > 0);
    const isSource = !isPhony && !hasRule && isPlain(file) && this.setting.disk.isListed(name);
    if (isSource) this.known.set(name, file);
    return isSource;
  }

  get hasBuiltInRules(): boolean {
    return this.setting.dependencies.hasBuiltInRules;
  }

  isOpen(step: Step): boolean {
    return this.edges.has(step);
  }

  /**
   * Adds the files for the open edges among `steps`. With `mayVanish`, an earlier phase may have removed a source. It
   * then goes by another path, so that its statement cannot clash with one of the Ninja file's own.
   */
  addFor(name: string, steps: Step[], { mayVanish }: { mayVanish: boolean }): SourceFiles | undefined {
    const { helpers, disk } = this.setting;
    const open = steps.filter((step) => this.isOpen(step));
    if (open.length === 0) return undefined;
    const spelled = ({ file }: Node): string => path(mayVanish ? `/../..${disk.resolve(file)}` : file);
    const lines = ["ninja_dyndep_version = 1"];
    const all = new Set<string>();
    this.outputLines.push(`output ${name}`, ...(mayVanish ? [`twins ${name}`] : []));
    for (const step of open) {
      const { target, sources } = this.edges.get(step) as OpenEdge;
      const inputs = sources.map(spelled);
      for (const input of mayVanish ? inputs : []) all.add(input);
      lines.push([`build ${path(step.output.path)}: dyndep`, ...(inputs.length > 0 ? ["|"] : []), ...inputs].join(" "));
      this.outputLines.push(`edge ${name} ${target.name} ${path(step.output.path)}`);
    }
    const givens = [...all].map((input) => `build ${input}: phony\n`).join("");
    return {
      dyndep: helpers.add(`dependencies/${name}`, { text: `${lines.join("\n")}\n` }),
      given: mayVanish ? helpers.add(`dependencies/${name}-given`, { text: givens }) : undefined,
    };
  }

  /** The names of the files that are there now. Some of them may be ordinary includes. */
  private present(): string[] {
    const { dependencies, disk, asked } = this.setting;
    const matches = asked.withoutListings(() =>
      dependencies.awaited.flatMap((pattern) => disk.glob(withoutDotSlash(pattern))),
    );
    const names = new Set([...dependencies.files.map(({ name }) => name), ...matches]);
    return [...names].filter((name) => asked.read.has(disk.path(name)));
  }

  /** Adds the table, and takes the files off the conversion's inputs. Returns the commands that print their checksums. */
  finish(watched: Watched): string[] {
    const { dependencies, disk, asked, helpers } = this.setting;
    const followed = new Set(dependencies.files.map(({ name }) => name));
    const present = this.present();
    const others = present.filter((name) => !followed.has(name));
    const sums = present.map((name) => `${checksumOf(asked.read.get(disk.path(name)) as Buffer)} ${name}`);
    const sources = new Set(
      [...this.edges.values()].flatMap((edge) => edge.sources.map(({ name }) => disk.path(name))),
    );
    const found = [
      listAssignment("_sums", sums.sort()),
      listAssignment(
        "_dependency_files",
        [...followed].map((name) => disk.path(name)),
      ),
      listAssignment("_sources", sources),
      "_new_sources='' _absent='' _same_files=''\n",
    ];
    helpers.add("dependencies/found", { text: found.join("") });
    helpers.add("dependencies/table", {
      text: `${[...this.tableLines(), ...others.map((name) => `other ${name}`)].join("\n")}\n`,
    });

    const awaited = dependencies.awaited.map(withoutDotSlash);
    const globs = awaited.filter((name) => name.includes("*"));
    const names = new Set([...followed, ...awaited.filter((name) => !name.includes("*"))]);
    for (const name of names) {
      watched.stamp(name);
      if (!others.includes(name)) for (const notes of [asked.read, asked.statted]) notes.delete(disk.path(name));
    }
    for (const glob of globs) watched.entries(paths.dirname(glob));
    const asPattern = (glob: string): string =>
      glob
        .split("*")
        .map((part) => part && shellWord(part))
        .join("*");
    return [...inPieces("sums --", [...names]), ...globs.map((glob) => `sums -- ${asPattern(glob)}`)];
  }

  private tableLines(): string[] {
    const { files, unused, made, patterns } = this.setting.dependencies;
    const facts = (kind: string, names: string[]): string[] => names.filter(isPlain).map((name) => `${kind} ${name}`);
    const ofFiles = files.flatMap(({ name, ownVariables, fixedLines, targets }) => [
      `file ${name}`,
      ...facts(`own ${name}`, ownVariables),
      ...fixedLines.map((line) => `fixed ${name} ${line}`),
      ...facts(
        `names ${name}`,
        targets.map((target) => target.name),
      ),
    ]);
    const ofEdges = [...this.edges.values()].flatMap(({ target: { name }, kept, pinned }) => [
      `open ${name}`,
      ...facts(`has ${name}`, kept),
      ...facts(`pinned ${name}`, pinned),
    ]);
    return [
      ...ofFiles,
      ...ofEdges,
      ...facts("unused", unused),
      ...facts("made", [...made, ...made.map((name) => this.setting.disk.resolve(name))]),
      ...facts("asked", [...new Set(files.flatMap(({ wildcards }) => wildcards))]),
      ...patterns.flatMap(({ target, source = "" }) => (/\s/.test(target) ? [] : `pattern ${target} ${source}`)),
      ...[...this.known].map(([name, file]) => (name === file ? `source ${name}` : `source ${name} ${file}`)),
      ...this.outputLines,
    ];
  }
}
