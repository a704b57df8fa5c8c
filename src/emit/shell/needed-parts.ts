// Which parts an owner's code needs. It errs towards too many; what it misses, the core notices in the run.
import paths from "node:path";
import { parse } from "shell-quote";
import { mayUseBuiltInRules } from "./built-in-use.ts";
import { functionsInPlaceholders, statementsIn, withoutTexts } from "./scanning.ts";
import { functionsOf, PARTS, type Part } from "./support.ts";

const MANY_RULES = 200;
const DECLARES_RULE = /(^|[\s)])(rule|task) /;
/** These hold text that never becomes a name in a rule. */
const ONLY_TEXT =
  /^(expanded )?(run|run_lines|info|warning|error|refuse|section|shell|shell_lines|kept_lines|help_line|_inputs=)/;
/** The first argument of these is a pattern of their own. */
const OWN_PATTERNS = /^(patsubst|substitute|filter|filter_out|vpath|for_targets) /;

const FUNCTION_CALL = /\$[({][a-z-]+\s/;

/** The owner's code, cut up for the questions below. */
class Outline {
  /** Its statements, apart from commands, messages and descriptions. */
  readonly declarations: string[];
  readonly rules: string[];
  private readonly commandWords: Set<string>;

  constructor(code: string) {
    this.declarations = statementsIn(code)
      .filter((statement) => !ONLY_TEXT.test(statement))
      .map((statement) => statement.replace(/^(?:\w+ )*?((?:rule|task|steps)\b.*?) *<<[^]*/s, "$1"))
      .map((statement) => statement.replace(/\| (patsubst|filter|filter_out) [^|}]*|\{\{shell .*?["']\}\}/g, "{{"))
      .map((statement) =>
        statement.replace(/ from shell .*| (?:--)?about ('[^']*'|"(?:[^"\\]|\\[^])*"|\\.|[^\s'"\\])+/, ""),
      );
    this.rules = this.declarations.filter((statement) => DECLARES_RULE.test(statement));
    this.commandWords = commandWordsIn(code);
  }

  calls(name: string): boolean {
    return this.commandWords.has(name);
  }

  says(pattern: RegExp): boolean {
    return this.declarations.some((statement) => pattern.test(statement));
  }

  /** Whether a rule holds it, or some value does that a rule may take in. */
  mayName(pattern: RegExp, where: (rule: string) => string = (rule) => rule): boolean {
    const places = this.rules.map(where);
    if (places.some((place) => pattern.test(place))) return true;
    const values = this.declarations.filter((statement) => !DECLARES_RULE.test(statement));
    const isComputed = places.some((place) => /\$|\{\{/.test(place));
    return isComputed && values.some((value) => !OWN_PATTERNS.test(value) && pattern.test(value));
  }
}

/** The words that stand where a command can, also after a modifier such as `exported`. */
function commandWordsIn(code: string): Set<string> {
  const lead =
    /^(if|then|else|elif|while|until|do|!|from|expanded|verbatim|overriding|exported|as_default|privately|\w+=.*)$/;
  const leadWithArgument = /^(for_targets|as_template|with_text)$/;
  const found = new Set(functionsInPlaceholders(code));
  for (const command of withoutTexts(code).split(/[\n;&|(){}`]/)) {
    const words = command.trim().split(/\s+/);
    let index = 0;
    while (lead.test(words[index] ?? "") || leadWithArgument.test(words[index] ?? "")) {
      found.add(words[index] ?? "");
      index += leadWithArgument.test(words[index] ?? "") ? 2 : 1;
    }
    found.add(words[index] ?? "");
    if (words.includes("from")) found.add(words[words.indexOf("from") + 1] ?? "");
  }
  return found;
}

/** The targets of a statement that declares a rule. */
function targetsOf(rule: string): string {
  return /(?:rule|task) +((?:'[^']*'|"(?:[^"\\]|\\[^])*"|\\.|[^\s'"\\])*)/.exec(rule)?.[1] ?? "";
}

function settingOf(code: string, name: string): string | undefined {
  const [word] = parse([...code.matchAll(new RegExp(`^\\s*${name}=(.*)`, "gm"))].at(-1)?.[1] ?? "");
  return typeof word === "string" ? word : undefined;
}

function hasPatterns(outline: Outline): boolean {
  const suffixRule = /(^|[\s'"])(\.[a-zA-Z]{1,3}(\.\w+)?|\.[a-z]+\.\w+)($|[\s'"])/;
  return (
    outline.mayName(/%/, targetsOf) ||
    outline.mayName(suffixRule, targetsOf) ||
    outline.rules.some((rule) => / (--)?pattern /.test(rule) || /\.SUFFIXES.* (--)?needs /.test(rule)) ||
    outline.says(/\.(INTERMEDIATE|SECONDARY)\b/)
  );
}

function remakesMakefile(outline: Outline, code: string): boolean {
  const makefiles = (settingOf(code, "makefile") ?? "").split(" ");
  const namesOne = (text: string): boolean => text.split(/[\s'"]+/).some((word) => makefiles.includes(word) && !!word);
  return (
    outline.rules.some((rule) => namesOne(targetsOf(rule)) || /MAKEFILE/.test(targetsOf(rule))) ||
    outline.declarations.some((statement) => statement.startsWith("converted_file ") && namesOne(statement))
  );
}

/** Whether make's own syntax with a call in it may be expanded in a run. */
function expandsCalls(outline: Outline): boolean {
  const expandsTexts = outline.calls("reexpand") || outline.calls("assign_text");
  const texts = outline.declarations.filter((statement) => expandsTexts || statement.startsWith("default_arguments "));
  return texts.some((text) => FUNCTION_CALL.test(text));
}

/** What the text shows, without a look at the disk. */
function shownBy(outline: Outline, code: string): Part[] {
  const readsData = ["include", "include_if_present", "evaluate"].some((name) => outline.calls(name));
  const patterns = hasPatterns(outline);
  const needs: Record<Part, boolean> = {
    functions:
      readsData || outline.mayName(/[*?]|\[\S|(^|[\s'"])~/) || outline.says(/(^|\s|\{)call ["$]|\.EXTRA_PREREQS/),
    reflection: outline.says(/\.VARIABLES/) || outline.calls("look_up"),
    assumptions: outline.says(/^_frozen=/),
    "target-variables": false,
    patterns,
    "special-rules":
      outline.says(/\.(DEFAULT|ONESHELL|LOW_RESOLUTION_TIME|EXTRA_PREREQS)\b/) ||
      outline.rules.some((rule) => / (--)?(double.colon|needs.later)\b/.test(rule)),
    vpath: outline.says(/\bVPATH\b/) || outline.mayName(/(^|[\s'"])-l[\w${]/),
    includes: remakesMakefile(outline, code) || expandsCalls(outline),
    "kept-lines": false,
    workers: outline.rules.length > MANY_RULES || (patterns && outline.calls("wildcard")),
  };
  return PARTS.filter((part) => needs[part] || functionsOf(part).some((name) => outline.calls(name)));
}

export function partsCalledBy(code: string): Part[] {
  return shownBy(new Outline(code), code);
}

/** `path` is the runner's. */
export function partsNeededBy(code: string, path: string): Part[] {
  const outline = new Outline(code);
  const parts = shownBy(outline, code);
  if (parts.includes("patterns") || outline.says(/^default_arguments.* -[rR]\b/)) return parts;
  const folder = paths.resolve(paths.dirname(path), settingOf(code, "folder") ?? ".");
  const tasks = outline.rules.filter((rule) => /\btask /.test(rule)).map(targetsOf);
  const text = outline.declarations.filter((statement) => !/^(\w+\(\)|\w+$)/.test(statement)).join(" ");
  return mayUseBuiltInRules({ text, tasks: tasks.join(" "), folder }) ? [...parts, "patterns"] : parts;
}
