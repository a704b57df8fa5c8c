// What a Program takes from its run, and what it assumes of it.
import { collectReads, Names } from "../flow.ts";
import type { Assign, Program, Statement } from "../program.ts";
import { isApply, outline, shapeOf } from "../values.ts";
import { statementsOf, walk } from "../walk.ts";

const OWN_NAME = /^(MAKE\w*|MFLAGS|CURDIR|SHELL|PWD|HOME|PATH|USER)$/;

/** The variables that are there to be set: those with a default, a plain value, or no value at all. */
function settableVariables(body: Statement[]): string[] {
  const reads = new Names();
  walk(body, collectReads(reads, true));
  const assignments = statementsOf(body, "assign");
  const computed = assignments.flatMap(({ name }) => (typeof name === "string" ? [] : [shapeOf(name)]));
  const worked = new Set(
    assignments
      .filter(
        (one) =>
          one.template ||
          one.override ||
          (one.operator !== "?=" && one.operator !== "+=" && typeof one.value !== "string"),
      )
      .map(({ name }) => name),
  );
  const defaults = new Set(assignments.filter(({ operator }) => operator === "?=").map(({ name }) => name));
  const loops = new Set<unknown>(statementsOf(body, "for").map(({ variable }) => variable));
  const isInput = (name: string): boolean =>
    defaults.has(name) ||
    (/^[A-Z]/.test(name) &&
      !worked.has(name) &&
      !computed.some((shape) => shape.source !== "^.*$" && shape.test(name)));
  return [...reads.written]
    .filter((name) => /^[A-Za-z_]\w*$/.test(name) && !OWN_NAME.test(name) && !loops.has(name) && isInput(name))
    .sort();
}

/** A run finds the others by itself. */
export function inputsWithoutDefault(body: Statement[]): string[] {
  const isDefault = (one: Statement): one is Assign => one.kind === "assign" && one.operator === "?=" && !one.owners;
  const defaults = new Set(body.filter(isDefault).map(({ name }) => name));
  return settableVariables(body).filter((name) => !defaults.has(name));
}

export interface LiveInputs {
  variables: string[];
  commands: number;
  wildcards: number;
  dataFiles: string[];
}

export function liveInputs({ body }: Program): LiveInputs {
  const counts = { commands: 0, wildcards: 0 };
  walk(body, {
    value(value) {
      if (isApply(value, "shell", "shellLines")) counts.commands++;
      else if (isApply(value, "wildcard")) counts.wildcards++;
    },
  });
  const dataFiles = statementsOf(body, "include")
    .filter(({ cases }) => cases.length === 0)
    .map(({ names, at }) => (typeof names === "string" ? names : `those at ${at}`));
  return { variables: settableVariables(body), ...counts, dataFiles: [...new Set(dataFiles)] };
}

/** Each thing that the output tests before it acts on it, with its line. */
export function assumptions({ body }: Program): string[] {
  const found = new Set<string>();
  walk(body, {
    statement(statement) {
      if (statement.kind === "assign" && statement.template)
        found.add(`${statement.at}: the template '${outline(statement.name, "…")}' is not replaced from outside`);
      if (statement.kind === "evaluate")
        found.add(
          `${statement.at}: $(eval) reads ${statement.cases.length > 0 ? "the text that it read at conversion, or else " : ""}only assignments and rules without recipes`,
        );
      if (statement.kind === "include" && statement.cases.length > 0) {
        const known =
          statement.cases.length > 3
            ? `one of ${statement.cases.length} makefiles`
            : statement.cases.map(({ key }) => outline(key, "…")).join(" or ");
        found.add(`${statement.at}: the include names ${known} as converted, or else data`);
      }
    },
    value(value) {
      if (isApply(value, "plain"))
        found.add(`${outline(value.args[2] ?? "")}: the values put into the template hold no make syntax`);
      else if (isApply(value, "otherThan"))
        found.add(`${outline(value.args[2] ?? "")}: the loop sets none of ${outline(value.args[1] ?? "")}`);
      else if (isApply(value, "assume") && !isApply(value.args[0] ?? "", "definedAt"))
        found.add(
          `${outline(value.args[2] ?? "").replace("The rule at ", "")}: the line expands to '${outline(value.args[1] ?? "")}'`,
        );
      else if (isApply(value, "refuse") && !outline(value.args[0] ?? "").includes("template"))
        found.add(`${outline(value.args[0] ?? "")}; the output stops if it gets there`);
    },
  });
  return [...found];
}
