import { ts } from "./libraries.ts";
import { findAll, parse } from "./syntax.ts";

const BLANK = "//<blank>";

/** TypeScript as JavaScript, with its comments and its empty lines. */
export function withoutTypes(code: string): string {
  const literals = findAll(parse(code), ts.isTemplateLiteral);
  const isInLiteral = (at: number): boolean => literals.some(({ pos, end }) => at > pos && at < end);
  // The compiler drops empty lines, and keeps comments.
  const marked = code.replace(/\n(?=\n)/g, (lineEnd, at: number) => (isInLiteral(at) ? lineEnd : `\n${BLANK}`));
  const compilerOptions = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve, alwaysStrict: false };
  return ts.transpileModule(marked, { compilerOptions }).outputText.replace(new RegExp(`^ *${BLANK}$`, "gm"), "");
}
