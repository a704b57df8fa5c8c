import type { Engine } from "../../build/engine.ts";
import type { VpathSupport } from "../../rules/rules.ts";
import type { Target } from "../../rules/target.ts";
import { PROCESSOR } from "../../text/built-ins.ts";
import { refuse } from "../../text/stop.ts";
import { splitPattern, stemOf, withStem, words } from "../../text/words.ts";

/** Debian's make also looks in the folder for the machine's architecture. */
const LIBRARY_FOLDERS = ["/lib", "/usr/lib", `/usr/lib/${PROCESSOR}-linux-gnu`, "/usr/local/lib"];

function foldersIn(text: string): string[] {
  const folders = words(text.replaceAll(":", " ")).map((folder) => folder.replace(/(?<=.)\/$/, ""));
  return folders.filter((folder) => folder !== ".");
}

class SearchPaths implements VpathSupport {
  private selective: { pattern: string; folders: string[] }[] = [];
  private general: string[] | undefined;
  private readonly engine: Engine;

  constructor(engine: Engine) {
    this.engine = engine;
  }

  change(directive: string): void {
    const [pattern, ...rest] = words(directive);
    if (pattern && rest.length > 0) this.selective.push({ pattern, folders: foldersIn(rest.join(" ")) });
    else this.selective = this.selective.filter((other) => pattern && other.pattern !== pattern);
  }

  private generalFolders(): string[] {
    this.general ??= foldersIn(this.engine.variables.setting("VPATH"));
    return this.general;
  }

  isInUse(): boolean {
    return this.generalFolders().length + this.selective.length > 0;
  }

  search(name: string): string | undefined {
    if (!this.isInUse() || name.startsWith("/")) return undefined;
    const { run, targets, files } = this.engine;
    const fitting = this.selective.filter(({ pattern }) => stemOf(splitPattern(pattern), name) !== undefined);
    const folders = [...fitting.flatMap((one) => one.folders), ...this.generalFolders()];
    const hasRule = (path: string): boolean => !!targets.byName.get(path)?.declarations.length;
    const isNamed = (path: string): boolean => (hasRule(name) ? hasRule(path) : targets.byName.has(path));
    const isElsewhere = (path: string): boolean => path !== `${run.folder}/${name}` && files.isListed(path);
    return folders.map((folder) => `${folder}/${name}`).find((path) => isNamed(path) || isElsewhere(path));
  }

  private searchLibrary(name: string): string | undefined {
    const { variables, files } = this.engine;
    const exists = (file: string): boolean => files.exists(file);
    const names = words(variables.get(".LIBPATTERNS"))
      .filter((pattern) => pattern.includes("%"))
      .map((pattern) => withStem(pattern, name));
    const order = [...this.selective.flatMap(({ folders }) => folders), ...this.generalFolders()];
    const place = (path: string): number => order.findIndex((folder) => path.startsWith(`${folder}/`));
    const nearby = names.flatMap((file) => this.search(file) ?? []).sort((a, b) => place(a) - place(b));
    const system = LIBRARY_FOLDERS.flatMap((folder) => names.map((file) => `${folder}/${file}`));
    return names.find(exists) ?? nearby[0] ?? system.find(exists);
  }

  locate(owner: Target): Target {
    owner.located ??= owner.phony ? owner : this.findElsewhere(owner);
    return owner.located;
  }

  /** Once a library that another recipe makes is there, make merges `-lNAME` with it, and drops one of the recipes. */
  checkMade({ name, phony }: Target): void {
    const path = !phony && name.startsWith("-l") && this.searchLibrary(name.slice(2));
    if (path && this.engine.targets.byName.get(path)?.recipe)
      refuse(`'${name}' and '${path}' are one file with two recipes`);
  }

  /** Looks elsewhere for a file that is not where it is named. If a rule names that place, it is that target. */
  private findElsewhere(owner: Target): Target {
    const { run, targets, files, variables } = this.engine;
    const { name } = owner;
    const path = this.search(name) ?? (name.startsWith("-l") ? this.searchLibrary(name.slice(2)) : undefined);
    if (!path || files.exists(name)) return owner;
    const other = targets.byName.get(path);
    if (other?.declarations.length) {
      other.needs = [...other.needs, ...owner.needs];
      if (other.recipe && owner.recipe && other.recipe !== owner.recipe)
        run.warn(`'${name}' is now considered the same file as '${path}', and only that one's recipe counts`);
      other.recipe ??= owner.recipe;
      return other;
    }
    if (foldersIn(variables.setting("GPATH")).includes(path.slice(0, -name.length - 1))) owner.name = path;
    owner.path = path;
    return owner;
  }
}

/** `vpath`, VPATH, and libraries as prerequisites. */
export function vpathPart({ engine }: { engine: Engine }) {
  const searchPaths = new SearchPaths(engine);
  engine.rules.vpath = searchPaths;
  return {
    /** `pattern folders` adds a search path, `pattern` forgets its paths, and nothing forgets all. */
    vpath: (directive: string): void => searchPaths.change(directive),
  };
}
