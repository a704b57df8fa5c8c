// The lines that tie an owner's code to its support code. They differ by the `type` of the nearest package.json.
import type { ts as Syntax } from "ts-morph";
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { orNothing, paths } from "../../../templates/typescript/host/system.ts";
import type { RunnerPlace } from "../runner-language.ts";
import { ts, type Language } from "./libraries.ts";
import { stringLiteral } from "./literals.ts";
import { foldersAbove, manifestIn } from "./style.ts";
import { declaredNames, findAll } from "./syntax.ts";

export interface Loader {
  /** The statements that declare `tasks`. */
  lines: string;
  /** What stands before the call of `tasks`, and gives the runner's own path. Only a short runner needs them. */
  exporting: string;
  ownPath?: string;
}

/** Whether Node takes the file for an ES module. */
export function isModule(path: string): boolean {
  if (/\.[cm][jt]s$/.test(path)) return /\.m[jt]s$/.test(path);
  const nearest = foldersAbove(path).find((folder) => statOf(paths.join(folder, "package.json")));
  return nearest !== undefined && manifestIn(nearest)?.type === "module";
}

export function loaderFor({ path, runtime }: RunnerPlace, language: Language): Loader {
  if (runtime === undefined) {
    // An import would not run beside every package.json, but without an export tsc takes the file for a global script.
    const asModule = language === "ts" ? "export type {};\n\n" : "";
    return { lines: `${asModule}const { tasks } = supportCode();`, exporting: "" };
  }
  const relative = runtime.startsWith("../") ? runtime : `./${runtime}`;
  const file = stringLiteral(relative);
  const types = language === "ts" ? `import type { Runtime } from ${file};\n\n` : "";
  const taking = `${types}const { tasks }${types && ": Runtime"} =`;
  if (!isModule(path))
    return { lines: `${taking} module.require(${file});`, exporting: "module.exports = ", ownPath: "module.filename" };
  const lines = isModule(paths.resolve(path, "..", runtime))
    ? `import { tasks } from ${stringLiteral(relative.replace(/[%?#\\]/g, encodeURIComponent))};`
    : `${taking} process.getBuiltinModule("node:module").createRequire(import.meta.url)(${file});`;
  return { lines, exporting: "export default ", ownPath: "import.meta.filename" };
}

export function loadingStatement(file: Syntax.SourceFile): Syntax.Statement | undefined {
  return file.statements.find((statement) => declaredNames(statement).includes("tasks"));
}

/** The shared runtime that a runner loads, if it does. */
export function runtimeLoadedBy(file: Syntax.SourceFile): string | undefined {
  const statement = loadingStatement(file);
  if (!statement || ts.isFunctionDeclaration(statement)) return undefined;
  const name = findAll(statement, ts.isStringLiteral).find(({ text }) => /^\.\.?\/.*\.m?[jt]s$/s.test(text))?.text;
  const decoded = name && ts.isImportDeclaration(statement) ? orNothing(() => decodeURIComponent(name)) : name;
  return decoded?.replace(/^\.\//, "");
}
