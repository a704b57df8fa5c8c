// ts-morph and prettier, loaded as CommonJS: an import would first scan all 12 MB of them for their exports.
import { createRequire } from "node:module";
import type { Options, Plugin } from "prettier";
import type { ts as Syntax } from "ts-morph";

const require = createRequire(import.meta.url);

export const { Project, ts } = require("ts-morph") as typeof import("ts-morph");
const { format } = require("prettier/standalone") as typeof import("prettier/standalone");
const plugins = [require("prettier/plugins/babel"), require("prettier/plugins/estree")] as Plugin[];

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
