// git removes a folder with its last file, and a path such as `mk/../src` then leads nowhere.
import { entriesOf } from "../../../templates/typescript/host/node-host.ts";
import { paths } from "../../../templates/typescript/host/system.ts";
import { UNKNOWN } from "../../ir/line-filters.ts";
import type { Naming } from "../../mentions/file-names.ts";

/** The folders that hold nothing but these files, the innermost first, each with one of the files below it. */
export function foldersEmptiedBy(files: string[]): Map<string, string> {
  const going = new Map(files.map((file) => [file, file]));
  const emptied = new Map<string, string>();
  for (const [path, file] of going) {
    const folder = paths.dirname(path);
    if (going.has(folder) || !entriesOf(folder).every((entry) => going.has(paths.join(folder, entry)))) continue;
    going.set(folder, file);
    emptied.set(folder, file);
  }
  return emptied;
}

export class EmptiedFolders {
  private readonly folders: Map<string, string>;

  /** `includes` are the makefiles that get no runner in their place. */
  constructor(includes: string[]) {
    this.folders = foldersEmptiedBy(includes);
  }

  /** A file that would keep the deepest such folder on a path. */
  lastFileOn({ name, folders = [] }: Naming): string | undefined {
    if (this.folders.size === 0 || !name.includes("/") || name.startsWith(UNKNOWN)) return undefined;
    const steps = name.split("/").slice(0, -1);
    const ways = steps.map((_, index) => `${steps.slice(0, index + 1).join("/")}/`);
    const passed = folders.flatMap((folder) => ways.map((way) => paths.resolve(folder, way)));
    return passed.flatMap((folder) => this.folders.get(folder) ?? []).at(-1);
  }
}
