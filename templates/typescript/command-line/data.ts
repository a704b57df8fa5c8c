// Reads assignments, `export` and rules without recipes: what .env, configure and compilers write.
import type { Engine } from "../build/engine.ts";
import { refuse } from "../text/stop.ts";
import { trim } from "../text/words.ts";

const ASSIGNMENT =
  /^((?:(?:export|override)[ \t]+)*?)((?:\$\((?:[^()]|\([^()]*\))*\)|[^\s:=])+?)[ \t]*(::?=|[+?!]?=)[ \t]*(.*)$/s;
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

/** Says what the line was, or nothing if it is not data. */
function readStatement(engine: Engine, line: string): "variables" | "rule" | undefined {
  const { variables, exports, rules } = engine;
  const expand = (text: string): string => variables.expand(variables.compile(text));
  const [, modifiers = "", name, operator = "", value = ""] = (line.includes("=") && ASSIGNMENT.exec(line)) || [];
  if (name !== undefined) {
    if (operator === "!=" || /^(\.[A-Z_]+|VPATH|GPATH)$/.test(name)) return undefined;
    engine.assign(expand(name), {
      operator: operator.replace("::", ":"),
      value: variables.compile(value),
      export: modifiers.includes("export"),
      override: modifiers.includes("override"),
    });
    return "variables";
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

export function readData(engine: Engine, text: string, source: string): void {
  const physical = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  let number = 1;
  let followsRule = false;
  for (const [raw] of physical.matchAll(/(?:[^\\\n]+|\\[^]?)*\n?/g)) {
    const line = withoutComment(raw.replace(CONTINUATION, " ").replace(/^[ \t]+|\n$/g, ""));
    const isRecipe: boolean = followsRule && raw.startsWith("\t");
    if (isRecipe || trim(line)) {
      const kind: string | undefined = isRecipe ? undefined : readStatement(engine, line);
      if (!kind) refuse(`${source}:${number} is more than data: only assignments and rules without recipes are read`);
      followsRule = kind === "rule";
    }
    number += raw.split("\n").length - 1;
  }
}
