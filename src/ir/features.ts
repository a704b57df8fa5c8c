// Which optional parts of a runtime a Program needs. Where one is left out, the runtime refuses what would need it.
import { words } from "../../templates/typescript/text/words.ts";
import { collectReads, Flow, nameRead, Names } from "./flow.ts";
import type { Program, Rule, Statement, Value } from "./program.ts";
import { isApply, isShapeless, outline, partsOf } from "./values.ts";
import { childrenOf, recipeOf, someValue, statementsOf, walk } from "./walk.ts";

export type Features = Record<string, boolean>;

export function mentionsMake(flow: Flow): (value: Value) => boolean {
  return flow.search((value) =>
    typeof value === "string"
      ? /(^|[\s;&|(`"'=])make($|[\s;&|)`"'])|\$\{?MAKE\b/.test(value)
      : value.kind === "variable" && /^MAKE(_COMMAND)?$/.test(outline(value.name)),
  );
}

function asPatternRule({ heading }: { heading: string }): Rule {
  const [targets = "", needs = ""] = heading.replace(/^(\.\w+)(\.\w+)?$/, "%$2: %$1").split(/:+ /);
  return { kind: "rule", targets, needs, at: "" };
}

/** Whether what one pattern rule needs could be made by another. */
function canChain(rules: Rule[], flow: Flow): boolean {
  const hasStem = flow.text(/%/);
  const patterns = rules.filter(({ targets }) => hasStem(targets));
  if (patterns.some(({ targets, needs, late }) => late || typeof targets !== "string" || typeof needs !== "string"))
    return true;
  const endings = (names: Value): string[] => words(outline(names)).map((name) => name.replace(/.*%/, ""));
  const overlap = (one: string, other: string): boolean => one.endsWith(other) || other.endsWith(one);
  return patterns.some((user) =>
    patterns.some(
      (maker) =>
        maker !== user &&
        endings(user.needs).some((need) => endings(maker.targets).some((made) => overlap(need, made))),
    ),
  );
}

/** Whether a function or a template can come to call itself. */
function mayRecurse(all: Statement[], flow: Flow): boolean {
  const leadsToItself = (call: Value): boolean => {
    const reachesIt = isApply(call, "call") && flow.evaluation((value) => value === call);
    return !!reachesIt && flow.assignments(nameRead(call) ?? "").some(({ value }) => reachesIt(value));
  };
  return (
    statementsOf(all, "function").some(({ name, body }) =>
      statementsOf(body, "invoke").some((one) => one.name === name),
    ) || statementsOf(all, "assign").some(({ value, eager }) => !eager && someValue(value, leadsToItself))
  );
}

/** These depend on how a runner was converted, and not on what its tasks say. */
const NOT_LANGUAGE = new Set<string>([
  "hooks",
  "builtInGuard",
  "changedMakefiles",
  "frozen",
  "keptLines",
  "manyJobs",
  "recursion",
]);

export function runtimeFeatures(program: Program): Features {
  const used = featuresOf(program);
  if (!program.fullRuntime) return used;
  return Object.fromEntries(
    Object.entries(used).map(([name, on]) => [name, on || !NOT_LANGUAGE.has(name)]),
  ) as Features;
}

export function featuresOf(program: Program): Features {
  const { settings } = program;
  const all = [...program.builtIns, ...program.body];
  const flow = new Flow(all);
  const [rules, assignments, includes] = [
    statementsOf(all, "rule"),
    statementsOf(all, "assign"),
    statementsOf(all, "include"),
  ];
  const [reads, applied, kinds] = [new Names(), new Map<string, Value[]>(), new Set<Statement["kind"]>()];
  const commands: Value[] = [];
  const seen = { rawBytes: false, locals: false, computed: false, inRule: false };
  walk(all, collectReads(reads, true));
  walk(all, {
    statement(statement) {
      kinds.add(statement.kind);
      commands.push(...recipeOf(statement).map(({ value }) => value));
      seen.locals ||= statement.kind === "for" && statement.variable !== undefined;
    },
    value(value) {
      if (typeof value === "string") return void (seen.rawBytes ||= /[\udc80-\udcff]/u.test(value));
      if (value.kind === "apply" && !applied.get(value.name)?.push(value.args[0] ?? ""))
        applied.set(value.name, [value.args[0] ?? ""]);
      seen.locals ||= value.kind === "let" || (value.kind === "each" && value.variable !== undefined);
    },
    test: (test) => void (seen.inRule ||= test.kind === "in-rule"),
  });
  const argumentsOf = (...names: string[]): Value[] => names.flatMap((name) => applied.get(name) ?? []);
  const anyOf = (values: Value[], pattern: RegExp): boolean => values.some(flow.text(pattern));
  const targets = rules.map((rule) => rule.targets);
  const fileNames = [
    ...targets,
    ...rules.map(({ needs }) => needs),
    ...includes.map(({ names }) => names),
    ...assignments.map(({ name, value, owners = "" }) => (name === ".EXTRA_PREREQS" ? value : owners)),
  ];
  const declares = (special: string): boolean => anyOf(targets, new RegExp(`(^|\\s)\\.(${special})($|\\s)`));
  const assigns = (name: string): boolean => assignments.some((one) => one.name === name);
  const readsData = includes.length > 0 || kinds.has("evaluate");
  const headings = statementsOf(all, "built-in-rule");
  const isSuffixRule = ({ targets: name, recipe }: Rule): boolean =>
    !!recipe && /(^|\s)(\.\w+){1,2}($|\s)/.test(outline(name)) && /\.[a-z]/.test(outline(name)) && !settings.frozen;
  const suffixRules = headings.length > 0 || declares("SUFFIXES") || rules.some(isSuffixRule);
  const patterns = suffixRules || anyOf(targets, /%/);
  const makefiles = [...settings.makefile.split(" "), ...Object.keys(settings.inlined ?? {})];
  const hasInlined = Object.keys(settings.inlined ?? {}).length > 0;
  const libraries = anyOf(
    rules.map(({ needs }) => needs),
    /(^|\s)-l/,
  );
  const ownSuffixRules = declares("SUFFIXES") || rules.some(isSuffixRule);
  const chains = patterns && (ownSuffixRules || canChain([...rules, ...headings.map(asPatternRule)], flow));
  const intermediates = chains || declares("INTERMEDIATE|SECONDARY");
  const makefileNames = new RegExp(
    `(^|[\\s/])(${[...new Set(makefiles.map((name) => name.replace(/.*\//, "").replace(/\W/g, "\\$&")))].join("|")})($|\\s)`,
  );
  const findsMakefile = (pattern: Value): boolean => {
    const endings = outline(pattern)
      .split(/\s+/)
      .map((word) => /\.\w+$/.exec(word)?.[0]);
    return endings.some((ending) => !ending || makefiles.some((name) => name.endsWith(ending)));
  };
  const makefileList = reads.likelyHas("MAKEFILE_LIST") || reads.shapeless;
  const passesPattern = flow.search(
    (value) => typeof value === "string" && /[*?[]|(^|\s)~/.test(value),
    (value) => (isApply(value, "wildcard", "shell") ? [] : childrenOf(value)),
  );
  const computedNames =
    readsData ||
    reads.shapeless ||
    reads.shapes.size > 0 ||
    applied.has("reexpand") ||
    assignments.some(({ name }) => partsOf(name).every((part) => typeof part !== "string"));
  const subMakes =
    [...commands, ...argumentsOf("shell", "shellLines")].some(mentionsMake(flow)) ||
    (reads.written.has("MAKE") && kinds.has("export"));
  return {
    hooks: false,
    automaticParts: reads.shapeless || readsData || applied.has("reexpand"),
    builtInGuard: !settings.frozen && !settings.args?.some((flag) => /^-[rR]$/.test(flag)),
    calls: applied.has("call"),
    brackets: readsData || anyOf([...fileNames, ...argumentsOf("wildcard")], /\[/),
    chains,
    changedMakefiles: hasInlined,
    computedNames,
    defaultRecipe: declares("DEFAULT"),
    doubleColon: rules.some(({ doubleColon }) => doubleColon),
    exports: readsData || kinds.has("export") || declares("EXPORT_ALL_VARIABLES"),
    extraPrerequisites: assigns(".EXTRA_PREREQS"),
    frozen: !!settings.frozen,
    globs: applied.has("wildcard") || readsData || fileNames.some(passesPattern),
    goneMakefiles:
      hasInlined ||
      readsData ||
      makefileList ||
      !!program.remakesItself ||
      anyOf([...fileNames, ...argumentsOf("realpath")], makefileNames) ||
      argumentsOf("wildcard").some(findsMakefile) ||
      fileNames.some((name) => /\*($|\s)/.test(outline(name))),
    groups: rules.some(
      (rule) =>
        rule.grouped ||
        /%.*\s\S/.test(outline(rule.targets).trim()) ||
        (isShapeless(rule.targets) && anyOf([rule.targets], /%/)),
    ),
    ignore: declares("IGNORE"),
    includes: includes.length > 0 || !!program.remakesItself,
    intermediates,
    irregularPatterns: [...argumentsOf("patsubst")].some((pattern) => !/^[^\\]*%/.test(outline(pattern))),
    keptLines: !!settings.keptLines,
    lateRules: commands.some(flow.evaluation((value) => typeof value !== "string" && value.kind === "effect")),
    libraries,
    locals: seen.locals,
    makeflags: assigns("MAKEFLAGS") || assigns("MAKEOVERRIDES") || assigns("GNUMAKEFLAGS") || readsData,
    makefileList,
    manyJobs: !!program.isLarge,
    mixedTargets: patterns && targets.some((names) => typeof names !== "string" || /%.*\s|\s.*%|\\/.test(names)),
    modifiers: readsData || assignments.some((one) => one.export || one.override || one.private),
    newer: reads.written.has("?") || reads.shapeless,
    values: applied.has("value"),
    oneShell: declares("ONESHELL"),
    patterns,
    precious: declares("PRECIOUS"),
    rawBytes:
      seen.rawBytes ||
      readsData ||
      /[\udc80-\udcff]/u.test(
        Object.values(settings.keptLines ?? {})
          .flat()
          .join(""),
      ),
    recursion: mayRecurse(all, flow),
    secondExpansion: declares("SECONDEXPANSION") || rules.some(({ late }) => late),
    sections: kinds.has("section"),
    serial: declares("NOTPARALLEL") || anyOf(fileNames, /\.WAIT/),
    specialTargets: declares("(?!PHONY)[A-Z_]+") || intermediates,
    staticPatterns: rules.some(({ pattern }) => pattern !== undefined),
    stems: reads.written.has("*") || reads.shapeless,
    steps: kinds.has("steps") || seen.inRule,
    subMakes,
    suffixes: suffixRules || anyOf(targets, /(^|\s)%($|\s)/),
    suffixRules,
    targetVariables: assignments.some(({ owners }) => owners !== undefined),
    templates: assignments.some(({ template }) => template),
    undefinedWarnings: assignments.some(
      ({ name, value }) => name === "MAKEFLAGS" && outline(value).includes("warn-undef"),
    ),
    variableNames: reads.likelyHas(".VARIABLES"),
    vpath: libraries || applied.has("vpath") || assigns("VPATH"),
  };
}
