// Lets the kept lines take their descriptions from the tasks, in the form that the part "help" reads.
import type { Settings } from "../../../templates/typescript/command-line/settings.ts";
import { helpLineOf, PLACEHOLDER } from "../../../templates/typescript/parts/help/lines.ts";
import { parsePosition } from "../../syntax/position.ts";
import type { Rule, Statement, Value } from "../program.ts";
import { partsOf } from "../values.ts";
import { statementsOf, walkBlocks } from "../walk.ts";

export interface KeptLine {
  text: string;
  number: number;
}

/** A kept line that holds a rule's description. */
interface Description {
  line: KeptLine;
  rule: Rule;
  name: string;
  /** Every run that reads the line declares the rule. */
  isCertain: boolean;
}

const LIST_WIDTH = 56;

/** The statements that stand directly in a makefile. */
function certainStatements(body: Statement[], { readsOnlyIncluded }: { readsOnlyIncluded: boolean }): Set<Statement> {
  const certain = new Set(body);
  if (!readsOnlyIncluded) return certain;
  walkBlocks(body, (block) => {
    let depth = 0;
    for (const statement of block) {
      if (statement.kind === "boundary") depth += statement.side === "start" ? 1 : -1;
      else if (depth > 0) certain.add(statement);
    }
  });
  return certain;
}

function writtenName(targets: Value): string {
  const nameOf = (part: Value): string => {
    if (typeof part === "string") return part.replace(/[{}|\n]/g, "_");
    const name = (part.kind === "variable" || part.kind === "local") && part.name;
    return `$(${typeof name === "string" ? name.replace(/#\d+$|\W/g, "") : part.kind})`;
  };
  return partsOf(targets).map(nameOf).join("");
}

/** Gives each described rule a name of its own. */
function nameRules(rules: Rule[]): Map<Rule, string> {
  const names = new Map<Rule, string>();
  const counts = new Map<string, number>();
  for (const rule of rules) {
    const written = writtenName(rule.targets);
    const count = (counts.get(written) ?? 0) + 1;
    counts.set(written, count);
    names.set(rule, count === 1 ? written : `${written} (${count})`);
  }
  return names;
}

/** The nearest free line with the description in its comment. Any line with that text would give the same output. */
function lineOf({ about = "", at }: Rule, files: Map<string, KeptLine[]>, taken: Set<KeptLine>): KeptLine | undefined {
  const { file, line } = parsePosition(at);
  const holds = ({ text }: KeptLine): boolean =>
    text.includes("#") && text.lastIndexOf(about) > text.indexOf("#") && !/\{\{|\}\}/.test(text);
  const distance = ({ number }: KeptLine): number => (number > line ? (number - line) * 3 : line - number);
  const candidates = (files.get(file) ?? []).filter((one) => holds(one) && !taken.has(one));
  return candidates.sort((one, other) => distance(one) - distance(other))[0];
}

function withPlaceholder({ line, rule: { about = "" } }: Description, placeholder: string): string {
  const start = line.text.lastIndexOf(about);
  return line.text.slice(0, start) + placeholder + line.text.slice(start + about.length);
}

function needsOf({ needs, late }: Rule): string | undefined {
  return typeof needs === "string" && !late ? needs.replace(/ ?\| ?/, " | ").trim() : undefined;
}

/** The forms of which its line is an instance. */
function formsOf(description: Description): string[] {
  const { name, rule } = description;
  const text = withPlaceholder(description, "{{about}}");
  const at = text.indexOf(name);
  if (at < 0) return [`${text}\n{{name}}:{{needs}}`];
  const named = `${text.slice(0, at)}{{name}}${text.slice(at + name.length)}`;
  const needs = needsOf(rule);
  const heading = `{{name}}:${needs ? ` ${needs}` : ""}`;
  return needs !== undefined && named.startsWith(heading)
    ? [named.replace(heading, "{{name}}:{{needs}}"), named]
    : [named];
}

function commonestForm(descriptions: Description[]): string {
  const counts = new Map<string, number>();
  for (const form of descriptions.flatMap(formsOf)) counts.set(form, (counts.get(form) ?? 0) + 1);
  return [...counts].sort((one, other) => other[1] - one[1])[0]?.[0] ?? "";
}

function entryFor(description: Description, form: string): string {
  const { line, rule, name, isCertain } = description;
  const needs = form.includes("{{needs}}") ? needsOf(rule) : "";
  const isUsual = needs !== undefined && helpLineOf(form, { name, needs, about: rule.about ?? "" }) === line.text;
  if (isCertain && isUsual && !/\s/.test(name)) return `{{tasks ${name}}}`;
  return withPlaceholder(description, `{{about ${name}${isCertain ? "" : ` | ${rule.about}`}}}`);
}

/** Names the tasks of neighbouring lines in one. */
function withLists(entries: string[]): string[] {
  const joined: string[] = [];
  for (const entry of entries) {
    const last = joined.at(-1) ?? "";
    const joins = last.startsWith("{{tasks ") && entry.startsWith("{{tasks ") && last.length < LIST_WIDTH;
    joined.push(joins ? `${joined.pop()?.slice(0, -2)} ${entry.slice("{{tasks ".length)}` : entry);
  }
  return joined;
}

/** Changes the lines of sections, and returns the titles of those that have none. */
function markSections(
  body: Statement[],
  lines: KeptLine[],
  certain: Set<Statement>,
  entries: Map<KeptLine, string>,
): string[] {
  const sections = statementsOf(body, "section");
  const titles = [...new Set(sections.map(({ title }) => title))];
  return titles.filter((title) => {
    const isCertain = sections.some((section) => section.title === title && certain.has(section));
    const own = lines.filter(({ text }) => /^##@\s*(.*)/.exec(text)?.[1]?.trim() === title);
    if (!isCertain || own.length === 0 || /^$|[{}|]/.test(title)) return true;
    for (const line of own)
      entries.set(
        line,
        line.text.replace(/(?<=^##@\s*)\S(.*\S)?/, () => `{{section ${title}}}`),
      );
    return false;
  });
}

/** Nothing, if the lines hold no description. */
export function liveHelp(
  body: Statement[],
  files: Map<string, KeptLine[]>,
  how: { readsOnlyIncluded: boolean },
): Pick<Settings, "keptLines" | "helpLine" | "notInHelp"> | undefined {
  const lines = [...files.values()].flat();
  if (lines.some(({ text }) => PLACEHOLDER.test(text))) return undefined;
  const certain = certainStatements(body, how);
  const names = nameRules([...new Set(statementsOf(body, "rule"))].filter(({ about }) => about));
  const descriptions: Description[] = [];
  const unlisted: string[] = [];
  const taken = new Set<KeptLine>();
  for (const [rule, name] of names) {
    const line = lineOf(rule, files, taken);
    if (!line) unlisted.push(name);
    else {
      taken.add(line);
      descriptions.push({ line, rule, name, isCertain: certain.has(rule) });
    }
  }
  if (descriptions.length === 0) return undefined;
  for (const [rule, name] of names) if (name !== rule.targets) rule.helpName = name;
  const helpLine = commonestForm(descriptions);
  const entries = new Map(descriptions.map((one) => [one.line, entryFor(one, helpLine)]));
  const notInHelp = [...unlisted, ...markSections(body, lines, certain, entries)];
  const kept = [...files].map(([file, own]) => [file, withLists(own.map((line) => entries.get(line) ?? line.text))]);
  return { keptLines: Object.fromEntries(kept), helpLine, notInHelp: notInHelp.length > 0 ? notInHelp : undefined };
}
