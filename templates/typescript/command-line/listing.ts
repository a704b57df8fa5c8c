import type { Engine } from "../build/engine.ts";
import type { Target } from "../rules/target.ts";
import { closest } from "../text/spelling.ts";
import { words } from "../text/words.ts";

export function usage(name: string): string {
  return `Usage: node ${name} [FLAG...] [NAME=value...] [GOAL...]
  --list  show tasks and variables   --why  say why each target is made   -j [N]  run N jobs at once   -C DIR, -f FILE  use another runner
  -n  only print commands   -s  print no commands   -k  keep going   -i  ignore failures   -B  make all   -t  only touch   -q  only ask   -w  print the folder`;
}

function about({ declarations }: Target): string {
  return declarations.findLast(({ rule }) => rule.about)?.rule.about ?? "";
}

function isTask(one: Target): boolean {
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

export function printList(engine: Engine, inputs = ""): void {
  const listed = listedTargets(engine);
  const width = Math.min(32, Math.max(...listed.map(({ name }) => name.length)));
  for (const title of new Set(listed.map(({ section }) => section))) {
    engine.run.print(`${title || "Tasks"}:`);
    for (const one of listed.filter(({ section }) => section === title))
      engine.run.print(`  ${one.name.padEnd(width)}  ${about(one)}`.trimEnd());
  }
  if (inputs) engine.run.print("Variables:");
  for (const name of words(inputs)) engine.run.print(`  ${withDefault(engine, name)}`);
}

export function suggestGoal(engine: Engine, goal: string): void {
  const known = listedTargets(engine).map(({ name }) => name);
  const near = closest(goal, known);
  engine.run.complain(`'${goal}' is unknown. ${near ? `Did you mean '${near}'?` : "--list shows the tasks."}`);
}
