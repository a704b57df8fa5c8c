// A compiler may name a built header by its absolute path, and the rule by its relative one. To make those are two
// targets, but it looks at the header late enough to see the change. Ninja needs them to be one.
import { paths } from "../../../templates/typescript/host/system.ts";
import { hasRecipe, type GraphTarget } from "../../ir/graph.ts";
import { asNinjaSpells } from "./syntax.ts";

function leavesFolder(name: string): boolean {
  return name.startsWith("/") || name.startsWith("../");
}

export class Aliases {
  private readonly files: GraphTarget[];
  private readonly folder: string;
  private readonly hasOutsiders: boolean;
  /** The names of the files with a recipe, by their absolute paths. */
  private names: Map<string, string[]> | undefined;

  constructor(targets: GraphTarget[], folder: string) {
    this.files = targets.filter((target) => !target.phony && hasRecipe(target));
    this.folder = folder;
    this.hasOutsiders = this.files.some(({ name }) => leavesFolder(name));
  }

  /** The other name under which a rule makes the file. */
  madeAs(file: string): string | undefined {
    if (!this.hasOutsiders && !leavesFolder(file)) return undefined;
    const names = this.namesByPath().get(paths.resolve(this.folder, file));
    return names?.some((name) => asNinjaSpells(name) === file) ? undefined : names?.[0];
  }

  private namesByPath(): Map<string, string[]> {
    if (this.names) return this.names;
    this.names = new Map();
    // Past a link, `a/..` is not what its text says.
    for (const { name } of this.files.filter((file) => !/[^./]\/+\.\./.test(file.name))) {
      const path = paths.resolve(this.folder, name);
      this.names.getOrInsert(path, []).push(name);
    }
    return this.names;
  }
}
