// Finds what make accepts and people do not mean, in the makefiles that were just evaluated.
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import type { Sources } from "../evaluate/sources.ts";
import { DEPENDENCY_FILE, SETTINGS_FILE } from "../record/include-policy.ts";
import type { Position } from "../syntax/position.ts";
import { lintExportsInShell } from "./exports.ts";
import { addToOutline, type Finding, type Outline } from "./outline.ts";
import { lintRecipe, type Facts } from "./recipes.ts";
import { filesThatNeedTasks, lintConditional } from "./statements.ts";
import { lintCalls, lintTemplate } from "./templates.ts";

/** `# mk2ts-ignore: id` on the line or above it, or `# mk2ts-ignore-file: id` anywhere in the file. */
function isSilenced(sources: Sources, { id, at }: Finding): boolean {
  const names = (text: string | undefined, marker: string): string[] =>
    [...(text ?? "").matchAll(new RegExp(`#\\s*${marker}:(.*)`, "g"))].flatMap(([, list = ""]) => list.split(/[\s,]+/));
  const nearby = [at.line, at.line - 1].flatMap((line) => names(sources.line({ ...at, line }), "mk2ts-ignore"));
  return [...nearby, ...names(sources.byName.get(at.file)?.text, "mk2ts-ignore-file")].includes(id);
}

export function lintMakefiles({ sources, engine, parts }: Evaluator): Diagnostic[] {
  const { value } = parts;
  const outline: Outline = { statements: [], recipes: [], definitions: [] };
  const own = [...sources.byName].filter(
    ([name]) => !DEPENDENCY_FILE.test(name) && !SETTINGS_FILE.test(name) && !name.startsWith("/usr/"),
  );
  for (const [name, { lines }] of own) addToOutline(outline, name, lines);
  const text = own.map(([, source]) => source.text).join("\n");
  const assigned = new Set(
    [...text.matchAll(/(?:^|[\s:(])([\w.-]+)\s*[:+?!]*=|\(foreach\s+([\w.-]+)/gm)].flatMap(
      ([match = "", name, loop]) => loop ?? (/\s[:+?!]*=|[:+?!]=/.test(match) ? name : undefined) ?? [],
    ),
  );
  const facts: Facts = {
    isVariable: (name) => !!engine.variables.find(name) || assigned.has(name),
    oneShell: engine.recipes.isOneShell() || text.includes(".ONESHELL"),
    plainShell: !/\bSHELL\s*[:?!]*=(?!\s*\/bin\/sh\s*$)/m.test(text),
  };
  const evaluated = new Set(
    [...text.matchAll(/\$[({]eval\s+\$[({](?:call\s+)?([\w.-]+)[,)}]/g)].map(([, name]) => name),
  );
  const lintLine = (line: string, at: Position): Finding[] => [
    ...lintCalls(line, at, value),
    ...lintExportsInShell(line, at, engine),
  ];
  const findings = [
    ...outline.recipes.flatMap((recipe) => [
      ...lintRecipe(recipe, facts),
      ...recipe.flatMap(({ source, at }) => lintLine(source, at)),
    ]),
    ...outline.statements.flatMap((written) => [
      ...lintConditional(written, value),
      ...lintLine(written.text, written.at),
    ]),
    ...outline.definitions.flatMap((definition) => [
      ...(evaluated.has(definition.name) ? lintTemplate(definition) : []),
      ...definition.lines.flatMap((line) => lintLine(line.text, line.at)),
    ]),
    ...filesThatNeedTasks(engine.targets),
  ];
  const files = [...sources.byName.keys()];
  const unique = new Map(
    findings.filter((one) => !isSilenced(sources, one)).map((one) => [JSON.stringify([one.at, one.message]), one]),
  );
  const inOrder = [...unique.values()].sort(
    (a, b) => files.indexOf(a.at.file) - files.indexOf(b.at.file) || a.at.line - b.at.line,
  );
  return inOrder.map((finding) => ({ severity: "warning", ...finding, source: sources.line(finding.at) }));
}
