import type { Engine } from "../build/engine.ts";
import type { Target } from "../rules/target.ts";
import { closest } from "../text/spelling.ts";
import { FLAGS } from "./flags.ts";

function about({ declarations }: Target): string {
  return declarations.findLast(({ rule }) => rule.about)?.rule.about ?? "";
}

export function isTask(one: Target): boolean {
  return one.phony || !!about(one) || !/[./]/.test(one.name);
}

/** Phony and described targets; a makefile with none of those shows all. */
function listedTargets({ targets }: Engine): Target[] {
  const declared = [...targets.byName.values()]
    .filter(({ name, position }) => position !== undefined && name[0] !== ".")
    .sort((a, b) => a.position! - b.position!);
  return declared.some(isTask) ? declared.filter(isTask) : declared;
}

function withDefault({ variables, makefiles }: Engine, name: string): string {
  const { parts: [value] = [], origin } = variables.globals.get(name) ?? {};
  const mayBeSecret = makefiles.all.some(({ isData }) => isData);
  return origin === "file" && typeof value === "string" && !mayBeSecret ? `${name} = ${value}` : name;
}

export function isMakesOwn(variable: string): boolean {
  return /^(MAKE|SHELL$|\.)/.test(variable);
}

function printAsJson(engine: Engine, variables: string[]): void {
  const tasks = listedTargets(engine).map((one) => ({ name: one.name, about: about(one) }));
  engine.run.host.print(JSON.stringify({ tasks, variables }), 1);
}

/** What a completion script asks for. */
function printWords(engine: Engine, variables: string[]): void {
  const rows = [
    ...listedTargets(engine).map((one) => [one.name, about(one)]),
    ...variables.map((name) => [`${name}=`, ""]),
    ...FLAGS.map((one) => [one.flag, one.about]),
  ];
  const lines = rows.map((row) => row.map((cell) => cell.replace(/[\t-\r]/g, " ")).join("\t"));
  engine.run.host.print(lines.join("\n"), 1);
}

function printForPeople(engine: Engine, variables: string[]): void {
  const listed = listedTargets(engine);
  const width = Math.min(32, Math.max(...listed.map(({ name }) => name.length)));
  for (const title of new Set(listed.map(({ section }) => section))) {
    engine.run.print(`${title || "Tasks"}:`);
    for (const one of listed.filter(({ section }) => section === title))
      engine.run.print(`  ${one.name.padEnd(width)}  ${about(one)}`.trimEnd());
  }
  if (variables.length > 0) engine.run.print("Variables:");
  for (const name of variables) engine.run.print(`  ${withDefault(engine, name)}`);
}

/** Call it before the tasks are read. What it returns prints their list, with the variables that have a default. */
export function prepareList(engine: Engine, inputs: string[]): () => void {
  const { completion, json } = engine.run.options;
  const names = new Set(inputs);
  engine.onAssign.push((name, { operator }) => {
    if (operator === "?=") names.add(name);
  });
  return () => {
    const variables = [...names].filter((name) => !isMakesOwn(name)).sort();
    if (completion) printWords(engine, variables);
    else if (json) printAsJson(engine, variables);
    else printForPeople(engine, variables);
  };
}

export function suggestGoal(engine: Engine, goal: string): void {
  const known = listedTargets(engine).map(({ name }) => name);
  const near = closest(goal, known);
  engine.run.complain(`'${goal}' is unknown. ${near ? `Did you mean '${near}'?` : "--list shows the tasks."}`);
}
