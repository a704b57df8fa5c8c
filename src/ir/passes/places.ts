// A runner outlives its makefile, so its tests of assumptions name no line of that.
import type { Apply, Program, Statement, Test } from "../program.ts";
import { isApply, outline } from "../values.ts";
import { statementsOf, walk } from "../walk.ts";

/** How many arguments come before the line. */
const BEFORE_THE_LINE = new Map([
  ["plain", 2],
  ["expectBlank", 1],
  ["otherThan", 2],
]);

const PLACE = /(^|(?<= ))(at )?\S+:\d+(?= |$)/;

/** Gives each definition of a template a tag in place of its line, and returns the tags by those lines. */
function tagTemplates(body: Statement[]): Map<string, string> {
  const chosenByName = new Set<string>();
  walk(body, {
    test(test) {
      if (test.kind === "equal" && isApply(test.left, "definedAt") && typeof test.left.args[0] !== "string")
        chosenByName.add(outline(test.right));
    },
  });
  const definitions = new Map<string, string[]>();
  const tags = new Map<string, string>();
  for (const assign of new Set(statementsOf(body, "assign").filter(({ template }) => template))) {
    const name = outline(assign.name);
    const places = [...new Set([...(definitions.get(name) ?? []), assign.at])];
    definitions.set(name, places);
    const number = String(places.indexOf(assign.at) + 1);
    // A computed name can stand for several templates, so their tags must differ from all others.
    const tag = tags.get(assign.at) ?? (chosenByName.has(assign.at) ? `${name} ${number}` : number);
    tags.set(assign.at, tag);
    assign.at = tag;
  }
  return tags;
}

/** Changes the arguments of a test of an assumption. */
function dropPlace(call: Apply, tags: Map<string, string>): void {
  const [first = "", expected = "", what = ""] = call.args;
  call.args = call.args.slice(0, BEFORE_THE_LINE.get(call.name));
  if (call.name === "refuse") call.args = [outline(first).replace(PLACE, "This statement")];
  if (call.name !== "assume") return;
  if (!isApply(first, "definedAt")) call.args = [first, expected, outline(what).replace(PLACE, "here")];
  else
    call.args = [first, tags.get(outline(expected)) ?? "none", `The definition of '${outline(first.args[0] ?? "")}'`];
}

export function withoutPlaces(program: Program): Program {
  const body = structuredClone(program.body);
  const tags = tagTemplates(body);
  // A node can stand in several places, and must change only once.
  const tests = new Set<Test>();
  const calls = new Set<Apply>();
  walk(body, {
    statement(statement) {
      if (statement.kind === "evaluate") statement.at = "";
    },
    test(test) {
      tests.add(test);
    },
    value(value) {
      if (typeof value !== "string" && value.kind === "apply") calls.add(value);
    },
  });
  for (const call of calls) dropPlace(call, tags);
  for (const test of tests)
    if (test.kind === "equal" && isApply(test.left, "definedAt")) test.right = tags.get(outline(test.right)) ?? "none";
  return { ...program, body };
}
