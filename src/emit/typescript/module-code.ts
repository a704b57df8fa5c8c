// A shared include as a module, whose functions take `make`.
import { ownStatementsOf } from "../../ir/modules.ts";
import type { Module } from "../../ir/program.ts";
import { commentText } from "../identifiers.ts";
import type { RunnerPlace } from "../runner-language.ts";
import { STAMP } from "../stamp.ts";
import type { Language } from "./libraries.ts";
import { Links, namesOfModule } from "./links.ts";
import { exportingLine, specifierOf } from "./loader.ts";
import { namesTakenBy, takingLines, variablesNamedBy, variableType } from "./owner-code.ts";
import { StatementPrinter } from "./statements.ts";
import { parse } from "./syntax.ts";

export function moduleHeader({ makefile }: Module): string {
  return `// Converted from ${commentText(makefile)} by mk2ts, and yours to edit. Runners share it.\n// ${STAMP}\n\n`;
}

interface Declaration {
  name: string;
  /** Those after `make`. */
  parameters: string[];
  statements: string;
}

/** Without a type for the variables' names it is JavaScript. */
function functionCode({ name, parameters, statements }: Declaration, variables: string | undefined): string {
  const typed = (type: string): string => (variables ? `: ${type}` : "");
  const all = [`make${typed(`Make<${variables}>`)}`, ...parameters.map((one) => one + typed("string"))];
  const taking = takingLines(namesTakenBy(parse(`() => {\n${statements}\n}`)), "make");
  const isMakeUsed = taking !== "" || /\(make\b/.test(statements);
  const start = isMakeUsed ? taking : "\nvoid make;";
  return `function ${name}(${all.join(", ")})${typed("void")} {${start}\n${statements}\n}`;
}

export function moduleCode(module: Module, { path, runtime = "" }: RunnerPlace, language: Language): string {
  const isTyped = language === "ts";
  const names = namesOfModule(module);
  const links = new Links(module.body, names);
  const printer = new StatementPrinter(module.body, language, links);
  const declare = (name: string, parameters: string[], statements: string): string =>
    functionCode({ name, parameters, statements }, isTyped ? names.variableType : undefined);
  const main = declare(names.main, [], printer.list(module.body.filter(({ kind }) => kind !== "function")));
  const others = ownStatementsOf(module.body, "function").map((one) => {
    const { parameters, statements } = printer.exported(one);
    return declare(names.functions.get(one.name) ?? "", parameters, statements);
  });
  const exported = [names.main, ...module.exported.map((key) => names.functions.get(key) ?? "")];
  const variables = variablesNamedBy(parse([main, ...others].join("\n")));
  const { types, values } = links.loading(path, language);
  const top = [...(isTyped ? [`import type { Make } from ${specifierOf(runtime)};`] : []), ...types, ...values];
  const bottom = [
    `export type ${names.type} = { ${exported.map((name) => `${name}: typeof ${name}`).join("; ")} };`,
    `export type ${names.variableType} = ${variableType(variables, links.variableTypes) || "never"};`,
  ];
  return [top.join("\n"), main, ...others, exportingLine(path, exported), ...(isTyped ? bottom : [])].join("\n\n");
}
