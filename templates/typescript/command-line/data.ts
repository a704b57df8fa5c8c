// Reads assignments, `export` and rules without recipes: what .env, configure and compilers write.
import type { Engine } from "../build/engine.ts";
import { refuse } from "../text/stop.ts";
import { trim } from "../text/words.ts";

const ASSIGNMENT =
  /^((?:(?:export|override)[ \t]+)*?)((?:\$\((?:[^()]|\([^()]*\))*\)|[^\s:=])+?)[ \t]*(::?=|[+?!]?=)[ \t]*(.*)$/s;
const DEFINITION = /^((?:(?:export|override)[ \t]+)*)define[ \t]+([^\s:=]+?)[ \t]*(::?=|[+?!]?=)?[ \t]*$/;
const DIRECTIVE = /^(ifn?eq|ifn?def|else|endif|define|endef|undefine|[-s]?include|vpath|-?load|override|private)(\s|$)/;
const CONTINUATION = /[ \t]*(?:(?<=(?:^|[^\\])(?:\\\\)*)\\\n[ \t]*)+/g;

function withoutComment(line: string): string {
  if (!line.includes("#")) return line;
  let kept = "";
  let depth = 0;
  for (const [piece] of line.matchAll(/\$[$({]|\\+#?|[^]/g)) {
    const slashes = piece.length - 1;
    if (depth === 0 && piece.endsWith("#")) {
      kept += "\\".repeat(slashes >> 1);
      if (slashes % 2 === 0) break;
      kept += "#";
      continue;
    }
    if (/^\$[({]/.test(piece) || (depth > 0 && /^[({]/.test(piece))) depth++;
    else if (depth > 0 && /^[)}]/.test(piece)) depth--;
    kept += piece;
  }
  return kept;
}

interface DataLine {
  text: string;
  number: number;
}

type DataStatement = "variables" | "rule" | undefined;

function expandInData({ variables }: Engine, text: string): string {
  return variables.expand(variables.compile(text));
}

function assignInData(
  engine: Engine,
  [, modifiers = "", name = "", operator = "="]: string[],
  value: string,
): DataStatement {
  if (operator === "!=" || /^(\.[A-Z_]+|VPATH|GPATH)$/.test(name)) return undefined;
  engine.assign(expandInData(engine, name), {
    operator: operator.replace("::", ":"),
    value: engine.variables.compile(value),
    export: modifiers.includes("export"),
    override: modifiers.includes("override"),
  });
  return "variables";
}

/** Says what the line was, or nothing if it is not data. A `define` takes its text from `following`. */
function readStatement(engine: Engine, line: string, following: Iterator<DataLine>): DataStatement {
  const { exports, rules } = engine;
  const expand = (text: string): string => expandInData(engine, text);
  const assignment = line.includes("=") && ASSIGNMENT.exec(line);
  if (assignment) return assignInData(engine, assignment, assignment[4] ?? "");
  const definition = line.includes("define") && DEFINITION.exec(line);
  if (definition) {
    const body = bodyOfDefinition(following);
    return body === undefined ? undefined : assignInData(engine, definition, body);
  }
  const [, negated, names] = /^(un)?export(?:[ \t]+|$)(.*)/s.exec(line) ?? [];
  if (names !== undefined) {
    if (names) exports.mark(expand(names), { exported: !negated });
    else exports.all = !negated;
    return "variables";
  }
  if (DIRECTIVE.test(line)) return undefined;
  const expanded = expand(line);
  if (!trim(expanded)) return "variables";
  const [, outputs, needs = ""] = /^((?:\\.|[^:;=])*):((?:\\.|[^:;=])*)$/s.exec(expanded) ?? [];
  if (outputs === undefined || /(^|\s)\.(?!PHONY)[A-Z_]+(\s|$)/.test(outputs)) return undefined;
  rules.declare(outputs, { needs });
  return "rule";
}

/** Reads a text of `--eval` or `$(eval)`. */
export function readDataText(engine: Engine, text: string): void {
  readData(engine, text, `the text ${JSON.stringify(text.slice(0, 200))},`);
}

/** The lines up to the `endef` of a definition that has begun, or nothing if there is none. */
function bodyOfDefinition(lines: Iterator<DataLine>): string | undefined {
  const body: string[] = [];
  let depth = 1;
  for (let next = lines.next(); !next.done; next = lines.next()) {
    const { text } = next.value;
    if (/^ *define(\s|$)/.test(text)) depth++;
    if (/^ *endef(\s|$)/.test(text)) depth--;
    if (depth === 0) return body.join("\n");
    body.push(text);
  }
  return undefined;
}

function* dataLinesIn(text: string): Generator<DataLine> {
  const physical = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  let number = 1;
  for (const [raw] of physical.matchAll(/(?:[^\\\n]+|\\[^]?)*\n?/g)) {
    yield { text: raw.replace(CONTINUATION, " ").replace(/\n$/, ""), number };
    number += raw.split("\n").length - 1;
  }
}

export function readData(engine: Engine, text: string, source: string): void {
  const lines = dataLinesIn(text);
  let followsRule = false;
  for (const { text: written, number } of lines) {
    const line = withoutComment(written.replace(/^[ \t]+/, ""));
    const isRecipe: boolean = followsRule && written.startsWith("\t");
    if (!isRecipe && !trim(line)) continue;
    const kind: DataStatement = isRecipe ? undefined : readStatement(engine, line, lines);
    if (!kind) refuse(`${source}:${number} is more than data: only assignments and rules without recipes are read`);
    followsRule = kind === "rule";
  }
}
