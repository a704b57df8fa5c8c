import { uses } from "./features.ts";
import { flags, stop, warning } from "./host.ts";
import { targets, type Rule, type Steps } from "./rules.ts";
import { splitPattern, words } from "./text.ts";

export interface Pattern {
  outputs: [string, string?][];
  needs: [string[], string[]];
  rule: Rule;
  recipe: Steps[];
  busy?: boolean;
}

/** Pattern rules in the order in which they are tried, by their targets and prerequisites. */
export const patterns = new Map<string, Pattern>();

/** make's own rules that can apply here, by their suffixes (`.c.o`) or their whole heading (`%.out: %`). */
export const builtInRules = new Map<string, Steps>();

export const DEFAULT_SUFFIXES =
  ".out .a .ln .o .c .cc .C .cpp .p .f .F .m .r .y .l .ym .yl .s .S .mod .sym .def .h .info .dvi .tex .texinfo .texi .txinfo .w .ch .web .sh .elc .el";

export function builtInRule(heading: string, run: Steps): void {
  builtInRules.set(heading, run);
}

/** Declares a pattern rule, if that is what the targets make it. A later one of the same shape replaces it. */
export function addPattern(
  list: string[],
  needs: [string[], string[]],
  rule: Rule,
  recipe: Steps[],
  replaces = true,
): boolean {
  const outputs = list.map(splitPattern);
  if (uses.mixedTargets) {
    const plain = outputs.filter(([, after]) => after === undefined).length;
    if (outputs[0]?.[1] === undefined) {
      if (plain < list.length) warning("*** mixed implicit and normal rules: deprecated syntax");
      return false;
    }
    if (plain > 0) stop("mixed implicit and normal rules");
  }
  if (uses.staticPatterns && rule.pattern !== undefined) stop("mixed implicit and static pattern rules");
  const key = `${list.join(" ")}: ${uses.secondExpansion && rule.needsLater ? `#${patterns.size}` : needs.flat().join(" ")}`;
  if (replaces) patterns.delete(key);
  return patterns.has(key) || !!patterns.set(key, { outputs, needs, rule, recipe });
}

export function suffixes(): string[] {
  let known = flags.has("r") ? [] : words(DEFAULT_SUFFIXES);
  for (const { needs } of targets.get(".SUFFIXES")?.declarations ?? []) {
    known = needs.length > 0 ? [...known, ...needs.map((need) => need.target.name)] : [];
  }
  return known;
}

/** Adds suffix rules and built-in rules after the makefile's own patterns. */
export function mergePatterns(): void {
  const known = suffixes();
  for (const from of known) {
    // A known suffix keeps rules that match anything away from such files.
    addPattern([`%${from}`], [[], []], {}, [], false);
    if (uses.suffixRules) for (const to of ["", ...known]) addSuffixRule(from, to);
  }
  if (uses.suffixRules) {
    for (const [heading, run] of flags.has("r") ? [] : builtInRules) {
      const [output = "", colons, needs] = heading.split(/(:+) /);
      if (needs) addPattern([output], [words(needs), []], { doubleColon: colons === "::" }, [run], false);
    }
  }
}

function addSuffixRule(from: string, to: string): void {
  const own = targets.get(from + to)?.declarations.findLast(({ recipe }) => recipe.length > 0);
  const run = flags.has("r") ? undefined : builtInRules.get(from + to);
  if (from === to || !(own || run)) return;
  if (to && own?.needs.length) warning("warning: ignoring prerequisites on suffix rule definition");
  addPattern([`%${to}`], [[`%${from}`], []], own?.rule ?? {}, own?.recipe ?? [run ?? []], false);
}
