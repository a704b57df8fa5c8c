// Finds the makefiles that a makefile's recipes hand to make.
import { glob } from "../../templates/typescript/files.ts";
import { fs, paths, session } from "../../templates/typescript/host.ts";
import { withAutomatics } from "../../templates/typescript/jobs.ts";
import { toCommands } from "../../templates/typescript/recipes.ts";
import { words } from "../../templates/typescript/text.ts";
import { context } from "../evaluate/context.ts";
import { expandRecipeLine, writtenLines } from "../evaluate/rules.ts";
import { mentionsMake } from "../ir/features.ts";
import { Flow } from "../ir/flow.ts";
import type { Environment } from "../ir/graph.ts";
import { environmentOf, possibleMakeCalls, type MakeCall } from "../ir/make-calls.ts";
import type { Program, Value } from "../ir/program.ts";
import { isApply, outline, partsOf } from "../ir/values.ts";
import { childrenOf, recipeOf, walk } from "../ir/walk.ts";
import { resolveEnvironment, withoutEffects } from "../resolve/recipes.ts";
import { ifKnown } from "../resolve/residue.ts";
import { branchesOf, resolveStructure } from "../resolve/structure.ts";
import { defaultMakefile } from "./options.ts";

/** A makefile, and how the first call that was found would have read it. */
export interface SubMakefile {
  folder: string;
  makefile: string;
  assignments: string[];
  environment: Environment;
}

/** The calls in recipes as they expand now, with the environment of each. */
function currentCalls(): [MakeCall, Environment][] {
  context.observer = { ...withoutEffects(new Set(), () => {}), result: undefined };
  return resolveStructure([], false)
    .flatMap(branchesOf)
    .flatMap((owner) => {
      if (!owner.recipe) return [];
      return withAutomatics(owner, [], () => {
        const lines = writtenLines(owner);
        const commands = toCommands(lines.flatMap((line) => ifKnown(() => expandRecipeLine(line, lines)) ?? []));
        const calls = commands.flatMap(({ text }) =>
          text.includes("make") ? possibleMakeCalls(text, new Map(), glob) : [],
        );
        const [environment] = calls.length > 0 ? resolveEnvironment() : [{}];
        return calls.map((call): [MakeCall, Environment] => [call, environment]);
      });
    });
}

/** The calls that other inputs could lead to: each variable stands for every word that is ever assigned to it. */
function writtenCalls({ body }: Program): MakeCall[] {
  const flow = new Flow(body);
  const [callsMake, calls] = [mentionsMake(flow), [] as MakeCall[]];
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
    value: (value) => void (isApply(value, "shell") && examine(value.args[0] ?? "", "")),
  });
  return calls;
}

/** Call it in the folder and the state of the makefile's evaluation. Folders of the machine are left to make. */
export function findSubMakefiles(program: Program, root: string): SubMakefile[] {
  const calls = [...currentCalls(), ...writtenCalls(program).map((call): [MakeCall, Environment] => [call, {}])];
  return calls.flatMap(([call, exported]) => {
    const folder = paths.resolve(...call.folders);
    const makefile = call.files.length > 0 ? call.files[0] : defaultMakefile(folder);
    if (makefile === undefined || call.files.length > 1 || !fs.existsSync(folder)) return [];
    const path = paths.resolve(folder, makefile);
    const foreign =
      [...call.folders, makefile].some((piece) => paths.isAbsolute(piece)) &&
      paths.relative(root, path).startsWith("..");
    if (foreign || !fs.statSync(folder).isDirectory() || !fs.statSync(path, { throwIfNoEntry: false })?.isFile())
      return [];
    const environment = { ...exported, ...environmentOf(call), MAKELEVEL: String(session.level + 1) };
    return {
      folder: fs.realpathSync(folder),
      makefile: paths.relative(folder, path),
      assignments: call.assignments,
      environment,
    };
  });
}
