// A Program as one TypeScript or JavaScript file: the owner's tasks, then the support code that they need.
import { encode } from "../../../templates/typescript/bytes.ts";
import { words } from "../../../templates/typescript/text.ts";
import { runtimeFeatures } from "../../ir/features.ts";
import type { Program } from "../../ir/program.ts";
import { walk } from "../../ir/walk.ts";
import { commentText } from "../identifiers.ts";
import { sha256, STAMP } from "../stamp.ts";
import { pretty, Project, type Language } from "./libraries.ts";
import { dataLiteral } from "./literals.ts";
import { prune } from "./pruner.ts";
import { StatementPrinter } from "./statements.ts";
import { supportFor } from "./support.ts";

const WIDTH = 120;

/** The part of the runtime that people write tasks with. */
const FOR_OWNERS =
  words(`v get isSet set lazy byDefault append undefine exportAll exportVariables unexportVariables origin flavor value call
  rule task section include vpath shell wildcard realpath abspath file info warning error words subst patsubst substitute strip
  findstring filter filterOut sort word wordlist wordCount firstword lastword dir notdir suffix basename addprefix addsuffix join`);

function digests(files: Record<string, string> | undefined): Record<string, string> | undefined {
  return (
    files && Object.fromEntries(Object.entries(files).map(([name, text]) => [name, sha256(encode(text)).slice(0, 12)]))
  );
}

export async function emitTypeScript(program: Program, fileName: string, language: Language): Promise<string> {
  const all = [...program.builtIns, ...program.body];
  const applied = new Set<string>();
  walk(all, {
    value: (value) => void (typeof value !== "string" && value.kind === "apply" && applied.add(value.name)),
  });
  const printer = new StatementPrinter(all, applied);
  const { settings } = program;
  const declare = program.builtIns.length > 0 ? "() => [builtIns(), tasks()]" : "tasks";
  const start = `void main(${declare}, ${dataLiteral({ ...settings, inlined: digests(settings.inlined), generated: digests(settings.generated) })});`;

  const project = new Project({ useInMemoryFileSystem: true, skipLoadingLibFiles: true });
  const own = project.createSourceFile("tasks.ts", (writer) => {
    writer.write(`function tasks(): void ${printer.block(program.body)}`).blankLine();
    if (program.builtIns.length > 0) {
      writer.writeLine("/** The variables and rules that make has built in, as far as the tasks can use them. */");
      writer.write(`function builtIns(): void ${printer.block(program.builtIns)}`).blankLine();
    }
    writer.write(start);
  });
  const used = prune(own.compilerNode, {});
  if (program.fullRuntime) for (const name of FOR_OWNERS) used.references.add(name);
  const support = supportFor(used, runtimeFeatures(program), language);
  const [tasks, last] = await Promise.all(
    [own.getFullText().slice(0, -start.length), start].map((code) => pretty(code, language, { printWidth: WIDTH })),
  );
  const body = [
    tasks,
    "// ---- Support code: the part of make's behaviour that the tasks above need. ----",
    support,
    last,
  ].join("\n");
  return [
    "#!/usr/bin/env node",
    `// Converted from ${commentText(settings.makefile)} by mk2ts, and yours to edit. See \`node ${commentText(fileName)} --help\`.`,
    `// ${STAMP}`,
    // An import would not run beside every package.json, but without an export tsc takes the file for a global script.
    ...(language === "ts"
      ? ['/// <reference types="node" />', '/// <reference lib="es2023" />', "export type {};"]
      : []),
    "",
    body,
  ].join("\n");
}
