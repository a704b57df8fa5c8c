// ts-morph and prettier, loaded as CommonJS: that can come from the code cache, and an import would first scan all
// 12 MB of them for their exports.
import type { Options, Plugin } from "prettier";
import { requireFrom } from "../../../templates/typescript/host/system.ts";
import { loadCached } from "../../load-cached.ts";
import { packagePath } from "../package-files.ts";

const requireHere = requireFrom(packagePath("package.json"));
const load = (name: string): unknown => loadCached(requireHere.resolve(name), packagePath("dist", "cache"));

export const { Project, StructureKind, ts } = load("ts-morph") as typeof import("ts-morph");
const { format } = load("prettier/standalone") as typeof import("prettier/standalone");
const plugins = [load("prettier/plugins/babel"), load("prettier/plugins/estree")] as Plugin[];

export type Language = "ts" | "js";

export function newProject(): InstanceType<typeof Project> {
  return new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
}

export function pretty(code: string, language: Language, style: Options): Promise<string> {
  return format(code, { ...style, parser: language === "js" ? "babel" : "babel-ts", plugins });
}

/** The whole of prettier, which only finding a project's settings needs. */
export function wholePrettier(): typeof import("prettier") {
  return requireHere("prettier");
}
