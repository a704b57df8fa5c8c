// Which parts an owner's code needs. A part too many costs only lines, and a runner that lacks one says so.
import type { ts as Syntax } from "ts-morph";
import { paths } from "../../../templates/typescript/host/system.ts";
import { DEFAULT_SUFFIXES } from "../../../templates/typescript/text/built-ins.ts";
import { words } from "../../../templates/typescript/text/words.ts";
import { Flow } from "../../ir/flow.ts";
import type { Program } from "../../ir/program.ts";
import { statementsOf } from "../../ir/walk.ts";
import { partsForVariables } from "../assignments.ts";
import { ts } from "./libraries.ts";
import { emptyEngine, PART_OF_FUNCTION, type PartName } from "./parts.ts";
import { freeNames, isCallOf, keyOf, visit, type Node } from "./syntax.ts";

const PART_OF_KEY = new Map<string, PartName>([
  ["for", "target-variables"],
  ["pattern", "computed-needs"],
  ["needsLater", "computed-needs"],
  ["keptLines", "help"],
  ["frozen", "frozen"],
  ["longBuilds", "speed"],
]);

/** Texts that show a need, wherever they stand outside a recipe. */
const PART_OF_TEXT = new Map<RegExp, PartName>([
  [/\.SUFFIXES/, "patterns"],
  [/\.EXTRA_PREREQS/, "computed-needs"],
  [/^VPATH$/, "vpath"],
]);

/** What the core cannot expand in a text: functions, and references that are nested or not closed. */
const BEYOND_REFERENCES = /\$[({]([a-z-]+\s|[^)}]*(\$|$))/;
const LIBRARY = /(^|\s)-l/;
const SUFFIX = words(DEFAULT_SUFFIXES.replaceAll(".", "\\.")).join("|");
const SUFFIX_RULE = new RegExp(`(^|\\s)(${SUFFIX}){1,2}($|\\s)`);
const COMPILED_SOURCE = /\.(c|cc|C|cpp|s|S|f|F|m)$/;

/** The text of a literal, or of a `joined` or `multiline` template without values. */
function writtenText(node: Node): string | undefined {
  const isTagged = ts.isTaggedTemplateExpression(node) && /^(joined|multiline)$/.test(node.tag.getText());
  const literal = isTagged ? node.template : node;
  return ts.isStringLiteralLike(literal) ? literal.text : undefined;
}

function isWrittenOut(list: Node): boolean {
  const items = ts.isArrayLiteralExpression(list) ? [...list.elements] : [list];
  return items.every((item) => writtenText(item) !== undefined);
}

/** The texts in a runner, by where they stand. */
class Texts {
  /** The targets and the prerequisites of rules, as far as they are written there. */
  readonly targets: string[] = [];
  readonly needs: string[] = [];
  /** The targets that have a recipe, or are tasks. */
  readonly made = new Set<string>();
  /** The values of variables, and whatever else could come to name a file. */
  readonly others: string[] = [];
  hasComputedTargets = false;
  hasComputedNeeds = false;
  readonly settings = new Map<string, string[]>();

  /** `list` takes the texts that have no place of their own. */
  collect(node: Node, list: string[]): void {
    const key = keyOf(node) ?? "";
    if (ts.isStringLiteral(node) || ts.isTemplateLiteralToken(node)) list.push(node.text);
    else if (isCallOf(node, "rule", "task")) this.collectRule(node);
    else if (isCallOf(node, "patsubst", "substitute", "filter", "filterOut")) this.collectWithoutStems(node, list);
    else if (key === "needs" || key === "after") this.collectNeeds(node);
    else node.forEachChild((child) => this.collect(child, this.listFor(node, key) ?? list));
  }

  private listFor(node: Node, key: string): string[] | undefined {
    if (key === "folder" || key === "parts" || key === "args") {
      if (!this.settings.has(key)) this.settings.set(key, []);
      return this.settings.get(key);
    }
    const isRecipe = ts.isTaggedTemplateExpression(node) && node.tag.getText() === "lines";
    const isProse = isRecipe || /^(run|action|about|keptLines|pattern|for)$/.test(key);
    return isProse || isCallOf(node, "steps", "shell", "info", "warning", "error") ? [] : undefined;
  }

  private collectWithoutStems(call: Syntax.CallExpression, list: string[]): void {
    const texts: string[] = [];
    for (const argument of call.arguments) this.collect(argument, texts);
    list.push(...texts.map((text) => text.replaceAll("%", "")));
  }

