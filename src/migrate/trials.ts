// The tasks of a repository whose dry runs are compared.
import { paths } from "../../templates/typescript/host/system.ts";
import { ASSIGNMENT, MAKE, wrapperLength } from "../calls/shell/programs.ts";
import { literalOf, parseShell, type Statement } from "../calls/shell/syntax.ts";
import { inspect } from "../check/inspection.ts";
import { taskScenarios } from "../check/scenarios.ts";
import { locateMakefiles, makeArguments } from "../convert/options.ts";
import { goalsOf, indexTargets, reachableFrom, type Graph } from "../ir/graph.ts";
import type { Plan } from "./plan.ts";
import type { Stage } from "./stage.ts";

export interface Trial {
  title: string;
  /** The folder is from the top of the repository, and the runner from that folder. */
  folder: string;
  runner: string;
  /** How make is told of the makefile. */
  reading: string[];
  /** None for the default goal. */
  goals: string[];
  /** The makefiles ask for jobs side by side, so lines come in any order. */
  isParallel: boolean;
  /** What its dry run would really do, if that is a reason not to try it. */
  danger?: string;
}

/** Commands that act on other machines, or for another user. No copy keeps that in, and not every machine has a sandbox. */
const ACTING_OUTSIDE = [
  /^(sudo|ssh|scp|rsync|kubectl|helm|terraform|aws|gcloud|gsutil|az|gh|twine|goreleaser)\b/,
  /^\S+( -\S+)* (push|publish|deploy|upload)\b/,
  /^\S*(deploy|publish|release|upload)[^\s/]*( |$)/,
];

function commandsIn(statements: Statement[]): string[][] {
  return statements.flatMap((statement) => {
    if (statement.kind === "choice") return statement.arms.flatMap(commandsIn);
    if (statement.kind !== "command") return commandsIn(statement.body);
    return [statement.words.map((word) => literalOf(word) ?? "$")];
  });
}

function outwardCommandIn(line: string): string | undefined {
  const commands = commandsIn(parseShell(line)).map((words) =>
    words.includes("sudo") ? words.filter((word) => !ASSIGNMENT.test(word)) : words.slice(wrapperLength(words)),
  );
  const others = commands.filter(([program = ""]) => !MAKE.test(program) && !/^(echo|printf|cd|mkdir)$/.test(program));
  return others.map((words) => words.join(" ")).find((text) => ACTING_OUTSIDE.some((sign) => sign.test(text)));
}

/** make runs the whole of a line with `+` or `$(MAKE)`, even in a dry run. A sub-make may lead back to this makefile. */
function dangerFinder(graph: Graph): (goals: string[]) => string | undefined {
  const index = indexTargets(graph.targets);
  return (goals) => {
    const names = new Set(reachableFrom(index, goals.length > 0 ? goals : goalsOf(graph)));
    for (const name of names) {
      const lines = (index.get(name) ?? []).flatMap(({ commands = [] }) => commands.filter(({ always }) => always));
      const danger = lines.map(({ text }) => outwardCommandIn(text)).find(Boolean);
      if (danger) return danger;
      const called = lines.flatMap(({ text }) => text.split(/[\s;]+/)).filter((word) => index.has(word));
      for (const further of reachableFrom(index, called)) names.add(further);
    }
    return undefined;
  };
}

/** Each runner's default goal and tasks, and the goals that the repository calls, which only a pattern may make. */
export async function trialsOf({ succession, uses }: Plan, stage: Stage): Promise<Trial[]> {
  const { copies, root } = stage;
  const trials: Trial[] = [];
  await copies.clone("before", "inspected");
  for (const { path, runner } of succession.withRunners) {
    const { folder } = runner;
    const place = locateMakefiles({ directory: paths.join(root, folder), files: [paths.relative(folder, path)] });
    const where = { copy: "inspected", copies, workplace: stage.workplaceIn(folder) };
    const { graph } = await inspect({ invocation: place.invocation, remakes: false }, where);
    const tasks = graph ? taskScenarios(graph).flatMap(({ goals }) => goals ?? []) : [];
    const called = uses.rewritten.flatMap(({ makefiles, goals }) => (makefiles.includes(path) ? goals : []));
    const texts = [path, ...succession.subMakefilesOf(path)].map((makefile) => succession.textOf(makefile));
    const dangerOf = graph && dangerFinder(graph);
    const common = {
      folder,
      runner: paths.relative(folder, runner.path),
      reading: makeArguments(place.invocation, place.folder),
      isParallel: texts.some((text) => /(MAKE|\bmake\b).*\s(-j|--jobs)/.test(text)),
    };
    for (const goal of new Set([undefined, ...tasks, ...called])) {
      const goals = goal === undefined ? [] : [goal];
      const title = `${paths.relative(".", paths.join(root, path))}: ${goal ?? "the default goal"}`;
      trials.push({ ...common, title, goals, danger: dangerOf?.(goals) });
    }
  }
  copies.remove("inspected");
  return trials;
}
