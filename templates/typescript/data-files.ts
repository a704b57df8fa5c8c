import { exportAll, exportVariables } from "./environment.ts";
import { refuse } from "./host.ts";
import { compileText } from "./references.ts";
import { reexpand } from "./reflection.ts";
import { rule } from "./rules.ts";
import { trim } from "./text.ts";
import { assign } from "./variables.ts";

const ASSIGNMENT = /^((?:(?:export|override)[ \t]+)*?)((?:\$\([^()]*\)|[^\s:=])+?)[ \t]*(::?=|[+?!]?=)[ \t]*(.*)$/s;
const DIRECTIVE = /^(ifn?eq|ifn?def|else|endif|define|endef|undefine|[-s]?include|vpath|-?load|override|private)(\s|$)/;

/** Reads assignments, `export` and rules without recipes: what .env, configure and compilers write. */
export function readData(text: string, source: string): void {
  let [number, afterRule] = [0, false];
  const physical = text.replace(/^\ufeff/, "").replaceAll("\r\n", "\n");
  for (const [raw] of physical.matchAll(/(?:[^\\\n]+|\\[^]?)*\n?/g)) {
    const place = `${source}:${number + 1}`;
    number += raw.split("\n").length - 1;
    const line = withoutComment(
      raw.replace(/[ \t]*(?:(?<=(?:^|[^\\])(?:\\\\)*)\\\n[ \t]*)+/g, " ").replace(/^[ \t]+|\n$/g, ""),
    );
    const unreadable = (): never =>
      refuse(`${place} is more than data: only assignments and rules without recipes are read`);
    if (raw[0] === "\t" && afterRule) unreadable();
    if (trim(line)) afterRule = readStatement(line) ?? unreadable();
  }
}

function withoutComment(line: string): string {
  if (!line.includes("#")) return line;
  const kept = /^(?:\$\([^)]*\)|\\.|[^#])*/s.exec(line)?.[0] ?? "";
  return kept.replace(/(\\*)\1\\#/g, "$1#");
}

/** Whether the line was a rule; undefined if it is not data. */
function readStatement(line: string): boolean | undefined {
  const [, modifiers = "", name, operator = "", value = ""] = (line.includes("=") && ASSIGNMENT.exec(line)) || [];
  if (name !== undefined) {
    if (operator === "!=" || /^(\.[A-Z_]+|VPATH|GPATH)$/.test(name)) return undefined;
    const how = { export: modifiers.includes("export"), override: modifiers.includes("override") };
    assign(reexpand(name), operator.replace("::", ":"), compileText(value), how);
    return false;
  }
  const [, un, exported] = /^(un)?export(?:[ \t]+|$)(.*)/s.exec(line) ?? [];
  if (exported !== undefined) {
    if (exported) exportVariables(reexpand(exported), !un);
    else exportAll(!un);
    return false;
  }
  const [, outputs, needs = ""] =
    /^((?:\\.|[^:;=])*):((?:\\.|[^:;=])*)$/s.exec(DIRECTIVE.test(line) ? "" : reexpand(line)) ?? [];
  if (outputs === undefined || /(^|\s)\.(?!PHONY)[A-Z_]+(\s|$)/.test(outputs)) return undefined;
  rule(outputs, { needs });
  return true;
}
