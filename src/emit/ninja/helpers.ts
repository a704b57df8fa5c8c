// The files under .mk2ts/ that a Ninja file needs. None has an ending, so that a recipe's `find -name` passes them by.
import { fs, paths } from "../../../templates/typescript/host/system.ts";
import { packagePath } from "../package-files.ts";
import { fingerprint } from "../stamp.ts";

export type Helper = { text: string; executable?: boolean } | { link: string };

/** The folders of a stage that hold nothing but what its latest conversion wrote. */
export const CONVERTED_FOLDERS = ["recipes", "phases", "links", "watched", "records", "dependencies"];

export function helperFolderOf(ninjaFile: string): string {
  return ninjaFile === "build.ninja" ? ".mk2ts" : `.mk2ts/${ninjaFile.replace(/[^\w.-]/g, "_")}`;
}

export function template(...segments: string[]): string {
  return fs.readFileSync(packagePath("templates", "ninja", ...segments), "utf8");
}

/** A part of a helper's name that hints at what it is for. */
export function labelOf(name: string): string {
  return paths.basename(name).replace(/\W/g, "_").slice(0, 40);
}

export class Helpers {
  /** What all stages share, and what belongs to this one. Both lead from the folder that Ninja runs in. */
  readonly shared: string;
  readonly own: string;
  readonly files = new Map<string, Helper>();

  constructor({ shared, own }: { shared: string; own: string }) {
    this.shared = shared;
    this.own = own;
  }

  add(name: string, helper: Helper): string {
    this.files.set(`${this.own}/${name}`, helper);
    return `${this.own}/${name}`;
  }

  addShared(name: string, helper: Helper): string {
    this.files.set(`${this.shared}/${name}`, helper);
    return `${this.shared}/${name}`;
  }

  /** Equal scripts are one file. */
  addScript(label: string, text: string): string {
    return this.add(`recipes/${labelOf(label)}-${fingerprint(text).slice(0, 12)}`, { text });
  }
}
