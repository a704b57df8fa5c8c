// A Program as one POSIX shell script: the owner's tasks, then the support code that they need.
import paths from "node:path";
import { fs, orNothing } from "../../../templates/typescript/host/system.ts";
import { Flow } from "../../ir/flow.ts";
import type { Command, Module, Program, Statement } from "../../ir/program.ts";
import { modulesOf } from "../../ir/modules.ts";
import { outline } from "../../ir/values.ts";
import { statementsOf, walk } from "../../ir/walk.ts";
import { commentText, Identifiers } from "../identifiers.ts";
import type { RunnerPlace } from "../runner-language.ts";
import { STAMP } from "../stamp.ts";
import { waiversFor, withWaivers } from "./false-notes.ts";
import { loaderOf } from "./loader.ts";
import { settingsFunctions } from "./settings.ts";
import { withSharedVariables } from "./shared-variables.ts";
import { StatementPrinter } from "./statements.ts";
import { NINJA_FUNCTIONS, RUNNER_FUNCTIONS } from "./support.ts";
import { analyse, AUTOMATIC_NAMES, UNKNOWN_VARIABLES, type Script } from "./values.ts";

const RESERVED =
  "it makefile folder included tasks settings declarations in do done if then else elif fi for case esac while until auto_resume histchars";

/** The variables that a loop or `let` binds, so that other variables can read them. */
function loopVariablesIn(all: Statement[]): Set<unknown> {
  const names = new Set<unknown>();
  walk(all, {
    statement(statement) {
      if (statement.kind === "for") names.add(statement.variable);
    },
    value(value) {
      if (typeof value === "string") return;
      if (value.kind === "each") names.add(value.variable);
      if (value.kind === "let") for (const name of outline(value.names).split(/\s+/)) names.add(name);
    },
  });
  return names;
}

/** Names that the script sets by number or by prefix must not be a local's. */
function snakeCase(words: string[]): string {
  return words.join("_").replace(/^(v_|arg(?=\d)|part(?=\d))/, "the_$1");
}

/** The names of a module start with its own, since all files of a script have one set of them. */
export function scriptFor(all: Statement[], module?: Module): Script {
  const reserved = [...RESERVED.split(" "), ...AUTOMATIC_NAMES.values(), ...RUNNER_FUNCTIONS, ...NINJA_FUNCTIONS];
  const prefix = module
    ? [
        module.name
          .toLowerCase()
          .replace(/[^a-z\d]/g, "")
          .replace(/^(?![a-z])/, "shared"),
      ]
    : [];
  const identifiers = new Identifiers(reserved, (words) => snakeCase([...prefix, ...words]));
  for (const loaded of modulesOf(all)) {
    const theirs = scriptFor(loaded.body, loaded).identifiers;
    for (const name of loaded.exported) identifiers.adopt(name, theirs.of(name));
  }
  for (const statement of all) if (statement.kind === "function") identifiers.declare(statement.name, "declare ");
  const numberedVariables = statementsOf(all, "assign").some(({ name }) => /^\d+$/.test(outline(name)));
  return {
    identifiers,
    numberedVariables,
    leafNames: new Set(),
    ...(module ? UNKNOWN_VARIABLES : analyse(new Flow(all), loopVariablesIn(all))),
  };
}

/** A shell must have met a function before it is called, so one that is used earlier moves up. */
function functionsFirst(body: Statement[]): Statement[] {
  const early = body.filter(
    (statement) =>
      statement.kind === "function" &&
      statementsOf(body.slice(0, body.indexOf(statement)), "invoke").some(({ name }) => name === statement.name),
  );
  return [...early, ...body.filter((statement) => !early.includes(statement))];
}

export function printFunction(script: Script, name: string, body: Statement[]): string {
  const printer = new StatementPrinter(script);
  printer.code.indented(() => printer.list(functionsFirst(body)));
  return `${name}() {\n${printer.code.lines.join("\n")}\n}\n`;
}

/** Without indentation, so that the end of each here-document stands where its statement does. */
function printStatements({ body, isLarge }: Pick<Program, "body" | "isLarge">, path: string, module?: Module): string {
  const folder = orNothing(() => fs.realpathSync(paths.dirname(path))) ?? paths.dirname(path);
  const printer = new StatementPrinter({
    ...scriptFor(body, module),
    isLarge,
    pathOf: (loaded) => paths.relative(folder, loaded.path),
  });
  printer.list(functionsFirst(body));
  const { lines } = printer.code;
  return [...lines, ...(lines.every((line) => /^(#|$)/.test(line)) ? [":"] : [])].join("\n");
}

/** A recipe as a function, and that function's name. */
export function printRecipe(script: Script, target: string, recipe: Command[]): { code: string; name: string } {
  const printer = new StatementPrinter(script);
  const { name } = printer.recipe(`make ${target}`, recipe);
  return { code: `${printer.code.lines.join("\n")}\n`, name };
}

export function ownerCode(program: Program, { path, runtime }: RunnerPlace): string {
  const makefile = commentText(program.settings.makefile);
  const functions = `tasks() {\n\n${printStatements(program, path)}\n\n}\n\n${settingsFunctions(program.settings)}`;
  return [
    "#!/bin/sh",
    `# Converted from ${makefile} by mk2ts, and yours to edit. See \`sh ${commentText(paths.basename(path))} --help\`.`,
    `# ${STAMP}`,
    "",
    withSharedVariables(withWaivers(functions), { isShort: runtime !== undefined }),
    runtime === undefined ? "" : loaderOf(runtime),
  ].join("\n");
}

export function moduleCode(module: Module): string {
  const code = `${printStatements(module, module.path, module)}\n`;
  const header = [
    `# Converted from ${commentText(module.makefile)} by mk2ts, and yours to edit. Runners share it.`,
    `# ${STAMP}`,
    "# shellcheck shell=sh",
    waiversFor(code),
  ];
  return `${header.filter(Boolean).join("\n")}\n\n${withSharedVariables(code, { isShort: true })}`;
}
