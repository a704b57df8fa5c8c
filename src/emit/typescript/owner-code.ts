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
import { findAll, freeNames, type Node } from "./syntax.ts";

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

/** The names that the code reads as `v.NAME`. */
export function variablesReadBy(code: Node): string[] {
  const reads = findAll(code, ts.isPropertyAccessExpression).filter(
    ({ expression }) => ts.isIdentifier(expression) && expression.text === "v",
  );
  return [...new Set(reads.map(({ name }) => name.text))].sort();
}

export interface Declarations {
  /** The statements that declare the tasks. */
  body: string;
  /** What the names are taken from. */
  parameter?: string;
  names: string[];
  variables: string[];
  /** An object literal. */
  settings: string;
}

/** All that follows the lines which load the support code. */
export function declarationsCode(declarations: Declarations, exporting: string, language: Language): string {
  const { body, parameter = "make", names, variables, settings } = declarations;
  const isTyped = language === "ts" && variables.length > 0;
  const type: StatementStructures = {
    kind: StructureKind.TypeAlias,
    name: "Variable",
    type: variables.map(stringLiteral).join(" | "),
  };
  const settingsFunction: StatementStructures = {
    kind: StructureKind.Function,
    name: "settings",
    docs: [{ description: "What the converter found out about the makefile." }],
    statements: [BODY],
  };
  const call = `${exporting}tasks${isTyped ? "<Variable>" : ""}(settings, (${names.length > 0 ? parameter : ""}) => {`;
  const taking = names.length > 0 ? `\n  const { ${names.join(", ")} } = ${parameter};\n` : "";
  const statements = [...(isTyped ? [type, "\n"] : []), `${call}${taking}${BODY}});`, settingsFunction];
  const frame = newProject().createSourceFile("tasks.ts", { statements }).getFullText();
  // The writer would indent the lines inside their template literals, so these two are put in afterwards.
  const [before, between = "", after] = frame.split(BODY);
  return `${before}${body}${between.replace(/ +$/, "  ")}return ${settings};${after}`;
}

const BODY = "/* body */";
