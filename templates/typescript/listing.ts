import { uses } from "./features.ts";
import { print, session } from "./host.ts";
import { targets, type Target } from "./rules.ts";
import { words } from "./text.ts";
import { globals, type Variable } from "./variables.ts";

export function printHelp(): void {
  print(`Usage: node ${session.name} [FLAG...] [NAME=value...] [GOAL...]
  --list  show tasks and variables   --why  say why each target is made   -j [N]  run N jobs at once   -C DIR, -f FILE  use another runner
  -n  only print commands   -s  print no commands   -k  keep going   -i  ignore failures   -B  make all   -t  only touch   -q  only ask   -w  print the folder`);
}

function about({ declarations }: Target): string {
  return declarations.findLast(({ rule }) => rule.about)?.rule.about ?? "";
}

/** Phony and described targets; a makefile with none of those shows all. */
function listedTargets(): Target[] {
  const all = [...targets.values()]
    .filter(({ name, position }) => position !== undefined && name[0] !== ".")
    .sort((a, b) => a.position! - b.position!);
  return all.some(isTask) ? all.filter(isTask) : all;
}

function isTask(one: Target): boolean {
  return !!one.phony || !!about(one) || !/[./]/.test(one.name);
}

function withDefault(
  name: string,
  { parts: [value] = [], origin }: Partial<Variable> = globals.get(name) ?? {},
): string {
  return origin === "file" && typeof value === "string" ? `${name} = ${value}` : name;
}

export function printList(): void {
  const width = Math.min(32, Math.max(...listedTargets().map(({ name }) => name.length)));
  const row = (one: Target): string => `  ${one.name.padEnd(width)}  ${about(one)}`.trimEnd();
  if (uses.sections) {
    for (const title of new Set(listedTargets().map((one) => one.section))) {
      print(
        [
          `${title || "Tasks"}:`,
          ...listedTargets()
            .filter((one) => one.section === title)
            .map(row),
        ].join("\n"),
      );
    }
  } else print(["Tasks:", ...listedTargets().map(row)].join("\n"));
  // Values that come from a data file may be secrets, so then no value is shown.
  if (session.settings.inputs)
    print(
      ["Variables:", ...words(session.settings.inputs).map((name) => (uses.includes ? name : withDefault(name)))].join(
        "\n  ",
      ),
    );
}

function distance(a: string, b: string): number {
  let [row, left] = [[...Array(b.length + 1).keys()], 0];
  for (let i = 0; i < a.length; i++)
    row = row.map(
      (above, j) => (left = j ? Math.min(above + 1, left + 1, row[j - 1]! + Number(a[i] !== b[j - 1])) : i + 1),
    );
  return row[b.length]!;
}

export function closest(name: string, others: string[]): string | undefined {
  return others
    .sort((a, b) => distance(name, a) - distance(name, b))
    .find((other) => distance(name, other) <= Math.min(2, name.length / 2));
}

export function suggestion(goal: string, known = listedTargets().map(({ name }) => name)): string {
  return closest(goal, known) ? `Did you mean '${closest(goal, known)}'?` : "--list shows the tasks.";
}