  private collectNeeds(property: Node): void {
    this.hasComputedNeeds ||= !ts.isPropertyAssignment(property) || !isWrittenOut(property.initializer);
    property.forEachChild((child) => this.collect(child, this.needs));
  }

  private collectRule(call: Syntax.CallExpression): void {
    const [names, spec] = call.arguments;
    if (!names) return;
    const hasRecipe =
      !!spec &&
      ts.isObjectLiteralExpression(spec) &&
      spec.properties.some((one) => /^(run|action)$/.test(keyOf(one) ?? ""));
    const written = writtenText(names);
    if (written === undefined) this.hasComputedTargets = true;
    else if (hasRecipe || isCallOf(call, "task")) for (const name of words(written)) this.made.add(name);
    this.collect(names, this.targets);
    if (spec) this.collect(spec, this.others);
  }
}

/** Whether make's own rules could make a file of the runner, going by the files that are there now. */
function mayUseBuiltInRules(texts: Texts, path: string): boolean {
  if (texts.settings.get("args")?.some((flag) => /^-[rR]$/.test(flag))) return false;
  if ([...texts.targets, ...texts.needs, ...texts.others].some((text) => /\.o\b/.test(text))) return true;
  const { files, rules, targets } = emptyEngine(paths.resolve(path, "..", texts.settings.get("folder")?.[0] ?? "."));
  if ([...files.listing("").entries].some((name) => COMPILED_SOURCE.test(name))) return true;
  const named = [...texts.targets, ...texts.needs].flatMap(words);
  for (const name of named) targets.named(name);
  const mayBeNamed = texts.hasComputedNeeds ? [...named, ...texts.others.flatMap(words)] : named;
  return mayBeNamed.some((name) => !texts.made.has(name) && rules.builtInSources().sourceOf(name));
}

function partsByName(file: Syntax.SourceFile): Set<string> {
  const parts = new Set<string | undefined>([...freeNames(file)].map((name) => PART_OF_FUNCTION.get(name)));
  visit(file, (node) => {
    parts.add(PART_OF_KEY.get(keyOf(node) ?? ""));
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent))
      parts.add(PART_OF_FUNCTION.get((node.propertyName ?? node.name).getText()));
    if (ts.isPropertyAccessExpression(node) && node.expression.getText() === "make")
      parts.add(PART_OF_FUNCTION.get(node.name.text));
  });
  return new Set([...parts].filter((part) => part !== undefined));
}

/** `path` is the runner's. */
export function partsShownByCode(file: Syntax.SourceFile, path: string): string[] {
  const parts = partsByName(file);
  const texts = new Texts();
  texts.collect(file, texts.others);
  const all = [...texts.targets, ...texts.needs, ...texts.others];
  for (const [sign, part] of PART_OF_TEXT) if (all.some((text) => sign.test(text))) parts.add(part);
  const mayBeTargets = texts.hasComputedTargets ? [...texts.targets, ...texts.others] : texts.targets;
  const hasPatterns =
    mayBeTargets.some((text) => text.includes("%")) || texts.targets.some((text) => SUFFIX_RULE.test(text));
  if (hasPatterns || mayUseBuiltInRules(texts, path)) parts.add("patterns");
  if (texts.needs.some((text) => LIBRARY.test(text))) parts.add("vpath");
  const expandedInRun = [...(texts.settings.get("args") ?? []), ...(/\breexpand\(/.test(file.text) ? all : [])];
  if (expandedInRun.some((text) => BEYOND_REFERENCES.test(text))) parts.add("includes");
  if (texts.settings.get("args")?.some((arg) => /^VPATH\W*=/.test(arg))) parts.add("vpath");
  return [...parts, ...(texts.settings.get("parts") ?? [])];
}

/** What only following values through variables shows. */
export function partsShownByProgram({ body, usesPatterns, givenVariables }: Program): PartName[] {
  const flow = new Flow(body);
  const rules = statementsOf(body, "rule");
  const targets = rules.map((rule) => rule.targets);
  const parts: PartName[] = [];
  if (usesPatterns || targets.some(flow.text(/%|\.SUFFIXES/))) parts.push("patterns");
  if (rules.map(({ needs }) => needs).some(flow.text(LIBRARY))) parts.push("vpath");
  return [...new Set([...parts, ...partsForVariables(givenVariables)])];
}
