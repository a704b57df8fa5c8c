// Keeps as code what cannot be known of a recipe before it runs.
import { words } from "../../templates/typescript/text/words.ts";
import type { Variable } from "../../templates/typescript/variables/variables.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { expandVariable } from "../evaluate/expand.ts";
import { prefixOf } from "../evaluate/rules.ts";
import { collectReads, Flow, Names } from "../ir/flow.ts";
import type { DeferredRecipe } from "../ir/graph.ts";
import { markMultilineCommands } from "../ir/passes/tidy.ts";
import type { Assign, Command, Statement } from "../ir/program.ts";
import { apply } from "../ir/values.ts";
import { rewriteBlock, walk, walkBlocks } from "../ir/walk.ts";
import { keyOf } from "../record/include-policy.ts";
import type { Definition } from "../record/knowledge.ts";
import { lower } from "../record/lower.ts";
import { createRecorder, finishStatements } from "../record/program.ts";
import { NOTHING_BOUND, type Recorder, type Scope } from "../record/recorder.ts";
import { Trace } from "../record/trace.ts";
import type { Expression } from "../syntax/expression.ts";
import { describe } from "../syntax/position.ts";
import type { RecipeLine } from "../syntax/recipe-line.ts";
import { namesLike, type Allowance } from "./computed-names.ts";
import { onceInRecipe, seesGlobals } from "./once-in-recipe.ts";
import { sharedVariables } from "./shared-variables.ts";
import { ifKnown, MOST_INLINED, simplify, textOf, whileUnknown } from "./simplify.ts";

/** What must wait besides the recipe's lines. */
export interface Waiting {
  /** The variables whose value in the environment is not known. */
  exported: string[];
  hasLateShell: boolean;
}

export interface Deferring extends Waiting {
  /** Without one, a recipe may copy any number of variables. */
  allowance?: Allowance | undefined;
}

interface Residue extends Deferring {
  lines: RecipeLine[];
  /** Values that are known now stand in their variables' place. */
  folds: boolean;
}

/** Call it inside the target's scope. */
export function deferRecipe(evaluator: Evaluator, lines: RecipeLine[], deferring: Deferring): DeferredRecipe {
  const simplified = compileRecipe(evaluator, { ...deferring, lines, folds: true });
  // If it sets variables whose names are worked out, no value that is known now is sure to hold.
  return simplified.sets?.includes("*") ? compileRecipe(evaluator, { ...deferring, lines, folds: false }) : simplified;
}

/** A recorder that knows the variables as they are now. */
function recorderAt(evaluator: Evaluator, { at }: Scope): Recorder {
  const policy = { classify: () => "data" as const, keyOf: (name: string) => keyOf(evaluator.place.folder, name) };
  const recorder = createRecorder(evaluator, new Trace(evaluator), policy);
  const definitions = new Map<string, Definition>();
  recorder.knowledge.initial = (name) => {
    const variable = evaluator.engine.variables.find(name);
    if (variable && !definitions.has(name)) {
      const text = textOf(evaluator, name, variable).source;
      definitions.set(name, { text, lazy: true, at, inexact: evaluator.unknown.has(name) });
    }
    return definitions.get(name);
  };
  return recorder;
}

/** The names that loops and calls in the code bind. */
function boundNames(code: Statement[]): string[] {
  const names = Array.from({ length: 10 }, (_, index) => String(index));
  walk(code, {
    statement(one) {
      if (one.kind === "for" && typeof one.variable === "string") names.push(one.variable);
    },
    value(one) {
      if (typeof one === "string") return;
      if (one.kind === "each") names.push(...words(String(one.variable)));
      if (one.kind === "let") names.push(...words(String(one.names)));
    },
  });
  return names;
}

function tooWide({ at }: Scope): DeferredRecipe {
  const refusal = `the recipe at ${describe(at)} may read too many variables by computed names`;
  return { setup: [], recipe: [{ prefix: "", value: apply("refuse", refusal) }], refusal };
}

function compileRecipe(evaluator: Evaluator, residue: Residue): DeferredRecipe {
  const { lines, exported, hasLateShell, folds, allowance } = residue;
  const { variables, recipes } = evaluator.engine;
  const scope: Scope = { at: lines[0]?.at ?? evaluator.at, bound: NOTHING_BOUND, place: "command" };
  const recorder = recorderAt(evaluator, scope);
  const recipe = lines.map((line): Command => ({
    prefix: prefixOf(line, lines, recipes.isOneShell()),
    value: lower(recorder, folds ? simplify(evaluator, line.value, 0) : line.value, { ...scope, at: line.at }),
  }));

  /** The recipe's own copy of a variable that it reads. */
  function copyOf(name: string, variable: Variable, bound: string[]): Assign {
    const whileBound = <T>(work: () => T): T => whileUnknown(evaluator, bound, work);
    const expandNow = (): string | undefined => ifKnown(evaluator, () => expandVariable(evaluator, name));
    const known = folds && !evaluator.unknown.has(name) ? whileBound(expandNow) : undefined;
    const { source, expression } = textOf(evaluator, name, variable);
    const computed = evaluator.computedOnce.get(name);
    const rest = (): Expression => {
      if (!folds) return expression;
      if (computed && seesGlobals(evaluator, computed) && !computed.names.some((one) => bound.includes(one)))
        return computed.expression;
      return whileBound(() => simplify(evaluator, expression, MOST_INLINED));
    };
    const value = known ?? lower(recorder, rest(), scope);
    return {
      kind: "assign",
      name,
      operator: variable.lazy ? "=" : ":=",
      value,
      eager: typeof value === "string" && (value !== "" || source === ""),
      source: variable.lazy ? source : undefined,
      override: variable.origin === "command line" || variable.origin === "override" || undefined,
      export: exported.includes(name) || undefined,
      at: "",
    };
  }

  const steps: Statement = { kind: "steps", recipe };
  const copies: Assign[] = [];
  const reads = new Names();
  const done = new Set<string>();
  for (const name of exported) reads.add(name);
  for (const name of hasLateShell ? ["SHELL", ".SHELLFLAGS"] : []) reads.add(name);
  const most = allowance?.most ?? Infinity;
  for (let count = -1; count !== done.size;) {
    count = done.size;
    recorder.finishDeferred();
    const code = [steps, ...copies, ...recorder.functions];
    walk(code, collectReads(reads, true));
    const bound = boundNames(code);
    if (reads.shapeless || reads.shapes.size > 0) evaluator.asked.usesAnyVariable = true;
    const computed = namesLike(reads, variables, most);
    if (!computed) return tooWide(scope);
    for (const name of [...computed, ...reads.written]) {
      if (done.has(name)) continue;
      if (!reads.written.has(name)) allowance?.spend(1);
      done.add(name);
      const variable = variables.find(name);
      if (!variable || variable.origin === "automatic" || name === ".VARIABLES") continue;
      if (variable.origin !== "environment" || reads.written.has(name)) copies.push(copyOf(name, variable, bound));
    }
  }
  const all = [...copies, steps, ...recorder.functions];
  walkBlocks(all, (block) => rewriteBlock(block, (statement) => (statement.kind === "relies" ? [] : statement)));
  const { replacements, ...once } = onceInRecipe(evaluator, { body: all, copies, reads });
  const body = finishStatements(recorder, [...copies, steps]);
  markMultilineCommands(body, new Flow(body));
  return {
    setup: body.filter((statement) => statement !== steps),
    recipe,
    ...once,
    ...sharedVariables(body, { copies, replacements, reads, unknown: evaluator.unknown }),
  };
}
