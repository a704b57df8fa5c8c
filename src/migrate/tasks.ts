// The tasks of a makefile whose dry runs can be compared.
import { ASSIGNMENT, MAKE, wrapperLength } from "../calls/shell/programs.ts";
import { literalOf, parseShell, type Statement } from "../calls/shell/syntax.ts";
import { taskScenarios } from "../check/scenarios.ts";
import { goalsOf, indexTargets, reachableFrom, type Graph } from "../ir/graph.ts";

/** Programs that act on other machines, or for another user. No copy keeps that in. */
const ACTS_OUTSIDE =
  /^(sudo|ssh|scp|rsync|kubectl|helm|terraform|aws|gcloud|gsutil|az|gh|twine|goreleaser)\b|^\S+( -\S+)* (push|publish|deploy|upload)\b|^\S*(deploy|publish|release|upload)[^\s/]*( |$)/;

function commandsIn(statements: Statement[]): string[][] {
  return statements.flatMap((statement) => {
    if (statement.kind === "choice") return statement.arms.flatMap(commandsIn);
    if (statement.kind !== "command") return commandsIn(statement.body);
    return [statement.words.map((word) => literalOf(word) ?? "$")];
  });
}

/** make runs the whole of a line with `+` or `$(MAKE)`, even in a dry run. */
function outwardCommandIn(line: string): string | undefined {
  const commands = commandsIn(parseShell(line)).map((words) =>
    words.includes("sudo") ? words.filter((word) => !ASSIGNMENT.test(word)) : words.slice(wrapperLength(words)),
  );
  const others = commands.filter(([program = ""]) => !MAKE.test(program) && !/^(echo|printf|cd|mkdir)$/.test(program));
  return others.map((words) => words.join(" ")).find((text) => ACTS_OUTSIDE.test(text));
}

export interface Trial {
  /** None for the default goal. */
  goals: string[];
  /** What its dry run would really do, if that is a reason not to try it. */
  danger?: string;
}

/** `called` are goals that the repository names, which only a pattern may make. */
export function trialsOf(graph: Graph | undefined, called: string[]): Trial[] {
  const tasks = graph ? taskScenarios(graph).flatMap(({ goals }) => goals ?? []) : [];
  const index = indexTargets(graph?.targets ?? []);
  const dangerOf = (goals: string[]): string | undefined => {
    const targets = [...reachableFrom(index, goals)].flatMap((name) => index.get(name) ?? []);
    const lines = targets.flatMap(({ commands = [] }) => commands.filter(({ always }) => always));
    return lines.map(({ text }) => outwardCommandIn(text)).find(Boolean);
  };
  const named = [...new Set([...tasks, ...called])].map((name) => ({ goals: [name], danger: dangerOf([name]) }));
  return [{ goals: [], danger: dangerOf(graph ? goalsOf(graph) : []) }, ...named];
}
