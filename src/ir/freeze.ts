// The Graph as a Program: one explicit rule for each target, and values as they were at conversion.
import { collectReads, Names } from "./flow.ts";
import {
  allPrerequisites,
  hasRecipe,
  type Environment,
  type Graph,
  type GraphCommand,
  type GraphTarget,
} from "./graph.ts";
import type { Assign, Command, Program, Rule, Statement } from "./program.ts";
import { apply, perform } from "./values.ts";
import { walk } from "./walk.ts";
import { refusal } from "../diagnostics/diagnostic.ts";
import { parsePosition } from "../syntax/position.ts";

/** A file name as a rule must write it. */
export function escapeName(name: string): string {
  return name.replace(/(\\*)([ \t:;])/g, "$1$1\\$2");
}

export function toCommand({ text, silent, mayFail, always }: GraphCommand): Command {
  return { prefix: `${always ? "+" : ""}${silent ? "@" : ""}${mayFail ? "-" : ""}`, value: text };
}

export function recipeOfTarget({ commands, deferred, error }: GraphTarget): Command[] | undefined {
  if (error !== undefined) return [{ prefix: "", value: apply("error", error) }];
  return deferred?.recipe ?? (commands?.length === 0 ? [{ prefix: "", value: "" }] : commands?.map(toCommand));
}

export function environmentStatements(environment: Environment = {}, shell?: string[], owners?: string): Statement[] {
  const assign = (name: string, value: string, exported: boolean): Assign => ({
    kind: "assign",
    name,
    operator: ":=",
    value,
    eager: true,
    export: exported,
    override: true,
    owners,
    at: "",
  });
  const shellVariables =
    shell && (owners || shell.join(" ") !== "/bin/sh -c")
      ? [assign("SHELL", shell[0] ?? "", false), assign(".SHELLFLAGS", shell.slice(1).join(" "), false)]
      : [];
  const changes = Object.entries(environment).filter(([name]) => name !== "MAKEFLAGS" && name !== "MFLAGS");
  return [
    ...changes.map(([name, value]): Statement =>
      value === null ? { kind: "export", exported: false, names: name } : assign(name, value, true),
    ),
    ...shellVariables,
  ];
}

export function freeze(graph: Graph): Program {
  const shared = new Set(graph.targets.flatMap(({ deferred }) => deferred?.sets ?? []));
  const vague = graph.targets.find(({ deferred }) => deferred?.sets?.includes("*"));
  if (vague && graph.targets.filter(hasRecipe).length > 1)
    throw refusal(
      `the recipe of '${vague.name}' may set any variable with $(eval), so the others cannot be frozen`,
      parsePosition(vague.at ?? ""),
      "Convert without --freeze.",
    );
  const body: Statement[] = graph.messages.map(({ stream, text }) =>
    perform(stream === "stdout" ? "info" : "warning", text),
  );
  const special = (targets: string, members?: (target: GraphTarget) => unknown): void => {
    const needs = members
      ? graph.targets
          .filter(members)
          .flatMap(({ name, alsoMakes = [] }) => [name, ...alsoMakes].map(escapeName))
          .join(" ")
      : "";
    if (needs || !members) body.push({ kind: "rule", targets, needs, at: "" });
  };
  body.push(...environmentStatements(graph.environment, graph.shell));
  if (graph.defaultGoal)
    body.push({
      kind: "assign",
      name: ".DEFAULT_GOAL",
      operator: ":=",
      value: escapeName(graph.defaultGoal),
      eager: true,
      at: "",
    });
  if (graph.oneShell) special(".ONESHELL");
  if (graph.deleteOnError) special(".DELETE_ON_ERROR");
  if (graph.notParallel) special(".NOTPARALLEL");
  special(".INTERMEDIATE", ({ intermediate, secondary }) => intermediate && !secondary);
  special(".SECONDARY", ({ secondary }) => secondary);
  special(".PRECIOUS", ({ precious }) => precious);
  const declared = new Set<unknown>();
  for (const target of graph.targets) {
    const owners = escapeName(target.name).replaceAll("%", "\\%");
    const setup = (target.deferred?.setup ?? []).flatMap((statement): Statement[] => {
      if (statement.kind !== "assign" || vague) return [statement];
      if (!shared.has(String(statement.name))) return [{ ...statement, owners, private: true }];
      return declared.has(statement.name) ? [] : (declared.add(statement.name), [statement]);
    });
    body.push(
      { kind: "gap" },
      ...environmentStatements(target.environment, target.shell, owners),
      ...setup,
      ruleFor(target),
    );
  }
  const otherGoals = graph.targets.filter(({ conflictsWith }) => conflictsWith).map(({ name }) => name);
  const frozen = {
    environment: graph.environmentRead,
    assignments: graph.assignments,
    onlyGoals: graph.readsGoals ? graph.goals : undefined,
    otherGoals,
    hadPatterns: graph.hasPatterns,
  };
  const args = graph.flags.filter((flag) => flag !== "-e");
  return { body, settings: { makefile: graph.makefiles[0] ?? "", args: [...args, "-r"], frozen } };
}

function ruleFor(target: GraphTarget): Rule {
  const written = (name: string): string => (target.waits?.includes(name) ? ".WAIT " : "") + escapeName(name);
  const needs = allPrerequisites(target)
    .map((name, index) => (index === target.prerequisites.length ? "| " : "") + written(name))
    .join(" ");
  const targets = [target.name, ...(target.alsoMakes ?? [])]
    .map((name) => escapeName(name).replaceAll("%", "\\%"))
    .join(" ");
  const rule: Rule = {
    kind: "rule",
    targets,
    needs,
    phony: target.phony,
    about: target.about,
    grouped: !!target.alsoMakes,
    doubleColon: target.doubleColon,
    recipe: recipeOfTarget(target),
    at: target.at ?? "",
  };
  const reads = new Names();
  if (target.deferred) walk([...target.deferred.setup, rule], collectReads(reads));
  return reads.written.has("*") && target.stem ? { ...rule, pattern: target.name.replace(target.stem, "%") } : rule;
}
