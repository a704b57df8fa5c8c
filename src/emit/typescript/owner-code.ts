// A Program as the code that its owner keeps.
import type { StatementStructures } from "ts-morph";
import { digestOfText } from "../../../templates/typescript/command-line/converted-files.ts";
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import type { Program } from "../../ir/program.ts";
import { mayRecurse } from "../../ir/recursion.ts";
import { commentText } from "../identifiers.ts";
import { STAMP } from "../stamp.ts";
import { newProject, StructureKind, ts, type Language } from "./libraries.ts";
import { dataLiteral, objectLiteral, stringLiteral } from "./literals.ts";
import type { Loader } from "./loader.ts";
import { OWNER_NAMES } from "./parts.ts";
import { TYPE_REFERENCES } from "./support.ts";
import { freeNames, isCallOf, visit, type Node } from "./syntax.ts";

function digests(files: Record<string, string> | undefined): Record<string, string> | undefined {
  return files && Object.fromEntries(Object.entries(files).map(([name, text]) => [name, digestOfText(text)]));
}

export function settingsOf(program: Program): Settings {
  const { settings, isLarge } = program;
  return {
    ...settings,
    inlined: digests(settings.inlined),
    generated: digests(settings.generated),
    deepCalls: mayRecurse(program) || undefined,
    longBuilds: isLarge || undefined,
  };
}

export function settingsLiteral(settings: Settings, { ownPath }: Loader): string {
  const given = Object.entries(settings).filter(([, value]) => value !== undefined);
  return objectLiteral([
    ["runner", ownPath],
    ...given.map(([name, value]): [string, string] => [name, dataLiteral(value)]),
  ]);
}

export function header({ makefile }: Settings, fileName: string, { withTypes }: { withTypes: boolean }): string {
  return [
    "#!/usr/bin/env node",
    `// Converted from ${commentText(makefile)} by mk2ts, and yours to edit. See \`node ${commentText(fileName)} --help\`.`,
    `// ${STAMP}`,
    ...(withTypes ? [TYPE_REFERENCES] : []),
    "",
  ].join("\n");
}

/** What the code takes from `make`, in order. */
export function namesTakenBy(code: Node): string[] {
  return [...freeNames(code)].filter((name) => OWNER_NAMES.has(name)).sort();
}

/** The names that the code reads as `v.NAME`, or gives to a function that is typed by them. */
export function variablesNamedBy(code: Node): string[] {
  const names = new Set<string>();
  const addWritten = (name: Node | undefined): void => {
    if (name && ts.isStringLiteralLike(name)) names.add(name.text);
    else if (name && !ts.isCallExpression(name) && !ts.isTemplateExpression(name)) name.forEachChild(addWritten);
  };
  visit(code, (node) => {
    if (ts.isPropertyAccessExpression(node) && node.expression.getText() === "v") names.add(node.name.text);
    if (isCallOf(node, "set", "lazy", "byDefault", "append", "isSet")) addWritten(node.arguments[0]);
  });
  return [...names].sort();
}

export function variableType(variables: string[], otherTypes: string[] = []): string {
  return [...otherTypes, ...variables.map(stringLiteral)].join(" | ");
}

/** What is left of a line for the names. */
const TAKING_WIDTH = 56;

/** As few statements as fit their lines, since prettier would give each name of a longer one a line. */
export function takingLines(names: string[], parameter: string): string {
  const groups: string[][] = [];
  for (const name of names) {
    const last = groups.at(-1);
    if (last && [...last, name].join(", ").length <= TAKING_WIDTH) last.push(name);
    else groups.push([name]);
  }
  const lines = groups.map((group) => `\n  const { ${group.join(", ")} } = ${parameter};`);
  return names.length > 0 ? `${lines.join("")}\n` : "";
}

export interface Declarations {
  /** The statements that declare the tasks. */
  body: string;
  /** What the names are taken from. */
  parameter?: string;
  names: string[];
  /** The type of the variables' names, or nothing. */
  variables: string;
  /** It passes `make` on to shared modules. */
  hasModules?: boolean;
  /** An object literal. */
  settings: string;
}

/** All that follows the lines which load the support code. */
export function declarationsCode(declarations: Declarations, exporting: string, language: Language): string {
  const { body, parameter = "make", names, variables, hasModules, settings } = declarations;
  const isTyped = language === "ts" && variables !== "";
  const type: StatementStructures = {
    kind: StructureKind.TypeAlias,
    name: "Variable",
    docs: [{ description: "The names of the variables. A new one goes here too." }],
    type: variables,
  };
  const settingsFunction: StatementStructures = {
    kind: StructureKind.Function,
    name: "settings",
    docs: [{ description: "What the converter found out about the makefile." }],
    statements: [BODY],
  };
  const taken = names.length > 0 || hasModules ? parameter : "";
  const call = `${exporting}tasks${isTyped ? "<Variable>" : ""}(settings, (${taken}) => {`;
  const statements = [
    `${call}${takingLines(names, parameter)}${BODY}});`,
    ...(isTyped ? ["\n", type] : []),
    settingsFunction,
  ];
  const frame = newProject().createSourceFile("tasks.ts", { statements }).getFullText();
  // The writer would indent the lines inside their template literals, so these two are put in afterwards.
  const [before, between = "", after] = frame.split(BODY);
  return `${before}${body}${between.replace(/ +$/, "  ")}return ${settings};${after}`;
}

const BODY = "/* body */";
