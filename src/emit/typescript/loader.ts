// The lines that tie an owner's code to its support code. They differ by the `type` of the nearest package.json.
import type { ts as Syntax } from "ts-morph";
import { statOf } from "../../../templates/typescript/host/node-host.ts";
import { fs, orNothing, paths } from "../../../templates/typescript/host/system.ts";
import { upwardFrom } from "../../paths.ts";
import type { RunnerPlace } from "../runner-language.ts";
import { ts, type Language } from "./libraries.ts";
import { stringLiteral } from "./literals.ts";
import { manifestIn } from "./style.ts";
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
  const nearest = upwardFrom(paths.dirname(path)).find((folder) => statOf(paths.join(folder, "package.json")));
  return nearest !== undefined && manifestIn(nearest)?.type === "module";
}

/** How a file in the folder names another. */
export function pathFrom(folder: string, file: string): string {
  return paths.relative(orNothing(() => fs.realpathSync(folder)) ?? folder, file);
}

function withDot(file: string): string {
  return file.startsWith("../") ? file : `./${file}`;
}

export function specifierOf(file: string): string {
  return stringLiteral(withDot(file));
}

export interface Wanted {
  /** Each with the name that it gets here. */
  names: Map<string, string>;
  /** The type of all that the file exports, which only `require` needs. */
  typeOfAll?: string;
  otherTypes?: string[];
}

/** The statements by which the file at `path` takes names from `file`, which is relative to it. */
export function loadingLines(path: string, file: string, wanted: Wanted): { types: string[]; values: string[] } {
  const { names, typeOfAll, otherTypes = [] } = wanted;
  const listed = (separator: string): string[] =>
    [...names].map(([name, here]) => (name === here ? name : name + separator + here));
  if (isModule(path) && isModule(paths.resolve(path, "..", file))) {
    const all = [...listed(" as "), ...otherTypes.map((type) => `type ${type}`)];
    const address = stringLiteral(withDot(file).replace(/[%?#\\]/g, encodeURIComponent));
    return { types: [`import { ${all.join(", ")} } from ${address};`], values: [] };
  }
  const require = isModule(path)
    ? 'process.getBuiltinModule("node:module").createRequire(import.meta.url)'
    : "module.require";
  return {
    types: typeOfAll ? [`import type { ${[typeOfAll, ...otherTypes].join(", ")} } from ${specifierOf(file)};`] : [],
    values: [
      `const { ${listed(": ").join(", ")} }${typeOfAll ? `: ${typeOfAll}` : ""} = ${require}(${specifierOf(file)});`,
    ],
  };
}

export function exportingLine(path: string, names: string[]): string {
  return isModule(path) ? `export { ${names.join(", ")} };` : `module.exports = { ${names.join(", ")} };`;
}

/** `others` are the statements that load shared modules. */
export function loaderFor(
  { path, runtime }: RunnerPlace,
  language: Language,
  others = { types: [""], values: [""] },
): Loader {
  if (runtime === undefined) {
    // An import would not run beside every package.json, but without an export tsc takes the file for a global script.
    const asModule = language === "ts" ? "export type {};\n\n" : "";
    return { lines: `${asModule}const { tasks } = supportCode();`, exporting: "" };
  }
  const names = new Map([["tasks", "tasks"]]);
  const own = loadingLines(path, runtime, language === "ts" ? { names, typeOfAll: "Runtime" } : { names });
  const groups = [
    [...own.types, ...others.types],
    [...own.values, ...others.values],
  ];
  const lines = groups
    .map((group) => group.filter(Boolean).join("\n"))
    .filter(Boolean)
    .join("\n\n");
  return isModule(path)
    ? { lines, exporting: "export default ", ownPath: "import.meta.filename" }
    : { lines, exporting: "module.exports = ", ownPath: "module.filename" };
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
