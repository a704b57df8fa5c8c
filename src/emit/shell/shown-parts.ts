// The parts that a Program needs where a name reaches a rule through variables, which its code hardly shows.
import { Flow } from "../../ir/flow.ts";
import type { Program } from "../../ir/program.ts";
import { statementsOf } from "../../ir/walk.ts";
import { partsForVariables } from "../assignments.ts";
import type { Part } from "./support.ts";

export function partsShownBy({ body, isLarge, remakesItself, usesPatterns, givenVariables }: Program): Part[] {
  const flow = new Flow(body);
  const rules = statementsOf(body, "rule");
  const shown: [Part, boolean | undefined][] = [
    ["patterns", usesPatterns || rules.map(({ targets }) => targets).some(flow.text(/%/))],
    ["vpath", rules.map(({ needs }) => needs).some(flow.text(/(^|\s)-l/))],
    ["includes", remakesItself],
    ["workers", isLarge],
  ];
  const own = shown.filter(([, isNeeded]) => isNeeded).map(([part]) => part);
  return [...own, ...partsForVariables(givenVariables)];
}
