// The part of make's own variables and rules that a Program can come to use.
import { listing } from "../../templates/typescript/files.ts";
import { patterns } from "../../templates/typescript/patterns.ts";
import { targets } from "../../templates/typescript/rules.ts";
import { findRecipe } from "../../templates/typescript/search.ts";
import { BUILT_IN_RULES, BUILT_IN_VARIABLES, OWN_VARIABLES } from "../evaluate/built-ins.ts";
import { PURE_FUNCTIONS, VARIABLE_FUNCTIONS } from "../evaluate/functions.ts";
import type { WrittenSteps } from "../evaluate/rules.ts";
import { BUILT_IN_POSITION, builtInRecipe } from "../evaluate/session.ts";
import { collectReads, Names } from "../ir/flow.ts";
import type { Command, Statement, Value } from "../ir/program.ts";
import { apply, isApply, outline, variable } from "../ir/values.ts";
import { statementsOf, walk } from "../ir/walk.ts";
import { ARITY, parseExpression } from "../syntax/expression.ts";
import { applyFunction, lower } from "./lower.ts";
import { NOTHING_BOUND, type Recorder, type Scope } from "./recorder.ts";
import { addCommand } from "./rules.ts";

const SCOPE: Scope = { at: BUILT_IN_POSITION, bound: NOTHING_BOUND, place: "command" };

/** Those that a name worked out in the run, or a data file, is likely to ask for. */
const COMMON_VARIABLES = ["AR", "ARFLAGS", "AS", "CC", "CPP", "CXX", "LD", "LEX", "RM", "YACC", "MAKE"];

/** The rules that make applies to some target now, and those for the kinds of source that the project has. */
function applicableRules(body: Statement[]): string[] {
  const inUse = new Set<string>();
  for (const owner of targets.values()) {
    for (const one of owner.branches ?? [owner]) {
      findRecipe(one);
      const written = (one.recipe?.[0] as WrittenSteps | undefined)?.lines;
      if (written?.[0]?.at === BUILT_IN_POSITION) inUse.add(written.map(({ source }) => source).join("\n"));
    }
  }
  const endings = new Set([...listing("")].map((name) => /\.\w+$/.exec(name)?.[0]));
  const isActive = (heading: string): boolean => {
    const [, from, to = ""] = /^(\.\w+)(\.\w+)?$/.exec(heading) ?? [];
    const recipe = patterns.get(from ? `%${to}: %${from}` : heading.replace("::", ":"))?.recipe[0] as
      WrittenSteps | undefined;
    return recipe?.lines?.[0]?.at === BUILT_IN_POSITION;
  };
  let objects = false;
  walk(body, { value: (value) => void (objects ||= typeof value === "string" && /\.o\b/.test(value)) });
  const likely = (heading: string): boolean => {
    const [, from, to] = /^(\.(?:c|cc|C|cpp|s|S|f|F|m))(\.o)?$/.exec(heading) ?? [];
    return !!from && endings.has(from) && !!to === objects;
  };
  return [...BUILT_IN_RULES]
    .filter(([heading, recipe]) => inUse.has(recipe) || (likely(heading) && isActive(heading)))
    .map(([heading]) => heading);
}

export function builtInsFor(recorder: Recorder, body: Statement[]): Statement[] {
  const rules = applicableRules(body).map((heading): Statement => {
    const recipe: Command[] = [];
    for (const line of builtInRecipe(BUILT_IN_RULES.get(heading) ?? "")) addCommand(recorder, recipe, line, SCOPE);
    return { kind: "built-in-rule", heading, recipe };
  });
  const reads = new Names();
  walk([...body, ...rules], collectReads(reads, true));
  const readsData = statementsOf(body, "include").length + statementsOf(body, "evaluate").length > 0;
  if (reads.shapeless || readsData) for (const name of COMMON_VARIABLES) reads.add(name);
  if (
    statementsOf(body, "rule").some(({ needs }) => outline(needs).includes("-l")) ||
    [...targets.keys()].some((name) => name.startsWith("-l"))
  )
    reads.add(".LIBPATTERNS");
  const everything = reads.likelyHas(".VARIABLES");
  const [variables, waiting] = [[] as Statement[], new Map([...OWN_VARIABLES, ...BUILT_IN_VARIABLES])];
  for (let count = -1; count !== variables.length;) {
    count = variables.length;
    for (const [name, text] of waiting) {
      if (!everything && !reads.likelyHas(name)) continue;
      waiting.delete(name);
      variables.push(builtInVariable(recorder, name, text));
      walk(variables.slice(-1), collectReads(reads));
    }
  }
  return [...variables, ...calledFunctions(body), ...rules];
}

function builtInVariable(recorder: Recorder, name: string, text: string): Statement {
  const own = OWN_VARIABLES.has(name);
  const value =
    name === "MAKE" ? "make" : name === "MAKE_HOST" ? apply("makeHost") : lower(recorder, parseExpression(text), SCOPE);
  const eager = own || typeof value === "string";
  return {
    kind: "assign",
    name,
    operator: own && name !== "MAKE" ? ":=" : "=",
    value,
    eager,
    source: eager ? undefined : text,
    builtIn: own ? "always" : "for-rules",
    at: "",
  };
}

/** `$(call $(f),…)` can name one of make's functions. Those that are passed by name become variables to call. */
function calledFunctions(body: Statement[]): Statement[] {
  const written = new Set<string>();
  let computed = false;
  walk(body, {
    value(value) {
      computed ||= isApply(value, "call") && typeof value.args[0] !== "string";
      if (typeof value === "string" && value.length < 80) for (const word of value.split(/\s+/)) written.add(word);
    },
  });
  const callable = [
    ...PURE_FUNCTIONS.keys(),
    ...VARIABLE_FUNCTIONS.keys(),
    "abspath",
    "realpath",
    "wildcard",
    "shell",
    "info",
    "warning",
    "error",
  ];
  return callable
    .filter((name) => computed && written.has(name))
    .map((name): Statement => {
      const args = Array.from({ length: ARITY.get(name)?.[1] ?? 1 }, (_, index): Value => variable(String(index + 1)));
      return {
        kind: "assign",
        name: `function ${name}`,
        operator: "=",
        value: applyFunction(name, args, SCOPE),
        builtIn: "always",
        at: "",
      };
    });
}
