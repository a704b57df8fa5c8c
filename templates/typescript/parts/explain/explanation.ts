// The layout of an explanation, whether it is of a makefile or of a runner.
import type { Engine } from "../../build/engine.ts";
import type { Command } from "../../rules/recipes.ts";
import type { Rule, Target } from "../../rules/target.ts";
import { closest } from "../../text/spelling.ts";
import { branchesOf } from "./structure.ts";

export const WHEN_USED = "known only when it is used";

export interface Step {
  /** The line, and what led there. */
  place: string;
  text: string;
  /** An assignment that holds only for some targets. */
  scoped?: boolean;
  /** A `?=` that found the variable set. */
  idle?: boolean;
}

/** What differs between a makefile and a runner. */
export interface Subject {
  engine: Engine;
  assignments: Map<string, Step[]>;
  /** Nothing, if it cannot be known without an effect. */
  valueOf(name: string): string | undefined;
  textOf(name: string): string;
  commandsOf(owner: Target): Step[];
  placeOf(rule: Rule): string | undefined;
  /** Stops at a name that means nothing. */
  reject(message: string, hint: string | undefined): never;
}

export function indented(text: string, depth = 4): string {
  return text.replaceAll("\n", `\n${" ".repeat(depth)}`);
}

export function commandAsWritten({ prefix, text }: Command): string {
  return [...new Set(prefix.replace(/\s/g, ""))].join("") + text;
}

/** Call it once the assignment is made. `written` is such as `A := b`. */
export function assignmentStep(
  { variables }: Engine,
  { name, written, owners, place }: { name: string; written: string; owners: string | undefined; place: string },
): Step {
  if (owners !== undefined) return { place, scoped: true, text: `${owners.trim()}: ${written}` };
  const stronger = /^(command line|environment)/.exec(variables.find(name)?.origin ?? "")?.[0];
  return { place, text: stronger ? `${written}  (no effect: the ${stronger} sets it)` : written };
}

function labelledRows(entries: [string, string | false | undefined][]): string[] {
  return entries.flatMap(([label, text]) =>
    typeof text === "string" ? `  ${`${label}:`.padEnd(15)}${indented(text, 17)}`.trimEnd() : [],
  );
}

function titledSteps(title: string, steps: Step[] = []): string[] {
  const lines = steps.map(({ place, text }) => `    ${place}: ${indented(text, 6)}`);
  return lines.length > 0 ? [`  ${title}:`, ...lines] : [];
}

function explainVariable(subject: Subject, name: string): string[] {
  const variable = subject.engine.variables.globals.get(name);
  const value = subject.valueOf(name);
  const text = subject.textOf(name);
  const flavour = variable?.lazy ? "recursive" : "simple";
  const details = labelledRows([
    ["value", value ?? `(${WHEN_USED})`],
    ["text", text !== value && text],
    ["flavour", variable ? flavour : "undefined"],
    ["origin", variable?.origin ?? "undefined"],
    ["exported", variable?.exported && "yes"],
  ]);
  return [`variable ${name}`, ...details, ...titledSteps("assignments", subject.assignments.get(name))];
}

function describeRule(subject: Subject, owner: Target): string {
  const own = owner.declarations.find(({ recipe }) => recipe === owner.recipe)?.rule;
  if (own) {
    const kind = own.pattern === undefined ? "explicit" : `static pattern ${own.pattern.trim()}`;
    return `${kind}, at ${subject.placeOf(own)}`;
  }
  const pattern = subject.engine.rules.patterns?.patternOf(owner);
  if (pattern) {
    const { heading, needs, rule } = pattern;
    const withBar = `${heading.replace(/:.*/, ":")} ${[...needs.normal, "|", ...needs.orderOnly].join(" ")}`;
    const shape = needs.orderOnly.length > 0 ? withBar : heading.replace(/ #\d+$/, " ...");
    const place = subject.placeOf(rule);
    return `${shape}, ${place ? `at ${place}` : "built in"}`;
  }
  if (owner.recipe) return ".DEFAULT";
  return owner.declarations.length > 0 || owner.phony ? "none with a recipe" : "none; it is a source file";
}

function explainTarget(subject: Subject, owner: Target): string[] {
  const names = ({ orderOnly }: { orderOnly: boolean }): string =>
    owner.needs
      .filter((need) => need.orderOnly === orderOnly)
      .map((need) => need.target.path)
      .join(" ");
  const mentions = owner.declarations.map(({ rule }) => subject.placeOf(rule)).join(", ");
  const details = labelledRows([
    ["rule", describeRule(subject, owner)],
    ["named at", mentions || undefined],
    ["stem", owner.stem],
    ["found at", owner.path !== owner.name && owner.path],
    ["prerequisites", names({ orderOnly: false }) || "(none)"],
    ["order-only", names({ orderOnly: true }) || undefined],
  ]);
  const title = `target ${owner.name}${owner.phony ? " (phony)" : ""}`;
  return [title, ...details, ...titledSteps("commands", subject.commandsOf(owner))];
}

/** Call it once the targets are settled. */
export function explainName(subject: Subject, name: string): string {
  const { rules, targets, files, variables } = subject.engine;
  const owner = rules.locate(targets.named(name));
  const isDeclared = owner.declarations.length > 0;
  const isTarget = !!owner.recipe || isDeclared || owner.phony || files.exists(owner.path);
  const isVariable = variables.globals.has(name) || subject.assignments.has(name);
  if (!isTarget && !isVariable) {
    const declared = [...targets.byName.values()].filter(({ declarations }) => declarations.length > 0);
    const near = closest(name, [...subject.assignments.keys(), ...declared.map((one) => one.name)]);
    subject.reject(`'${name}' is neither a variable nor a target`, near && `Did you mean '${near}'?`);
  }
  const lines = isVariable ? explainVariable(subject, name) : [];
  if (isDeclared || (isTarget && !isVariable))
    lines.push(...branchesOf(owner).flatMap((branch) => explainTarget(subject, branch)));
  return lines.join("\n");
}
