// ts-morph and prettier, loaded as CommonJS: that can come from the code cache, and an import would first scan all
// 12 MB of them for their exports.
import type { Options, Plugin } from "prettier";
import type { ts as Syntax } from "ts-morph";
import { loadCached } from "../../load-cached.ts";
import { packagePath } from "../package-files.ts";

const { resolve } = process.getBuiltinModule("node:module").createRequire(packagePath("package.json"));
const load = (name: string): unknown => loadCached(resolve(name), packagePath("dist", "cache"));

export const { Project, ts } = load("ts-morph") as typeof import("ts-morph");
const { format } = load("prettier/standalone") as typeof import("prettier/standalone");
const plugins = [load("prettier/plugins/babel"), load("prettier/plugins/estree")] as Plugin[];

export type Language = "ts" | "js";

function withoutTypes(code: string): string {
  const literals: [number, number][] = [];
  const findLiterals = (node: Syntax.Node): void =>
    void (ts.isTemplateLiteral(node) ? literals.push([node.pos, node.end]) : node.forEachChild(findLiterals));
  findLiterals(ts.createSourceFile("code.ts", code, ts.ScriptTarget.ESNext));
  // The compiler drops blank lines, and keeps comments.
  const marked = code.replace(/\n(?=\n)/g, (_, at: number) =>
    literals.some(([start, end]) => at > start && at < end) ? "\n" : "\n//<blank>",
  );
  const compilerOptions = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve, alwaysStrict: false };
  return ts.transpileModule(marked, { compilerOptions }).outputText.replace(/^ *\/\/<blank>$/gm, "");
}

/** Formats TypeScript, as it is or as JavaScript. */
export function pretty(code: string, language: Language, options: Options): Promise<string> {
  return format(language === "js" ? withoutTypes(code) : code, {
    parser: language === "js" ? "babel" : "babel-ts",
    plugins,
    ...options,
  });
}
