// A Program as one POSIX shell script: the owner's tasks, then the support code that they need.
import paths from "node:path";
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import { encode } from "../../../templates/typescript/text/bytes.ts";
import { Flow } from "../../ir/flow.ts";
import type { Command, Program, Statement } from "../../ir/program.ts";
import { outline } from "../../ir/values.ts";
import { statementsOf, walk } from "../../ir/walk.ts";
import { commentText, Identifiers } from "../identifiers.ts";
import type { RunnerPlace } from "../runner-language.ts";
import { STAMP } from "../stamp.ts";
import { withWaivers } from "./false-notes.ts";
import { loaderOf } from "./loader.ts";
import { shellWord } from "./quoting.ts";
import { withSharedVariables } from "./shared-variables.ts";
import { StatementPrinter } from "./statements.ts";
import { NINJA_FUNCTIONS, RUNNER_FUNCTIONS } from "./support.ts";
import { analyse, AUTOMATIC_NAMES, type Script } from "./values.ts";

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

export function scriptFor(all: Statement[]): Script {
  const reserved = [...RESERVED.split(" "), ...AUTOMATIC_NAMES.values(), ...RUNNER_FUNCTIONS, ...NINJA_FUNCTIONS];
  const identifiers = new Identifiers(reserved, snakeCase);
  for (const statement of all) if (statement.kind === "function") identifiers.declare(statement.name, "declare ");
  const numberedVariables = statementsOf(all, "assign").some(({ name }) => /^\d+$/.test(outline(name)));
  return { identifiers, numberedVariables, ...analyse(new Flow(all), loopVariablesIn(all)) };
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

/** A recipe as a function, and that function's name. */
export function printRecipe(script: Script, target: string, recipe: Command[]): { code: string; name: string } {
  const printer = new StatementPrinter(script);
  const { name } = printer.recipe(`make ${target}`, recipe);
  return { code: `${printer.code.lines.join("\n")}\n`, name };
}

/** What `cksum` prints for a text. */
function checksum(text: string): string {
  const bytes = [...encode(text.replaceAll("\r", ""))];
  for (let length = bytes.length; length > 0; length >>>= 8) bytes.push(length & 0xff);
  let crc = 0;
  for (const byte of bytes) {
    crc ^= byte << 24;
    for (let bit = 0; bit < 8; bit++) crc = crc < 0 ? (crc << 1) ^ 0x04c11db7 : crc << 1;
  }
  return String(~crc >>> 0);
}

function simpleFunction(name: string, lines: string[]): string {
  return `${name}() {\n${lines.map((line) => `  ${line}\n`).join("")}}\n`;
}

function settingsFunctions(settings: Settings): string {
  const { makefile, folder, args, inputs, includeDirs, inlined, generated, keptLines, frozen } = settings;
  const call = (name: string, ...words: string[]): string => [name, ...words.map(shellWord)].join(" ");
  const variables = {
    makefile,
    folder,
    _inputs: inputs,
    _include_dirs: includeDirs?.join(" "),
    _frozen: frozen ? "yes" : undefined,
    _frozen_goals: frozen?.onlyGoals?.join(" "),
    _frozen_other_goals: frozen?.otherGoals?.join(" ") || undefined,
    _frozen_patterns: frozen?.hadPatterns ? "yes" : undefined,
  };
  const early = [
    ...Object.entries(variables).flatMap(([name, value]) => (value === undefined ? [] : `${name}=${shellWord(value)}`)),
    ...(frozen?.assignments ?? []).map(
      (assignment) => `_frozen_assignments=$_frozen_assignments${shellWord(assignment)}$_field`,
    ),
    ...(args ? [call("default_arguments", ...args)] : []),
  ];
  const late = [
    ...Object.entries(frozen?.environment ?? {}).map(([name, value]) =>
      call("frozen_environment", name, ...(value === null ? [] : [value])),
    ),
    ...Object.entries(inlined ?? {}).map(([name, text]) => call("converted_file", name, checksum(text))),
    ...Object.entries(generated ?? {}).map(([name, text]) => call("generated_file", name, checksum(text))),
    ...Object.entries(keptLines ?? {}).map(([name, lines]) => call("kept_lines", name, lines.join("\n"))),
  ];
  const declarations = late.length > 0 ? [simpleFunction("declarations", [...late, "tasks"])] : [];
  return [simpleFunction("settings", early), ...declarations].join("\n");
}

export function ownerCode(program: Program, { path, runtime }: RunnerPlace): string {
  const makefile = commentText(program.settings.makefile);
  const tasks = printFunction(scriptFor(program.body), "tasks", program.body);
  const functions = `${tasks}\n${settingsFunctions(program.settings)}`;
  return [
    "#!/bin/sh",
    `# Converted from ${makefile} by mk2ts, and yours to edit. See \`sh ${commentText(paths.basename(path))} --help\`.`,
    "# `use NAME` puts a variable's value into $v_NAME, and a function's result is $it.",
    `# ${STAMP}`,
    "",
    withSharedVariables(withWaivers(functions), { isShort: runtime !== undefined }),
    runtime === undefined ? "" : loaderOf(runtime),
  ].join("\n");
}
