// Finds the makefiles that a makefile's recipes hand to make.
import { fs, paths } from "../../templates/typescript/host/system.ts";
import type { Target } from "../../templates/typescript/rules/target.ts";
import { words } from "../../templates/typescript/text/words.ts";
import type { Evaluator } from "../evaluate/evaluator.ts";
import { expandRecipeLine, writtenLines } from "../evaluate/rules.ts";
import { mentionsMake } from "../ir/sub-makes.ts";
import { Flow } from "../ir/flow.ts";
import type { Environment } from "../ir/graph.ts";
import { environmentOf, possibleMakeCalls, type MakeCall } from "../ir/make-calls.ts";
import type { Program, Value } from "../ir/program.ts";
import { isApply, outline, partsOf } from "../ir/values.ts";
import { childrenOf, recipeOf, walk } from "../ir/walk.ts";
import { resolveEnvironment, withoutEffects } from "../resolve/recipes.ts";
import { ifKnown } from "../resolve/simplify.ts";
import { branchesOf, resolveStructure } from "../resolve/structure.ts";
import { defaultMakefile } from "./options.ts";

/** A makefile, and how the first call that was found would have read it. */
export interface SubMakefile {
  folder: string;
  makefile: string;
  assignments: string[];
  environment: Environment;
}

type Glob = (pattern: string) => string[];

/** The calls in recipes as they expand now, with the environment of each. */
function currentCalls(evaluator: Evaluator, glob: Glob): [MakeCall, Environment][] {
  const { recipes } = evaluator.engine;
  const callsOf = (owner: Target): [MakeCall, Environment][] => {
    const lines = writtenLines(owner);
    const expanded = lines.flatMap((line) => ifKnown(evaluator, () => expandRecipeLine(evaluator, line, lines)) ?? []);
    const calls = recipes
      .toCommands(expanded)
      .flatMap(({ text }) => (text.includes("make") ? possibleMakeCalls(text, new Map(), glob) : []));
    const environment = calls.length > 0 ? resolveEnvironment(evaluator).environment : {};
    return calls.map((call) => [call, environment]);
  };
  evaluator.observer = withoutEffects(evaluator);
  return resolveStructure(evaluator, [], { warns: false })
    .flatMap(branchesOf)
    .flatMap((owner) => (owner.recipe ? recipes.within(owner, () => callsOf(owner)) : []));
}

/** The calls that other inputs could lead to: each variable stands for every word that is ever assigned to it. */
function writtenCalls({ body }: Program, glob: Glob): MakeCall[] {
  const flow = new Flow(body);
  const callsMake = mentionsMake(flow);
  const calls: MakeCall[] = [];
  const possibleWords = (value: Value, depth: number): string[] => {
    if (typeof value === "string") return words(value);
    if (value.kind === "variable")
      return depth > 3 || typeof value.name !== "string"
        ? []
        : flow.assignments(value.name).flatMap((one) => possibleWords(one.value, depth + 1));
    return isApply(value, "wildcard")
      ? words(outline(value.args[0] ?? "")).flatMap(glob)
      : childrenOf(value).flatMap((child) => possibleWords(child, depth));
  };
  const examine = (command: Value, targets: Value): void => {
    if (!callsMake(command)) return;
    const known = new Map<string, string[]>();
    const text = partsOf(command).map((part, index) => {
      if (typeof part === "string") return part;
      const name = part.kind === "variable" ? part.name : "";
      known.set(`value${index}`, [...new Set(possibleWords(name === "@" ? targets : part, 0))]);
      return name === "MAKE" ? "make" : `\${value${index}}`;
    });
    calls.push(...possibleMakeCalls(text.join("").replace(/(^|\s)\$\{value\d+\}make/, "$1make"), known, glob));
  };
  walk(body, {
    statement: (statement) =>
      recipeOf(statement).forEach(({ value }) => examine(value, statement.kind === "rule" ? statement.targets : "")),
    value(value) {
      if (isApply(value, "shell")) examine(value.args[0] ?? "", "");
    },
  });
  return calls;
}

/** Call it in the state that evaluation left. Folders of the machine, which lie outside `root`, are left to make. */
export function findSubMakefiles(evaluator: Evaluator, program: Program, root: string): SubMakefile[] {
  const { run, files } = evaluator.engine;
  const glob: Glob = (pattern) => files.glob(pattern);
  const current = currentCalls(evaluator, glob);
  const written = writtenCalls(program, glob).map((call): [MakeCall, Environment] => [call, {}]);
  return [...current, ...written].flatMap(([call, exported]) => {
    const folder = paths.resolve(run.folder, ...call.folders);
    const makefile = call.files.length > 0 ? call.files[0] : defaultMakefile(folder);
    if (makefile === undefined || call.files.length > 1 || !fs.existsSync(folder)) return [];
    const path = paths.resolve(folder, makefile);
    const foreign =
      [...call.folders, makefile].some((piece) => paths.isAbsolute(piece)) &&
      paths.relative(root, path).startsWith("..");
    if (foreign || !fs.statSync(folder).isDirectory() || !fs.statSync(path, { throwIfNoEntry: false })?.isFile())
      return [];
    const environment = { ...exported, ...environmentOf(call), MAKELEVEL: String(run.level + 1) };
    return {
      folder: fs.realpathSync(folder),
      makefile: paths.relative(folder, path),
      assignments: call.assignments,
      environment,
    };
  });
}
